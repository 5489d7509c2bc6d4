// One solve, in double. A chain of dependent operations sets its speed, so a table of patches
// replaces the starter wherever it can.

template <class V>
ANOMALIA_INLINE double first(V a) {
    if constexpr (V::width == 1) {
        return a.r[0];
    } else {
        return a.r[0][0];
    }
}

template <want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> first(results<one, Wanted...> found) {
    std::size_t k = 0;
    return {{(static_cast<void>(Wanted), first(found.at[k++]))...}};
}

ANOMALIA_INLINE bool is_flagged(one flag) {
    return bit_cast<std::int64_t>(first(flag)) < 0;
}

/// A short E_c within 1.1e-3 of the root. The patches cover all but the corner at e = 1, M = 0
/// and, on a hyperbola, M > 32 e.
template <int lambda>
ANOMALIA_INLINE one start_one(one e, two_word<one> reduced) {
    using single = lanes<float>;
    const one eps = distance_from_one<lambda>(e).hi, r = lambda > 0 ? rounded(reduced) : reduced.hi;
    const one u = lambda > 0 ? eps : eps / e, v = lambda > 0 ? abs(r) : r / e;
    // The high word is ready sooner, and close enough to choose the cell.
    const std::size_t row = patch_grid::cell(first(u + patch_grid::offset));
    const std::size_t column =
        patch_grid::cell(first((lambda > 0 ? abs(reduced.hi) : v) + patch_grid::offset));
    if (ANOMALIA_UNLIKELY(!patch_grid::covers(row, column) ||
                          (lambda < 0 && column >= patch_grid::hyperbolic_columns))) {
        return first(start<lambda, single>(first(eps), first(r)));
    }
    const float* c = lambda > 0 ? elliptic_patches[row][column] : hyperbolic_patches[row][column];
    const single x = first(u), y = first(v);
    const single ratio = mul_add(mul_add(y, c[5], mul_add(x, c[4], c[3])), y,
                                 mul_add(mul_add(x, c[2], c[1]), x, c[0]));
    return base_anomaly<lambda, one>(first(ratio * y), r);
}

template <int lambda, want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> solve_on(double e, double M) {
    if (ANOMALIA_UNLIKELY(is_flagged(out_of_range<lambda, Wanted...>(one(e), one(M))))) {
        return portable::solve_rare<Wanted...>(e, M);
    }
    const two_word<one> r = reduce<lambda>(one(M));
    if (needs_all_of_r<lambda, Wanted...> && ANOMALIA_UNLIKELY(is_flagged(near_whole_turn(one(M), r)))) {
        return portable::solve_rare<Wanted...>(e, M);
    }
    return first(finish<lambda, 5, Wanted...>(one(e), one(M), r, start_one<lambda>(e, r)));
}

template <want... Wanted>
results<double, Wanted...> solve(double e, double M) noexcept {
    return in_unit_interval(e) ? solve_on<1, Wanted...>(e, M)
                                                      : solve_on<-1, Wanted...>(e, M);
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
    const auto past = portable::reduce_exactly(portable::lanes<double>(M), true);
    const two_word<one> y{-past.hi.r[0], -past.lo.r[0]};
    const one x_c = if_less(abs(y.hi), 0x1p-20, y.hi / (1 + one(e)), y.hi - one(S) * e);
    const auto [S_x, C_x, dx_de, dx_dM] =
        first(finish<1, 5, want::S, want::C, want::dE_de, want::dE_dM>(-one(e), y.hi, y, shorten(x_c))).at;
    return {E, S_x, -C_x, dx_de, dx_dM};
}
