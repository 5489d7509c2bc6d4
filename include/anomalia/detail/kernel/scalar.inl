// One solve, in double. A chain of dependent operations sets its speed, so tables replace the cubic
// and the polynomials wherever they can.

#include "lookup.inl"

ANOMALIA_INLINE bool is_flagged(one flag) {
    return recast<std::int64_t>(flag) < 0;
}

/// Where there is no patch.
template <int lambda, want... Wanted>
ANOMALIA_NOINLINE results<double, Wanted...> solve_from_cubic(double e, double M) noexcept {
    const two_word<one> r = reduce<lambda>(one(M));
    return finish_one<lambda, Wanted...>(e, M, r,
                                         portable::start_one<lambda>(e, first(rounded(r))));
}

/// A hyperbola, or rare input.
template <want... Wanted>
ANOMALIA_NOINLINE results<double, Wanted...> solve_off_ellipse(double e, double M) noexcept {
    if (ANOMALIA_UNLIKELY(is_flagged(out_of_range<-1, Wanted...>(one(e), one(M))))) {
        return portable::solve_rare<Wanted...>(e, M);
    }
    const two_word<one> r = reduce<-1>(one(M));
    const cell<-1> at = locate<-1>(e, M, r.hi);
    if (ANOMALIA_UNLIKELY(patch_grid<-1>::lacks(at.row, at.column))) {
        return solve_from_cubic<-1, Wanted...>(e, M);
    }
    return finish_one<-1, Wanted...>(e, M, r, start_from_patch(at));
}

template <want... Wanted>
results<double, Wanted...> solve(double e, double M) noexcept {
    if (is_flagged(out_of_range<1, Wanted...>(one(e), one(M)))) {
        return solve_off_ellipse<Wanted...>(e, M);
    }
    const two_word<one> r = reduce<1>(one(M));
    if (needs_all_of_r<1, Wanted...> && ANOMALIA_UNLIKELY(is_flagged(near_whole_turn(one(M), r)))) {
        return portable::solve_rare<Wanted...>(e, M);
    }
    const cell<1> at = locate<1>(e, M, r.hi);
    if (ANOMALIA_UNLIKELY(patch_grid<1>::lacks(at.row, at.column))) {
        return solve_from_cubic<1, Wanted...>(e, M);
    }
    return first(
        conclude<1, Wanted...>(one(e), one(M), r, refine_from_node(e, r, start_from_patch(at))));
}

/// Near apoapsis S is small, and the kernel's S is good only to an epsilon. There x = pi - E solves
/// Kepler's equation for -e and pi - M, which gives S, and with it dE/de, to the last digit.
template <class Solution>
Solution solve_full(double e, double M) noexcept {
    const auto [E, S, C, dE_de, dE_dM] =
        solve<want::E, want::S, want::C, want::dE_de, want::dE_dM>(e, M).at;
    if (is_nan(C) || C > -0.8) {
        return {E, S, C, dE_de, dE_dM};
    }
    const auto past = portable::reduce_exactly(M, true);
    const two_word<one> y{-first(past.hi), -first(past.lo)};
    const one x_c = if_less(abs(y.hi), 0x1p-20, y.hi / (1 + one(e)), y.hi - one(S) * e);
    const auto [x, S_x, C_x, dx_de, dx_dM] =
        finish_one<1, want::E, want::S, want::C, want::dE_de, want::dE_dM>(-e, y.hi, y,
                                                                           shorten(x_c))
            .at;
    return {E, S_x, -C_x, dx_de, dx_dM};
}
