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
    return has_derivatives<N> ? stumpff<K, 400, N::digits>(z) : inverse_factorial<N>(K).hi;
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
template <class Call, class N>
ANOMALIA_INLINE results<N, 4> point_near_parabola(const Call& call, N e, N tau) {
    const N unit = sqrt(2 / e);
    N chi = unit * barker_root(tau / unit); // exact at z = 0, and else within 7%
    for (int i = 0; has_derivatives<N> && i < cubic_steps<N>(3); ++i) {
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
    return {s, w, C, has_derivatives<N> ? nu : at_most(nu, below_pi(call))};
}

/// Where the universal anomaly serves at the time tau.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_universal_at_time(const conic<lambda, N>& orbit,
                                             [[maybe_unused]] N tau) {
    if constexpr (has_derivatives<N>) {
        const N eps = orbit.eps.hi;
        return (eps < 0.5) & (tau * tau * eps * eps * eps < 1);
    } else {
        return is_radial(orbit);
    }
}

/// M has two words, so that neither many turns nor the slow passage of apoapsis cost digits.
template <int lambda, class N>
struct since_periapsis : equation<two_word<N>, lambda, N, two_word<N>> {
    N q, tau, unit_speed, root_eps; ///< tau has the sign of dt, and unit_speed is sqrt(mu / q)
};

template <>
struct formula<function::state_at> {
    template <class Call, class N>
    ANOMALIA_INLINE static since_periapsis<Call::lambda, N> pose(Call& call, N q, N e, N dt, N mu) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, is_extreme_scale(q) | is_extreme_scale(mu) | is_extreme(orbit) |
                               is_extreme_size(dt))) {
            return {};
        }
        const two_word<N> speed = sqrt(two_word<N>{mu, 0} / q), tau = speed * abs(dt) / q;
        since_periapsis<Call::lambda, N> posed{{e, {0, 0}}, q, times_sign(tau.hi, dt), speed.hi, 0};
        if (const mask<N> universal = is_universal_at_time(orbit, tau.hi); !all(universal)) {
            const two_word<N> root_eps = sqrt(orbit.eps);
            posed.M = orbit.eps * root_eps * tau; // tau is the last to be ready
            posed.root_eps = root_eps.hi;
            hands_on(call, beyond_solver(orbit, posed.M.hi) & !universal);
        }
        return posed;
    }

    template <class Call, int lambda, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call,
                                                const since_periapsis<lambda, N>& posed) {
        const N e = posed.e, q = posed.q, tau = posed.tau;
        const conic<lambda, N> orbit = conic_of(call, e);
        const mask<N> universal = is_universal_at_time(orbit, tau);
        results<N, 4> point{};
        if (!all(universal)) {
            root<two_word<N>, N> E = solve(call, posed);
            // At apoapsis of a narrow ellipse the speed is about |S|.
            const N S = rounded(sine_to_ulps(orbit, posed.M, E, e > 0.9375));
            // nu loses the low word of M, which is several ulps until M and r are rounded alike.
            E.r = normalised(E.r);
            const N nu = true_anomaly(call, orbit, rounded(posed.M), E);
            point = {S / posed.root_eps, rounded(E.versine) / orbit.eps.hi,
                     cosine_from(orbit, E.versine), nu};
        }
        if (ANOMALIA_UNLIKELY(any(universal))) {
            point = select(universal, point_near_parabola(call, e, abs(tau)), point);
        }
        const N s = times_sign(point.at[0], tau), w = point.at[1], C = point.at[2];
        const N root_p = sqrt(1 + e), r = mul_add(e, w, 1), rate = posed.unit_speed / r;
        return {q * (1 - w),       q * root_p * s, -rate * s,
                rate * root_p * C, q * r,          times_sign(point.at[3], tau)};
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
        if (has_derivatives<N> || ANOMALIA_UNLIKELY(any(universal))) {
            const half_angle<N> half = halve<N::digits + 1>(abs(nu));
            const N u = rounded(half.sin / (half.cos * sqrt(one_plus_e(orbit)))),
                    z = (1 - e) * u * u;
            if constexpr (has_derivatives<N>) {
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
