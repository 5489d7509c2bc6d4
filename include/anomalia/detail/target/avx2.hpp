// The formulas on AVX2 with FMA.
#pragma once

#include "../formulas/all.hpp"
#include "set_aside.hpp"

#if defined(ANOMALIA_X86_VECTORS)
#include <immintrin.h>

ANOMALIA_BEGIN_TARGET("avx2,fma")
namespace anomalia::ANOMALIA_DETAIL {
namespace avx2 {

inline constexpr bool has_fma = true, favours_latency = false, has_tables = false;
inline constexpr int register_bytes = 32, interleave = 1;

template <class R>
ANOMALIA_INLINE R fence_register(R a) {
    __asm__("" : "+x"(a));
    return a;
}

// clang-format off
ANOMALIA_INLINE __m256 fused(__m256 a, __m256 b, __m256 c) { return _mm256_fmadd_ps(a, b, c); }
ANOMALIA_INLINE __m256d fused(__m256d a, __m256d b, __m256d c) { return _mm256_fmadd_pd(a, b, c); }
ANOMALIA_INLINE __m256 square_root(__m256 a) { return _mm256_sqrt_ps(a); }
ANOMALIA_INLINE __m256d square_root(__m256d a) { return _mm256_sqrt_pd(a); }
ANOMALIA_INLINE unsigned sign_mask(__m256 a) { return static_cast<unsigned>(_mm256_movemask_ps(a)); }
ANOMALIA_INLINE unsigned sign_mask(__m256d a) { return static_cast<unsigned>(_mm256_movemask_pd(a)); }
ANOMALIA_INLINE __m256d widened(const float* from) { return _mm256_cvtps_pd(_mm_loadu_ps(from)); }
ANOMALIA_INLINE __m256 smaller(__m256 a, __m256 b) { return _mm256_min_ps(a, b); }
ANOMALIA_INLINE __m256d smaller(__m256d a, __m256d b) { return _mm256_min_pd(a, b); }
ANOMALIA_INLINE __m256 nearest_integer(__m256 a) { return _mm256_round_ps(a, _MM_FROUND_NO_EXC); }
ANOMALIA_INLINE __m256d nearest_integer(__m256d a) { return _mm256_round_pd(a, _MM_FROUND_NO_EXC); }
// clang-format on

ANOMALIA_INLINE __m256 narrowed(__m256d low, __m256d high) {
    return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
}

#include "vectors.inl"

} // namespace avx2
} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_TARGET
#endif
