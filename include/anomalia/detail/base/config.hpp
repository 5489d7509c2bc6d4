// What the compiler and its flags allow.
#pragma once

#include "namespaces.hpp"

// GCC's attributes, vector types and asm. clang-cl has them too, though it does not define
// __GNUC__.
#if defined(__GNUC__) || defined(__clang__)
#define ANOMALIA_GNU
#endif

#if defined(__CUDACC__)
#define ANOMALIA_HOST_DEVICE __host__ __device__
#else
#define ANOMALIA_HOST_DEVICE
#endif

// A test defines ANOMALIA_DEVICE_PATH to run on the host what a GPU would.
#if defined(__CUDA_ARCH__) || defined(ANOMALIA_DEVICE_PATH)
#define ANOMALIA_ON_DEVICE
#endif

#if defined(ANOMALIA_GNU)
#define ANOMALIA_ALWAYS_INLINE __attribute__((always_inline)) inline
#define ANOMALIA_NOINLINE __attribute__((noinline))
#define ANOMALIA_COLD __attribute__((cold))
#define ANOMALIA_FLATTEN __attribute__((flatten))
#define ANOMALIA_UNLIKELY(...) __builtin_expect(static_cast<bool>(__VA_ARGS__), false)
#else
#if defined(_MSC_VER)
#define ANOMALIA_ALWAYS_INLINE __forceinline
#define ANOMALIA_NOINLINE __declspec(noinline)
#else
#define ANOMALIA_ALWAYS_INLINE inline
#define ANOMALIA_NOINLINE
#endif
#define ANOMALIA_COLD
#define ANOMALIA_FLATTEN
#define ANOMALIA_UNLIKELY(...) (__VA_ARGS__)
#endif

// Inlining lets the optimiser break structs up into registers. Without an optimiser, or with
// AddressSanitizer watching each struct, it only slows the compiler.
#if defined(ANOMALIA_GNU) && (!defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__))
#define ANOMALIA_HOST_INLINE inline
#else
#define ANOMALIA_HOST_INLINE ANOMALIA_ALWAYS_INLINE
#endif
#define ANOMALIA_INLINE ANOMALIA_HOST_DEVICE ANOMALIA_HOST_INLINE

/// For a function that only passes a call on, which even an unoptimised build should not pay for.
#define ANOMALIA_THIN ANOMALIA_HOST_DEVICE ANOMALIA_ALWAYS_INLINE

#if defined(__has_builtin)
#define ANOMALIA_HAS_BUILTIN(name) __has_builtin(name)
#else
#define ANOMALIA_HAS_BUILTIN(name) 0
#endif

#define ANOMALIA_PRAGMA(...) _Pragma(#__VA_ARGS__)

#if defined(ANOMALIA_GNU) && defined(__OPTIMIZE__) && !defined(__CUDACC__)
#define ANOMALIA_UNROLL ANOMALIA_PRAGMA(GCC unroll 64)
#define ANOMALIA_UNROLL_BY_4 ANOMALIA_PRAGMA(GCC unroll 4)
#else
#define ANOMALIA_UNROLL
#define ANOMALIA_UNROLL_BY_4
#endif

// One template serves double on a GPU and, on the host, types that a GPU lacks. nvcc would warn of
// the second use.
#if defined(__NVCC__)
#define ANOMALIA_BEGIN_SHARED_WITH_DEVICE                                                          \
    ANOMALIA_PRAGMA(nv_diagnostic push)                                                            \
    ANOMALIA_PRAGMA(nv_diag_suppress 20011, 20013, 20014, 20015, 20208, 940)
#define ANOMALIA_END_SHARED_WITH_DEVICE ANOMALIA_PRAGMA(nv_diagnostic pop)
#else
#define ANOMALIA_BEGIN_SHARED_WITH_DEVICE
#define ANOMALIA_END_SHARED_WITH_DEVICE
#endif
