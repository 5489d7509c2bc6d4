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

/// The derivatives of r and v by mu.
template <class N>
struct by_gravity {
    triple<N> r, v;
};

/// Those far out on a hyperbola, where r = p + tau v. The general form has terms in mu G_2 that
/// are r_0 / a times their sum. With k^2 = -beta and x = k s, they leave
///
///     r_0 dr/dmu = -G_2 p - B v,    k^2 B = t - r_0 s + 2 mu (G_3 - G_2 tau / r),
///
/// whose bracket is summed from exp(-x). The part of dv/dmu along v follows from the energy.
template <class N>
ANOMALIA_INLINE by_gravity<N> far_out_by_gravity(const trajectory<N>& path, N t, N s, N G2, N G3,
                                                 N r, const triple<N>& p, N tau,
                                                 const triple<N>& v) {
    const N mu = path.mu, r0 = path.r0.hi, D0 = path.D0, D = 1 / r, v2 = dot(v, v);
    const N k2 = -path.beta.hi, k = times_sign(sqrt(k2), s), G1 = mul_add(k2, G3, s);
    const N decay = 1 / mul_add(k, G1, mul_add(k2, G2, 1));
    const N inward = mul_add(k2, r0, mul_add(-k, rounded(path.eta0), mu));
    const N bracket = (((1 - decay) - k * s) / k2 + G2 * D * mul_add(inward, decay, mu) / v2) / k;
    const N B = mul_add(mu * 2, bracket, mul_add(-r0, s, t)) / k2, u = mu * D * D * D;
    const N across = D0 * mul_add(u, mul_add(-G2, tau, B), -G1 * D);
    const N along = mul_add(u * D0, mul_add(G2, dot(p, p), B * tau * v2), D - D0) / v2;
    return {combined(-G2 * D0, p, -B * D0, v), combined(across, p, along, v)};
}

/// The final state, then a row for each of its components: the derivatives by the initial ones, and
/// if there are 8 Columns, by dt and mu too.
template <std::size_t Columns, class N>
ANOMALIA_INLINE results<N, 6 + 6 * Columns> with_derivatives(const trajectory<N>& path,
                                                             const base_point<N>& base, N dt, N t) {
    const triple<N>&r0 = path.r, &v0 = path.v;
    const N mu = path.mu, beta = path.beta.hi;
    const fine_coefficients<N> c = coefficients_at(path, base);
    const last_step<N> d = step_from(base.place, mu);
    const results<N, 6> end = final_state(path, base_state(path, base, c), d, dt);
    const triple<N> r{{end.at[0], end.at[1], end.at[2]}}, v{{end.at[3], end.at[4], end.at[5]}};

    // The functions of s move with the step too.
    const N base_G1 = rounded(base.G1), base_G2 = rounded(base.G2), G0 = mul_add(-beta, base_G2, 1);
    const N step_G3 = d.s * d.s * d.s * mul_add(beta * d.s, d.s * (-1.0 / 120), 1.0 / 6);
    const N G3 = rounded(base.G3) + mul_add(base_G2, d.s, mul_add(base_G1, d.G2, G0 * step_G3));
    const N s = base.s + d.s, G2 = base_G2 + mul_add(base_G1, d.G1, G0 * d.G2);
    const N D0 = path.D0, D = 1 / d.r;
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
    const mask<N> far_out = beta * G2 < -1;
    if (any(far_out)) {
        const N by_v2 = 1 / dot(v, v), by_v02 = 1 / dot(v0, v0);
        p = select(far_out, stretched(by_v2, cross(v, h)), p);
        p0 = select(far_out, stretched(by_v02, cross(v0, h)), p0);
        dp = select(far_out, combined(by_v2, cross(dv, h), 2 * mu * (D0 - D) * by_v2, p0), dp);
        tau = select(far_out, dot(r, v) * by_v2, 0);
        tau0 = select(far_out, rounded(path.eta0) * by_v02, 0);
        lag = select(far_out, mul_add(mul_add(tau0, D0, -tau * D), 2, s) * -mu / beta, lag);
    }
    const triple<N> drift0 = combined(G2, p, mul_add(G2, lag + tau0, K), v);
    const triple<N> drift = combined(G2, dp, mul_add(G2, lag, K), v);
    const triple<N> turn = combined(f_dot * D / mu, cross(r, h), -D * D, r);
    const triple<N> by_r0 = combined(-f_dot * D * D, r, -C * u * u0, r0);
    const triple<N> by_v0 = combined(u * G2, p0, u * mul_add(G2, tau - lag, -K), v0);
    const N r_by_mu = d.r / mu, r0_by_mu = path.r0.hi / mu;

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
    }
    if constexpr (Columns == 8) { // only dual numbers ask for these, so N has one lane
        const N whole_G3 = G3 + (dt - t) / mu;
        const by_gravity<N> by_mu =
            any(far_out) ? far_out_by_gravity(path, t, s, G2, G3, d.r, p, tau, v)
                         : by_gravity<N>{combined(-D0, drift0, -whole_G3, v),
                                         combined(u * mul_add(C, D0, whole_G3), r, 1 / mu, dv)};
        ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
            N *const r_row = all.at + 6 + 8 * i, *const v_row = r_row + 3 * 8;
            r_row[6] = v[i];
            r_row[7] = by_mu.r[i];
            v_row[6] = -u * r[i];
            v_row[7] = by_mu.v[i];
        }
    }
    return all;
}

template <>
struct formula<function::propagate_with_transition>
    : in_flight<function::propagate_with_transition> {
    template <class N>
    ANOMALIA_INLINE static results<N, 42> arrive(const trajectory<N>& path,
                                                 const base_point<N>& base, N dt, N t) {
        return with_derivatives<6>(path, base, dt, t);
    }
};

template <>
struct formula<function::propagate_with_jacobian> : in_flight<function::propagate_with_jacobian> {
    template <class N>
    ANOMALIA_INLINE static results<N, 54> arrive(const trajectory<N>& path,
                                                 const base_point<N>& base, N dt, N t) {
        return with_derivatives<8>(path, base, dt, t);
    }
};
