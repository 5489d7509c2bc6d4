// Inputs count as exact: a number is converted only to a type that holds it.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/traits.hpp"

#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// Whether T holds every X. A multiprecision T is taken to, and so is long double any integer.
template <class T, class X>
inline constexpr bool holds_every =
    !std::is_arithmetic_v<T> || (std::is_same_v<T, long double> && std::is_integral_v<X>) ||
    (std::is_arithmetic_v<X> && std::numeric_limits<X>::digits <= std::numeric_limits<T>::digits);

/// Whether T holds x. It raises no exception but inexact, so subnormal numbers do not count.
template <class T, class X>
bool holds([[maybe_unused]] const X& x) noexcept {
    using limits = std::numeric_limits<T>;
    if constexpr (holds_every<T, X>) {
        return true;
    } else if constexpr (std::is_integral_v<X>) {
        constexpr X bound = X(1) << (limits::digits - 1) << 1;
        return x <= bound && (x > 0 || x + bound >= 0);
    } else if constexpr (std::is_floating_point_v<X>) {
        if (!is_finite(x) || x == 0) {
            return true;
        }
        const X size = through_memory(x < 0 ? -x : x);
        return size >= (limits::min)() && size <= (limits::max)() &&
               fence(static_cast<T>(through_memory(x))) == x;
    } else {
        return false;
    }
}

/// The next type to try for numbers X that T does not hold.
template <class T, class... X>
using wider_t = std::conditional_t<std::is_same_v<T, float>, double, common_t<long double, X...>>;

} // namespace anomalia::ANOMALIA_DETAIL
