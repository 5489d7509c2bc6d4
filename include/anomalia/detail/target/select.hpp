// Which instruction sets this compiler can build for, and which one this machine runs.
#pragma once

#include "../base/config.hpp"

#include <cstdlib>
#include <cstring>

// The targets. Each is a namespace that holds a copy of the formulas: see each.inl.
#define ANOMALIA_ON_SCALAR 1  // one double, as fast as can be; on x86-64 it needs FMA
#define ANOMALIA_ON_GENERAL 2 // any other number, and one double on an x86-64 without FMA
#define ANOMALIA_ON_COLD 4    // the fallback of double, whose formulas are not optimised
#define ANOMALIA_ON_AVX2 8
#define ANOMALIA_ON_AVX512 16
#define ANOMALIA_ON_NEON 32
#define ANOMALIA_ON_ONE_LANE (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL | ANOMALIA_ON_COLD)
#define ANOMALIA_ON_VECTORS (ANOMALIA_ON_AVX2 | ANOMALIA_ON_AVX512 | ANOMALIA_ON_NEON)

// nvcc has no vector types. GCC for Windows spills AVX registers to misaligned slots.
#if defined(__CUDACC__) || defined(ANOMALIA_ON_DEVICE)
#elif defined(ANOMALIA_GNU) && defined(__x86_64__)
#define ANOMALIA_X86_FMA
#if defined(__clang__) || !defined(_WIN32)
#define ANOMALIA_X86_VECTORS
#endif
#elif defined(ANOMALIA_GNU) && defined(__aarch64__) && defined(__ARM_NEON)
#define ANOMALIA_NEON
#endif

// Those that this file compiles. The tests leave out AVX-512 where their machine cannot run it.
#if defined(ANOMALIA_LINKED)
#define ANOMALIA_TARGETS ANOMALIA_ON_GENERAL
#elif defined(ANOMALIA_X86_VECTORS) && !defined(ANOMALIA_WITHOUT_AVX512)
#define ANOMALIA_TARGETS (ANOMALIA_ON_ONE_LANE | ANOMALIA_ON_AVX2 | ANOMALIA_ON_AVX512)
#elif defined(ANOMALIA_X86_VECTORS)
#define ANOMALIA_TARGETS (ANOMALIA_ON_ONE_LANE | ANOMALIA_ON_AVX2)
#elif defined(ANOMALIA_NEON)
#define ANOMALIA_TARGETS (ANOMALIA_ON_ONE_LANE | ANOMALIA_ON_NEON)
#else
#define ANOMALIA_TARGETS ANOMALIA_ON_ONE_LANE
#endif

// Functions between these two may use the named features, whatever the command line says.
#if defined(__clang__)
#define ANOMALIA_BEGIN_TARGET(features)                                                            \
    ANOMALIA_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define ANOMALIA_END_TARGET ANOMALIA_PRAGMA(clang attribute pop)
#else
#define ANOMALIA_BEGIN_TARGET(features)                                                            \
    ANOMALIA_PRAGMA(GCC push_options) ANOMALIA_PRAGMA(GCC target(features))
#define ANOMALIA_END_TARGET ANOMALIA_PRAGMA(GCC pop_options)
#endif

// Functions between these two take a third of the time to compile.
#if defined(__CUDACC__) || !defined(ANOMALIA_GNU) || !defined(__OPTIMIZE__)
#define ANOMALIA_BEGIN_UNOPTIMISED
#define ANOMALIA_END_UNOPTIMISED
#elif defined(__clang__)
#define ANOMALIA_BEGIN_UNOPTIMISED                                                                 \
    ANOMALIA_PRAGMA(clang attribute push(__attribute__((optnone)), apply_to = function))
#define ANOMALIA_END_UNOPTIMISED ANOMALIA_PRAGMA(clang attribute pop)
#else
#define ANOMALIA_BEGIN_UNOPTIMISED                                                                 \
    ANOMALIA_PRAGMA(GCC push_options) ANOMALIA_PRAGMA(GCC optimize("O0"))
#define ANOMALIA_END_UNOPTIMISED ANOMALIA_PRAGMA(GCC pop_options)
#endif

#define ANOMALIA_AVX512_FEATURES "avx2,fma,avx512f,avx512dq,avx512vl"

#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
#define ANOMALIA_CHOOSES_FMA
#define ANOMALIA_BEGIN_SCALAR ANOMALIA_BEGIN_TARGET("fma")
#define ANOMALIA_END_SCALAR ANOMALIA_END_TARGET
#else
#define ANOMALIA_BEGIN_SCALAR
#define ANOMALIA_END_SCALAR
#endif

// A formula is fast only as one function, the kernel. GCC would optimise a part that is forced
// inline once more at each level of calls, so there the kernel takes in all that it calls.
//
// GCC's searches for pointers and dead stores find nothing in a kernel. With -g it would take as
// long again to work out where each of thousands of variables is. And where it packs neighbouring
// doubles into vectors, the shuffles add up to a tenth to a scalar call.
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__CUDACC__) &&          \
    defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
#define ANOMALIA_KERNEL_WITHOUT(passes)                                                            \
    __attribute__((noinline, flatten,                                                              \
                   optimize("no-tree-pta,no-dse,no-var-tracking,no-var-tracking-assignments,"      \
                            "no-tree-slp-vectorize" passes)))
#define ANOMALIA_FAST_INLINE inline
#else
#define ANOMALIA_FAST_INLINE ANOMALIA_HOST_DEVICE ANOMALIA_HOST_INLINE
#define ANOMALIA_KERNEL_WITHOUT(passes) ANOMALIA_NOINLINE
#endif
#define ANOMALIA_FAST_KERNEL ANOMALIA_KERNEL_WITHOUT("")

// Every program compiles the copy for processors without FMA, and few run it. So it goes without
// the passes that gain it least. They are named one by one, since at "O1" GCC would not inline its
// parts.
#define ANOMALIA_LIGHT_KERNEL                                                                      \
    ANOMALIA_KERNEL_WITHOUT(                                                                       \
        ",no-tree-ccp,no-tree-vrp,no-tree-pre,no-code-hoisting,no-tree-tail-merge,no-tree-dse,"    \
        "no-tree-dominator-opts,no-thread-jumps,no-tree-reassoc,no-tree-loop-optimize,no-gcse,"    \
        "no-ipa-modref,no-cse-follow-jumps,no-rerun-cse-after-loop,no-forward-propagate,"          \
        "no-expensive-optimizations,no-move-loop-invariants,no-cprop-registers,no-peephole2,"      \
        "no-schedule-insns2")

#if defined(__CUDA_ARCH__) // nvcc would inline it all, at many times the cost
#define ANOMALIA_SLOW_INLINE ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE inline
#else
#define ANOMALIA_SLOW_INLINE ANOMALIA_HOST_DEVICE inline
#endif

namespace anomalia::ANOMALIA_DETAIL {

/// In the order in which ANOMALIA_SIMD caps them.
enum class target { scalar, neon, avx2, avx512 };
inline constexpr const char* target_names[] = {"scalar", "neon", "avx2", "avx512"};

#if defined(ANOMALIA_X86_FMA)
struct cpuid {
    unsigned a, b, c, d;
    explicit cpuid(unsigned leaf) noexcept {
        __asm__ volatile("cpuid" : "=a"(a), "=b"(b), "=c"(c), "=d"(d) : "a"(leaf), "c"(0));
    }
};

// __builtin_cpu_supports would link a constructor that runs before main.
inline target best_target(target cap) noexcept {
    constexpr unsigned fma_osxsave_avx = 1U << 12 | 1U << 27 | 1U << 28;
    constexpr unsigned avx2 = 1U << 5, avx512_f_dq_vl = 1U << 16 | 1U << 17 | 1U << 31;
    constexpr unsigned ymm_state = 0x06, zmm_state = 0xe6;
    if (cap < target::avx2 || cpuid(0).a < 7 || (~cpuid(1).c & fma_osxsave_avx) != 0) {
        return target::scalar;
    }
    unsigned saved = 0, unused = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(unused) : "c"(0));
    const unsigned features = cpuid(7).b;
    if (cap == target::avx512 && (~features & avx512_f_dq_vl) == 0 && (~saved & zmm_state) == 0) {
        return target::avx512;
    }
    return (features & avx2) != 0 && (~saved & ymm_state) == 0 ? target::avx2 : target::scalar;
}
#elif defined(ANOMALIA_NEON)
inline target best_target(target cap) noexcept {
    return cap < target::neon ? target::scalar : target::neon;
}
#endif

#if defined(ANOMALIA_X86_FMA) || defined(ANOMALIA_NEON)
/// A target, or -1 before the first call. A guarded static could wait on a lock, and set errno.
inline int chosen_target = -1;

ANOMALIA_COLD ANOMALIA_NOINLINE inline target choose_target() noexcept {
    const char* name = std::getenv("ANOMALIA_SIMD");
    target cap = target::avx512;
    for (int each = 0; name != nullptr && each < static_cast<int>(target::avx512); ++each) {
        if (std::strcmp(name, target_names[each]) == 0) {
            cap = static_cast<target>(each);
        }
    }
    const target best = best_target(cap);
    __atomic_store_n(&chosen_target, static_cast<int>(best), __ATOMIC_RELAXED);
    return best;
}

ANOMALIA_INLINE target active_target() noexcept {
    const int chosen = __atomic_load_n(&chosen_target, __ATOMIC_RELAXED);
    return ANOMALIA_UNLIKELY(chosen < 0) ? choose_target() : static_cast<target>(chosen);
}
#else
constexpr target active_target() noexcept {
    return target::scalar;
}
#endif

// Whether the scalar target fuses a product and a sum, and whether this processor can run it.
#if defined(ANOMALIA_X86_FMA) || defined(__FMA__) || defined(__FP_FAST_FMA) ||                     \
    defined(__aarch64__) || defined(ANOMALIA_ON_DEVICE)
inline constexpr bool scalar_has_fma = true;
#else
inline constexpr bool scalar_has_fma = false;
#endif

ANOMALIA_INLINE bool runs_scalar_target() noexcept {
#if defined(ANOMALIA_CHOOSES_FMA)
    return active_target() != target::scalar;
#else
    return true;
#endif
}

#if defined(ANOMALIA_CHOOSES_FMA)
/// The same in one comparison, but false until a call has chosen the target.
ANOMALIA_INLINE bool has_chosen_fma() noexcept {
    return __atomic_load_n(&chosen_target, __ATOMIC_RELAXED) > static_cast<int>(target::scalar);
}
#endif

} // namespace anomalia::ANOMALIA_DETAIL
