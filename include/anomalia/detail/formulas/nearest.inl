// The nearest root. If both ends of an enclosure round to one number, so does the root.

template <class N>
struct rounding {
    N E;
    mask<N> unsure;
};

template <class Result, class N>
ANOMALIA_INLINE rounding<N> round_ends(enclosure<N> root) {
    N low = root.hi + root.below, high = root.hi + root.above;
    if constexpr (N::digits > precision_bits<Result>) {
        if (ANOMALIA_UNLIKELY(any(root.unsure))) { // its ends might overflow a float
            return {high, root.unsure};
        }
        // Widened past their own rounding, the ends still hold the root.
        low = static_cast<Result>(first(low * (1 - 0x1p-51)));
        high = static_cast<Result>(first(high * (1 + 0x1p-51)));
    }
    return {high, root.unsure | (low < high)};
}

template <class Call, class N>
ANOMALIA_INLINE two_word<N> reduced_for(Call& call, N M) {
    return Call::lambda > 0 ? kept(call, without_turns(M)) : two_word<N>{M, 0};
}

/// One double, by the polynomials: from `start` unless that is 0, and again from what that found.
template <class Call, class N>
ANOMALIA_NOINLINE rounding<N> round_by_polynomials(N e, N M, N start) {
    Call call;
    const auto orbit = conic_of(call, e);
    const two_word<N> r = reduced_for(call, M);
    if (any(start == 0)) {
        start = start_of(call, orbit, r);
    }
    for (bool last = false;; last = true) {
        const enclosure<N> root = enclose_near<4, error_bounds<N>::scalar_bits>(orbit, M, r, start);
        const rounding<N> found = round_ends<typename Call::result>(root);
        if (last || !any(found.unsure)) {
            return found;
        }
        start = root.closer;
    }
}

template <class Call, int lambda, class N>
ANOMALIA_INLINE rounding<N> round_root(Call& call, conic<lambda, N> orbit, N M) {
    using Result = typename Call::result;
    const two_word<N> r = reduced_for(call, M);
    if constexpr (N::width > 1) {
        constexpr int order = Call::order == 2 ? 2 : 4;
        return round_ends<Result>(enclose_near<order, error_bounds<N>::vector_bits>(
            orbit, M, r, start_of(call, orbit, r)));
    } else if constexpr (FLT_EVAL_METHOD == 2) { // the x87 rounds twice, which the bounds forbid
        return {0, {{true}}};
    } else {
        N start = 0;
        if constexpr (has_tables) {
            if (const auto cell = locate(orbit, M, r.hi); !lacks_patch(cell)) {
                start = start_from_patch(cell);
                if constexpr (lambda > 0) {
                    const enclosure<N> root = enclose_from_node(orbit, M, r, start);
                    const rounding<N> found = round_ends<Result>(root);
                    if (!ANOMALIA_UNLIKELY(any(found.unsure))) {
                        return {found.E, {}};
                    }
                    start = root.closer;
                }
            } else if constexpr (lambda > 0) {
                start = start_in_corner(orbit.eps.hi, rounded(r));
            }
        }
        return round_by_polynomials<Call>(orbit.e, M, start);
    }
}

template <>
struct formula<function::nearest_root> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N M) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, is_extreme(orbit) | is_extreme(orbit, M))) {
            return {};
        }
        const rounding<N> found = round_root(call, orbit, abs(M));
        if (hands_on(call, found.unsure)) {
            return {};
        }
        return {times_sign(found.E, M)};
    }
};
