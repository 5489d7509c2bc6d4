// One solve, in double. A chain of dependent operations sets its speed, so tables replace the cubic
// and the polynomials wherever they can.
//
// Worst errors of E found, in ulps:
//   ellipse                 0.70  e = 0x1.7332d7a4744b5p-1, M = -0x1.216a0578ba425p+2
//   hyperbola               0.85  e = 0x1.6579a040ed4ap+0, M = 0x1.c047020e0eabep+4
//   hyperbola, without FMA  0.90  e = 0x1.34a3e79595ad4p+0, M = 0x1.5b32ee5d78d5fp+3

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

template <int lambda, want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> solve_from_tables(double e, double M,
                                                             two_word<one> r) noexcept {
    const cell<lambda> at = locate<lambda>(e, M, r.hi);
    if (ANOMALIA_UNLIKELY(patch_grid<lambda>::lacks(at.row, at.column))) {
        return solve_from_cubic<lambda, Wanted...>(e, M);
    }
    const one E_c = start_from_patch(at);
    if constexpr (lambda > 0) {
        return first(conclude<1, Wanted...>(one(e), one(M), r, refine_from_node(e, r, E_c)));
    } else {
        return finish_one<-1, Wanted...>(e, M, r, E_c);
    }
}

template <want... Wanted>
results<double, Wanted...> solve(double e, double M) noexcept {
    if (!is_flagged(out_of_range<1, Wanted...>(one(e), one(M)))) {
        const two_word<one> r = reduce<1>(one(M));
        if (!needs_all_of_r<1, Wanted...> || !is_flagged(near_whole_turn(one(M), r))) {
            return solve_from_tables<1, Wanted...>(e, M, r);
        }
    } else if (!is_flagged(out_of_range<-1, Wanted...>(one(e), one(M)))) {
        return solve_from_tables<-1, Wanted...>(e, M, reduce<-1>(one(M)));
    }
    return portable::solve_rare<Wanted...>(e, M);
}

/// Near apoapsis S is small, and the kernel's S is good only to an epsilon. There x = pi - E solves
/// Kepler's equation for -e and pi - M, which gives S, and with it dE/de, to the last digit.
template <class Solution>
Solution mend_apoapsis(double e, double M, Solution at) noexcept {
    if (is_nan(at.C) || at.C > -0.8) {
        return at;
    }
    const auto past = portable::reduce_exactly(M, true);
    const two_word<one> y{-first(past.hi), -first(past.lo)};
    const one x_c = if_less(abs(y.hi), 0x1p-20, y.hi / (1 + one(e)), y.hi - one(at.S) * e);
    const auto reflected = finish_one<1, want::E, want::S, want::C, want::dE_de, want::dE_dM>;
    const auto [x, S, C, dx_de, dx_dM] = reflected(-e, y.hi, y, shorten(x_c)).at;
    return {at.E, S, -C, dx_de, dx_dM};
}
