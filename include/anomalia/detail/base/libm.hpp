// The functions of <cmath> that solve.hpp needs. That header takes a tenth of a second to compile,
// and the linker may swap its inline overloads between files built with different flags.
#pragma once

#include "config.hpp"

#if !defined(__GNUC__) || defined(__CUDACC__)
#include <cmath>
#endif

namespace anomalia::ANOMALIA_DETAIL {

#if !defined(__GNUC__) || defined(__CUDACC__)
namespace libm = std;
#else
namespace libm {

#define ANOMALIA_LIBM(name, builtin)                                                               \
    template <class... Rest>                                                                       \
    ANOMALIA_INLINE float name(float x, Rest... rest) noexcept {                                   \
        return __builtin_##builtin##f(x, rest...);                                                 \
    }                                                                                              \
    template <class... Rest>                                                                       \
    ANOMALIA_INLINE double name(double x, Rest... rest) noexcept {                                 \
        return __builtin_##builtin(x, rest...);                                                    \
    }                                                                                              \
    template <class... Rest>                                                                       \
    ANOMALIA_INLINE long double name(long double x, Rest... rest) noexcept {                       \
        return __builtin_##builtin##l(x, rest...);                                                 \
    }
ANOMALIA_LIBM(abs, fabs)
ANOMALIA_LIBM(atan, atan)
ANOMALIA_LIBM(copysign, copysign)
ANOMALIA_LIBM(floor, floor)
ANOMALIA_LIBM(fma, fma)
ANOMALIA_LIBM(frexp, frexp)
ANOMALIA_LIBM(ldexp, ldexp)
ANOMALIA_LIBM(sqrt, sqrt)
#undef ANOMALIA_LIBM

} // namespace libm
#endif

} // namespace anomalia::ANOMALIA_DETAIL
