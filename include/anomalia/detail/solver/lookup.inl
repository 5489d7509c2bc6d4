// Start and refine from tables, for one number at a time. A vector would have to gather them.
// A chain of dependent operations sets the speed of one solve, and tables halve it.
// tests/solver/proof transcribes turn and expand_from_node.

using one = lanes<double>;

/// The integer nearest to a b >= 0.
ANOMALIA_INLINE std::size_t nearest_index(one a, one b) {
    return static_cast<std::size_t>(static_cast<std::int64_t>(first(mul_add(a, b, 0.5))));
}

/// A cell of patch_grid, and the point (u, v) in it.
template <int lambda>
struct cell {
    std::size_t row, column;
    one u, v;
};

template <int lambda>
ANOMALIA_INLINE cell<lambda> locate(conic<lambda, one> orbit, one M, one r) {
    using grid = patch_grid<lambda>;
    const one eps = orbit.eps.hi;
    if constexpr (lambda > 0) {
        const std::size_t tick =
            nearest_index(M, 0.5 * grid::ticks / constants_of<one>().pi[0]) % grid::ticks;
        return {nearest_index(eps, grid::rows - 1), column_at_tick[tick], eps, abs(r)};
    } else {
        const one u = eps / orbit.e, v = r / orbit.e;
        return {grid::cell(recast<std::uint64_t>(u + grid::offset)),
                grid::cell(recast<std::uint64_t>(v + grid::offset)), u, v};
    }
}

template <int lambda>
ANOMALIA_INLINE bool lacks_patch(cell<lambda> at) {
    return ANOMALIA_UNLIKELY(patch_grid<lambda>::lacks(at.row, at.column));
}

/// A short |E_c|, within 3.5e-4 of the root on an ellipse and 1e-3 on a hyperbola.
template <int lambda>
ANOMALIA_INLINE one start_from_patch(cell<lambda> at) {
    const float* c =
        lambda > 0 ? elliptic_patches[at.row][at.column] : hyperbolic_patches[at.row][at.column];
    const lanes<float> u = first(at.u), v = first(at.v);
    const lanes<float> constant = mul_add(mul_add(u, c[2], c[1]), u, c[0]);
    const lanes<float> linear = mul_add(mul_add(u, c[5], c[4]), u, c[3]);
    return first(mul_add(mul_add(mul_add(u, c[7], c[6]), v, linear), v, constant));
}

/// What a turn by |h| < 0.009 from a node adds to its S + h, and to its versine, to 2^-58.
ANOMALIA_INLINE sine_versine<one> turn(const node& from, one h) {
    const one z = h * h, S = from.S, versine = from.versine, C = 1 - versine;
    const one sine_less_h = h * z * mul_add(mul_add(z, -1.0 / 5040, 1.0 / 120), z, -1.0 / 6);
    const one versine_h = z * mul_add(mul_add(z, 1.0 / 720, -1.0 / 24), z, 0.5);
    return {mul_add(C, sine_less_h, mul_add(-S, versine_h, mul_add(-versine, h, from.S_lo))),
            mul_add(C, versine_h, mul_add(S, sine_less_h, S * h))};
}

/// The series through q = 3 as one fraction, Householder's. It takes fewer operations than
/// series_step, and near e = 1 leaves a far smaller fourth term.
ANOMALIA_INLINE step<one> rational_step(expansion<one> about) {
    const auto [Delta, slope, half_eS] = about;
    const one sixth_eC = mul_add(slope, -1.0 / 6, 1.0 / 6);
    const one bend = Delta * half_eS, factor = mul_add(slope, slope, bend);
    return {Delta / mul_add(slope, factor + bend, Delta * Delta * sixth_eC), factor};
}

/// A base point at the angle h from a node.
struct tabulated_expansion : expansion<one> {
    const node* from;
    one h;
    sine_versine<two_word<one>> at; ///< at |E_c|; the low words are not small
};

/// Outside the corner the slope is above 1/4. So M_c = E_c - e S_c will do, with its large terms
/// summed exactly. Truncation adds less than 0.1 ulp, and the roundings of Delta less than 0.05.
ANOMALIA_INLINE tabulated_expansion expand_from_node(conic<1, one> orbit, two_word<one> r,
                                                     one abs_E_c) {
    constexpr double rounder = binade<one> / nodes_per_radian; // leaves the index in the last bits
    const one e = orbit.e, rounded_to_node = abs_E_c + rounder;
    const node& from = nodes[static_cast<std::uint32_t>(recast<std::uint64_t>(rounded_to_node))];
    const one h = abs_E_c - (rounded_to_node - rounder);
    const sine_versine<one> rest = turn(from, h);
    const one S_hi = from.S + h; // exact
    const one E_c = times_sign(abs_E_c, r.hi), signed_e = times_sign(e, r.hi);
    const one gap = r.hi - E_c, gap_lo = (r.hi - (gap + E_c)) + r.lo;
    const one Delta = exact_mul_add(signed_e, S_hi, gap) + mul_add(signed_e, rest.S, gap_lo);
    const one slope = mul_add(e, rest.versine, slope_at(orbit, one(from.versine)));
    return {{Delta, slope, 0.5 * signed_e * (S_hi + rest.S)},
            &from,
            h,
            {{S_hi, rest.S}, {from.versine, rest.versine}}};
}

/// Where there is no patch. The arguments are apart, so that they travel in registers.
template <int lambda>
ANOMALIA_NOINLINE one start_from_cubic(one eps, one r) {
    return shorten(start<lambda>(eps, r));
}

template <class W>
ANOMALIA_NOINLINE root<W, one> root_in_corner(one e, one eps, one eps_lo, one r, one r_lo) {
    return refine<5, W>(conic<1, one>{e, {eps, eps_lo}}, {r, r_lo},
                        shorten(start<1>(eps, r + r_lo)));
}

template <class W, int lambda, class N>
ANOMALIA_INLINE root<W, N> root_from_tables(conic<lambda, N> orbit, N M, two_word<N> r) {
    const cell<lambda> at = locate(orbit, M, r.hi);
    if constexpr (lambda < 0) {
        return refine<5, W>(orbit, r,
                            lacks_patch(at) ? start_from_cubic<lambda>(orbit.eps.hi, r.hi)
                                            : start_from_patch(at));
    } else {
        if (lacks_patch(at)) {
            return root_in_corner<W>(orbit.e, orbit.eps.hi, orbit.eps.lo, r.hi, r.lo);
        }
        const N E_c = start_from_patch(at);
        const tabulated_expansion about = expand_from_node(orbit, r, E_c);
        sine_versine<W> base{};
        if constexpr (!std::is_same_v<W, unwanted>) {
            const auto [S, versine] = about.at;
            base = {words<W>(times_sign(normalised(S), r.hi)),
                    words<W>(ordered_sum(versine.hi, versine.lo))};
        }
        return elliptic_root<3, W>(r, times_sign(E_c, r.hi), rational_step(about), base);
    }
}
