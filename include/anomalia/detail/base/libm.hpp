// The functions of <cmath> that solve.hpp needs. That header takes a tenth of a second to compile,
// and the linker may swap its inline overloads between files built with different flags.
#pragma once

#include "config.hpp"

#if !defined(ANOMALIA_GNU) || defined(__CUDACC__)
#include <cmath>
#endif

namespace anomalia::ANOMALIA_DETAIL {

#if !defined(ANOMALIA_GNU) || defined(__CUDACC__)
namespace libm = std;
#else
namespace libm {

#define ANOMALIA_LIBM(T, suffix)                                                                   \
    ANOMALIA_INLINE T abs(T x) noexcept {                                                          \
        return __builtin_fabs##suffix(x);                                                          \
    }                                                                                              \
    ANOMALIA_INLINE T atan(T x) noexcept {                                                         \
        return __builtin_atan##suffix(x);                                                          \
    }                                                                                              \
    ANOMALIA_INLINE T copysign(T x, T y) noexcept {                                                \
        return __builtin_copysign##suffix(x, y);                                                   \
    }                                                                                              \
    ANOMALIA_INLINE T floor(T x) noexcept {                                                        \
        return __builtin_floor##suffix(x);                                                         \
    }                                                                                              \
    ANOMALIA_INLINE T fma(T x, T y, T z) noexcept {                                                \
        return __builtin_fma##suffix(x, y, z);                                                     \
    }                                                                                              \
    ANOMALIA_INLINE T frexp(T x, int* n) noexcept {                                                \
        return __builtin_frexp##suffix(x, n);                                                      \
    }                                                                                              \
    ANOMALIA_INLINE T ldexp(T x, int n) noexcept {                                                 \
        return __builtin_ldexp##suffix(x, n);                                                      \
    }                                                                                              \
    ANOMALIA_INLINE T sqrt(T x) noexcept {                                                         \
        return __builtin_sqrt##suffix(x);                                                          \
    }
ANOMALIA_LIBM(float, f)
ANOMALIA_LIBM(double, )
ANOMALIA_LIBM(long double, l)
#if defined(__STDCPP_FLOAT128_T__)
ANOMALIA_LIBM(_Float128, f128)
#endif
#undef ANOMALIA_LIBM

// clang-format off
inline long double sin(long double x) noexcept { return __builtin_sinl(x); }
inline long double cos(long double x) noexcept { return __builtin_cosl(x); }
inline long double sinh(long double x) noexcept { return __builtin_sinhl(x); }
inline long double cosh(long double x) noexcept { return __builtin_coshl(x); }
// clang-format on

} // namespace libm
#endif

} // namespace anomalia::ANOMALIA_DETAIL
