// Floating-point values by their bits, which -ffast-math cannot reason away.
#pragma once

#include "config.hpp"
#include "libm.hpp"
#include "traits.hpp"

#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// x, out of the compiler's sight. What is computed from the result cannot move ahead of an earlier
/// test, where it might raise an exception.
template <class T>
ANOMALIA_INLINE T through_memory(T x) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        const volatile T stored = x;
        return stored;
    } else {
        return x;
    }
}

/// Hides where x came from, so that the compiler can neither fuse nor reorder the operations on
/// either side. For float and double on x86-64 and AArch64 it costs no instruction.
template <class T>
ANOMALIA_INLINE T fence(T x) noexcept {
#if defined(__CUDA_ARCH__)
    return x; // a GPU fuses only a plain product, and lanes.inl writes none
#elif !defined(ANOMALIA_GNU) && defined(_M_X64) && _MSC_VER >= 1930 &&                             \
    (defined(_M_FP_PRECISE) || defined(_M_FP_STRICT)) && !defined(_M_FP_CONTRACT)
    return x; // since Visual Studio 2022, /fp:precise neither reorders nor fuses
#else
#if defined(ANOMALIA_GNU) && defined(__aarch64__)
    if constexpr (has_kernel<T>) {
        __asm__("" : "+w"(x));
        return x;
    }
#elif defined(ANOMALIA_GNU) && defined(__SSE2_MATH__)
    if constexpr (has_kernel<T>) { // NOLINT(bugprone-branch-clone): the registers differ
        __asm__("" : "+x"(x));
        return x;
    } else if constexpr (std::is_same_v<T, long double> && precision_bits<T> == 64) {
        __asm__("" : "+t"(x));
        return x;
    }
#endif
    return through_memory(x);
#endif
}

template <class To, class From>
ANOMALIA_INLINE To bit_cast(const From& from) noexcept {
    static_assert(sizeof(To) == sizeof(From));
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

template <class T>
using bits_t = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;

template <class T>
inline constexpr bits_t<T> sign_bit = ~(~bits_t<T>(0) >> 1);

template <class T>
ANOMALIA_INLINE bits_t<T> bits_of(T x) noexcept {
    return bit_cast<bits_t<T>>(fence(x));
}

/// The bits of |x|. They order as the magnitudes do, with NaN above infinity.
template <class T>
ANOMALIA_INLINE bits_t<T> magnitude_bits(T x) noexcept {
    return bits_of(x) & ~sign_bit<T>;
}

/// Whether +0 <= x <= 1, in one comparison that raises no exception.
template <class T>
ANOMALIA_INLINE bool in_unit_interval(T x) noexcept {
    return bits_of(x) <= bit_cast<bits_t<T>>(T(1));
}

template <class T>
inline constexpr bits_t<T> infinity_bits = sizeof(T) == 4 ? bits_t<T>(0x7f800000)
                                                          : bits_t<T>(0x7ff0000000000000);

/// The sign and the 15 bits of exponent with which the formats of 80 and of 128 bits both lead.
template <class T>
ANOMALIA_INLINE unsigned sign_and_exponent(T x) noexcept {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    constexpr int leading = 0;
#else
    constexpr int leading = precision_bits<T> / 16;
#endif
    const T stored = fence(x);
    std::uint16_t parts[sizeof(T) / 2];
    std::memcpy(parts, &stored, sizeof parts);
    return parts[leading];
}

/// Whether x is below 0, or is -0. Compared with 0, a NaN could become 0 under -ffast-math.
template <class T>
ANOMALIA_INLINE bool has_sign(const T& x) noexcept {
    if constexpr (has_kernel<T>) {
        return bits_of(x) != magnitude_bits(x);
    } else if constexpr (!std::is_floating_point_v<T>) {
        return x < 0 || (x == 0 && signbit(x));
    } else if constexpr (std::numeric_limits<T>::max_exponent <= 1024) {
        return has_sign(static_cast<double>(x));
    } else {
        return sign_and_exponent(x) > 0x7fff;
    }
}

template <class T>
ANOMALIA_HOST_DEVICE bool is_finite(const T& x) noexcept {
    using limits = std::numeric_limits<T>;
    if constexpr (has_kernel<T>) {
        return magnitude_bits(x) < infinity_bits<T>;
    } else if constexpr (std::is_same_v<T, long double> && limits::max_exponent <= 1024) {
        return is_finite(static_cast<double>(x));
    } else if constexpr (std::is_same_v<T, long double>) {
        return (sign_and_exponent(x) & 0x7fff) != 0x7fff;
    } else if constexpr (limits::has_infinity) {
        return x <= (limits::max)() && x >= -(limits::max)();
    } else {
        return true;
    }
}

template <class T>
ANOMALIA_HOST_DEVICE bool is_nan(const T& x) noexcept {
    if constexpr (has_kernel<T>) {
        return magnitude_bits(x) > infinity_bits<T>;
    } else if constexpr (std::is_same_v<T, long double>) {
        return !is_finite(x) && is_nan(static_cast<double>(fence(x)));
    } else {
        return !(x == x); // NOLINT(misc-redundant-expression)
    }
}

/// The double with these bits, out of the compiler's sight.
ANOMALIA_HOST_DEVICE inline double hidden_double(std::uint64_t bits) noexcept {
    const volatile std::uint64_t stored = bits;
    return bit_cast<double>(std::uint64_t{stored});
}

template <class T>
ANOMALIA_HOST_DEVICE T not_a_number() noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return static_cast<T>(hidden_double(infinity_bits<double> | infinity_bits<double> >> 1));
    } else {
        return std::numeric_limits<T>::quiet_NaN();
    }
}

/// Infinity, under a name that Clang does not warn of with -ffast-math.
template <class T>
ANOMALIA_HOST_DEVICE T unbounded() noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return static_cast<T>(hidden_double(infinity_bits<double>));
    } else {
        return std::numeric_limits<T>::infinity();
    }
}

template <class T>
inline constexpr T largest_built_in = (std::numeric_limits<T>::max)();

/// The largest finite T. A GPU cannot call std::numeric_limits.
template <class T>
ANOMALIA_HOST_DEVICE T largest() noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return largest_built_in<T>;
    } else {
        return (std::numeric_limits<T>::max)();
    }
}

/// 2^N.
template <class T, int N>
ANOMALIA_HOST_DEVICE T two_to_the() noexcept {
    using libm::ldexp;
    if constexpr (std::is_floating_point_v<T>) {
        return ldexp(T(1), N);
    } else {
        static const T power = ldexp(T(1), N);
        return power;
    }
}

/// x rounded to T. Where that overflows it is infinite, without raising the exception.
template <class T, class From>
ANOMALIA_INLINE T narrow(const From& x) noexcept {
    using libm::abs;
    if constexpr (std::is_same_v<T, From>) {
        return x;
    } else {
        if constexpr (std::numeric_limits<From>::max_exponent >
                      std::numeric_limits<T>::max_exponent) {
            const From most = From(largest<T>()) * (1 + two_to_the<From, -precision_bits<T> - 1>());
            if (ANOMALIA_UNLIKELY(is_finite(x) && abs(x) > most)) {
                return x < 0 ? T(-unbounded<T>()) : unbounded<T>();
            }
        }
        return static_cast<T>(fence(x));
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
