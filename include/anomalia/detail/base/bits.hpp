// Floating-point values by their bits, which -ffast-math cannot reason away.
#pragma once

#include "config.hpp"
#include "traits.hpp"

#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// x, out of the compiler's sight. What is computed from the result cannot move ahead of an earlier
/// test, where it might raise an exception.
template <class T>
ANOMALIA_INLINE T pinned(T x) noexcept {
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
#if defined(__GNUC__) && (defined(__SSE2_MATH__) || defined(__aarch64__))
    if constexpr (has_kernel<T>) {
#if defined(__aarch64__)
        __asm__("" : "+w"(x));
#else
        __asm__("" : "+x"(x));
#endif
        return x;
    }
#endif
    return pinned(x);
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
ANOMALIA_INLINE bits_t<T> bits_of(T x) noexcept {
    return bit_cast<bits_t<T>>(fence(x));
}

/// The bits of |x|. They order as the magnitudes do, with NaN above infinity.
template <class T>
ANOMALIA_INLINE bits_t<T> magnitude_bits(T x) noexcept {
    return bits_of(x) & (~bits_t<T>(0) >> 1);
}

/// Whether +0 <= x <= 1, in one comparison that raises no exception.
template <class T>
ANOMALIA_INLINE bool in_unit_interval(T x) noexcept {
    return bits_of(x) <= bit_cast<bits_t<T>>(T(1));
}

template <class T>
inline constexpr bits_t<T> infinity_bits = sizeof(T) == 4 ? bits_t<T>(0x7f800000)
                                                          : bits_t<T>(0x7ff0000000000000);

template <class T>
bool is_finite(const T& x) noexcept {
    using limits = std::numeric_limits<T>;
    if constexpr (has_kernel<T>) {
        return magnitude_bits(x) < infinity_bits<T>;
    } else if constexpr (std::is_same_v<T, long double> && limits::max_exponent <= 1024) {
        return is_finite(static_cast<double>(x));
    } else if constexpr (std::is_same_v<T, long double>) {
        // The formats of 80 and of 128 bits both lead with the sign and 15 bits of exponent.
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        constexpr int leading = 0;
#else
        constexpr int leading = limits::digits / 16;
#endif
        const T stored = fence(x);
        std::uint16_t parts[sizeof(T) / 2];
        std::memcpy(parts, &stored, sizeof parts);
        return (parts[leading] & 0x7fff) != 0x7fff;
    } else if constexpr (limits::has_infinity) {
        return x <= (limits::max)() && x >= -(limits::max)();
    } else {
        return true;
    }
}

template <class T>
bool is_nan(const T& x) noexcept {
    if constexpr (has_kernel<T>) {
        return magnitude_bits(x) > infinity_bits<T>;
    } else if constexpr (std::is_same_v<T, long double>) {
        return !is_finite(x) && is_nan(static_cast<double>(fence(x)));
    } else {
        return !(x == x); // NOLINT(misc-redundant-expression)
    }
}

/// The double with these bits, out of the compiler's sight.
inline double opaque(std::uint64_t bits) noexcept {
    const volatile std::uint64_t stored = bits;
    return bit_cast<double>(std::uint64_t{stored});
}

template <class T>
T not_a_number() noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return static_cast<T>(opaque(infinity_bits<double> | infinity_bits<double> >> 1));
    } else {
        return std::numeric_limits<T>::quiet_NaN();
    }
}

/// Infinity, under a name that Clang does not warn of with -ffast-math.
template <class T>
T unbounded() noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return static_cast<T>(opaque(infinity_bits<double>));
    } else {
        return std::numeric_limits<T>::infinity();
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
