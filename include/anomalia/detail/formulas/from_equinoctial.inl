// A state from either kind of equinoctial elements, and Kepler's equation in them. The body is
// placed along the axes of to_equinoctial.inl.

/// The axes, where q + i p = tan(i / 2) exp(i Omega).
template <class N>
ANOMALIA_INLINE plane_axes<N> equinoctial_axes(N p, N q) {
    const N twice = 2 / mul_add(p, p, mul_add(q, q, 1)), P = p * twice, Q = q * twice;
    return {{{mul_add(-p, P, 1), p * Q, -P}}, {{p * Q, mul_add(-q, Q, 1), Q}}};
}

template <class N>
ANOMALIA_INLINE mask<N> is_extreme_pair(N x, N y, double most) {
    return size_outside(x, 0x1p-400, most) | size_outside(y, 0x1p-400, most);
}

/// r = p / (1 + f cos L + g sin L).
template <>
struct formula<function::from_modified_equinoctial> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N p, N f, N g, N h, N k, N L, N mu) {
        if (hands_on(call, is_extreme_scale(p) | is_extreme_mu(mu) | beyond_reduction(L) |
                               is_extreme_pair(f, g, 0x1p128) | is_extreme_pair(h, k, 0x1p400))) {
            return {};
        }
        sine_and_cosine<N> at = sine_cosine(L);
        N nearness = rounded(at.cos * f + at.sin * g + 1);
        // Far out that sum cancels, and so may those of the velocity.
        if (const mask<N> distant = nearness < (abs(f) + abs(g)) * 0.25; any(distant)) {
            const sine_and_cosine<N> finer = sine_cosine<2 * N::digits>(reduce<4>(L));
            at = {select(distant, finer.sin, at.sin), select(distant, finer.cos, at.cos)};
            nearness = rounded(at.cos * f + at.sin * g + 1);
        }
        if (has_no_answer(call, !((nearness > 0) & (p > 0))) ||
            hands_on(call, outside(nearness, 0x1p-400, 0x1p400))) {
            return {};
        }
        const N r = p / nearness, speed = sqrt(mu / p);
        const results<N, 4> flat{r * rounded(at.cos), r * rounded(at.sin),
                                 -speed * rounded(at.sin + g), speed * rounded(at.cos + f)};
        return state_in_space(equinoctial_axes(k, h), flat);
    }
};

/// The root F = lambda + D + d of Kepler's equation in equinoctial elements, where d is tiny.
template <class N>
struct longitude_root {
    two_word<N> b2;              ///< 1 - e^2
    sine_and_cosine<N> mean, by; ///< of lambda, and of D
    N D;
    step<N> d;
};

/// The slope for a step of the series. One so flat that it would magnify the residual's own error
/// is replaced, unless the step is there to find derivatives.
template <class N>
ANOMALIA_INLINE N safe_slope(N slope) {
    return has_derivatives<N> ? slope : if_less(slope, power_of_two(N(2 - N::digits)), 1, slope);
}

/// How many steps give every derivative. Each multiplies the orders that are right by 6, and the
/// last by `last_gain`.
template <class N>
ANOMALIA_HOST_DEVICE constexpr int longitude_steps(int last_gain) {
    int steps = 1;
    for (int wrong = last_gain; wrong <= N::order; wrong *= 6) {
        ++steps;
    }
    return steps;
}

/// With e sin M and e cos M, which are smooth in h and k, D solves D = e sin(M + D). The solver
/// gives it to an epsilon or two, and the series on a residual in two words the rest.
template <int steps, class Call, class N>
ANOMALIA_INLINE longitude_root<N> solve_longitude(Call& call, N h, N k, N lambda) {
    using W = two_word<N>;
    if (hands_on(call, size_outside(h, 0x1p-200, 1) | size_outside(k, 0x1p-200, 1) |
                           beyond_reduction(lambda))) {
        return {};
    }
    const W b2 = normalised((-exact_product(h, h) + 1) - exact_product(k, k));
    if (has_no_answer(call, b2.hi < 0)) {
        return {};
    }
    const sine_and_cosine<N> mean = sine_cosine<2 * N::digits>(reduce<4>(lambda));
    const W e_sin = normalised(mean.sin * k - mean.cos * h);
    const W e_cos = normalised(mean.cos * k + mean.sin * h);
    // Where the equation is linear, this keeps the digits of a small D, at apoapsis too.
    const N stiffness = rounded(-e_cos + 1);
    const mask<N> linear =
        abs(e_sin.hi) <
        stiffness * stiffness * N::of(two_to_the<typename N::number, -N::digits / 2>());
    const N M = constant(angle_unless(linear, e_sin, e_cos).hi);
    // At M = 0 every orbit has the root 0, but the solver would hand on a radial one.
    const mask<N> at_rest = (b2.hi == 0) & (linear | (e_sin.hi == 0));
    const N e = at_most(root_or_zero<N>({constant(mul_add(h, h, k * k)), 0}).hi, 1);
    const conic<1, N> orbit{select(at_rest, 0, e),
                            {select(at_rest, 1, constant(b2.hi) / (1 + e)), 0}};
    if (has_no_answer(call, if_differentiated(at_rest & !linear)) ||
        hands_on(call, beyond_solver(orbit, M))) {
        return {};
    }
    N D = times_sign(rounded(solve<to_epsilons<N>>(orbit, abs(M)).S), M) * e;
    D = constant(select(linear, e_sin.hi / select(linear, stiffness, 1), D));
    for (int taken = 1;; ++taken) {
        const sine_and_cosine<N> by = sine_cosine<2 * N::digits>(reduce<4>(D));
        const W e_S = e_sin * by.cos + e_cos * by.sin;
        const N slope = safe_slope(rounded((e_sin * by.sin - e_cos * by.cos) + 1));
        const step<N> d = series_step<1, 5, N>({rounded(e_S + -D), slope, e_S.hi * 0.5});
        if (taken == steps) {
            return {b2, mean, by, D, d};
        }
        D = mul_add(d.x, d.factor, D);
    }
}

template <>
struct formula<function::eccentric_longitude> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N h, N k, N lambda) {
        const longitude_root<N> F = solve_longitude<longitude_steps<N>(6)>(call, h, k, lambda);
        if (has_stopped(call)) {
            return {};
        }
        return {rounded(nudged(exact_sum(lambda, F.D), F.d.x, F.d.factor))};
    }
};

/// With beta = 1 / (1 + b), the body is at a (cos F - k + h beta e S, sin F - h - k beta e S).
/// Toward e = 1 those sums cancel at periapsis, so they are in two words.
template <>
struct formula<function::from_equinoctial> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N a, N h, N k, N p, N q, N lambda,
                                                 N mu) {
        using W = two_word<N>;
        if (hands_on(call,
                     is_extreme_scale(a) | is_extreme_mu(mu) | is_extreme_pair(p, q, 0x1p400))) {
            return {};
        }
        const auto [b2, mean, by, D, d] =
            solve_longitude<longitude_steps<N>(2)>(call, h, k, lambda);
        if (has_stopped(call) || has_no_answer(call, !((a > 0) & (b2.hi > 0)))) {
            return {};
        }
        const W c = mean.cos * by.cos - mean.sin * by.sin,
                s = mean.sin * by.cos + mean.cos * by.sin;
        const N last = d.x * d.factor;
        const W cos_F = c - s * last, sin_F = s + c * last;
        const W e_S = sin_F * k - cos_F * h, e_C = cos_F * k + sin_F * h;
        const W beta = W{1, 0} / (sqrt(b2) + 1), beta_S = beta * e_S, beta_C = beta * e_C;
        const N slope = rounded(-e_C + 1);
        if (has_no_answer(call, !(slope > 0))) {
            return {};
        }
        const N rate = sqrt(mu / a) / slope;
        const results<N, 4> flat{
            a * rounded(cos_F + -k + beta_S * h), a * rounded(sin_F + -h - beta_S * k),
            rate * rounded(beta_C * h - sin_F), rate * rounded(cos_F - beta_C * k)};
        return state_in_space(equinoctial_axes(p, q), flat);
    }
};
