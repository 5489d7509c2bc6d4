// The refinement: the series about the base point (e, E_c). M_c = f(e, E_c) needs no solving, and
// E = E_c + sum of c_{0,q} (M - M_c)^q. E_c is short, so its square is exact.
// tests/solver/proof transcribes series_step and the elliptic expand_about.

/// What the series needs of its base point.
template <class N>
struct expansion {
    N Delta;   ///< M - M_c
    N slope;   ///< f' = |1 - e C|
    N half_eS; ///< f'' / 2
};

/// The step from the base point to the root, as a product that the next addition takes unrounded.
template <class N>
struct step {
    N x, factor;
};

/// The sum of c_{0,q} Delta^q for q = 1 to Order: Eqs. (7), (12), (15) and the next two,
/// written out because series/recursion.hpp loops over tables in memory.
/// In powers of x = c_{0,1} Delta, each coefficient follows from a = f''/2f' and b = f'''/6f'.
template <int Order, class N, class Lambda>
ANOMALIA_INLINE step<N> reverted(N x, N a, N b, Lambda lambda) {
    const N a2 = a * a, b_less_a2 = b - a2;
    const N c3 = a2 - b_less_a2;
    const N c4 = a * mul_add(b_less_a2, 5, lambda * (1.0 / 12));
    if constexpr (Order == 2) {
        return {x, mul_add(-a, x, 1)};
    } else if constexpr (Order == 3) {
        return {x, mul_add(mul_add(c3, x, -a), x, 1)};
    } else if constexpr (Order == 4) {
        return {x, mul_add(mul_add(mul_add(c4, x, c3), x, -a), x, 1)};
    } else {
        static_assert(Order == 5);
        const N c5 = mul_add(a2, mul_add(a2, 14, mul_add(b, -21, lambda * -0.5)),
                             b * mul_add(b, 3, lambda * 0.05));
        const N x2 = x * x;
        return {x, mul_add(mul_add(c5, x2, mul_add(c4, x, c3)), x2, mul_add(-a, x, 1))};
    }
}

template <int lambda, int Order, class N>
ANOMALIA_INLINE step<N> series_step(expansion<N> about) {
    const N D = 1 / about.slope;
    return reverted<Order>(about.Delta * D, about.half_eS * D, mul_add(D, 1.0 / 6, -lambda / 6.0),
                           double{lambda});
}

/// Steps that take a root from that many bits to all, and then to all its derivatives, if each
/// triples both.
template <class N>
ANOMALIA_HOST_DEVICE constexpr int cubic_steps(int bits) {
    int steps = 0;
    for (; bits < N::digits + 4; bits = 3 * bits - 1) {
        ++steps;
    }
    for (int orders = 1; orders <= N::order; orders *= 3) {
        ++steps;
    }
    return steps;
}

/// As the W of a sine_versine: only E is wanted.
struct unwanted {};

/// The unrounded root E_c + d for the reduced mean anomaly r, with S and the versine there.
template <class W, class N>
struct root : sine_versine<W> {
    two_word<N> r;
    N E_c;
    step<N> d;
    // On an ellipse, for what need not wait for the step:
    sine_versine<W> base = {}; ///< at E_c
    N tan_half_d = 0;
};

template <class W, class N>
struct elliptic_expansion : expansion<N>, sine_versine<W> {};

/// From z = E^2, R = (1 - C) / z and P = (E - S) / E^3.
template <class W, class N>
ANOMALIA_INLINE sine_versine<W> from_factors(N E, N z, N R, two_word<N> P) {
    if constexpr (std::is_same_v<W, unwanted>) {
        return {};
    } else {
        const W E3 = words<W>(z) * E, S = mul_add(E3, -P.hi, E), versine = words<W>(z) * R;
        // Toward pi the terms of R cancel and leave 3 epsilon. S^2 + C^2 = 1 takes most of it out.
        const N C = 1 - leading(versine);
        const N defect = mul_add(-leading(S), leading(S), mul_add(-C, C, 1));
        return {nudged(S, leading(E3), -P.lo), nudged(versine, at_most(C * 0.5, 0), -defect)};
    }
}

/// The two polynomials at an elliptic base point.
template <class N>
struct conic_factors {
    two_word<N> P;
    N R;
};

/// What the series needs of E_c alone: the factors, or on a hyperbola the parts of sinh E_c. E_c^2
/// is at most Reach / 100. Bits, if given, is the accuracy wanted of P.
template <int lambda, int Reach = half_turn_reach, int Bits = 0, class N>
ANOMALIA_INLINE auto terms_at(N E_c) {
    if constexpr (lambda < 0) {
        return split_sinh(E_c);
    } else if constexpr (Bits > 0) {
        const N z = E_c * E_c;
        return conic_factors<N>{fine_cubic_factor<1, Bits>(z), quadratic_factor<1, Reach>(z)};
    } else {
        const N z = E_c * E_c;
        return conic_factors<N>{cubic_factor<1, Reach>(z), quadratic_factor<1, Reach>(z)};
    }
}

template <int Order, class W, class N>
ANOMALIA_INLINE elliptic_expansion<W, N> expand_about(const conic<1, N>& orbit, two_word<N> r,
                                                      N E_c, conic_factors<N> factors) {
    const two_word<N> P = factors.P;
    const N z = E_c * E_c, R = factors.R;
    const two_word<N> ez = exact_product(orbit.e, z);
    const N slope = mul_add(ez.hi, R, orbit.eps.hi);
    const sine_versine<W> base = from_factors<W>(E_c, z, R, P); // now, to free their registers
    const two_word<N> K = mean_ratio(orbit, ez, P);
    const N Delta = mul_add(E_c, -K.lo, exact_mul_add(E_c, -K.hi, r.hi) + r.lo);
    // e S = E_c - M_c. Taking r for M_c changes only the third term.
    return {{Delta, slope, 0.5 * (Order == 2 ? E_c - r.hi : mul_add(E_c, -K.hi, E_c))}, base};
}

/// Past sinh_reach, an error of one ulp in M_c moves E by a quarter ulp at most.
template <int Order, class W, class N>
ANOMALIA_INLINE expansion<N> expand_about(const conic<-1, N>& orbit, two_word<N> M, N E_c,
                                          sinh_parts<N, N> parts) {
    const N e = orbit.e;
    const two_word<N> K = mean_ratio(orbit, exact_product(e, parts.z), parts.P);
    const N Delta_near = mul_add(parts.h, -K.lo, exact_mul_add(parts.h, -K.hi, M.hi));
    const N Delta_far = exact_mul_add(-e, parts.S_rest, exact_mul_add(-e, parts.S_n, M.hi)) + E_c;
    return {if_less(E_c, sinh_reach, Delta_near, Delta_far), slope_at(orbit, parts.versine),
            0.5 * e * (parts.S_n + parts.S_rest)};
}

/// Turns the values at the base point through the step. A series of Order 2 goes with a step so
/// small that d^3 is lost; any other with |d| < 2e-3, in double.
template <int Order, class W, class N>
ANOMALIA_INLINE root<W, N> elliptic_root(two_word<N> r, N E_c, step<N> step, sine_versine<W> base) {
    if constexpr (std::is_same_v<W, unwanted>) {
        return {{}, r, E_c, step};
    } else {
        const N S = leading(base.S), C = 1 - leading(base.versine), d = step.x * step.factor;
        const N d2 = d * d, sin_d = Order > 2 ? mul_add(d * (-1.0 / 6), d2, d) : d;
        const N tan_half_d = Order > 2 ? mul_add(d * (1.0 / 24), d2, 0.5 * d) : 0.5 * d;
        const sine_versine<W> turned{mul_add(sin_d, mul_add(-tan_half_d, S, C), base.S),
                                     mul_add(sin_d, mul_add(tan_half_d, C, S), base.versine)};
        return {turned, r, E_c, step, base, tan_half_d};
    }
}

/// Kepler's equation itself gives S = (M + E) / e, and nothing in that cancels.
template <class W, class N>
ANOMALIA_INLINE root<W, N> hyperbolic_root(const conic<-1, N>& orbit, two_word<N> M, N E_c,
                                           step<N> d) {
    if constexpr (std::is_same_v<W, unwanted>) {
        return {{}, M, E_c, d};
    } else {
        const W sum = words<W>(exact_sum(E_c, M.hi)) + d.x * d.factor;
        return {with_versine<W>(sum / orbit.e), M, E_c, d};
    }
}

/// The root by the series of that Order about the short E_c.
template <int Order, class W, int lambda, class N, class Terms>
ANOMALIA_INLINE root<W, N> refine(const conic<lambda, N>& orbit, two_word<N> r, N E_c,
                                  Terms terms) {
    const auto about = expand_about<Order, W>(orbit, r, E_c, terms);
    const step<N> d = series_step<lambda, Order, N>(about);
    if constexpr (lambda > 0) {
        return elliptic_root<Order, W>(r, E_c, d, about);
    } else {
        return hyperbolic_root<W>(orbit, r, E_c, d);
    }
}

template <int Order, class W, int lambda, class N>
ANOMALIA_INLINE root<W, N> refine(const conic<lambda, N>& orbit, two_word<N> r, N E_c) {
    return refine<Order, W>(orbit, r, E_c, terms_at<lambda>(E_c));
}

/// The same from the cubic's start, out of line. The arguments are apart, so that they travel in
/// registers.
template <class W, int lambda, class N>
ANOMALIA_HOST_DEVICE ANOMALIA_KERNEL root<W, N> root_from_cubic(N e, N eps, N eps_lo, N r, N r_lo) {
    const conic<lambda, N> orbit{e, {eps, eps_lo}};
    return refine<5, W, lambda, N>(orbit, {r, r_lo}, short_start(orbit, {r, r_lo}));
}

/// The series through q = 3 as one fraction, Householder's. It takes fewer operations than
/// series_step, and near e = 1 leaves a far smaller fourth term.
template <class N>
ANOMALIA_INLINE step<N> rational_step(expansion<N> about) {
    const auto [Delta, slope, half_eS] = about;
    const N sixth_eC = mul_add(slope, -1.0 / 6, 1.0 / 6);
    const N square = slope * slope, bend = mul_add(Delta, sixth_eC, (slope + slope) * half_eS);
    return {Delta / mul_add(Delta, bend, square * slope), mul_add(Delta, half_eS, square)};
}

/// In the corner of the ellipse, where 1 - e and M are too small for a table, E^2 is below this
/// many hundredths.
inline constexpr int corner_reach = 70;

/// There a constant alpha comes within 4.5e-5, so the fourth term of the fraction is 0.01 ulp.
template <class N>
ANOMALIA_INLINE N start_in_corner(N eps, N r) {
    return times_sign(shorten(cubic_root<1>(elliptic_cubic(eps, abs(r), 6.85), abs(r))), r);
}

/// The root there, or for a tiny M on any ellipse.
template <class W, class N>
ANOMALIA_INLINE root<W, N> root_in_corner(const conic<1, N>& orbit, two_word<N> r) {
    const N E_c = start_in_corner(orbit.eps.hi, rounded(r));
    const auto about = expand_about<3, W>(orbit, r, E_c, terms_at<1, corner_reach>(E_c));
    return elliptic_root<3, W>(r, E_c, rational_step<N>(about), about);
}

/// The root for r, which is M less its turns. Each kind of number has one overload. This is that of
/// a target without tables; the others are in lookup.inl and any_precision.inl.
template <class W, int lambda, class N, std::enable_if_t<N::native && !has_tables, int> = 0>
ANOMALIA_INLINE root<W, N> solve_reduced(const conic<lambda, N>& orbit, N, two_word<N> r) {
    return refine<5, W>(orbit, r, short_start(orbit, r));
}
