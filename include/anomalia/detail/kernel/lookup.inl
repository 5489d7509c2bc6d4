// Start and refine from tables, for one number at a time. A vector would have to gather them.

template <class V>
ANOMALIA_INLINE typename V::number first(V a) {
    if constexpr (V::width == 1) {
        return a.r[0];
    } else {
        return a.r[0][0];
    }
}

/// The integer nearest to a b, modulo the power of two n.
ANOMALIA_INLINE std::size_t nearest_index(one a, one b, std::size_t n) {
    return static_cast<std::size_t>(bit_cast<std::uint64_t>(first(mul_add(a, b, rounder<one>))) % n);
}

/// A cell of patch_grid, and the point (u, v) in it.
template <int lambda>
struct cell {
    std::size_t row, column;
    one u, v;
};

template <int lambda>
ANOMALIA_INLINE cell<lambda> locate(one e, one M, one r) {
    using grid = patch_grid<lambda>;
    const one eps = distance_from_one<lambda>(e).hi;
    if constexpr (lambda > 0) {
        const std::size_t tick = nearest_index(M, grid::ticks / 2 / constants<double>::pi, grid::ticks);
        return {nearest_index(eps, grid::rows - 1, 1ULL << 32), column_at_tick[tick], eps, abs(r)};
    } else {
        const one u = eps / e, v = r / e;
        return {grid::cell(bit_cast<std::uint64_t>(first(u + grid::offset))),
                grid::cell(bit_cast<std::uint64_t>(first(v + grid::offset))), u, v};
    }
}

/// A short |E_c|, within 2e-4 of the root on an ellipse and 1e-3 on a hyperbola.
template <int lambda>
ANOMALIA_INLINE one start_from_patch(cell<lambda> at) {
    const float* c = lambda > 0 ? elliptic_patches[at.row][at.column]
                                : hyperbolic_patches[at.row][at.column];
    const lanes<float> u = first(at.u), v = first(at.v);
    const lanes<float> constant = mul_add(mul_add(u, c[2], c[1]), u, c[0]);
    const lanes<float> linear = mul_add(mul_add(u, c[5], c[4]), u, c[3]);
    return first(mul_add(mul_add(mul_add(u, c[7], c[6]), v, linear), v, constant));
}

/// What a turn by |h| < 0.0081 from a node adds to its S + h, and to its versine, to 2^-58.
ANOMALIA_INLINE sine_versine<one> turn(const node& from, one h) {
    const one z = h * h, S = from.S, versine = from.versine, C = 1 - versine;
    const one sine_less_h = h * z * mul_add(mul_add(z, -1.0 / 5040, 1.0 / 120), z, -1.0 / 6);
    const one versine_h = z * mul_add(mul_add(z, 1.0 / 720, -1.0 / 24), z, 0.5);
    return {mul_add(C, sine_less_h, mul_add(-S, versine_h, mul_add(-versine, h, from.S_lo))),
            mul_add(C, versine_h, mul_add(S, sine_less_h, S * h))};
}

/// An elliptic root whose base point is at the angle h from a node.
struct tabulated_root : root<one> {
    const node* from;
    one h;
};

/// Away from the corner the slope is above 1/4, so M_c = E_c - e S_c may cancel if it is exact.
ANOMALIA_INLINE tabulated_root refine_from_node(one e, two_word<one> r, one E_c) {
    const node& from = nodes[nearest_index(E_c, nodes_per_radian, 1ULL << 32)];
    const one h = mul_add(round_product(E_c, nodes_per_radian), -1.0 / nodes_per_radian, E_c);
    const sine_versine<one> rest = turn(from, h);
    const one S_hi = from.S + h, gap = abs(r.hi) - E_c; // the first is exact
    const one gap_lo = (abs(r.hi) - (gap + E_c)) + times_sign(r.lo, r.hi);
    const one Delta = exact_mul_add(e, S_hi, gap) + mul_add(e, rest.S, gap_lo);
    const one slope = mul_add(e, rest.versine, mul_add(e, from.versine, distance_from_one<1>(e).hi));
    const step<one> d = series_step<1, 4>(Delta, slope, 0.5 * e * (S_hi + rest.S));
    return {{times_sign(E_c, r.hi), {times_sign(d.x, r.hi), d.factor}}, &from, h};
}

template <class W>
ANOMALIA_INLINE sine_versine<W> functions_at(tabulated_root E, one, one r) {
    const one d = times_sign(E.d.x, r) * E.d.factor;
    const sine_versine<one> rest = turn(*E.from, E.h + d);
    return {words<W>(times_sign(E.from->S + E.h, r)) + times_sign(rest.S + d, r),
            words<W>(one(E.from->versine)) + rest.versine};
}
