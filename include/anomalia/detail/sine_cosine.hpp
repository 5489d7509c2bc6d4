// The paper's S and C in any floating-point type. libm serves only float and double: x87
// instructions and multiprecision libraries can be off by tens of ulps, and lose a large angle.
#pragma once

#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"
#include "base/traits.hpp"
#include "exact.hpp"
#include "turns.hpp"

#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct sine_and_cosine {
    T S, C;
};

/// From the Maclaurin series at E / 2^halvings, and as many doublings of the angle. In two words,
/// since each doubling doubles the error.
template <class T>
sine_and_cosine<T> by_doubling(int lambda, const two_word<T>& E) noexcept {
    using libm::ldexp;
    using word = two_word<T>;
    const int halvings = E.hi == 0 || exponent_of(E.hi) < -8 ? 0 : exponent_of(E.hi) + 8;
    const word x{ldexp(E.hi, -halvings), ldexp(E.lo, -halvings)};
    const word one{1, 0};
    const word z = word{T(lambda), 0} * x * x;

    word S = one; // S / x at first
    word versine = one;
    for (int n = (precision_bits<T> + halvings) / 16 * 2 + 4; n > 2; n -= 2) {
        S = one - S * z / word{T((n - 1) * (n - 2)), 0};
        versine = one - versine * z / word{T(n * (n - 1)), 0};
    }
    S = S * x;
    versine = versine * z * word{T(0.5), 0}; // 1 - C
    for (int i = 0; i < halvings; ++i) {
        const word twice_S = S + S;
        const word next = word{T(lambda), 0} * twice_S * S;
        S = twice_S * (one - versine);
        versine = next;
    }
    return {S.hi, (one - versine).hi};
}

/// The largest E whose exponential is in range.
template <class T>
inline constexpr double log_of_max = static_cast<double>(std::numeric_limits<T>::max_exponent) *
                                     (std::numeric_limits<T>::radix == 2 ? log_two
                                                                         : 2.302585092994046);

/// sin E and cos E if lambda is 1, for finite E; sinh E and cosh E if it is -1, where they are
/// finite.
template <class T>
sine_and_cosine<T> sine_cosine(int lambda, const T& E) noexcept {
    using libm::abs;
    if constexpr (has_kernel<T>) {
        return lambda > 0 ? sine_and_cosine<T>{libm::sin(E), libm::cos(E)}
                          : sine_and_cosine<T>{libm::sinh(E), libm::cosh(E)};
    } else {
        const T x = abs(E);
        const two_word<T> r = lambda > 0 ? reduce_turns(x) : two_word<T>{x, 0};
        if (is_nan(r.hi)) {
            return {r.hi, r.hi};
        }
        if (r.hi < T(log_of_max<T> - 2 * log_two * precision_bits<T>)) {
            return by_doubling(lambda, E < 0 ? -r : r);
        }
        // So close to overflow two words have no room, and the last doubling is done in one.
        const T half = by_doubling(-1, two_word<T>{x / 2, 0}).C;
        const T C = fence<T>(2 * half) * half;
        return {E < 0 ? T(-C) : C, C};
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
