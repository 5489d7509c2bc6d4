// A number with the digits of T and an exponent that cannot overflow. It is slow, and serves the
// orbits whose results are in range while their mean anomaly is not.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "exact.hpp"

#include <cmath>
#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct wide;

/// x 2^shift as a T. It overflows to infinity with no exception, and underflows without errno.
template <class T>
T unwiden(const wide<T>& x, long long shift = 0) noexcept {
    using std::ldexp;
    using limits = std::numeric_limits<T>;
    constexpr int p = precision_bits<T>;
    const long long exponent = x.exponent + shift;
    if (exponent > limits::max_exponent) {
        return odd_in(x.fraction, unbounded<T>());
    }
    if (exponent >= limits::min_exponent) {
        return ldexp(x.fraction, static_cast<int>(exponent));
    }
    if (exponent + p < limits::min_exponent) {
        return odd_in(x.fraction, T(0));
    }
    return ldexp(x.fraction, static_cast<int>(exponent + 2LL * p)) / vast<T>();
}

/// So that a formula written on a type N runs in T or in wide<T>.
template <class T>
T unwiden(const T& x) noexcept {
    return x;
}

/// fraction 2^exponent, with 1/2 <= |fraction| < 1, or 0.
template <class T>
struct wide {
    T fraction;
    long long exponent;

    /// x 2^shift. An infinite x becomes a number far past any T, so formulas reach their limits.
    wide(const T& x, long long shift = 0) noexcept : fraction(x), exponent(-(1LL << 50)) {
        using std::frexp;
        if (!is_finite(x)) {
            fraction = x < 0 ? -0.5 : 0.5;
            exponent = 1LL << 40;
        } else if (x != 0) {
            int own = 0;
            fraction = frexp(x, &own);
            exponent = own + shift;
        }
    }

    friend wide operator*(const wide& a, const wide& b) noexcept {
        return {a.fraction * b.fraction, a.exponent + b.exponent};
    }
    friend wide operator/(const wide& a, const wide& b) noexcept {
        return {a.fraction / b.fraction, a.exponent - b.exponent};
    }
    friend wide operator+(const wide& a, const wide& b) noexcept {
        const long long top = a.exponent > b.exponent ? a.exponent : b.exponent;
        return {unwiden(a, -top) + unwiden(b, -top), top};
    }
    friend wide operator-(const wide& a, const wide& b) noexcept {
        return a + wide(-b.fraction, b.exponent);
    }
    friend bool operator<(const wide& a, const wide& b) noexcept { return (a - b).fraction < 0; }
};

} // namespace anomalia::ANOMALIA_DETAIL
