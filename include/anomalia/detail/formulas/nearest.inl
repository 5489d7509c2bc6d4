// The nearest root. If both ends of an enclosure round to one number, so does the root.

template <class N>
struct rounding {
    N E;
    mask<N> unsure;
};

template <int lambda, class N>
ANOMALIA_INLINE rounding<N> round_ends(const context<lambda, N>& call, enclosure<N> root) {
    N low = root.hi + root.below, high = root.hi + root.above;
    // The ends of an unsure root may be so large that they would overflow here.
    if (ANOMALIA_UNLIKELY(call.digits < N::digits) && !all(root.unsure)) {
        // Widened past their own rounding, the ends still hold the root.
        low = as_result(call, low * (1 - 0x1p-51));
        high = as_result(call, high * (1 + 0x1p-51));
    }
    return {high, root.unsure | (low < high)};
}

/// One double, by the polynomials: from `start` unless that is 0, and again from what that found.
template <int lambda, class N>
ANOMALIA_KERNEL rounding<N> round_by_polynomials(int digits, N e, N M, N start) {
    const conic<lambda, N> orbit = conic_of<lambda>(e);
    const two_word<N> r = reduced_anomaly<unwanted, lambda>(M);
    if (any(start == 0)) {
        start = short_start(orbit, r);
    }
    for (bool last = false;; last = true) {
        const enclosure<N> root = enclose_near<4, error_bounds<N>::scalar_bits>(orbit, M, r, start);
        const rounding<N> found = round_ends(context<lambda, N>{digits}, root);
        if (last || !any(found.unsure)) {
            return found;
        }
        start = root.closer;
    }
}

template <class Call, int lambda, class N>
ANOMALIA_INLINE rounding<N> round_root(const Call& call, const conic<lambda, N>& orbit, N M) {
    if constexpr (N::width > 1) {
        constexpr int order = terms_after_start<lambda, N> == 2 ? 2 : 4;
        return round_ends(
            call, enclose_near<order, error_bounds<N>::vector_bits>(orbit, M, call.r, call.E_c));
    } else if constexpr (FLT_EVAL_METHOD == 2) { // the x87 rounds twice, which the bounds forbid
        return {0, {{true}}};
    } else {
        N start = 0;
        if constexpr (has_tables) {
            const two_word<N> r = reduced_anomaly<unwanted, lambda>(M);
            if (const auto place = locate(orbit, M, r.hi); !lacks_patch(place)) {
                start = start_from_patch(place);
                if constexpr (lambda > 0) {
                    const enclosure<N> root = enclose_from_node(orbit, M, r, start);
                    const rounding<N> found = round_ends(call, root);
                    if (!ANOMALIA_UNLIKELY(any(found.unsure))) {
                        return {found.E, {}};
                    }
                    start = root.closer;
                }
            } else if constexpr (lambda > 0) {
                start = start_in_corner(orbit.eps.hi, rounded(r));
            }
        }
        return round_by_polynomials<lambda>(call.digits, orbit.e, M, start);
    }
}

/// The nearest root on an ellipse for M from many_turns to 2^53, where an ulp is 2^-18 or more.
/// E - M is the same at r, which is M less its turns, and the root grows with r. So the nearest
/// roots at a double on either side of r bound it. Each is under 4, and so within 2^-52.
template <class N>
rounding<N> round_after_many_turns(N e, N M) {
    const N r = reduce_far<N>({M, 0}).hi, below = abs(r) - 0x1p-50, above = abs(r) + 0x1p-50;
    if (any(below < 0x1p-50)) {
        return {0, {{true}}};
    }
    const N low = run_in_double<function::nearest_root>(N::digits, first(e), first(below)).at[0];
    const N high = run_in_double<function::nearest_root>(N::digits, first(e), first(above)).at[0];
    const N one_end = M + times_sign((low - above) - 0x1p-50, r);
    const N other_end = M + times_sign((high - below) + 0x1p-50, r);
    return {one_end, !(one_end == other_end)};
}

template <>
struct formula<function::nearest_root> {
    template <class Call, class N>
    ANOMALIA_INLINE static equation<start_only, Call::lambda, N> pose(Call& call, N e, N M) {
        const auto orbit = conic_of(call, e);
        hands_on(call, is_extreme(orbit) | is_extreme(orbit, M, many_turns<N>));
        return {e, M};
    }

    template <class Call, int lambda, class N>
    ANOMALIA_INLINE static results<N, 1> finish(Call& call, equation<start_only, lambda, N> posed) {
        const rounding<N> found = round_root(call, conic_of(call, posed.e), abs(posed.M));
        hands_on(call, found.unsure);
        return {times_sign(found.E, posed.M)};
    }

    /// It needs more digits, not more range. The ordinary solver gives the special values.
    template <class Double, class N = lanes<Double>>
    static double nearest(int digits, const Double* e_M) noexcept {
        const double e = e_M[0], M = e_M[1];
        const N size = abs(N(M));
        if (FLT_EVAL_METHOD != 2 && digits == N::digits && e <= 1 &&
            !any(outside(size, many_turns<N> * (1 + 0x1p-52), 0x1p53))) {
            if (const rounding<N> found = round_after_many_turns(N(e), size); !any(found.unsure)) {
                return libm::copysign(first(found.E), M);
            }
        }
        const double E = run_in_double<function::solve_kepler>(N::digits, e_M[0], e_M[1]).at[0];
        if (!is_finite(E) || magnitude_bits(M) == 0) {
            return E;
        }
        return digits == N::digits ? search_midpoints(e, M, E)
                                   : search_midpoints(e, M, narrow<float>(E));
    }

    template <class Double>
    static void fall_back(int digits, const Double* e_M, double* E) noexcept {
        *E = nearest(digits, e_M);
    }
};
