// What is observed. In semi-major axes, and with b = sqrt(1 - e^2), the body is at
//
//     x = C - e,    y = b S,    r = 1 - e C
//
// in the plane of its orbit. No angle is computed, and x and r come from the versine, so they keep
// their digits at periapsis. M has a relative error of 3 u, and M dnu/dM is at most pi for every e.

template <class N>
ANOMALIA_INLINE mask<N> beyond_date(N t) {
    return outside(abs(t), 0, 0x1p128);
}

template <class N>
ANOMALIA_INLINE mask<N> beyond_observables(N t, N P, N e, N omega) {
    return beyond_date(t) | is_extreme_scale(P) | outside(e, 0, 1) | (e == 1) |
           beyond_reduction(omega);
}

/// What the anomaly at a date depends on. n is the mean motion.
template <class N>
struct timing {
    N P, tp, n, e;
};

template <class N>
ANOMALIA_INLINE timing<N> timing_of(N P, N tp, N e) {
    return {P, tp, rounded(pi_times<N>(2) / P), e};
}

template <class N>
using equation_at_date = equation<to_epsilons<N>, 1, N, N, true>;

/// The stage that all functions of a date share.
struct posed_at_date {
    template <class Call, class N>
    ANOMALIA_INLINE static equation_at_date<N> pose(Call& call, N t, const timing<N>& orbit) {
        if (stops_before_overflow(call, beyond_date(t))) {
            return {};
        }
        const two_word<N> dt = exact_sum(t, -orbit.tp);
        if (hands_on(call, has_countless_periods(dt.hi, orbit.P, orbit.n))) {
            return {};
        }
        const N M = without_periods(dt, orbit.P, orbit.n) * orbit.n;
        hands_on(call, beyond_solver(conic_of<1>(orbit.e), M));
        return {orbit.e, M};
    }
};

/// S, with the sign of M, and the versine.
template <class Call, class N>
ANOMALIA_INLINE sine_versine<N>
anomaly_at_date(const Call& call, const equation<to_epsilons<N>, 1, N, N, true>& posed) {
    const auto E = solve(call, posed);
    return {times_sign(rounded(E.S), posed.M), rounded(E.versine)};
}

/// The velocity is (of_C (1 - e) C + of_S S) / r.
template <class N>
struct velocity_terms : timing<N> {
    N of_C, of_S;
};

/// At periapsis 1 - e and r are equal, and the derivatives of their quotient would cancel. So a
/// Taylor series takes (1 - e) C / r as 1 - versine / r. The value would lose digits that way.
template <class N>
ANOMALIA_INLINE N velocity_at(const velocity_terms<N>& orbit, sine_versine<N> E) {
    const N r = slope_at(conic_of<1>(orbit.e), E.versine);
    if constexpr (has_derivatives<N>) {
        return orbit.of_C + (orbit.of_S * E.S - orbit.of_C * E.versine) / r;
    } else {
        const N at_periapsis = orbit.of_C * (1 - orbit.e);
        return mul_add(orbit.of_S, E.S, mul_add(-at_periapsis, E.versine, at_periapsis)) / r;
    }
}

/// v = K b (b C cos omega - S sin omega) / r.
template <>
struct formula<function::radial_velocity> : posed_at_date {
    /// With what the gradient needs besides.
    template <class N>
    struct terms : velocity_terms<N> {
        N K, b, sin_omega, cos_omega;
    };

    template <class Call, class N>
    ANOMALIA_INLINE static terms<N> prepare(Call& call, N P, N tp, N e, N omega, N K) {
        if (hands_on(call,
                     beyond_observables(tp, P, e, omega) | size_outside(K, 0x1p-400, 0x1p400))) {
            return {};
        }
        const sine_and_cosine<N> apse = sine_cosine(omega);
        const N b = sqrt(exact_mul_add(-e, e, 1)), sin = rounded(apse.sin), cos = rounded(apse.cos);
        return {{timing_of(P, tp, e), mul_add(K, e, K) * cos, -K * b * sin}, K, b, sin, cos};
    }

    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> finish(Call& call, const equation_at_date<N>& posed,
                                                const terms<N>& orbit) {
        return {velocity_at(orbit, anomaly_at_date(call, posed))};
    }
};

/// The directions of x and y on the sky, which are the constants of Thiele and Innes.
template <class N>
struct position_terms : timing<N> {
    N b;
    triple<N> of_x, of_y;
};

template <class N>
ANOMALIA_INLINE triple<N> position_at(const position_terms<N>& orbit, sine_versine<N> E) {
    return combined((1 - orbit.e) - E.versine, orbit.of_x, orbit.b * E.S, orbit.of_y);
}

template <>
struct formula<function::sky_position> : posed_at_date {
    /// With what the Jacobian needs besides.
    template <class N>
    struct terms : position_terms<N> {
        N sin_omega, cos_omega;
        triple<N> pole;
    };

    template <class Call, class N>
    ANOMALIA_INLINE static terms<N> prepare(Call& call, N P, N tp, N e, N omega, N i, N Omega) {
        if (hands_on(call, beyond_observables(tp, P, e, omega) | beyond_reduction(i) |
                               beyond_reduction(Omega))) {
            return {};
        }
        const sine_and_cosine<N> tilt = sine_cosine(i), node = sine_cosine(Omega),
                                 apse = sine_cosine(omega);
        const N sin_i = rounded(tilt.sin);
        return {{timing_of(P, tp, e), sqrt(exact_mul_add(-e, e, 1)),
                 in_space<N>(1, 0, tilt, node, apse), in_space<N>(0, 1, tilt, node, apse)},
                rounded(apse.sin),
                rounded(apse.cos),
                {{sin_i * rounded(node.sin), -sin_i * rounded(node.cos), rounded(tilt.cos)}}};
    }

    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 3> finish(Call& call, const equation_at_date<N>& posed,
                                                const terms<N>& orbit) {
        const triple<N> offset = position_at(orbit, anomaly_at_date(call, posed));
        return {offset[0], offset[1], offset[2]};
    }
};

/// t, plus `sign` times the time from periapsis to the nearest u = side pi / 2.
template <int sign, int side, class Call, class N>
ANOMALIA_INLINE results<N, 1> conjunction(Call& call, N t, N P, N e, N omega) {
    if (hands_on(call, beyond_observables(t, P, e, omega))) {
        return {};
    }
    // nu is never rounded: tan(nu / 2) is sin nu / (1 + cos nu), or (1 - cos nu) / sin nu.
    const conic<1, N> orbit = conic_of<1>(e);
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
