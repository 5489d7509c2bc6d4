// A number with the digits of T and an exponent that cannot overflow. Each operation rounds as T
// would, so a formula that is right in the middle of the range is right on it everywhere.
#pragma once

#include "element.hpp"

#include <limits>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// fraction 2^exponent. The fraction is rescaled only once it leaves 2^-slack to 2^slack, so an
/// ordinary number keeps the exponent 0.
template <class T>
struct extended {
    using limits = std::numeric_limits<T>;
    static constexpr int slack = 256;
    /// 2^endless stands for infinity. It is so far past any T that formulas reach their limits.
    static constexpr long long endless =
        16 * (limits::max_exponent < (1LL << 32) ? limits::max_exponent : 1LL << 32);

    T fraction = 0;
    long long exponent = 0;

    extended() = default;

    /// x 2^shift, for an x that is not NaN.
    ANOMALIA_INLINE extended(const T& x, long long shift = 0) noexcept : extended(of(x, shift)) {}

    ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE static extended of(T x, long long shift) noexcept {
        return is_finite(x) ? rescaled(x, shift) : normalised(has_sign(x) ? -1 : 1, endless);
    }

    /// The same for a finite x.
    ANOMALIA_INLINE static extended rescaled(const T& x, long long shift) noexcept {
        using libm::abs;
        const T size = abs(x);
        if (ANOMALIA_UNLIKELY(size > two_to_the<T, slack>() || size < two_to_the<T, -slack>())) {
            return size == 0 ? as_given(x, 0) : normalised(x, shift);
        }
        return as_given(x, shift);
    }

    ANOMALIA_INLINE static extended as_given(const T& x, long long shift) noexcept {
        extended result;
        result.fraction = x;
        result.exponent = shift;
        return result;
    }

    ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE static extended normalised(T x,
                                                                      long long shift) noexcept {
        using libm::frexp;
        int own = 0;
        x = frexp(x, &own);
        return as_given(x, shift + own);
    }
};

template <class T>
struct element_traits<extended<T>> : element_traits<T> {
    using value = extended<T>;
    static constexpr bool bounded = false;
};

/// The nearest T. It overflows to infinity with no exception, and underflows without errno.
template <class T>
ANOMALIA_HOST_DEVICE T nearest_number(const extended<T>& a) noexcept {
    using limits = std::numeric_limits<T>;
    const auto& [fraction, exponent] = a;
    constexpr int p = precision_bits<T>;
    const long long top = exponent == 0 ? 0 : exponent + exponent_of(fraction);
    if (top > limits::max_exponent) {
        return has_sign(fraction) ? T(-unbounded<T>()) : unbounded<T>();
    }
    if (top >= limits::min_exponent) {
        return exponent == 0 ? fraction : scaled(fraction, exponent);
    }
    return top + p < limits::min_exponent
               ? T(fraction * fence(T(0)))
               : T(scaled(fraction, exponent + 2LL * p) * fence(two_to_the<T, -2 * p>()));
}

#define ANOMALIA_EXTENDED                                                                          \
    template <class T>                                                                             \
    ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE

template <class T>
ANOMALIA_HOST_DEVICE extended<T> operator-(extended<T> a) noexcept {
    a.fraction = -fence(a.fraction);
    return a;
}

/// a + b, for exponents that differ.
ANOMALIA_EXTENDED extended<T> aligned_sum(extended<T> a, extended<T> b) noexcept {
    if (b.fraction == 0 || a.fraction == 0) {
        return b.fraction == 0 ? a : b;
    }
    const bool in_order = a.exponent > b.exponent;
    const extended<T> upper = in_order ? a : b, lower = in_order ? b : a;
    const long long gap = upper.exponent - lower.exponent;
    return gap > 2 * (extended<T>::slack + precision_bits<T>)
               ? upper
               : a.rescaled(upper.fraction + scaled(lower.fraction, -gap), upper.exponent);
}

ANOMALIA_EXTENDED extended<T> operator+(extended<T> a, extended<T> b) noexcept {
    return a.exponent == b.exponent ? a.rescaled(a.fraction + b.fraction, a.exponent)
                                    : aligned_sum(a, b);
}

template <class T>
ANOMALIA_INLINE extended<T> operator-(const extended<T>& a, const extended<T>& b) noexcept {
    return a + -b;
}

ANOMALIA_EXTENDED extended<T> operator*(extended<T> a, extended<T> b) noexcept {
    return a.rescaled(a.fraction * b.fraction, a.exponent + b.exponent);
}

/// Division by 0 multiplies by 2^endless, so 1 / 0 is infinite and 0 / 0 is 0.
ANOMALIA_EXTENDED extended<T> operator/(extended<T> a, extended<T> b) noexcept {
    const bool by_zero = b.fraction == 0;
    return {a.fraction / through_memory<T>(by_zero ? T(1) : b.fraction),
            a.exponent + (by_zero ? extended<T>::endless : -b.exponent)};
}

ANOMALIA_EXTENDED bool operator<(extended<T> a, extended<T> b) noexcept {
    return a.exponent == b.exponent ? a.fraction < b.fraction : aligned_sum(a, -b).fraction < 0;
}

ANOMALIA_EXTENDED bool operator==(extended<T> a, extended<T> b) noexcept {
    return (a - b).fraction == 0;
}

/// Of |a|.
ANOMALIA_EXTENDED extended<T> square_root(extended<T> a) noexcept {
    using libm::abs, libm::sqrt;
    const long long odd = a.exponent & 1;
    return {sqrt(abs(T(a.fraction * T(1 + odd)))), (a.exponent - odd) / 2};
}

template <class T>
ANOMALIA_HOST_DEVICE long long exponent_of(const extended<T>& a) noexcept {
    return a.exponent + exponent_of(a.fraction);
}

ANOMALIA_EXTENDED extended<T> nearest_integer(extended<T> a) noexcept {
    using libm::floor;
    return exponent_of(a) >= precision_bits<T> ? a
                                               : extended<T>(floor(T(nearest_number(a) + T(0.5))));
}

#undef ANOMALIA_EXTENDED

template <class T>
ANOMALIA_HOST_DEVICE bool has_sign(const extended<T>& a) noexcept {
    return has_sign(a.fraction);
}

template <class T>
ANOMALIA_HOST_DEVICE extended<T> scaled(const extended<T>& a, long long n) noexcept {
    return {a.fraction, a.exponent + n};
}

template <class T>
ANOMALIA_HOST_DEVICE double to_double(const extended<T>& a) noexcept {
    return to_double(nearest_number(a));
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
