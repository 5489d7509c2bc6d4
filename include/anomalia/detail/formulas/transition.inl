// The derivatives of the final state by the initial one: Battin's closed form in universal
// variables, regrouped so that nothing in it cancels on a hyperbola. One word then gives the matrix
// to a few epsilon of its norm.

/// 3 G_5 - s G_4, the one function that the state itself does not need.
template <class N>
ANOMALIA_INLINE N secular_function(N beta, N s, N G2, N G3) {
    const N s2 = s * s, z = beta * s2;
    const mask<N> large = abs(z) > 4;
    const N within = select(large, 0, z);
    const N c = mul_add(stumpff<5, 400, N::digits>(within), 3, -stumpff<4, 400, N::digits>(within));
    return select(large, mul_add(G3, -3, s * G2) / select(large, beta, 1), s2 * s2 * s * c);
}

/// The final state, then a row for each of its components: the derivatives by the initial ones, and
/// if there are 8 Columns, by dt and mu too.
template <std::size_t Columns, class Call, class N>
ANOMALIA_INLINE results<N, 6 + 6 * Columns> with_derivatives(Call& call, const triple<N>& r0,
                                                             const triple<N>& v0, N dt, N mu) {
    flight<N> trip;
    if (!depart(call, r0, v0, dt, mu, trip) || !approach(call, trip)) {
        return {};
    }
    const base_point<N>& base = trip.base;
    const N beta = trip.path.beta.hi, t = rounded(trip.dt);
    const fine_coefficients<N> c = coefficients_at(trip.path, base);
    const last_step<N> d = step_from(base.place, mu);
    const results<N, 6> end = final_state(trip, c, d, dt);
    const triple<N> r{{end.at[0], end.at[1], end.at[2]}}, v{{end.at[3], end.at[4], end.at[5]}};

    // The functions of s move with the step too.
    const N base_G1 = rounded(base.G1), base_G2 = rounded(base.G2), G0 = mul_add(-beta, base_G2, 1);
    const N step_G3 = d.s * d.s * d.s * mul_add(beta * d.s, d.s * (-1.0 / 120), 1.0 / 6);
    const N G3 = rounded(base.G3) + mul_add(base_G2, d.s, mul_add(base_G1, d.G2, G0 * step_G3));
    const N s = base.s + d.s, G2 = base_G2 + mul_add(base_G1, d.G1, G0 * d.G2);
    const N D0 = 1 / trip.path.r0.hi, D = 1 / d.r;
    const N f = mul_add(-mu * D0, G2, 1), g_dot = mul_add(-mu * D, G2, 1);
    const N g = mul_add(rounded(c.g), d.f + 1, rounded(c.g_dot) * d.g);
    const N f_dot = mul_add(rounded(c.f_dot), d.g_dot + 1, rounded(c.f) * d.f_dot);
    N K = mu * secular_function(beta, s, G2, G3);
    if (const mask<N> laps = abs(dt - t) > abs(t) * 0.5; any(laps)) {
        K = select(laps, K - 3 * (dt - t) / beta, K);
    }

    const triple<N> h = compensated_cross(r0, v0);
    const N u0 = mu * D0 * D0 * D0, u = mu * D * D * D, C = mul_add(-t, G2, K);
    const N kick = -mu * D * D0 * D0;
    const triple<N> dv = combined(kick * g, r0, kick * G2, cross(h, r0)); // v - v_0

    // Far out on a hyperbola, r and r_0 lie almost along v and v_0. So split them, as p + tau v and
    // p_0 + tau_0 v_0. The energy gives dp = p - p_0 and lag = tau - tau_0 - t, both of which
    // vanish with mu. Elsewhere tau = tau_0 = 0.
    triple<N> p = r, p0 = r0, dp{{r[0] - r0[0], r[1] - r0[1], r[2] - r0[2]}};
    N tau = 0, tau0 = 0, lag = -t;
    if (const mask<N> far_out = beta * G2 < -1; any(far_out)) {
        const N by_v2 = 1 / dot(v, v), by_v02 = 1 / dot(v0, v0);
        p = select(far_out, stretched(by_v2, cross(v, h)), p);
        p0 = select(far_out, stretched(by_v02, cross(v0, h)), p0);
        dp = select(far_out, combined(by_v2, cross(dv, h), 2 * mu * (D0 - D) * by_v2, p0), dp);
        tau = select(far_out, dot(r, v) * by_v2, 0);
        tau0 = select(far_out, rounded(trip.path.eta0) * by_v02, 0);
        lag = select(far_out, mul_add(mul_add(tau0, D0, -tau * D), 2, s) * -mu / beta, lag);
    }
    const triple<N> drift0 = combined(G2, p, mul_add(G2, lag + tau0, K), v);
    const triple<N> drift = combined(G2, dp, mul_add(G2, lag, K), v);
    const triple<N> turn = combined(f_dot * D / mu, cross(r, h), -D * D, r);
    const triple<N> by_r0 = combined(-f_dot * D * D, r, -C * u * u0, r0);
    const triple<N> by_v0 = combined(u * G2, p0, u * mul_add(G2, tau - lag, -K), v0);
    const N r_by_mu = d.r / mu, r0_by_mu = trip.path.r0.hi / mu;

    results<N, 6 + 6 * Columns> all;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        triple<N> rr = combined(r_by_mu * dv[i], dv, u0 * drift0[i], r0);
        triple<N> rv = combined(drift[i], v0, -G2 * dv[i], p0);
        triple<N> vr = combined(N(1), combined(turn[i], dv, r[i], by_r0), -D0 * D0 * dv[i], r0);
        triple<N> vv = combined(r0_by_mu * dv[i], dv, r[i], by_v0);
        rr.at[i] = rr[i] + f;
        rv.at[i] = rv[i] + g;
        vr.at[i] = vr[i] + f_dot;
        vv.at[i] = vv[i] + g_dot;
        all.at[i] = r[i];
        all.at[i + 3] = v[i];
        N *const r_row = all.at + 6 + int{Columns} * i, *const v_row = r_row + 3 * Columns;
        ANOMALIA_UNROLL for (int j = 0; j < 3; ++j) {
            r_row[j] = rr[j];
            r_row[j + 3] = rv[j];
            v_row[j] = vr[j];
            v_row[j + 3] = vv[j];
        }
        if constexpr (Columns == 8) {
            const N whole_G3 = G3 + (dt - t) / mu;
            r_row[6] = v[i];
            r_row[7] = -mul_add(drift0[i], D0, whole_G3 * v[i]);
            v_row[6] = -u * r[i];
            v_row[7] = mul_add(u * mul_add(C, D0, whole_G3), r[i], dv[i] / mu);
        }
    }
    return all;
}

template <>
struct formula<function::propagate_with_transition> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 42> compute(Call& call, N x, N y, N z, N vx, N vy, N vz, N dt,
                                                  N mu) {
        return with_derivatives<6, Call, N>(call, {{x, y, z}}, {{vx, vy, vz}}, dt, mu);
    }
};

template <>
struct formula<function::propagate_with_jacobian> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 54> compute(Call& call, N x, N y, N z, N vx, N vy, N vz, N dt,
                                                  N mu) {
        return with_derivatives<8, Call, N>(call, {{x, y, z}}, {{vx, vy, vz}}, dt, mu);
    }
};
