// The time of a transfer, in the variables of Lancaster and Blanchard (1969). The centre and the
// two ends, which are an angle theta apart, make a triangle with the chord c and the half perimeter
// s. By Lambert's theorem, the time T = dt sqrt(2 mu / s^3) depends only on
//
//     q = sqrt(r_1 r_2) cos(theta / 2) / s,    kappa = 1 - q^2 = c / s,    u = 1 - x^2 = s / 2a.
//
// x runs from -1, the slowest ellipse, through 1, the parabola, to the hyperbolas. With
// y^2 = kappa + q^2 x^2, eta = y - q x, w^2 = |u| and n whole revolutions,
//
//     u T = (psi + n pi) / w + q eta - kappa x,    sin psi = eta w,    cos psi = q + eta x,
//
// where a hyperbola has sinh and cosh. The derivatives by x need no further angle:
//
//     u T' = 3 x T + f,    f = -2 (eta + kappa q x) / y.

template <class N>
struct time_equation {
    two_word<N> q, kappa;
    N n;
};

/// T at an x, in one word or two, and the next terms of its Taylor series there.
template <class W, class N>
struct time_series {
    W T;
    N a1, a2, a3;
};

/// 1 - q^3, which is 3/2 of the parabola's T.
template <class N>
ANOMALIA_INLINE N one_less_cube(N q, N kappa) {
    const N sum = 1 + abs(q);
    return mul_add(q * q, if_less(q, 0, sum, kappa / sum), kappa);
}

/// Near the parabola the closed form tends to 0 / 0. There, for |u| up to 1/16,
///
///     T = sum of 2 binomial(2k, k) / (4^k (2k + 3)) (1 - q^(2k + 3)) u^k.
///
/// The p's are the Taylor series of u^k about u, and the b's are that of the sum past k = 0.
template <class N>
ANOMALIA_INLINE time_series<two_word<N>, N> near_parabola(N q, N kappa, N x) {
    const N u = (1 - x) * (1 + x), first_factor = one_less_cube(q, kappa);
    N factor = first_factor, binomial = 2;
    N p0 = 1, p1 = 0, p2 = 0, p3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (int k = 1; k <= N::digits / 4 + 2 * N::order; ++k) {
        factor = mul_add(factor, q * q, kappa);
        binomial = binomial * (N(2 * k - 1) / (2 * k));
        const N term = binomial * factor / (2 * k + 3);
        b3 = mul_add(term, p3 = mul_add(p3, u, p2), b3);
        b2 = mul_add(term, p2 = mul_add(p2, u, p1), b2);
        b1 = mul_add(term, p1 = mul_add(p1, u, p0), b1);
        b0 = mul_add(term, p0 = p0 * u, b0);
    }
    const N du = -2 * x;
    return {two_word<N>{first_factor, 0} / 1.5 + b0, du * b1, mul_add(du * du, b2, -b1),
            du * mul_add(du * du, b3, -2 * b2)};
}

template <class N>
ANOMALIA_INLINE two_word<N> if_less(N a, if_lanes<N> b, two_word<N> x, two_word<N> y) {
    return {if_less(a, b, x.hi, y.hi), if_less(a, b, x.lo, y.lo)};
}

/// The terms of the closed form cancel by a factor of up to 3 / |u|, and next to a full turn an
/// error in T is magnified in x. Two words absorb both. eta would cancel without limit, so it comes
/// from (y - q x)(y + q x) = kappa.
template <class W, bool only_ellipses, class N>
ANOMALIA_INLINE time_series<W, N> closed_form(const time_equation<N>& equation, N x) {
    const W q = words<W>(equation.q), kappa = words<W>(equation.kappa), one = words<W>(N(1));
    const W u = words<W>(normalised(-exact_product(x, x) + 1)), w = sqrt(times_sign(u, leading(u)));
    const W qx = q * x, y = sqrt(qx * qx + kappa), sum = y + times_sign(qx, leading(qx));
    const W eta = if_less(leading(qx), 0, sum, kappa / sum), S = eta * w, C = mul_add(eta, x, q);
    const mask<N> open = only_ellipses ? mask<N>{} : x > 1;
    W psi = one;
    if (!all(open)) {
        psi = angle_of(S, C);
    }
    if (any(open)) {
        psi = select(open, twice_atanh(S, C + 1, one / (C + S) + 1), psi);
    }
    if (any(equation.n > 0)) {
        psi = mul_add(words<W>(pi_times<N>(1)), equation.n, psi);
    }
    const W by_u = one / u, T = (psi * (one / w) + (q * eta - kappa * x)) * by_u;

    const N by_y = 1 / leading(y), q_y = leading(q) * by_y, qx_y = leading(qx) * by_y;
    const N f = -2 * mul_add(leading(kappa), qx_y, leading(eta) * by_y), D = leading(by_u);
    const N half_df = q_y * q_y * (q_y * leading(kappa)), a0 = rounded(T);
    const N a1 = mul_add(3 * x, a0, f) * D;
    const N a2 = mul_add(2.5 * x, a1, mul_add(a0, 1.5, half_df)) * D;
    const N a3 = mul_add(7 * x, a2, mul_add(a1, 4, -3 * half_df * (q_y * qx_y))) * (D / 3);
    return {T, a1, a2, a3};
}

template <class W, class N>
ANOMALIA_INLINE time_series<W, N> time_at(const time_equation<N>& equation, N x) {
    const mask<N> parabolic = (abs(x - 1) < 0x1p-5) & (equation.n == 0);
    time_series<W, N> t{words<W>(N(0)), 0, 0, 0};
    if (!all(parabolic)) {
        t = closed_form<W, false>(equation, x);
    }
    if (ANOMALIA_UNLIKELY(any(parabolic))) {
        const auto [T, a1, a2, a3] = near_parabola(rounded(equation.q), rounded(equation.kappa), x);
        t = {select(parabolic, words<W>(T), t.T), select(parabolic, a1, t.a1),
             select(parabolic, a2, t.a2), select(parabolic, a3, t.a3)};
    }
    return t;
}
