// The kernel on one number at a time, for x86-64 with FMA.
//
// The number fills both lanes of a 128-bit register. As a plain double it would take slow moves
// between registers, and go to the integer unit for each operation on its bits.
#pragma once

#include "../kernel/prelude.hpp"

#if defined(ANOMALIA_X86_FMA)
ANOMALIA_BEGIN_TARGET("avx2,fma")
namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {
namespace with_fma {

inline constexpr bool has_fma = true;

#include "one_lane.inl"

// Built-in functions, because <immintrin.h> takes half a second to compile.
using pair = double __attribute__((vector_size(16)));

ANOMALIA_INLINE pair fenced(pair a) {
    __asm__("" : "+x"(a));
    return a;
}

ANOMALIA_INLINE pair fused(pair a, pair b, pair c) {
#if ANOMALIA_HAS_BUILTIN(__builtin_elementwise_fma)
    return __builtin_elementwise_fma(a, b, c);
#else
    return __builtin_ia32_vfmaddpd(a, b, c);
#endif
}

ANOMALIA_INLINE pair square_root(pair a) {
    return pair{std::sqrt(a[0]), std::sqrt(a[1])};
}

ANOMALIA_INLINE pair smaller(pair a, pair b) {
    return __builtin_ia32_minpd(a, b);
}

#include "../kernel/kernel.inl"

using one = lanes<double, 2>;

} // namespace with_fma
} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
ANOMALIA_END_TARGET
#endif
