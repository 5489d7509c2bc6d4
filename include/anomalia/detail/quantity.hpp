// What a caller can ask of the kernel. It computes only what is asked.
#pragma once

#include "base/config.hpp"

#include <cstddef>

namespace anomalia::ANOMALIA_DETAIL {

enum class want { E, S, dE_de, nu, sin_nu, C, dE_dM, cos_nu };

/// Whether the quantity changes sign with M.
constexpr bool is_odd(want quantity) noexcept {
    return quantity < want::C;
}

template <want quantity, want... Wanted>
inline constexpr bool is_among = ((quantity == Wanted) || ...);

template <want... Wanted>
inline constexpr bool wants_angle =
    is_among<want::nu, Wanted...> || is_among<want::sin_nu, Wanted...> ||
    is_among<want::cos_nu, Wanted...>;

/// One X for each wanted quantity, in the order they were named.
template <class X, want... Wanted>
struct results {
    static constexpr std::size_t size = sizeof...(Wanted);
    X at[size];
};

} // namespace anomalia::ANOMALIA_DETAIL
