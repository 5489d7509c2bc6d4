// Step 1: take the whole turns out of M, and flag the rare lanes that the kernel does not cover.
// Throughout, lambda is +1 on an ellipse and -1 on a hyperbola.

template <class T>
struct kernel_range {
    static constexpr bool single = sizeof(T) == sizeof(float);
    /// Beyond these the float starter would underflow or overflow.
    static constexpr double tiny = 0x1p-70, huge = 0x1p40;
    /// Up to this M the reduced M passes pi by less than the series reaches.
    static constexpr double many_turns = single ? 0x1p16 : 0x1p34;
    /// Closer to a whole turn than this times M, two words of pi leave too few digits.
    static constexpr double near_turn = single ? 0x1p-19 : 0x1p-48;
    /// The neighbours of 1.
    static constexpr double below_one = single ? 1 - 0x1p-24 : 1 - 0x1p-53;
    static constexpr double above_one = single ? 1 + 0x1p-23 : 1 + 0x1p-52;
};

/// Flags the lanes that are bad, extreme or on the other conic. It raises no exception.
template <int lambda, want... Wanted, class V>
ANOMALIA_INLINE V out_of_range(V e, V M) {
    using range = kernel_range<typename V::number>;
    const V m = abs(M);
    if constexpr (lambda > 0) {
        return e | flag_above(e, wants_angle<Wanted...> ? range::below_one : 1) |
               flag_above(m, range::many_turns) | flag_above(V(range::tiny), m);
    } else {
        return e | flag_above(V(range::above_one), e) | flag_above(e, range::huge) |
               flag_above(m, range::huge) | flag_above(e * range::tiny, m);
    }
}

/// The r that the rest of the kernel solves for. On an ellipse it is M - 2 pi k, with an exact high
/// word and an error of k 2^(1 - 2 digits). On a hyperbola it is |M|.
template <int lambda, class V>
ANOMALIA_INLINE two_word<V> reduce(V M) {
    using constant = constants<typename V::number>;
    if constexpr (lambda > 0) {
        const V k = round_product(M, 0.5 / constants<double>::pi);
        return {exact_mul_add(k, -2 * constant::pi, M), k * (-2 * constant::pi_lo)};
    } else {
        return {abs(M), 0};
    }
}

/// That error never shows in E. All else needs r to its last digit, which it lacks where flagged.
template <int lambda, want... Wanted>
inline constexpr bool needs_all_of_r = lambda > 0 && ((Wanted != want::E) || ...);

template <class V>
ANOMALIA_INLINE V near_whole_turn(V M, two_word<V> r) {
    return flag_above(abs(M) * kernel_range<typename V::number>::near_turn, abs(r.hi));
}

/// The angle hi + lo, which belongs to M - r.hi, in the revolution of M. Past the first half turn
/// this adds their difference to M: for E that rounds once more, by at most 1/8 ulp.
template <class V>
ANOMALIA_INLINE V unreduce(V M, V r_hi, V hi, V lo) {
    if constexpr (V::width > 1) {
        const V x = if_equal(r_hi, M, hi, hi - r_hi) + lo;
        return if_equal(r_hi, M, x, x + M);
    } else {
        const V turned = at_most(abs(M - r_hi), 1); // 0 or 1; a test would become a branch
        return mul_add(turned, M, mul_add(turned, -r_hi, hi) + lo);
    }
}
