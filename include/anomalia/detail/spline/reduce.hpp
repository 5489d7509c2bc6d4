// Cody and Waite's reduction of M, which needs no FMA.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../math/tables/constants.hpp"

#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr double one_turn = 0x1.921fb54442d18p+2;

/// Up to this |M| the number of turns has 27 bits.
inline constexpr double reducible_limit = 0x1p29;

/// M less its nearest whole number of turns, so at most 2^-22 past pi; -0 stays -0. The error is
/// one rounding plus 2^-104 |M|, which even the steepest E(M) leaves far below an ulp of E.
template <class T>
ANOMALIA_INLINE T principal_angle(T M) noexcept {
    constexpr double head =
        static_cast<double>(static_cast<std::int32_t>(one_turn * 0x1p23)) * 0x1p-23;
    constexpr double rounder = 0x1.8p52;
    const T k = fence(fence(static_cast<double>(M) * (1 / one_turn) + rounder) - rounder);
    const T r =
        fence(fence(M - k * head) - k * (one_turn - head)); // exact: both parts have 26 bits
    return fence(r - k * (2 * constants(in_type<double>{}).pi[1]));
}

} // namespace anomalia::ANOMALIA_DETAIL
