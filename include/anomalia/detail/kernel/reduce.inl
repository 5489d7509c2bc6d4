// Step 1: take the whole turns out of M, and flag the rare lanes that the kernel does not cover.
// From here on M stands for |M|, and lambda is +1 on an ellipse and -1 on a hyperbola.

template <class T>
struct kernel_range {
    static constexpr bool single = sizeof(T) == sizeof(float);
    /// Beyond these the float starter would underflow or overflow.
    static constexpr double tiny = 0x1p-70, huge = 0x1p40;
    /// Up to this M the reduced M passes pi by less than the series reaches.
    static constexpr double many_turns = single ? 0x1p16 : 0x1p40;
    /// Closer to a whole turn than this times M, two words of pi leave too few digits.
    static constexpr double near_turn = single ? 0x1p-19 : 0x1p-48;
    /// The neighbours of 1.
    static constexpr double below_one = single ? 1 - 0x1p-24 : 1 - 0x1p-53;
    static constexpr double above_one = single ? 1 + 0x1p-23 : 1 + 0x1p-52;
};

template <class V>
struct reduction {
    two_word<V> r; ///< M - 2 pi k. The high word is exact, and |r| is at most a little over pi.
    V rare;        ///< Flagged where the kernel must not go on.
};

/// Raises no exception on any valid (e, M), whichever conic that is on.
template <int lambda, want... Wanted, class V>
ANOMALIA_INLINE reduction<V> reduce(V e, V M) {
    using range = kernel_range<typename V::number>;
    using constant = constants<typename V::number>;
    if constexpr (lambda > 0) {
        const V m = at_most(M, range::many_turns);
        const V k = round_product(m, 0.5 / constants<double>::pi);
        const two_word<V> r{exact_mul_add(k, -2 * constant::pi, m), k * (-2 * constant::pi_lo)};
        const double e_max = wants_angle<Wanted...> ? range::below_one : 1;
        return {r, e | flag_above(e, e_max) | flag_above(M, range::many_turns) |
                       flag_above(mul_add(m, range::near_turn, range::tiny), abs(r.hi))};
    } else {
        return {{M, 0},
                e | flag_above(V(range::above_one), e) | flag_above(e, range::huge) |
                    flag_above(M, range::huge) | flag_above(e * range::tiny, M)};
    }
}

/// The angle hi + lo, which belongs to the reduced M, in the revolution of M itself. Past the first
/// half turn this adds angle - r to M: for E that rounds once more, by at most 1/8 ulp.
template <class V>
ANOMALIA_INLINE V unreduce(V M, two_word<V> r, V hi, V lo) {
    const V turned = at_most(M - r.hi, 1); // 0 or 1
    return mul_add(turned, M, mul_add(-turned, r.hi, hi) + (lo - r.lo));
}
