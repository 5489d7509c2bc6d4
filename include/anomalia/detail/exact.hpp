// Error-free sums and products, and two-word arithmetic, in any binary floating-point type. Below,
// u is the unit roundoff. Nothing here guards against overflow or underflow.
#pragma once

#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"

#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr double log_two = 0.6931471805599453;

/// 2^N.
template <class T, int N>
T power_of_two() noexcept {
    using libm::ldexp;
    if constexpr (std::is_floating_point_v<T>) {
        return ldexp(T(1), N);
    } else {
        static const T power = ldexp(T(1), N);
        return power;
    }
}

/// The n with 2^(n - 1) <= |x| < 2^n, for finite x other than 0.
template <class T>
int exponent_of(const T& x) noexcept {
    using libm::frexp;
    int exponent = 0;
    [[maybe_unused]] const T fraction = frexp(x, &exponent);
    return exponent;
}

/// The unevaluated sum hi + lo, where hi is that sum rounded to T.
template <class T>
struct two_word {
    T hi, lo;
};

// Each operand below is fenced once, on entry. Otherwise the compiler could fuse or reorder the
// operation that made it into one of its uses and not another.

/// a + b exactly, if |a| >= |b| or a = 0 (Dekker).
template <class T>
two_word<T> ordered_sum(const T& a_given, const T& b_given) noexcept {
    const T a = fence(a_given), b = fence(b_given);
    const T sum = fence<T>(a + b);
    return {sum, fence<T>(b - fence<T>(sum - a))};
}

/// a + b exactly (Knuth).
template <class T>
two_word<T> two_sum(const T& a_given, const T& b_given) noexcept {
    const T a = fence(a_given), b = fence(b_given);
    const T sum = fence<T>(a + b);
    const T b_part = fence<T>(sum - a);
    const T a_part = fence<T>(sum - b_part);
    return {sum, fence<T>(fence<T>(a - a_part) + fence<T>(b - b_part))};
}

/// A fenced a as two halves whose products are exact (Veltkamp).
template <class T>
two_word<T> halves(const T& a) noexcept {
    const T scaled = fence<T>(a * (power_of_two<T, (precision_bits<T> + 1) / 2>() + 1));
    const T hi = fence<T>(scaled - fence<T>(scaled - a));
    return {hi, fence<T>(a - hi)};
}

/// a b exactly (Dekker).
template <class T>
two_word<T> two_product(const T& a_given, const T& b_given) noexcept {
    const T a = fence(a_given), b = fence(b_given);
    const T product = fence<T>(a * b);
    const two_word<T> x = halves(a);
    const two_word<T> y = halves(b);
    T error = fence<T>(x.hi * y.hi - product);
    error = fence<T>(error + x.hi * y.lo);
    error = fence<T>(error + x.lo * y.hi);
    return {product, fence<T>(error + x.lo * y.lo)};
}

template <class T>
two_word<T> operator-(const two_word<T>& a) noexcept {
    return {-a.hi, -a.lo};
}

/// The error is a few u^2 (|a| + |b|).
template <class T>
two_word<T> operator+(const two_word<T>& a, const two_word<T>& b) noexcept {
    const two_word<T> sum = two_sum(a.hi, b.hi);
    return ordered_sum<T>(sum.hi, sum.lo + (a.lo + b.lo));
}

template <class T>
two_word<T> operator-(const two_word<T>& a, const two_word<T>& b) noexcept {
    return a + -b;
}

/// The relative error is a few u^2.
template <class T>
two_word<T> operator*(const two_word<T>& a, const two_word<T>& b) noexcept {
    const two_word<T> product = two_product(a.hi, b.hi);
    return ordered_sum<T>(product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

/// The relative error is a few u^2.
template <class T>
two_word<T> operator/(const two_word<T>& a, const two_word<T>& b) noexcept {
    const T quotient = a.hi / b.hi;
    const two_word<T> remainder = a - b * two_word<T>{quotient, 0};
    return ordered_sum<T>(quotient, remainder.hi / b.hi);
}

} // namespace anomalia::ANOMALIA_DETAIL
