// What follows from the root, and conversions between the anomalies. With b = sqrt(|1 - e^2|), and
// tanh for the tangent of a hyperbolic anomaly, both conics have
//
//     b tan(nu / 2) = (1 + e) tan(E / 2),
//
// which only multiplies, so nothing cancels near e = 1 or at either apsis.

template <class W, int lambda, class N>
ANOMALIA_INLINE W minor_axis(const conic<lambda, N>& orbit) {
    return sqrt(words<W>(orbit.eps) * words<W>(one_plus_e(orbit)));
}

/// To u / 2 on an ellipse, in fewer operations.
template <int lambda, class N>
ANOMALIA_INLINE two_word<N> rough_minor_axis(const conic<lambda, N>& orbit) {
    return lambda > 0 && !has_derivatives<N>
               ? sqrt(two_word<N>{exact_mul_add(-orbit.e, orbit.e, 1), 0})
               : minor_axis<two_word<N>>(orbit);
}

/// At e = 1 there is no true anomaly.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_radial(const conic<lambda, N>& orbit) {
    return lambda > 0 ? orbit.eps.hi == 0 : mask<N>{};
}

template <int lambda, class N, class W>
ANOMALIA_INLINE N cosine_from(const conic<lambda, N>&, W versine) {
    return lambda > 0 ? 1 - rounded(versine) : 1 + rounded(versine);
}

/// The differential of the true anomaly, for a Taylor series.
template <int lambda, class N>
N true_differential(const conic<lambda, N>& orbit, N E, sine_versine<N> at) {
    const N b = minor_axis<N>(orbit);
    return (b * differential(E) + at.S * differential(orbit.e) * lambda / b) /
           slope_at(orbit, at.versine);
}

/// The true anomaly at the unturned E, whose S and versine are `at`. epsilon is that of the result.
template <int lambda, class N>
ANOMALIA_INLINE two_word<N> true_angle([[maybe_unused]] N epsilon, const conic<lambda, N>& orbit,
                                       N E, sine_versine<two_word<N>> at) {
    [[maybe_unused]] const two_word<N> b = rough_minor_axis(orbit);
    if constexpr (has_derivatives<N>) { // the derivatives of the forms below would cancel
        const N t_nu = true_differential(orbit, E, {at.S.hi, at.versine.hi});
        const auto nu = true_angle(values(epsilon), values(orbit), values(E),
                                   {values(at.S), values(at.versine)});
        return {integral(rounded(nu), t_nu), 0};
    } else if constexpr (lambda > 0) { // tan((nu - E) / 2) = e S / (b + 1 - e C)
        const two_word<N> half =
            angle_of<N, true>(at.S * orbit.e, b + slope_at(orbit, at.versine.hi));
        const two_word<N> sum = exact_sum(half.hi * 2, E);
        return {sum.hi, mul_add(half.lo, 2, sum.lo)};
    } else {
        const two_word<N> C_plus_1 = sqrt(at.S * at.S + 1) + 1;
        const two_word<N> nu = scaled_by(2, angle_of(at.S * one_plus_e(orbit), b * C_plus_1));
        // The asymptote is b / (e C) further on. Rounding must not reach it, so step back an ulp.
        const N ulp = if_less(nu.hi, 2, 1, 2) * epsilon;
        return {nu.hi, nu.lo - if_less(b.hi, ulp * orbit.e * C_plus_1.hi, ulp, 0)};
    }
}

/// The true anomaly at a root, in the revolution of M.
template <int lambda, class N>
ANOMALIA_INLINE N true_anomaly(const context<lambda, N>& call, const conic<lambda, N>& orbit, N M,
                               const root<two_word<N>, N>& E) {
    if constexpr (lambda < 0 || has_derivatives<N>) {
        const two_word<N> nu = true_angle(result_epsilon(call), orbit, E.E_c, E);
        return lambda > 0 ? in_revolution_of(M, E.r.hi, nu.hi, nu.lo - E.r.lo) : rounded(nu);
    } else {
        // The angle at E_c does not wait for the step d, which adds 2 atan(g / 2) to it.
        const two_word<N> nu = true_angle(result_epsilon(call), orbit, E.E_c, E.base);
        const N b = rough_minor_axis(orbit).hi, t = E.tan_half_d;
        const N g =
            (b + b) * t / mul_add(orbit.e * E.base.S.hi, t, slope_at(orbit, E.base.versine.hi));
        return in_revolution_of(M, E.r.hi, nu.hi,
                                mul_add(g, mul_add(g * (-1.0 / 12), g, 1), nu.lo - E.r.lo));
    }
}

/// The fallback of a function whose first output is E takes that from solve_kepler, so that the two
/// have the same bits at every input.
struct gives_root {
    template <class Double>
    ANOMALIA_HOST_DEVICE static void fall_back(int digits, const Double* e_M, double* E) noexcept {
        *E = run_in_double<function::solve_kepler>(digits, e_M[0], e_M[1]).at[0];
    }
};

template <>
struct formula<function::solve_kepler_sin_cos> : gives_root {
    template <class Call, class N>
    ANOMALIA_INLINE static auto pose(Call& call, N e, N M) {
        return pose_kepler<to_epsilons<N>>(call, e, M);
    }

    template <class Call, class W, int lambda, class N>
    ANOMALIA_INLINE static results<N, 3> finish(Call& call, equation<W, lambda, N> posed) {
        const conic<lambda, N> orbit = conic_of(call, posed.e);
        const root<W, N> E = solve(call, posed);
        const N M = posed.M;
        return {times_sign(eccentric_anomaly(orbit, abs(M), E), M), times_sign(rounded(E.S), M),
                cosine_from(orbit, E.versine)};
    }
};

template <>
struct formula<function::solve_kepler_full> : gives_root {
    template <class Call, class N>
    ANOMALIA_INLINE static auto pose(Call& call, N e, N M) {
        return pose_kepler<two_word<N>>(call, e, M);
    }

    template <class Call, class W, int lambda, class N>
    ANOMALIA_INLINE static results<N, 5> finish(Call& call, equation<W, lambda, N> posed) {
        const conic<lambda, N> orbit = conic_of(call, posed.e);
        const root<W, N> E = solve(call, posed);
        const N M = posed.M;
        const two_word<N> S = sine_to_ulps(orbit, abs(M), E, !mask<N>{});
        const partial_derivatives<N> slopes = derivatives_at(orbit, S, E.versine);
        return {times_sign(eccentric_anomaly(orbit, abs(M), E), M), times_sign(rounded(S), M),
                cosine_from(orbit, E.versine), times_sign(slopes.dE_de, M), slopes.dE_dM};
    }
};

template <>
struct formula<function::true_anomaly> {
    template <class Call, class N>
    ANOMALIA_INLINE static auto pose(Call& call, N e, N M) {
        return pose_kepler<two_word<N>>(call, e, M, is_radial(conic_of(call, e)));
    }

    template <class Call, class W, int lambda, class N>
    ANOMALIA_INLINE static results<N, 1> finish(Call& call, equation<W, lambda, N> posed) {
        const conic<lambda, N> orbit = conic_of(call, posed.e);
        const root<W, N> E = solve(call, posed);
        return {times_sign(true_anomaly(call, orbit, abs(posed.M), E), posed.M)};
    }

#if ANOMALIA_TARGET == ANOMALIA_ON_GENERAL
    /// On one double that stage stays out of line, so that the fallback needs no copy of its own.
    template <int lambda, class W>
    ANOMALIA_HOST_DEVICE ANOMALIA_DOUBLE_KERNEL static results<lanes<double>, 1>
    finish(context<lambda, lanes<double>>& call, equation<W, lambda, lanes<double>> posed) {
        return finish<context<lambda, lanes<double>>>(call, posed);
    }

    template <int lambda, class N>
    ANOMALIA_INLINE static N scaled_back(int digits, rescaled<N> posed) {
        context<lambda, N> call{digits};
        const N M = at_most(posed.M, 0x1p200); // nu has long stood still, and S^4 stays finite
        return finish(call, equation<two_word<N>, lambda, N>{posed.e, M}).at[0] *
               power_of_two(-posed.up);
    }

    template <class Double>
    ANOMALIA_HOST_DEVICE static void fall_back(int digits, const Double* e_M, double* nu) noexcept {
        const double e = libm::abs(e_M[0]), M = libm::abs(e_M[1]);
        if (M == 0 || (e < 1 && M > 0x1p55)) { // there half a turn is under half an ulp
            *nu = e_M[1];
            return;
        }
        const auto posed = rescale<lanes<Double>>(e, M);
        const auto size = e < 1 ? scaled_back<1>(digits, posed) : scaled_back<-1>(digits, posed);
        *nu = libm::copysign(first(size), e_M[1]);
    }
#endif
};

/// The derivatives of the quotients that give sin nu and cos nu would cancel. So they come from the
/// differential of nu, one degree in each round.
template <int lambda, class W, class N>
ANOMALIA_INLINE void take_derivatives_from_angle([[maybe_unused]] const conic<lambda, N>& orbit,
                                                 [[maybe_unused]] const root<W, N>& E,
                                                 [[maybe_unused]] N& sin, [[maybe_unused]] N& cos) {
    if constexpr (has_derivatives<N>) {
        const N t_nu = true_differential(orbit, E.E_c, E);
        for (int degree = 1; degree <= N::order; ++degree) {
            sin = integral(values(sin), cos * t_nu);
            cos = integral(values(cos), -sin * t_nu);
        }
    }
}

template <>
struct formula<function::true_anomaly_sin_cos> {
    template <class Call, class N>
    ANOMALIA_INLINE static auto pose(Call& call, N e, N M) {
        return pose_kepler<to_epsilons<N>>(call, e, M, is_radial(conic_of(call, e)));
    }

    template <class Call, class W, int lambda, class N>
    ANOMALIA_INLINE static results<N, 2> finish(Call& call, equation<W, lambda, N> posed) {
        const conic<lambda, N> orbit = conic_of(call, posed.e);
        const root<W, N> E = solve(call, posed);
        const W slope = slope_at(orbit, E.versine);
        N sin = rounded(E.S * minor_axis<W>(orbit) / slope);
        N cos = rounded((words<W>(orbit.eps) - E.versine) / slope);
        take_derivatives_from_angle(orbit, E, sin, cos);
        return {times_sign(sin, posed.M), cos};
    }
};

template <>
struct formula<function::eccentric_to_true> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N E) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, beyond_sine(orbit, E) | is_radial(orbit))) {
            return {};
        }
        if constexpr (Call::lambda > 0) {
            const half_angle<N> half = halve<N::digits + 1>(abs(E));
            const two_word<N> nu =
                angle_of(half.sin * one_plus_e(orbit), half.cos * minor_axis<two_word<N>>(orbit));
            return {times_sign(in_revolution_of(abs(E), half.principal, nu.hi * 2, nu.lo * 2), E)};
        } else {
            const auto nu =
                true_angle(result_epsilon(call), orbit, abs(E), with_versine(sinh(abs(E))));
            return {times_sign(rounded(nu), E)};
        }
    }
};

/// A true anomaly as y / x = tan(E / 2), with x > 0.
template <class N>
struct half_tangent {
    two_word<N> y, x;
    two_word<N> gap; ///< x - |y|, which on a hyperbola is 0 at the asymptotes
    N principal;     ///< the true anomaly less its turns
};

template <int Bits, int lambda, class N>
ANOMALIA_INLINE half_tangent<N> half_tangent_to(const conic<lambda, N>& orbit, N nu) {
    const half_angle<N> half = halve<Bits>(nu);
    const two_word<N> y = half.sin * minor_axis<two_word<N>>(orbit);
    const two_word<N> x = half.cos * one_plus_e(orbit);
    return {y, x, normalised(x - times_sign(y, y.hi)), half.principal};
}

/// For nu >= 0. Toward an asymptote the gap cancels, and takes a better and better tangent.
template <int lambda, class N>
ANOMALIA_INLINE half_tangent<N> half_tangent_at(const conic<lambda, N>& orbit, N nu) {
    half_tangent<N> t = half_tangent_to<N::digits + (lambda > 0 ? 1 : 12)>(orbit, nu);
    const mask<N> close = abs(t.gap.hi) < t.x.hi * 0x1p-8;
    if (lambda < 0 && ANOMALIA_UNLIKELY(any(close))) {
        t.gap = select(close, half_tangent_to<2 * N::digits>(orbit, nu).gap, t.gap);
    }
    return t;
}

template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_past_asymptote(const conic<lambda, N>&, half_tangent<N> t) {
    return lambda > 0 ? mask<N>{} : !(t.gap.hi > 0);
}

/// E less its turns, normalised. On a hyperbola it is |E|.
template <int lambda, class N>
ANOMALIA_INLINE two_word<N> eccentric_angle(const conic<lambda, N>&, half_tangent<N> t) {
    const two_word<N> E = lambda > 0 ? scaled_by(2, angle_of(t.y, t.x))
                                     : twice_atanh(times_sign(t.y, t.y.hi), t.x, t.gap);
    return ordered_sum(E.hi, E.lo);
}

/// E, or M if `to_mean`, at the true anomaly nu >= 0. An open orbit has no revolutions.
template <bool to_mean, int lambda, class N>
ANOMALIA_INLINE N anomaly_from(const conic<lambda, N>& orbit, N nu, half_tangent<N> t) {
    two_word<N> x = eccentric_angle(orbit, t);
    if constexpr (to_mean) {
        x = kepler_function(orbit, x);
    }
    return lambda > 0 ? in_revolution_of(nu, t.principal, x.hi, x.lo)
                      : times_sign(rounded(x), t.y.hi);
}

template <int lambda, class N>
ANOMALIA_INLINE mask<N> beyond_tangent(const conic<lambda, N>& orbit, N nu) {
    return is_extreme(orbit) | size_outside(nu, 0x1p-200, many_turns<N>);
}

/// E, or M if `to_mean`, at the true anomaly nu.
template <bool to_mean, class Call, class N>
ANOMALIA_INLINE results<N, 1> from_true(Call& call, N e, N nu) {
    const auto orbit = conic_of(call, e);
    if (hands_on(call, beyond_tangent(orbit, nu) | is_radial(orbit))) {
        return {};
    }
    const half_tangent<N> t = half_tangent_at(orbit, abs(nu));
    if (has_no_answer(call, is_past_asymptote(orbit, t))) {
        return {};
    }
    return {times_sign(anomaly_from<to_mean>(orbit, abs(nu), t), nu)};
}

template <>
struct formula<function::true_to_eccentric> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N nu) {
        return from_true<false>(call, e, nu);
    }
};

template <>
struct formula<function::true_to_mean> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N nu) {
        return from_true<true>(call, e, nu);
    }
};
