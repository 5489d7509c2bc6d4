// The primitives of x86_vectors.inl for 512 bits, each as the AVX2 instruction on the two halves.

inline constexpr bool has_fma = true, favours_latency = false, has_tables = false;
inline constexpr int register_bytes = 64, interleave = 2;

using f32 = float __attribute__((vector_size(64)));
using f64 = double __attribute__((vector_size(64)));

template <class R>
using half_of = std::conditional_t<std::is_same_v<R, f32>, avx2::f32, avx2::f64>;

template <class R>
half_of<R> half(R a, int which) {
    half_of<R> halves[2];
    std::memcpy(halves, &a, sizeof a);
    return halves[which];
}

template <class R, class Half>
R joined(Half low, Half high) {
    const Half halves[] = {low, high};
    R both;
    std::memcpy(&both, halves, sizeof both);
    return both;
}

#define ON_HALVES(name)                                                                            \
    template <class R, class... Rest>                                                              \
    R name(R a, Rest... rest) {                                                                    \
        return joined<R>(avx2::name(half(a, 0), half(rest, 0)...),                                 \
                         avx2::name(half(a, 1), half(rest, 1)...));                                \
    }
ON_HALVES(fence_register)
ON_HALVES(product)
ON_HALVES(chosen_if_less)
ON_HALVES(square_root)
ON_HALVES(smaller)
ON_HALVES(nearest_integer)
ON_HALVES(fused)
#undef ON_HALVES

template <class R>
unsigned sign_mask(R a) {
    return avx2::sign_mask(half(a, 0)) | avx2::sign_mask(half(a, 1)) << 32 / sizeof a[0];
}

inline f32 narrowed(f64 low, f64 high) {
    return joined<f32>(avx2::narrowed(half(low, 0), half(low, 1)),
                       avx2::narrowed(half(high, 0), half(high, 1)));
}

inline f64 widened(const float* from) {
    return joined<f64>(avx2::widened(from), avx2::widened(from + 4));
}
