// solve_kepler's own fallback in double, which scales an extreme input back into range. The
// extended numbers give the same to an ulp, but take eight times as long, and as long again to
// compile.

/// For finite M > 0, which on an ellipse is tiny.
template <class N>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE double rescaled_root(double e_given,
                                                            double M_given) noexcept {
    // Past 2^64 the term -E is lost, so e and M can shrink together.
    const N shrink = power_of_two(at_most(N(static_cast<double>(64 - exponent_of(e_given))), 0));
    const N e = shrink * e_given, M = shrink * M_given;
    // Below 2^-150, E is proportional to M, or to its cube root at e = 1. Past 2^150 on a hyperbola
    // it follows log M; at least 2^300 is taken out, so that what is left rounds in a finer ulp.
    const auto size = static_cast<double>(exponent_of(first(M)));
    const N up = size < -150 ? 3 * round_product(N(-149 - size), 1.0 / 3) : 0;
    const N down = size > 450 && e_given > 1 ? size - 150 : 0;
    const two_word<N> r{M * power_of_two(up - down), 0};
    if (e_given <= 1) {
        const root<unwanted, N> E = root_in_corner<unwanted>(conic_of<1>(e), r);
        return first(mul_add(E.d.x, E.d.factor, E.E_c) *
                     power_of_two(e_given == 1 ? up / -3 : -up));
    }
    const two_word<N> eps = ordered_sum(e, -1), ln2 = two_words_at<N>(constants_of<N>().ln2);
    const root<unwanted, N> E = root_from_cubic<unwanted, -1>(e, eps.hi, eps.lo, r.hi, r.lo);
    return first(rounded(ln2 * down + mul_add(E.d.x, E.d.factor, E.E_c) * power_of_two(-up)));
}
