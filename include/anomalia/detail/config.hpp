// What the compiler and its flags allow.
#pragma once

// The linker keeps one copy of each inline function. If files are built with different flags, it
// could hand an AVX copy to a caller that must run without AVX. So all code lives in an inline
// namespace named after the flags. Define ANOMALIA_ABI yourself to give every file the same one.
#ifndef ANOMALIA_ABI
#if defined(__AVX512F__)
#define ANOMALIA_ISA abi_avx512
#elif defined(__AVX2__) && defined(__FMA__)
#define ANOMALIA_ISA abi_avx2_fma
#elif defined(__AVX2__)
#define ANOMALIA_ISA abi_avx2
#elif defined(__FMA__)
#define ANOMALIA_ISA abi_fma
#elif defined(__AVX__)
#define ANOMALIA_ISA abi_avx
#elif defined(__SSE4_1__)
#define ANOMALIA_ISA abi_sse4
#elif defined(__ARM_FEATURE_SVE)
#define ANOMALIA_ISA abi_sve
#else
#define ANOMALIA_ISA abi_base
#endif
#define ANOMALIA_ABI ANOMALIA_ISA
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ANOMALIA_INLINE __attribute__((always_inline)) inline
#else
#define ANOMALIA_INLINE inline
#endif

#if defined(__GNUC__)
#define ANOMALIA_NOINLINE __attribute__((noinline))
#define ANOMALIA_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), false)
#else
#define ANOMALIA_NOINLINE
#define ANOMALIA_UNLIKELY(condition) (condition)
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define ANOMALIA_HAS_EXCEPTIONS 1
#else
#define ANOMALIA_HAS_EXCEPTIONS 0
#endif
