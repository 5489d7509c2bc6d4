// The primitives of AVX2 and AVX-512. <immintrin.h> would take longer to read than all the rest of
// the library, so each names its instruction. Two are builtins, since the compiler must see into
// them.

inline constexpr bool has_fma = true, favours_latency = false, has_tables = false;
inline constexpr int register_bytes = ANOMALIA_TARGET == ANOMALIA_ON_AVX2 ? 32 : 64;
inline constexpr int interleave = register_bytes / 32;

using f32 = float __attribute__((vector_size(register_bytes)));
using f64 = double __attribute__((vector_size(register_bytes)));

template <class R>
ANOMALIA_INLINE R fence_register(R a) {
    __asm__("" : "+v"(a));
    return a;
}

template <class R>
ANOMALIA_INLINE R product(R a, R b) {
    return a * b;
}

template <class R>
ANOMALIA_INLINE R chosen_if_less(R a, R b, R x, R y) {
    return a < b ? x : y;
}

// Each instruction is written for both dialects of the assembler, as {AT&T|Intel}.
// clang-format off
ANOMALIA_INLINE f32 square_root(f32 a) { __asm__("vsqrtps %0, %0" : "+v"(a)); return a; }
ANOMALIA_INLINE f64 square_root(f64 a) { __asm__("vsqrtpd %0, %0" : "+v"(a)); return a; }
ANOMALIA_INLINE f32 smaller(f32 a, f32 b) { __asm__("vminps {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b)); return a; }
ANOMALIA_INLINE f64 smaller(f64 a, f64 b) { __asm__("vminpd {%2, %1, %0|%0, %1, %2}" : "=v"(a) : "v"(a), "v"(b)); return a; }

#if ANOMALIA_TARGET == ANOMALIA_ON_AVX2
ANOMALIA_INLINE f32 nearest_integer(f32 a) { __asm__("vroundps {$8, %0, %0|%0, %0, 8}" : "+x"(a)); return a; }
ANOMALIA_INLINE f64 nearest_integer(f64 a) { __asm__("vroundpd {$8, %0, %0|%0, %0, 8}" : "+x"(a)); return a; }
ANOMALIA_INLINE unsigned sign_mask(f32 a) { return static_cast<unsigned>(__builtin_ia32_movmskps256(a)); }
ANOMALIA_INLINE unsigned sign_mask(f64 a) { return static_cast<unsigned>(__builtin_ia32_movmskpd256(a)); }

ANOMALIA_INLINE f32 narrowed(f64 low, f64 high) {
    f32 both;
    __asm__("vcvtpd2ps {%1, %x0|%x0, %1}" : "=x"(both) : "x"(low));
    __asm__("vcvtpd2ps {%0, %x0|%x0, %0}" : "+x"(high));
    __asm__("vinsertf128 {$1, %x1, %0, %0|%0, %0, %x1, 1}" : "+x"(both) : "x"(high));
    return both;
}
#else
using i32 = int __attribute__((vector_size(64)));
using i64 = long long __attribute__((vector_size(64)));

ANOMALIA_INLINE f32 nearest_integer(f32 a) { __asm__("vrndscaleps {$8, %0, %0|%0, %0, 8}" : "+v"(a)); return a; }
ANOMALIA_INLINE f64 nearest_integer(f64 a) { __asm__("vrndscalepd {$8, %0, %0|%0, %0, 8}" : "+v"(a)); return a; }
ANOMALIA_INLINE unsigned sign_mask(f32 a) { return __builtin_ia32_cvtd2mask512(reinterpret_cast<i32>(a)); }
ANOMALIA_INLINE unsigned sign_mask(f64 a) { return __builtin_ia32_cvtq2mask512(reinterpret_cast<i64>(a)); }

// "x" keeps to the first 16 registers: Clang 19 misnames the lower half, %t, of the others.
ANOMALIA_INLINE f32 narrowed(f64 low, f64 high) {
    f32 both;
    __asm__("vcvtpd2ps {%1, %t0|%t0, %1}" : "=x"(both) : "v"(low));
    __asm__("vcvtpd2ps {%0, %t0|%t0, %0}" : "+x"(high));
    __asm__("vinsertf32x8 {$1, %t1, %0, %0|%0, %0, %t1, 1}" : "+x"(both) : "x"(high));
    return both;
}
#endif

// The compiler folds a negated operand into the instruction.
#if ANOMALIA_HAS_BUILTIN(__builtin_elementwise_fma)
template <class R> ANOMALIA_INLINE R fused(R a, R b, R c) { return __builtin_elementwise_fma(a, b, c); }
#elif ANOMALIA_TARGET == ANOMALIA_ON_AVX2
ANOMALIA_INLINE f32 fused(f32 a, f32 b, f32 c) { return __builtin_ia32_vfmaddps256(a, b, c); }
ANOMALIA_INLINE f64 fused(f64 a, f64 b, f64 c) { return __builtin_ia32_vfmaddpd256(a, b, c); }
#else // with every lane on, and the current rounding; the compilers differ on the type of the mask
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
ANOMALIA_INLINE f32 fused(f32 a, f32 b, f32 c) { return __builtin_ia32_vfmaddps512_mask(a, b, c, std::uint16_t{0xffff}, 4); }
ANOMALIA_INLINE f64 fused(f64 a, f64 b, f64 c) { return __builtin_ia32_vfmaddpd512_mask(a, b, c, 0xff, 4); }
#pragma GCC diagnostic pop
#endif
// clang-format on

/// Half a register of floats, as doubles.
ANOMALIA_INLINE f64 widened(const float* from) {
    using half = float __attribute__((vector_size(register_bytes / 2), may_alias));
    f64 wide;
    __asm__("vcvtps2pd {%1, %0|%0, %1}" : "=v"(wide) : "m"(*reinterpret_cast<const half*>(from)));
    return wide;
}
