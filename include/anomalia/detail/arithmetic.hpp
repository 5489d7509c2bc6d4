// Small operations that the anomalies and orbits share, in any floating-point type.
#pragma once

#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"
#include "exact.hpp"

#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// The type that a result in T is computed in. The range of float is too narrow for two words.
template <class T>
using working_t = std::conditional_t<std::is_same_v<T, float>, double, T>;

/// An argument as a T, and that as the working type.
template <class T, class Argument>
working_t<T> as_working(const Argument& x) noexcept {
    return static_cast<T>(x);
}

/// 1 / u^2. Beside it a 1 is lost even in two words, so past it every limit has been reached.
template <class T>
T vast() noexcept {
    return power_of_two<T, 2 * precision_bits<T>>();
}

template <class T>
T magnitude(const T& x) noexcept {
    using libm::abs;
    return abs(x);
}

template <class T>
two_word<T> magnitude(const two_word<T>& x) noexcept {
    return x.hi < 0 ? -x : x;
}

/// f(x) for an odd f, given f(|x|). The sign of a zero carries over.
template <class T>
T odd_in(const T& x, const T& at_magnitude) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return at_magnitude * libm::copysign(T(1), x);
    } else if (x == 0) {
        return x;
    } else {
        return x < 0 ? T(-at_magnitude) : at_magnitude;
    }
}

/// x rounded to T. Where that overflows it is infinite, without raising the exception.
template <class T, class From>
T narrow(const From& x) noexcept {
    using limits = std::numeric_limits<T>;
    if constexpr (std::numeric_limits<From>::max_exponent > limits::max_exponent) {
        const From largest = From((limits::max)()) * (1 + From(limits::epsilon()) / 4);
        if (is_finite(x) && magnitude(x) > largest) {
            return x < 0 ? T(-unbounded<T>()) : unbounded<T>();
        }
    }
    return static_cast<T>(fence(x));
}

/// x times a power of two.
template <class T>
two_word<T> scaled_by(double power, const two_word<T>& x) noexcept {
    return {x.hi * T(power), x.lo * T(power)};
}

// A formula written on a type W runs in one word or in two, as W is T or two_word<T>.

template <class W, class T>
W in_words(const two_word<T>& x) noexcept {
    if constexpr (std::is_same_v<W, T>) {
        return x.hi;
    } else {
        return x;
    }
}

template <class W, class T>
W in_words(const T& x) noexcept {
    return in_words<W>(two_word<T>{x, 0});
}

template <class T>
T sqrt_of(const T& x) noexcept {
    using libm::sqrt;
    return sqrt(x);
}

/// For x > 0. The relative error is a few u^2.
template <class T>
two_word<T> sqrt_of(const two_word<T>& x) noexcept {
    const T root = sqrt_of(x.hi);
    const two_word<T> square = two_product(root, root);
    return ordered_sum<T>(root, (fence<T>(x.hi - square.hi) + (x.lo - square.lo)) / (2 * root));
}

} // namespace anomalia::ANOMALIA_DETAIL
