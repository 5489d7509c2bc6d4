// Lambert's problem: from the two positions to the triangle of transfer_time.inl, and from its root
// x to the two velocities.
//
// The root is that of a triangle whose q and kappa are a few ulps off, and the velocities add a few
// roundings. No angle magnifies either. Over a million thin, lopsided and extreme problems the
// worst error is 6.3 epsilon of the larger speed, apart from what two words cannot hold of T.

template <class N>
struct triangle {
    triple<N> r1, r2;
    triple<N> normal; ///< along the angular momentum, and sqrt(r_1 r_2) sin(theta / 2) long
    N normal2;        ///< its square, whose derivatives dot() would lose near a half turn
    N c, rise;        ///< rise is r_2 - r_1
    two_word<N> s;
    time_equation<N> equation;
};

template <class N>
ANOMALIA_INLINE triple<N> abs(const triple<N>& a) {
    return {{abs(a[0]), abs(a[1]), abs(a[2])}};
}

/// Where a product of components could overflow.
template <class N>
ANOMALIA_INLINE mask<N> would_overflow(const triple<N>& a) {
    const triple<N> size = abs(a);
    return outside(size[0], 0, 0x1p100) | outside(size[1], 0, 0x1p100) |
           outside(size[2], 0, 0x1p100);
}

/// Between opposite positions the pole gives the plane, and the normal has the length `sine`. The
/// least move of either position would turn that plane, so there are no derivatives. Only an
/// unbounded N gets here with r1 x r2 = 0, since no other can tell that from an underflow.
template <class Call, class N>
ANOMALIA_INLINE bool take_plane_from_pole(Call& call, mask<N> opposite, const triple<N>& r1,
                                          const triple<N>& pole, N sine, triple<N>& normal) {
    if constexpr (!N::bounded) {
        if (any(opposite)) {
            const triple<N> up = cross(r1, compensated_cross(pole, r1));
            normal = stretched(sine / sqrt(dot(up, up)), up);
            return !hands_on(call, has_derivatives<N> ? opposite : dot(up, up) == 0);
        }
    }
    return true;
}

/// The time equation would magnify the few ulps by which rounding leaves q^2 + kappa off 1, so the
/// two are scaled to agree in two words.
template <class N>
ANOMALIA_INLINE time_equation<N> consistent_equation(N q, N kappa, N n) {
    const two_word<N> sum = exact_product(q, q) + kappa;
    const N defect = (1 - sum.hi) - sum.lo;
    return {{q, 0.5 * q * defect}, {kappa, kappa * defect}, n};
}

/// Measures the triangle, for n whole revolutions about the pole. False if the formula must return.
template <class Call, class N>
ANOMALIA_INLINE bool survey(Call& call, const triple<N>& r1, const triple<N>& r2, N mu,
                            const triple<N>& pole, N n, triangle<N>& shape) {
    if (hands_on(call, would_overflow(r1) | would_overflow(r2) | would_overflow(pole) |
                           outside(mu, 0x1p-160, 0x1p160) | (n < 0))) {
        return false;
    }
    const triple<N> chord{{r2[0] - r1[0], r2[1] - r1[1], r2[2] - r1[2]}};
    const triple<N> h = compensated_cross(r1, r2);
    const two_word<N> square1 = exact_dot(r1, r1), square2 = exact_dot(r2, r2);
    const N c2 = dot(chord, chord), h2 = dot(h, h), inner = dot(r1, r2), side = dot(pole, h);
    const N least = at_most(square1.hi, square2.hi);
    const N doubt = two_to<3 - N::digits, N>() * dot(abs(pole), abs(h)); // the rounding in `side`
    const mask<N> undefined = (at_most(least, c2) == 0) | ((h2 > 0) & !(abs(side) > doubt));
    const mask<N> extreme = outside(least, 0x1p-200, 0x1p202) |
                            outside(c2, least * 0x1p-120, 0x1p204) |
                            outside(at_most(h2, abs(side)), 0x1p-600, 0x1p410);
    if (hands_on(call, undefined | extreme)) {
        return false;
    }
    const two_word<N> length1 = sqrt(square1), length2 = sqrt(square2);
    const N c = sqrt(c2);
    const two_word<N> s = scaled_by(0.5, length1 + length2 + c);

    // |h| / 2 is the product of sqrt(r_1 r_2) cos(theta / 2) and sqrt(r_1 r_2) sin(theta / 2). The
    // larger of the two comes from r1 . r2 and the smaller from h, so that neither cancels.
    const N larger = sqrt(0.5 * mul_add(length1.hi, length2.hi, abs(inner)));
    const N size = if_less(inner, 0, 0.5 * sqrt(h2) / larger, larger);
    const N cosine = if_less(side, 0, -size, size), k = 0.5 / cosine, D = 1 / s.hi;
    const N sine2 = if_less(inner, 0, larger * larger, h2 * k * k);
    const time_equation<N> equation = consistent_equation(cosine * D, c * D, n);
    const triple<N> both{{r2[0] + r1[0], r2[1] + r1[1], r2[2] + r1[2]}};
    const N rise = dot(chord, both) / (length1.hi + length2.hi);
    shape = {r1, r2, stretched(k, h), sine2, c, rise, s, equation};
    return take_plane_from_pole(call, cosine == 0, r1, pole, larger, shape.normal);
}

/// sqrt(2 mu / s^3), which turns a time into T.
template <class N>
ANOMALIA_INLINE two_word<N> rate_of(two_word<N> s, N mu) {
    return sqrt(s * (mu + mu)) / (s * s);
}

/// The velocities, from their parts outward and across. With d_1 = s - r_1 and d_2 = s - r_2,
///
///     v1 = sqrt(2 mu s) / (c r_1^2) ((q y d_1 - x d_2) r1 + (y + q x) normal x r1).
///
/// The smaller d would cancel, so it comes from their product, which is the square of the normal.
template <class N>
ANOMALIA_INLINE results<N, 6> velocities(const triangle<N>& shape, N mu, N x) {
    const auto& [r1, r2, normal, normal2, c, rise, s, equation] = shape;
    const N larger = 0.5 * (c + abs(rise)), smaller = normal2 / larger;
    const N d1 = if_less(rise, 0, smaller, larger), d2 = if_less(rise, 0, larger, smaller);
    const N unit = sqrt((mu + mu) * s.hi) / c, k1 = unit / dot(r1, r1), k2 = unit / dot(r2, r2);
    const N q = rounded(equation.q), qx = q * x, y = sqrt(mul_add(qx, qx, rounded(equation.kappa)));
    const N outward1 = mul_add(q * d1, y, -x * d2), outward2 = mul_add(-q * d2, y, x * d1);
    const triple<N> v1 = combined(outward1 * k1, r1, (y + qx) * k1, cross(normal, r1));
    const triple<N> v2 = combined(outward2 * k2, r2, (y + qx) * k2, cross(normal, r2));
    return {{v1[0], v1[1], v1[2], v2[0], v2[1], v2[2]}};
}

/// v, or no answer. Half of a grid of dates may have none, so a vector writes its own NaN, and does
/// not hand those lanes on.
template <class Call, class N>
ANOMALIA_INLINE results<N, 6> unless(Call& call, mask<N> impossible, results<N, 6> v) {
    if constexpr (N::width == 1) {
        has_no_answer(call, impossible);
    } else if (any(impossible)) {
        const N nan = N::of(not_a_number<typename N::number>());
        v = select(impossible, {{nan, nan, nan, nan, nan, nan}}, v);
    }
    return v;
}

template <>
struct formula<function::solve_lambert> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N x1, N y1, N z1, N x2, N y2, N z2,
                                                 N dt, N mu, N px, N py, N pz, N n, N end) {
        triangle<N> shape{};
        if (hands_on(call, outside(dt, 0x1p-160, 0x1p160)) ||
            !survey(call, {{x1, y1, z1}}, {{x2, y2, z2}}, mu, {{px, py, pz}}, n, shape)) {
            return {};
        }
        const two_word<N> T = rate_of(shape.s, mu) * dt;
        if (hands_on(call, outside(T.hi, 0x1p-60, 0x1p600))) {
            return {};
        }
        search<N> root = start_search(call, shape.equation, T, end);
        if (!find_root(call, shape.equation, root)) {
            return {};
        }
        const N x = with_derivatives(shape.equation, root.T, root.x);
        return unless(call, root.impossible, velocities(shape, mu, x));
    }
};

template <>
struct formula<function::least_transfer_time> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N x1, N y1, N z1, N x2, N y2, N z2,
                                                 N mu, N px, N py, N pz, N n, N) {
        triangle<N> shape{};
        if (!survey(call, {{x1, y1, z1}}, {{x2, y2, z2}}, mu, {{px, py, pz}}, n, shape) ||
            !any(n > 0)) {
            return {{0}};
        }
        const two_word<N> dt = quickest_transfer(shape.equation).T / rate_of(shape.s, mu);
        return {{select(n > 0, rounded(dt), 0)}};
    }
};
