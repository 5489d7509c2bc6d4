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
    return std::sqrt(a);
}

template <class T>
ANOMALIA_INLINE T smaller(T a, T b) {
    return a < b ? a : b;
}

inline constexpr bool favours_latency = true;
