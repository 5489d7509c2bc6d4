// The primitives of AArch64's NEON.

inline constexpr bool has_fma = true, favours_latency = false, has_tables = false;
inline constexpr int register_bytes = 16, interleave = 2;

template <class R>
ANOMALIA_INLINE R fence_register(R a) {
    __asm__("" : "+w"(a));
    return a;
}

using f32 = float32x4_t;
using f64 = float64x2_t;

// clang-format off
ANOMALIA_INLINE f32 fused(f32 a, f32 b, f32 c) { return vfmaq_f32(c, a, b); }
ANOMALIA_INLINE f64 fused(f64 a, f64 b, f64 c) { return vfmaq_f64(c, a, b); }
ANOMALIA_INLINE f32 square_root(f32 a) { return vsqrtq_f32(a); }
ANOMALIA_INLINE f64 square_root(f64 a) { return vsqrtq_f64(a); }
ANOMALIA_INLINE f32 narrowed(f64 low, f64 high) { return vcvt_high_f32_f64(vcvt_f32_f64(low), high); }
ANOMALIA_INLINE f64 widened(const float* from) { return vcvt_f64_f32(vld1_f32(from)); }
ANOMALIA_INLINE f32 smaller(f32 a, f32 b) { return vminq_f32(a, b); }
ANOMALIA_INLINE f64 smaller(f64 a, f64 b) { return vminq_f64(a, b); }
ANOMALIA_INLINE f32 nearest_integer(f32 a) { return vrndnq_f32(a); }
ANOMALIA_INLINE f64 nearest_integer(f64 a) { return vrndnq_f64(a); }
// clang-format on

ANOMALIA_INLINE unsigned sign_mask(f32 a) {
    return vaddvq_u32(vshrq_n_u32(vreinterpretq_u32_f32(a), 31) * uint32x4_t{1, 2, 4, 8});
}

ANOMALIA_INLINE unsigned sign_mask(f64 a) {
    const uint64x2_t signs = vshrq_n_u64(vreinterpretq_u64_f64(a), 63);
    return static_cast<unsigned>(signs[0] | signs[1] << 1);
}

template <class R>
ANOMALIA_INLINE R product(R a, R b) {
    return a * b;
}

template <class R>
ANOMALIA_INLINE R chosen_if_less(R a, R b, R x, R y) {
    return a < b ? x : y;
}
