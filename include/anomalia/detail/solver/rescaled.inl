// The fallback of E and nu in double, which scales an extreme equation back into range. The
// extended numbers give the same to an ulp, but take eight times as long, and as long again to
// compile.

/// An equation with M multiplied by 2^(up - down).
template <class N>
struct rescaled {
    N e, M, up, down;
};

/// For M > 0.
template <class N>
ANOMALIA_INLINE rescaled<N> rescale(double e, double M_given) {
    // Past 2^64 the term -E is lost, so e and M can shrink together.
    const N shrink = power_of_two(at_most(N(static_cast<double>(64 - exponent_of(e))), 0));
    const N M = at_most(shrink * M_given, 0x1.fffffffffffffp1023);
    // Below 2^-120, where a start in float would soon underflow, E and nu are proportional to M, or
    // E to its cube root at e = 1. Past 2^150 on a hyperbola, nu stands still and E follows log M.
    // At least 2^300 is taken out, so that what is left of E rounds in a finer ulp.
    const auto size = static_cast<double>(exponent_of(first(M)));
    const N up = size < -120 ? 3 * round_product(N(-119 - size), 1.0 / 3) : 0;
    const N down = size > 450 && e > 1 ? size - 150 : 0;
    return {shrink * e, M * power_of_two(up - down), up, down};
}

/// For finite M > 0, which on an ellipse is tiny.
template <class N>
ANOMALIA_HOST_DEVICE ANOMALIA_DOUBLE_KERNEL double rescaled_root(double e_given,
                                                                 double M_given) noexcept {
    const auto [e, M, up, down] = rescale<N>(e_given, M_given);
    if (e_given <= 1) {
        const root<unwanted, N> E = root_in_corner<unwanted>(conic_of<1>(e), {M, 0});
        return first(mul_add(E.d.x, E.d.factor, E.E_c) *
                     power_of_two(e_given == 1 ? up / -3 : -up));
    }
    const two_word<N> eps = ordered_sum(e, -1), ln2 = two_words_at<N>(constants_of<N>().ln2);
    const root<unwanted, N> E = root_from_cubic<unwanted, -1>(e, eps.hi, eps.lo, M, N(0));
    return first(rounded(ln2 * down + mul_add(E.d.x, E.d.factor, E.E_c) * power_of_two(-up)));
}
