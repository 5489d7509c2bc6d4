// The linker keeps one copy of each inline function and table. It must not hand one version's table
// to another, AVX code to a file that runs without it, or unoptimised code to an optimised file.
// So every symbol is named after the release, and all code also after the way it is built.
#pragma once

#include "release.hpp"

// The compiled mode takes float and double from the library. A GPU cannot call into that.
#if defined(ANOMALIA_COMPILED) && !defined(__CUDACC__) && !defined(ANOMALIA_DEVICE_PATH)
#define ANOMALIA_LINKED
#define ANOMALIA_MODE linked
#else
#define ANOMALIA_MODE inlined
#endif

#if defined(__AVX512F__)
#define ANOMALIA_ISA avx512
#elif defined(__AVX2__) && defined(__FMA__)
#define ANOMALIA_ISA avx2_fma
#elif defined(__AVX2__)
#define ANOMALIA_ISA avx2
#elif defined(__FMA__)
#define ANOMALIA_ISA fma
#elif defined(__AVX__)
#define ANOMALIA_ISA avx
#elif defined(__SSE4_1__)
#define ANOMALIA_ISA sse4
#elif defined(__ARM_FEATURE_SVE)
#define ANOMALIA_ISA sve
#else
#define ANOMALIA_ISA base
#endif

#if defined(__CUDACC__)
#define ANOMALIA_COMPILER nvcc
#elif defined(ANOMALIA_DEVICE_PATH)
#define ANOMALIA_COMPILER device
#elif defined(__clang__)
#define ANOMALIA_COMPILER clang
#else
#define ANOMALIA_COMPILER cxx
#endif

#if defined(__OPTIMIZE_SIZE__)
#define ANOMALIA_OPTIMISATION Os
#elif defined(__OPTIMIZE__) && !defined(__NO_INLINE__)
#define ANOMALIA_OPTIMISATION O
#else
#define ANOMALIA_OPTIMISATION O0
#endif

#if defined(__FAST_MATH__)
#define ANOMALIA_MATH fast
#elif defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#define ANOMALIA_MATH finite
#else
#define ANOMALIA_MATH ieee
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define ANOMALIA_HAS_EXCEPTIONS 1
#else
#define ANOMALIA_HAS_EXCEPTIONS 0
#endif

#define ANOMALIA_PASTE(a, b) a##_##b
#define ANOMALIA_JOIN(a, b) ANOMALIA_PASTE(a, b)
#define ANOMALIA_JOIN3(a, b, c) ANOMALIA_JOIN(ANOMALIA_JOIN(a, b), c)
#define ANOMALIA_QUOTE(text) #text
#define ANOMALIA_TEXT(text) ANOMALIA_QUOTE(text)

// Define ANOMALIA_ABI yourself to make files share their code, however they are built.
#ifndef ANOMALIA_ABI
#define ANOMALIA_ABI                                                                               \
    ANOMALIA_JOIN3(ANOMALIA_JOIN3(ANOMALIA_COMPILER, ANOMALIA_ISA, ANOMALIA_OPTIMISATION),         \
                   ANOMALIA_MATH, ANOMALIA_HAS_EXCEPTIONS)
#endif

/// The namespace of the public types, which may pass between files however they are built.
#define ANOMALIA_RELEASE                                                                           \
    ANOMALIA_JOIN3(ANOMALIA_JOIN(v, ANOMALIA_VERSION_MAJOR), ANOMALIA_VERSION_MINOR,               \
                   ANOMALIA_VERSION_PATCH)

/// The namespaces of the public functions, and of their machinery.
#define ANOMALIA_BUILD ANOMALIA_JOIN3(ANOMALIA_RELEASE, ANOMALIA_ABI, ANOMALIA_MODE)
#define ANOMALIA_DETAIL ANOMALIA_JOIN(detail, ANOMALIA_BUILD)

/// The namespace of the machinery's plain data, which passes between builds as the public types do.
#define ANOMALIA_COMMON ANOMALIA_JOIN(common, ANOMALIA_RELEASE)

/// Names a member function of a public type after the build too.
#if defined(__GNUC__)
#define ANOMALIA_PER_BUILD                                                                         \
    __attribute__((abi_tag(ANOMALIA_TEXT(ANOMALIA_JOIN(ANOMALIA_ABI, ANOMALIA_MODE)))))
#else
#define ANOMALIA_PER_BUILD
#endif
#if defined(__NVCC_DIAG_PRAGMA_SUPPORT__)
#pragma nv_diag_suppress 2648 // wrongly says that the tag of a constructor template is ignored
#endif

namespace anomalia {
namespace ANOMALIA_COMMON {}
namespace ANOMALIA_DETAIL {
using namespace ANOMALIA_COMMON;
}
namespace detail = ANOMALIA_DETAIL;
} // namespace anomalia
