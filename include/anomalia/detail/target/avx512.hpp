// The formulas on AVX-512.
#pragma once

#include "../formulas/all.hpp"
#include "set_aside.hpp"

#if defined(ANOMALIA_AVX512)
#include <immintrin.h>

ANOMALIA_BEGIN_TARGET("avx2,fma,avx512f,avx512dq,avx512vl")
namespace anomalia::ANOMALIA_DETAIL {
namespace avx512 {

inline constexpr bool has_fma = true, favours_latency = false, has_tables = false;
inline constexpr int register_bytes = 64, interleave = 2;

template <class R>
ANOMALIA_INLINE R fence_register(R a) {
    __asm__("" : "+v"(a));
    return a;
}

// The masked forms, with every lane on, spare GCC 12 a false warning about undefined lanes.
// clang-format off
ANOMALIA_INLINE __m512 fused(__m512 a, __m512 b, __m512 c) { return _mm512_fmadd_ps(a, b, c); }
ANOMALIA_INLINE __m512d fused(__m512d a, __m512d b, __m512d c) { return _mm512_fmadd_pd(a, b, c); }
ANOMALIA_INLINE __m512 square_root(__m512 a) { return _mm512_maskz_sqrt_ps(0xffff, a); }
ANOMALIA_INLINE __m512d square_root(__m512d a) { return _mm512_maskz_sqrt_pd(0xff, a); }
ANOMALIA_INLINE unsigned sign_mask(__m512 a) { return _mm512_movepi32_mask(_mm512_castps_si512(a)); }
ANOMALIA_INLINE unsigned sign_mask(__m512d a) { return _mm512_movepi64_mask(_mm512_castpd_si512(a)); }
ANOMALIA_INLINE __m512 smaller(__m512 a, __m512 b) { return _mm512_maskz_min_ps(0xffff, a, b); }
ANOMALIA_INLINE __m512d smaller(__m512d a, __m512d b) { return _mm512_maskz_min_pd(0xff, a, b); }
// clang-format on

// At -O0 these intrinsics are macros, and GCC warns of the masks within.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
// clang-format off
ANOMALIA_INLINE __m512 nearest_integer(__m512 a) { return _mm512_maskz_roundscale_ps(0xffff, a, _MM_FROUND_NO_EXC); }
ANOMALIA_INLINE __m512d nearest_integer(__m512d a) { return _mm512_maskz_roundscale_pd(0xff, a, _MM_FROUND_NO_EXC); }
// clang-format on
#pragma GCC diagnostic pop

ANOMALIA_INLINE __m512 narrowed(__m512d low, __m512d high) {
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_maskz_cvtpd_ps(0xff, low)),
                              _mm512_maskz_cvtpd_ps(0xff, high), 1);
}

ANOMALIA_INLINE __m512d widened(const float* from) {
    return _mm512_maskz_cvtps_pd(0xff, _mm256_loadu_ps(from));
}

#include "vectors.inl"

} // namespace avx512
} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_TARGET
#endif
