// Included first, this makes the library run its AVX-512 kernel on SIMDe's portable versions of
// the intrinsics. Build with -mavx2 -mfma, and with -ffp-contract=off in place of the fences.
#pragma once

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

// What SIMDe 0.7 lacks.
#define _mm512_maskz_sqrt_ps(k, a) _mm512_maskz_mov_ps(k, _mm512_sqrt_ps(a))
#define _mm512_maskz_sqrt_pd(k, a) _mm512_maskz_mov_pd(k, _mm512_sqrt_pd(a))
#define _mm512_maskz_cvtpd_ps(k, a) _mm256_maskz_mov_ps(k, __builtin_convertvector(a, __m256))
#define _mm512_maskz_cvtps_pd(k, a) _mm512_maskz_mov_pd(k, __builtin_convertvector(a, __m512d))

#include <anomalia/detail/formulas/all.hpp>
#include <anomalia/detail/target/select.hpp>
#include <anomalia/detail/target/set_aside.hpp>

#undef ANOMALIA_BEGIN_TARGET
#undef ANOMALIA_END_TARGET
#define ANOMALIA_BEGIN_TARGET(features)
#define ANOMALIA_END_TARGET

// No register here holds 512 bits, which the fence asks for.
#define __asm__(...)
#include <anomalia/detail/target/avx512.hpp>
#undef __asm__

inline const int forced_target = anomalia::detail::chosen_target =
    static_cast<int>(anomalia::detail::target::avx512);
