// Start and refine from tables, for one number at a time. A vector would have to gather them.
// A chain of dependent operations sets the speed of one solve, and tables halve it.
// tests/solver/proof transcribes turn and expand_from_node.

using one_double = lanes<double>;

/// The low 16 bits of the integer nearest to a b + c. That is quicker than a conversion, and the 8
/// bits of fraction keep the rounding mode out of it.
ANOMALIA_INLINE std::size_t nearest_index(one_double a, double b, double c = 0) {
    return static_cast<std::uint16_t>(recast<std::uint64_t>(mul_add(a, b, 0x1.8p44 + 0.5 + c)) >>
                                      8);
}

/// A cell of patch_grid, and the point (u, v) in it.
template <int lambda>
struct patch_place {
    std::size_t row, column;
    one_double u, v;
};

template <int lambda>
ANOMALIA_INLINE patch_place<lambda> locate(const conic<lambda, one_double>& orbit, one_double M,
                                           one_double r) {
    using grid = patch_grid<lambda>;
    const one_double eps = orbit.eps.hi;
    if constexpr (lambda > 0) {
        constexpr double last_row = grid::rows - 1, per_radian = grid::ticks / 6.283185307179586;
        return {nearest_index(orbit.e, -last_row, last_row),
                column_at_tick[nearest_index(M, per_radian) % grid::ticks], eps, abs(r)};
    } else {
        const one_double u = eps / orbit.e, v = r / orbit.e;
        return {grid::cell(recast<std::uint64_t>(mul_add(u, grid::squeeze, grid::offset))),
                grid::cell(recast<std::uint64_t>(v + grid::offset)), u, v};
    }
}

template <int lambda>
ANOMALIA_INLINE bool lacks_patch(patch_place<lambda> place) {
    return ANOMALIA_UNLIKELY(patch_grid<lambda>::lacks(place.row, place.column));
}

/// A short |E_c|, within 3.5e-4 of the root on an ellipse and 1e-3 on a hyperbola.
template <int lambda>
ANOMALIA_INLINE one_double start_from_patch(patch_place<lambda> place) {
    const float* c = lambda > 0 ? elliptic_patches[place.row][place.column]
                                : hyperbolic_patches[place.row][place.column];
    const lanes<float> u = first(place.u), v = first(place.v);
    const lanes<float> by_u = mul_add(mul_add(u, c[5], c[4]), v, mul_add(u, c[2], c[1]));
    const lanes<float> rest = mul_add(mul_add(u, c[7], c[6]), v * v, mul_add(v, c[3], c[0]));
    return first(mul_add(by_u, u, rest));
}

/// What a turn by |h| < 0.009 from a node adds to its S + h, and to its versine, to 2^-58 of C.
template <int lambda>
ANOMALIA_INLINE sine_versine<one_double> turn(const node& from, one_double h) {
    const one_double z = h * h, S = from.S, versine = from.versine;
    const one_double C = lambda > 0 ? 1 - versine : 1 + versine;
    const one_double sine_less_h =
        h * z * mul_add(mul_add(z, -lambda / 5040.0, 1.0 / 120), z, -lambda / 6.0);
    const one_double versine_h = z * mul_add(mul_add(z, 1.0 / 720, -lambda / 24.0), z, 0.5);
    const one_double first_order = mul_add(lambda > 0 ? -versine : versine, h, from.S_lo);
    return {mul_add(C, sine_less_h, mul_add(lambda > 0 ? -S : S, versine_h, first_order)),
            mul_add(C, versine_h, mul_add(S, sine_less_h, S * h))};
}

/// A base point at the angle h from a node.
struct tabulated_expansion : expansion<one_double> {
    const node* from;
    one_double h;
    sine_versine<two_word<one_double>> at; ///< at |E_c|; the low words are not small
};

/// Outside the corner the slope is above e / 4. So M_c = lambda (E_c - e S_c) will do, with its
/// large terms summed exactly. Truncation adds less than 0.1 ulp, and the roundings of Delta less
/// than 0.05.
template <int lambda>
ANOMALIA_INLINE tabulated_expansion expand_from_node(const conic<lambda, one_double>& orbit,
                                                     two_word<one_double> r, one_double abs_E_c) {
    const one_double e = orbit.e, j = round_product(abs_E_c, nodes_per_radian);
    const auto index = static_cast<std::uint32_t>(recast<std::uint64_t>(j + binade<one_double>));
    const node& from = lambda > 0 ? nodes[index] : hyperbolic_nodes[index];
    const one_double h = mul_add(j, -1.0 / nodes_per_radian, abs_E_c);
    const sine_versine<one_double> rest = turn<lambda>(from, h);
    const one_double S_hi = from.S + h;                  // exact
    two_word<one_double> gap = exact_sum(r.hi, abs_E_c); // r - lambda E_c
    one_double signed_e = -e;
    if constexpr (lambda > 0) {
        const one_double E_c = times_sign(abs_E_c, r.hi);
        gap.hi = r.hi - E_c;
        gap.lo = (r.hi - (gap.hi + E_c)) + r.lo;
        signed_e = times_sign(e, r.hi);
    }
    const one_double Delta =
        exact_mul_add(signed_e, S_hi, gap.hi) + mul_add(signed_e, rest.S, gap.lo);
    const one_double slope = mul_add(e, rest.versine, slope_at(orbit, one_double(from.versine)));
    return {{Delta, slope, 0.5 * lambda * signed_e * (S_hi + rest.S)},
            &from,
            h,
            {{S_hi, rest.S}, {from.versine, rest.versine}}};
}

/// Where there is no patch. Near e = 1 eps has no low word, and far out on a hyperbola none counts.
template <class W, int lambda>
ANOMALIA_INLINE root<W, one_double> root_without_patch(conic<lambda, one_double> orbit,
                                                       two_word<one_double> r) {
    if constexpr (lambda > 0) {
        orbit.eps.lo = -0.0; // x + -0.0 is x for every x, so the compiler drops the sums with it
        return root_in_corner<W>(orbit, r);
    } else {
        return root_from_cubic<W, lambda>(orbit.e, orbit.eps.hi, one_double(0), r.hi, r.lo);
    }
}

/// The root for r, which is M less its turns.
template <class W, int lambda>
ANOMALIA_INLINE root<W, one_double> solve_reduced(const conic<lambda, one_double>& orbit,
                                                  one_double M, two_word<one_double> r) {
    using N = one_double;
    const patch_place<lambda> place = locate(orbit, M, r.hi);
    if (lacks_patch(place)) {
        return root_without_patch<W>(orbit, r);
    }
    const N E_c = start_from_patch(place);
    const tabulated_expansion about = expand_from_node(orbit, r, E_c);
    if constexpr (lambda < 0) {
        return hyperbolic_root<W>(orbit, r, E_c, series_step<lambda, 5, N>(about));
    } else {
        sine_versine<W> base{};
        if constexpr (!std::is_same_v<W, unwanted>) {
            const auto [S, versine] = about.at;
            base = {words<W>(times_sign(normalised(S), r.hi)),
                    words<W>(ordered_sum(versine.hi, versine.lo))};
        }
        return elliptic_root<3, W>(r, times_sign(E_c, r.hi), rational_step<N>(about), base);
    }
}
