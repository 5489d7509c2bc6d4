// Motion on any conic. In units where q = mu = 1 the time is tau, and with eps = |1 - e|,
//
//     M = eps^(3/2) tau,    s = S / sqrt(eps),    w = |1 - C| / eps,
//     x = 1 - w,            y = sqrt(1 + e) s,    r = 1 + e w.
//
// eps is exact near e = 1 and the solver keeps its relative precision there, so s and w run
// smoothly into their values on the parabola, sqrt(2) D and D^2. Their derivatives by e would
// cancel. So near the parabola a Taylor series takes the universal anomaly chi = E / sqrt(eps):
//
//     tau = chi + e chi^3 c_3(z),    s = chi - z chi c_3(z),    w = chi^2 c_2(z),
//
// with z = (1 - e) chi^2. On the parabola itself z = 0, and the first is Barker's equation.

/// Where a length, a time or a mu is bad or extreme. Every physical unit gives moderate ones.
template <class N>
ANOMALIA_INLINE mask<N> is_extreme_scale(N x) {
    return outside(x, 0x1p-128, 0x1p128);
}

/// The same for a number of either sign, or 0.
template <class N>
ANOMALIA_INLINE mask<N> is_extreme_size(N x) {
    return size_outside(x, 0x1p-128, 0x1p128);
}

/// The largest Result below pi.
template <class Result, class N>
ANOMALIA_INLINE N below_pi() {
    return precision_bits<Result> < 53 ? N(0x1.921fb4p+1) : pi_word<N>(0);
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

/// D with D + D^3 / 3 = M >= 0: Cardano's root, then the series on a residual in two words.
template <class N>
ANOMALIA_INLINE if_lanes<N> barker_root(N M) {
    const cubic<N> equation = make_cubic(N(1), constant(M) * 1.5, N(1));
    N D = (equation.r + equation.r) / cardano_denominator(equation);
    for (int i = 0; i < cubic_steps<N>(12); ++i) {
        const two_word<N> square = exact_product(D, D);
        const N Delta = rounded(exact_product(M, 3) - (square + 3) * D);
        const step<N> d = series_step<1, 2, N>({Delta, mul_add(square.hi, 3, 3), D * 3});
        D = mul_add(d.x, d.factor, D);
    }
    return D;
}

template <>
struct formula<function::solve_barker> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N M) {
        if (hands_on(call, size_outside(M, 0x1p-400, 0x1p400))) {
            return {};
        }
        return {times_sign(barker_root(abs(M)), M)};
    }
};

/// c_K(z) where the universal anomaly serves. Without derivatives, that is only at z = 0.
template <int K, class N>
ANOMALIA_INLINE N near_parabola(N z) {
    return N::order > 0 ? stumpff<K, 400, N::digits>(z) : inverse_factorial<N>(K).hi;
}

/// In any units with mu = 1. alpha is 1 / a.
template <class N>
ANOMALIA_INLINE N universal_time(N q, N e, N alpha, N chi) {
    return mul_add(e * chi * chi * chi, near_parabola<3>(alpha * chi * chi), q * chi);
}

/// The same at u = tan(E / 2) sqrt(a), for an alpha u^2 that arctangent_tail takes.
template <class N>
ANOMALIA_INLINE N time_near_parabola(N q, N e, N alpha, N u) {
    const N z = alpha * u * u;
    return universal_time(q, e, alpha, mul_add(u * z, arctangent_tail(z), u) * 2);
}

/// s, w, C and nu by the universal anomaly, for |z| < 4.
template <class Result, class N>
ANOMALIA_INLINE results<N, 4> point_near_parabola(N e, N tau) {
    const N unit = sqrt(2 / e);
    N chi = unit * barker_root(tau / unit); // exact at z = 0, and else within 7%
    for (int i = 0; N::order > 0 && i < cubic_steps<N>(3); ++i) {
        const N z = (1 - e) * chi * chi, slope = mul_add(e * chi * chi, near_parabola<2>(z), 1);
        const N half_es = 0.5 * e * chi * mul_add(-z, near_parabola<3>(z), 1);
        const N Delta = tau - universal_time(N(1), e, 1 - e, chi);
        const step<N> d = series_step<1, 2, N>({Delta, slope, half_es});
        chi = mul_add(d.x, d.factor, chi);
    }
    const N z = (1 - e) * chi * chi, w = chi * chi * near_parabola<2>(z);
    const N s = chi * mul_add(-z, near_parabola<3>(z), 1), C = mul_add(e - 1, w, 1);
    const N nu = rounded(angle_of<N>({sqrt(1 + e) * s, 0}, {1 + C, 0})) * 2;
    // Rounding must not take nu past pi, where the body would be inbound.
    return {s, w, C, N::order > 0 ? nu : at_most(nu, below_pi<Result, N>())};
}

template <>
struct formula<function::state_at> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N q, N e, N dt, N mu) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, is_extreme_scale(q) | is_extreme_scale(mu) | is_extreme(orbit) |
                               is_extreme_size(dt))) {
            return {};
        }
        // M has two words, so that neither many turns nor the slow passage of apoapsis cost digits.
        const two_word<N> speed = sqrt(two_word<N>{mu, 0} / q), tau = speed * abs(dt) / q;
        const N eps = orbit.eps.hi, unit_speed = kept(call, speed.hi);
        mask<N> universal = is_radial(orbit);
        if constexpr (N::order > 0) {
            universal = (eps < 0.5) & (tau.hi * tau.hi * eps * eps * eps < 1);
        }

        results<N, 4> point{};
        if (N::width > 1 || !any(universal)) {
            const N root_eps = kept(call, sqrt(eps));
            const two_word<N> M = kept(call, tau * orbit.eps * sqrt(orbit.eps));
            mask<N> rare = beyond_solver(orbit, M.hi);
            if constexpr (!N::bounded) {
                rare = {{Call::lambda > 0 && !is_reducible(nearest_number(first(M.hi)))}};
            }
            if (hands_on(call, rare & !universal)) {
                return {};
            }
            const auto E = solve<two_word<N>>(call, orbit, M);
            // At apoapsis of a narrow ellipse the speed is about |S|.
            const N S = rounded(sine_to_ulps(orbit, M, E, e > 0.9375));
            const N nu = true_anomaly<typename Call::result>(orbit, M.hi, E);
            point = {S / root_eps, rounded(E.versine) / eps, cosine_from(orbit, E.versine), nu};
        }
        if (ANOMALIA_UNLIKELY(any(universal))) {
            point = select(universal, point_near_parabola<typename Call::result>(e, tau.hi), point);
        }

        const N s = times_sign(point.at[0], dt), w = point.at[1], C = point.at[2];
        const N root_p = sqrt(1 + e), r = mul_add(e, w, 1), rate = unit_speed / r;
        return {q * (1 - w),       q * root_p * s, -rate * s,
                rate * root_p * C, q * r,          times_sign(point.at[3], dt)};
    }
};

template <>
struct formula<function::time_since_periapsis> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N q, N e, N nu, N mu) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call,
                     is_extreme_scale(q) | is_extreme_scale(mu) | beyond_tangent(orbit, nu))) {
            return {};
        }
        const N eps = orbit.eps.hi;
        mask<N> universal = is_radial(orbit);
        N tau = 0;
        if (N::order > 0 || ANOMALIA_UNLIKELY(any(universal))) {
            const half_angle<N> half = halve<N::digits + 1>(abs(nu));
            const N u = rounded(half.sin / (half.cos * sqrt(one_plus_e(orbit)))),
                    z = (1 - e) * u * u;
            if constexpr (N::order > 0) {
                universal = universal | ((abs(z) < 0.17) & ((e > 1) | (half.principal == abs(nu))));
            }
            if (any(universal)) {
                tau = time_near_parabola(N(1), e, 1 - e, u);
            }
        }
        if (!all(universal)) {
            const half_tangent<N> t = half_tangent_at(orbit, abs(nu));
            if (has_no_answer(call, is_past_asymptote(orbit, t))) {
                return {};
            }
            const N M = anomaly_from<true>(orbit, abs(nu), t);
            tau = select(universal, tau, M / (eps * sqrt(eps)));
        }
        return {times_sign(tau * q * sqrt(q / mu), nu)};
    }
};
