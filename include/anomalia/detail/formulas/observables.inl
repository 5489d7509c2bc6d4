// What is observed. In semi-major axes, and with b = sqrt(1 - e^2), the body is at
//
//     x = C - e,    y = b S,    r = 1 - e C
//
// in the plane of its orbit. No angle is computed, and x and r come from the versine, so they keep
// their digits at periapsis. M has a relative error of 3 u, and M dnu/dM is at most pi for every e.

template <class N>
ANOMALIA_INLINE conic<1, N> ellipse_of(N e) {
    return {e, ordered_sum(N(1), -e)};
}

template <class N>
ANOMALIA_INLINE mask<N> beyond_date(N t) {
    return outside(abs(t), 0, 0x1p128);
}

template <class N>
ANOMALIA_INLINE mask<N> beyond_observables(N t, N P, N e, N omega) {
    return beyond_date(t) | is_extreme_scale(P) | outside(e, 0, 1) | (e == 1) |
           beyond_reduction(omega);
}

template <class N>
ANOMALIA_INLINE N mean_motion(N P) {
    return rounded(pi_times<N>(2) / P);
}

/// x less whole periods, exactly, however many there are. Each round takes out a word of them.
template <class N>
ANOMALIA_INLINE N without_periods(N x, N P) {
    while (any(abs(x) > P)) {
        x = exact_mul_add(round_product(x / P, -1), P, x);
    }
    return x;
}

/// S and the versine at t, for the mean motion n. The caller must return if `call` has declined.
template <class Call, class N>
ANOMALIA_INLINE sine_versine<N> anomaly_at(Call& call, N t, N P, N tp, N n, conic<1, N> orbit) {
    if (N::width == 1 && hands_on(call, beyond_date(t))) {
        return {};
    }
    two_word<N> dt = exact_sum(t, -tp);
    mask<N> rare = outside(abs(dt.hi * n), 0, many_turns<N>);
    if constexpr (!N::bounded) {
        rare = {{!is_reducible(nearest_number(first(dt.hi / P)))}};
    }
    if (hands_on(call, rare)) {
        return {};
    }
    if constexpr (!N::bounded) {
        dt = exact_sum(without_periods(dt.hi, P), without_periods(dt.lo, P));
    }
    // (t - tp) / P is the whole number of turns, and a rest that is exact until its words are
    // added.
    const N turns = round_product(dt.hi * n, 0.15915494309189535);
    const N M = kept(call, (exact_mul_add(-turns, P, dt.hi) + dt.lo) * n);
    if (hands_on(call, beyond_solver(orbit, M))) {
        return {};
    }
    sine_versine<to_epsilons<N>> E;
    if constexpr (N::native) {
        E = solve_reduced<to_epsilons<N>>(call, orbit, abs(M), {abs(M), 0});
    } else {
        E = solve<to_epsilons<N>>(call, orbit, abs(M));
    }
    return {times_sign(rounded(E.S), M), rounded(E.versine)};
}

/// v = K b (b C cos omega - S sin omega) / r.
template <class Call, class N>
ANOMALIA_INLINE results<N, 6> setup(function::radial_velocity, Call& call, N P, N tp, N e, N omega,
                                    N K) {
    if (hands_on(call, beyond_observables(tp, P, e, omega) | size_outside(K, 0x1p-400, 0x1p400))) {
        return {};
    }
    const sine_and_cosine<N> periapsis = sine_cosine(omega);
    const N b2 = exact_mul_add(-e, e, 1);
    return {P,
            tp,
            mean_motion(P),
            e,
            K * b2 * rounded(periapsis.cos),
            -K * sqrt(b2) * rounded(periapsis.sin)};
}

template <class Call, class N>
ANOMALIA_INLINE results<N, 1> given_setup(function::radial_velocity, Call& call, N t, N P, N tp,
                                          N n, N e, N of_C, N of_S) {
    const conic<1, N> orbit = ellipse_of(e);
    const sine_versine<N> E = anomaly_at(call, t, P, tp, n, orbit);
    if (has_stopped(call)) {
        return {};
    }
    return {mul_add(of_S, E.S, mul_add(-of_C, E.versine, of_C)) / slope_at(orbit, E.versine)};
}

/// The constants of Thiele and Innes, with b in F, G and H.
template <class Call, class N>
ANOMALIA_INLINE results<N, 10> setup(function::sky_position, Call& call, N P, N tp, N e, N omega,
                                     N i, N Omega) {
    if (hands_on(call, beyond_observables(tp, P, e, omega) | beyond_reduction(i) |
                           beyond_reduction(Omega))) {
        return {};
    }
    const sine_and_cosine<N> tilt = sine_cosine(i), node = sine_cosine(Omega),
                             apse = sine_cosine(omega);
    const triple<N> of_x = in_space<N>(1, 0, tilt, node, apse);
    const triple<N> of_S = in_space<N>(0, sqrt(exact_mul_add(-e, e, 1)), tilt, node, apse);
    return {P, tp, mean_motion(P), e, of_x[0], of_x[1], of_x[2], of_S[0], of_S[1], of_S[2]};
}

template <class Call, class N>
ANOMALIA_INLINE results<N, 3> given_setup(function::sky_position, Call& call, N t, N P, N tp, N n,
                                          N e, N A, N B, N C, N F, N G, N H) {
    const conic<1, N> orbit = ellipse_of(e);
    const sine_versine<N> E = anomaly_at(call, t, P, tp, n, orbit);
    const N x = orbit.eps.hi - E.versine;
    return {mul_add(A, x, F * E.S), mul_add(B, x, G * E.S), mul_add(C, x, H * E.S)};
}

/// t, plus `sign` times the time from periapsis to the nearest u = side pi / 2.
template <int sign, int side, class Call, class N>
ANOMALIA_INLINE results<N, 1> conjunction(Call& call, N t, N P, N e, N omega) {
    if (hands_on(call, beyond_observables(t, P, e, omega))) {
        return {};
    }
    // nu is never rounded: tan(nu / 2) is sin nu / (1 + cos nu), or (1 - cos nu) / sin nu.
    const conic<1, N> orbit = ellipse_of(e);
    const sine_and_cosine<N> periapsis = sine_cosine(omega);
    const two_word<N> abs_sin_nu = times_sign(periapsis.cos, periapsis.cos.hi);
    const two_word<N> sum = times_sign(periapsis.sin, periapsis.sin.hi) + 1;
    const mask<N> inner = times_sign(N(side), periapsis.sin.hi) > 0;
    half_tangent<N> tangent{};
    tangent.y = select(inner, abs_sin_nu, sum) * minor_axis<two_word<N>>(orbit);
    tangent.x = select(inner, sum, abs_sin_nu) * one_plus_e(orbit);
    const two_word<N> M = kepler_function(orbit, eccentric_angle(orbit, tangent));
    return {rounded(M / pi_times<N>(2) * times_sign(P * (sign * side), periapsis.cos.hi) + t)};
}

template <>
struct formula<function::periapsis_time> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N tc, N P, N e, N omega) {
        return conjunction<-1, 1>(call, tc, P, e, omega);
    }
};

template <>
struct formula<function::transit_time> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N tp, N P, N e, N omega) {
        return conjunction<1, 1>(call, tp, P, e, omega);
    }
};

template <>
struct formula<function::eclipse_time> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N tp, N P, N e, N omega) {
        return conjunction<1, -1>(call, tp, P, e, omega);
    }
};
