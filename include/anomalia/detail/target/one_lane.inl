// The primitives of a target whose register is one number.

inline constexpr bool has_fma = ANOMALIA_TARGET == ANOMALIA_ON_SCALAR && scalar_has_fma;
#if defined(ANOMALIA_ON_DEVICE) // its threads would wait for each other's tables
inline constexpr bool has_tables = false;
#else
inline constexpr bool has_tables = true;
#endif
inline constexpr bool favours_latency = true;

template <class X>
ANOMALIA_INLINE X fence_register(X a) {
    return fence(a);
}

template <class X>
ANOMALIA_INLINE X product(const X& a, const X& b) {
#if defined(__CUDA_ARCH__)
    if constexpr (std::is_same_v<X, double>) {
        return __dmul_rn(a, b); // which is never fused
    }
#endif
    return a * b;
}

template <class T>
ANOMALIA_INLINE T fused(T a, T b, T c) {
    return libm::fma(a, b, c);
}

template <class X>
ANOMALIA_INLINE X smaller(const X& a, const X& b) {
    return a < b ? a : b;
}

// Those of the extended numbers. A C++20 module may drop what only the argument's type would find.
using ANOMALIA_DETAIL::nearest_integer;
using ANOMALIA_DETAIL::square_root;

template <class T>
ANOMALIA_INLINE T square_root(T a) {
    return libm::sqrt(a);
}

/// For |a| < 2^53, whatever the rounding mode.
template <class T>
ANOMALIA_INLINE T nearest_integer(T a) {
    return static_cast<T>(static_cast<std::int64_t>(a + libm::copysign(T(0.5), a)));
}

/// The conversion to an integer would reload the control word of the x87.
ANOMALIA_HOST_INLINE long double nearest_integer(long double a) {
    const long double rounder = 3 * two_to_the<long double, precision_bits<long double> - 2>();
    return fence(a + rounder) - rounder;
}

template <class X>
ANOMALIA_INLINE X chosen_if_less(const X& a, const X& b, const X& x, const X& y) {
    return a < b ? x : y;
}

/// a, negated if the sign bit of b is set.
template <class T>
ANOMALIA_INLINE T flipped_by(T a, T b) {
    return fence(a * libm::copysign(T(1), b));
}

template <class T>
ANOMALIA_INLINE T masked(T a, bits_t<T> bits) {
    return bit_cast<T>(bit_cast<bits_t<T>>(a) & bits);
}
