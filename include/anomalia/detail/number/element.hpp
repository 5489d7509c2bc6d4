// What one lane holds: a built-in number, an extended one, or a Taylor series of either.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/libm.hpp"

#include <cstdint>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

template <class X>
struct element_traits {
    using number = X;                     ///< the floating-point type that gives it its digits
    using value = X;                      ///< itself, less any derivatives
    static constexpr bool bounded = true; ///< whether it can overflow
    static constexpr int order = 0;       ///< of its derivatives
};

template <class T>
ANOMALIA_INLINE const T& nearest_number(const T& x) noexcept {
    return x;
}

/// x 2^n, for a result that is normal.
template <class T>
ANOMALIA_INLINE T scaled(const T& x, long long n) noexcept {
    using libm::ldexp;
    if constexpr (std::is_floating_point_v<T>) {
        if (n > -1023 && n < 1024) {
            return fence<T>(x * bit_cast<double>(static_cast<std::uint64_t>(n + 1023) << 52));
        }
    }
    return ldexp(x, static_cast<int>(n));
}

/// The n with 2^(n - 1) <= |x| < 2^n, for finite x; 0 for 0.
template <class T>
ANOMALIA_HOST_DEVICE long long exponent_of(const T& x) noexcept {
    using libm::frexp;
    int exponent = 0;
    [[maybe_unused]] const T fraction = frexp(x, &exponent);
    return exponent;
}

template <class T>
ANOMALIA_INLINE double to_double(const T& x) noexcept {
    return static_cast<double>(x);
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
