// The observables with their derivatives, in the symbols of observables.inl. The values are those
// of its formulas, bit for bit. The derivatives follow from
//
//     dE/dM = 1 / r,    dE/de = S / r,    dM/dt = -dM/dtp = n,    dM/dP = -n (t - tp) / P.
//
// Some divide S by b, which may be 1e-8. So they need S to its last digits at apoapsis too, where
// the rounding of M has taken them.

template <class N>
struct equation_with_apsis : equation_at_date<N> {
    N M_from_apsis; ///< M less the nearest multiple of pi, to its last digits
    N dt;           ///< t - tp
};

/// The first two stages, from those of the function whose Value is differentiated.
template <class Value>
struct differentiated {
    template <class N>
    struct terms : formula<Value>::template terms<N> {
        N per_P, per_b, per_1_plus_e;
    };

    template <class Call, class N, class... Rest>
    ANOMALIA_INLINE static terms<N> prepare(Call& call, N P, Rest... rest) {
        const auto orbit = formula<Value>::prepare(call, P, rest...);
        if (has_stopped(call)) {
            return {};
        }
        return {orbit, 1 / P, 1 / orbit.b, 1 / (1 + orbit.e)};
    }

    template <class Call, class N>
    ANOMALIA_INLINE static equation_with_apsis<N> pose(Call& call, N t, const terms<N>& orbit) {
        const equation_at_date<N> posed = formula<Value>::pose(call, t, orbit);
        if (has_stopped(call)) {
            return {};
        }
        const two_word<N> dt = exact_sum(t, -orbit.tp);
        return {posed, without_periods(dt, orbit.P * 0.5, orbit.n * 2) * orbit.n, dt.hi};
    }

    /// S to a few epsilon of itself. Near apoapsis x = E - pi solves x + e sin x = M - pi, so
    /// (1 + e) S = (x - sin x) - (M - pi), which hardly depends on the x used.
    template <class N>
    ANOMALIA_INLINE static N accurate_sine(const terms<N>& orbit, N M_from_apsis,
                                           sine_versine<N> E) {
        const N x = mul_add(orbit.e, E.S, M_from_apsis), z = x * x; // z < 0.42 where it is used
        const N sum = mul_add(x * z, stumpff<3, 42, N::digits>(z), -M_from_apsis);
        return if_less(E.versine, 1.8, E.S, sum * orbit.per_1_plus_e);
    }
};

/// v = K (cos u + e cos omega), with dnu/dM = b / r^2 and dnu/de = (S / r) (1 / b + b / r).
template <>
struct formula<function::radial_velocity_with_gradient>
    : differentiated<function::radial_velocity> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 7> finish(Call& call, const equation_with_apsis<N>& posed,
                                                const terms<N>& orbit) {
        const sine_versine<N> E = anomaly_at_date(call, posed);
        const N K = orbit.K, b = orbit.b, sin = orbit.sin_omega, cos = orbit.cos_omega;
        const N S = accurate_sine(orbit, posed.M_from_apsis, E), bC = mul_add(-b, E.versine, b);
        const N per_r = 1 / slope_at(conic_of<1>(orbit.e), E.versine), b_per_r = b * per_r;
        const N K_sin_u = K * per_r * mul_add((1 - orbit.e) - E.versine, sin, b * S * cos);
        const N by_tp = K_sin_u * (orbit.n * b_per_r * per_r);
        const N nu_by_e = S * per_r * (orbit.per_b + b_per_r);
        return {velocity_at(orbit, E),
                -by_tp,
                by_tp * (posed.dt * orbit.per_P),
                by_tp,
                mul_add(-K_sin_u, nu_by_e, K * cos),
                -K * b_per_r * mul_add(bC, sin, S * cos),
                b_per_r * mul_add(bC, cos, -(S * sin))};
    }
};

/// Time and e move the body in its plane: dx/de = -1 - S^2 / r, and dy/de = S x / (b r). The angles
/// turn it about the pole, the line of nodes and the line of sight.
template <>
struct formula<function::sky_position_with_jacobian> : differentiated<function::sky_position> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 24> finish(Call& call, const equation_with_apsis<N>& posed,
                                                 const terms<N>& orbit) {
        const sine_versine<N> E = anomaly_at_date(call, posed);
        const N b = orbit.b, S = accurate_sine(orbit, posed.M_from_apsis, E);
        const N x = (1 - orbit.e) - E.versine, y = b * S;
        const N per_r = 1 / slope_at(conic_of<1>(orbit.e), E.versine);
        const N E_by_t = orbit.n * per_r, E_by_e = S * per_r;
        const N r_sin_u = mul_add(x, orbit.sin_omega, y * orbit.cos_omega);
        const triple<N> offset = position_at(orbit, E), X = orbit.of_x, Y = orbit.of_y;
        const triple<N> by_t = combined(-S * E_by_t, X, mul_add(-b, E.versine, b) * E_by_t, Y);
        const triple<N> by_P = stretched(-posed.dt * orbit.per_P, by_t);
        const triple<N> by_e = combined(mul_add(-S, E_by_e, -1), X, E_by_e * x * orbit.per_b, Y);
        const triple<N> by_omega = combined(-y, X, x, Y), by_i = stretched(r_sin_u, orbit.pole);
        // clang-format off
        return {offset[0], offset[1], offset[2],
                by_t[0], by_P[0], -by_t[0], by_e[0], by_omega[0], by_i[0], -offset[1],
                by_t[1], by_P[1], -by_t[1], by_e[1], by_omega[1], by_i[1], offset[0],
                by_t[2], by_P[2], -by_t[2], by_e[2], by_omega[2], by_i[2], 0};
        // clang-format on
    }
};
