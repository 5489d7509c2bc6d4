// One solve, in double. A chain of dependent operations sets its speed, so a table of patches
// replaces the starter wherever it can.

using one = lanes<double>;

ANOMALIA_INLINE bool is_flagged(one flag) {
    return bit_cast<std::int64_t>(flag.r[0]) < 0;
}

template <want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> plain(results<one, Wanted...> found) {
    return bit_cast<results<double, Wanted...>>(found);
}

/// A short E_c within 1.1e-3 of the root. The patches cover all but the corner at e = 1, M = 0
/// and, on a hyperbola, M > 32 e.
template <int lambda>
ANOMALIA_INLINE one start_one(one e, one r) {
    using single = lanes<float>;
    const one eps = distance_from_one<lambda>(e).hi;
    const one u = lambda > 0 ? eps : eps / e, v = lambda > 0 ? abs(r) : r / e;
    const unsigned row = patch_grid::cell(u.r[0]), column = patch_grid::cell(v.r[0]);
    if (!patch_grid::covers(row, column)) {
        return static_cast<double>(start<lambda, single>(eps.r[0], r.r[0]).r[0]);
    }
    const float* patch = lambda > 0 ? elliptic_patches[row][column] : hyperbolic_patches[row][column];
    single c[6];
    for (int i = 0; i < 6; ++i) {
        c[i].r[0] = patch[i];
    }
    const single x = u.r[0], y = v.r[0];
    const single ratio = mul_add(mul_add(c[5], y, mul_add(c[4], x, c[3])), y,
                                 mul_add(mul_add(c[2], x, c[1]), x, c[0]));
    const single E_c = lambda > 0 ? times_sign(at_most(ratio * y, 3.1415925), single(r.r[0])) : ratio * y;
    return static_cast<double>(E_c.r[0]);
}

template <int lambda, want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> solve_on(double e, double M) {
    const reduction<one> reduced = reduce<lambda, Wanted...>(one(e), abs(one(M)));
    if (is_flagged(reduced.rare)) {
        return portable::solve_rare<Wanted...>(e, M);
    }
    const one E_c = start_one<lambda>(e, lambda > 0 ? rounded(reduced.r) : reduced.r.hi);
    return plain(finish<lambda, 5, Wanted...>(one(e), one(M), reduced.r, E_c));
}

template <want... Wanted>
results<double, Wanted...> solve(double e, double M) noexcept {
    return bits_of(e) <= bit_cast<std::uint64_t>(1.0) ? solve_on<1, Wanted...>(e, M)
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
    const auto past = portable::reduce_exactly(portable::abs(portable::lanes<double>(M)), true);
    const two_word<one> y{-past.hi.r[0], -past.lo.r[0]};
    const one x_c = if_less(abs(y.hi), 0x1p-20, y.hi / (1 + one(e)), y.hi - times_sign(one(S), one(M)) * e);
    const auto [S_x, C_x, dx_de, dx_dM] =
        plain(finish<1, 5, want::S, want::C, want::dE_de, want::dE_dM>(-one(e), one(M), y, shorten(x_c))).at;
    return {E, S_x, -C_x, dx_de, dx_dM};
}
