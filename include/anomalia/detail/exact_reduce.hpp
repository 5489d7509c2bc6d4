// Payne and Hanek's reduction: the part of a turn that is left of any double, however large.
#pragma once

#include "base/bits.hpp"
#include "base/config.hpp"
#include "tables/constants.hpp"

#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// A number in [-1/2, 1/2], as its sign and the 32-bit digits of its magnitude, highest first.
struct turn_fraction {
    static constexpr int size = 8;
    bool negative;
    std::uint32_t digit[size];
};

/// M / (2 pi), plus a half if `from_apoapsis`, less the nearest integer; for finite M >= 1. The
/// error is below 2^-200, and no double comes closer than 2^-64 to a half turn.
inline turn_fraction fraction_of_turn(double M, bool from_apoapsis) noexcept {
    constexpr int size = turn_fraction::size;
    // M = m 2^s with an integer m, so the first s bits of 1 / (2 pi) give only whole turns.
    const std::uint64_t bits = bits_of(M);
    const std::uint64_t m = (bits & ((1ULL << 52) - 1)) | 1ULL << 52;
    const int skipped = static_cast<int>(bits >> 52) - 1075 + 64;

    turn_fraction x{};
    std::uint64_t carry = 0;
    for (int i = size - 1; i >= 0; --i) {
        const unsigned* from = turns_per_radian + skipped / 32 + i;
        const std::uint64_t digit = (std::uint64_t{from[0]} << 32 | from[1]) << skipped % 32 >> 32;
        const std::uint64_t low = digit * (m & 0xffffffff) + (carry & 0xffffffff);
        x.digit[i] = static_cast<std::uint32_t>(low);
        carry = digit * (m >> 32) + (carry >> 32) + (low >> 32);
    }
    x.digit[0] ^= from_apoapsis ? 0x80000000U : 0U;
    x.negative = x.digit[0] >> 31 != 0;
    for (std::uint32_t& digit : x.digit) {
        digit = x.negative ? ~digit : digit;
    }
    return x;
}

} // namespace anomalia::ANOMALIA_DETAIL
