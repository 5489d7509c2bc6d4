// solve_kepler's own fallback in double, which scales an extreme input back into range. The
// extended numbers give the same to an ulp, but take eight times as long, and as long again to
// compile.

/// For finite M > 0.
template <class N>
ANOMALIA_HOST_DEVICE double rescaled_root(double e_given, double M_given) noexcept {
    if (e_given <= 1 && M_given >= 0x1p55) { // |E - M| <= 1 is under half an ulp
        return M_given;
    }
    // Past 2^64 the term -E is lost, so e and M can shrink together.
    const N shrink = power_of_two(at_most(N(static_cast<double>(64 - exponent_of(e_given))), 0));
    const N e = shrink * e_given, M = shrink * M_given;
    // Below 2^-150, E is proportional to M, or to its cube root at e = 1. Past 2^150 on a hyperbola
    // it follows log M; at least 2^300 is taken out, so that what is left rounds in a finer ulp.
    const auto size = static_cast<double>(exponent_of(first(M)));
    const N up = size < -150 ? 3 * round_product(N(-149 - size), 1.0 / 3) : 0;
    const N down = size > 450 && e_given > 1 ? size - 150 : 0;
    two_word<N> r{M * power_of_two(up - down), 0};
    if (e_given > 1) {
        const two_word<N> eps = ordered_sum(e, -1), ln2 = two_words_at<N>(constants_of<N>().ln2);
        const auto E = root_from_cubic<unwanted, -1>(e, eps.hi, eps.lo, r.hi, r.lo);
        return first(rounded(ln2 * down + mul_add(E.d.x, E.d.factor, E.E_c) * power_of_two(-up)));
    }
    const N unturned = r.hi;
    if (M_given > many_turns<N>) {
        r = reduce_far(r);
    }
    const two_word<N> eps = ordered_sum(N(1), -e);
    const auto E = root_from_cubic<unwanted, 1>(e, eps.hi, eps.lo, r.hi, r.lo);
    return first(in_revolution_of(unturned, r.hi, E.E_c, mul_add(E.d.x, E.d.factor, -r.lo)) *
                 power_of_two(e_given == 1 ? up / -3 : -up));
}
