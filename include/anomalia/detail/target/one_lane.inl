// The primitives of a target whose register is one float or double.

template <class T>
ANOMALIA_INLINE T fenced(T a) {
    return fence(a);
}

#if defined(__GNUC__)
// std::fma would be compiled without the target's features, and call the library.
// clang-format off
ANOMALIA_INLINE float fused(float a, float b, float c) { return __builtin_fmaf(a, b, c); }
ANOMALIA_INLINE double fused(double a, double b, double c) { return __builtin_fma(a, b, c); }
// clang-format on
#else
template <class T>
T fused(T a, T b, T c) {
    return std::fma(a, b, c);
}
#endif

template <class T>
ANOMALIA_INLINE T square_root(T a) {
    return libm::sqrt(a);
}

template <class T>
ANOMALIA_INLINE T smaller(T a, T b) {
    return a < b ? a : b;
}

/// For |a| < 2^40.
template <class T>
ANOMALIA_INLINE T nearest_integer(T a) {
#if defined(ANOMALIA_X86_FMA)
    if constexpr (has_fma && std::is_same_v<T, double>) {
        __asm__("vroundsd {$8, %0, %0, %0|%0, %0, %0, 8}" : "+x"(a));
        return a;
    }
#endif
    return static_cast<T>(static_cast<std::int64_t>(a + libm::copysign(T(0.5), a)));
}

inline constexpr bool favours_latency = true;
