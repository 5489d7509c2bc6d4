// What the compiler and its flags allow.
#pragma once

#include "namespaces.hpp"

#if defined(__CUDACC__)
#define ANOMALIA_HOST_DEVICE __host__ __device__
#else
#define ANOMALIA_HOST_DEVICE
#endif

// A test defines ANOMALIA_DEVICE_PATH to run on the host what a GPU would.
#if defined(__CUDA_ARCH__) || defined(ANOMALIA_DEVICE_PATH)
#define ANOMALIA_ON_DEVICE
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ANOMALIA_HOST_INLINE __attribute__((always_inline)) inline
#else
#define ANOMALIA_HOST_INLINE inline
#endif
#define ANOMALIA_INLINE ANOMALIA_HOST_DEVICE ANOMALIA_HOST_INLINE

#if defined(__GNUC__)
#define ANOMALIA_NOINLINE __attribute__((noinline))
#define ANOMALIA_FLATTEN __attribute__((flatten))
#define ANOMALIA_UNLIKELY(...) __builtin_expect(static_cast<bool>(__VA_ARGS__), false)
#else
#define ANOMALIA_NOINLINE
#define ANOMALIA_FLATTEN
#define ANOMALIA_UNLIKELY(...) (__VA_ARGS__)
#endif

#define ANOMALIA_PRAGMA(...) _Pragma(#__VA_ARGS__)

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__CUDACC__)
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
