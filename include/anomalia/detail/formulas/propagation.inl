// A state carried over a time, on any conic. With the universal anomaly s, for which ds = dt / r,
// and with eta = r.v, beta = 2 mu / r - v^2 and G_n = s^n c_n(beta s^2),
//
//     t = r_0 G_1 + eta_0 G_2 + mu G_3,    r = dt/ds = r_0 G_0 + eta_0 G_1 + mu G_2,
//
// and the state is Lagrange's f r_0 + g v_0 and f' r_0 + g' v_0. None of it changes at e = 1.
//
// The method is the solver's. Its start gives a base point s, whose time and state need no solving.
// They are found in two words, since their sums cancel. The series gives the step from there, which
// is below 2^-9 of the state, so that one word will do. The error is then 0.5 epsilon for the last
// rounding, 0.02 for the step, and u^2 times the cancellation.

template <class N>
struct trajectory {
    triple<N> r, v; ///< at the start
    N mu;
    two_word<N> r0, eta0, pull, beta; ///< pull is mu / r0
};

/// A point of the trajectory, as the series sees it.
template <class N>
struct waypoint {
    N r, eta, to_go; ///< to_go is the time that remains
};

/// The series for the s that remains, which is the solver's with beta for lambda.
template <class N>
ANOMALIA_INLINE N series_anomaly(waypoint<N> from, N beta, N mu) {
    const N D = 1 / from.r;
    const step<N> d =
        reverted<5>(from.to_go * D, 0.5 * from.eta * D, mul_add(mu, D, -beta) * (1.0 / 6), beta);
    return d.x * d.factor;
}

/// The same s from the solver's start, for at most about half a period.
template <class N>
ANOMALIA_INLINE N solver_anomaly(waypoint<N> from, N beta, N mu, const triple<N>& r0,
                                 const triple<N>& v0) {
    // An orbit too near the parabola gives way to an ellipse that stays within 2^-24 of it.
    const N pull = mu / from.r, D = 1 / mu;
    const N least = pull * from.r * 0x1p-24 / mul_add(abs(from.to_go), sqrt(pull), from.r);
    beta = select(abs(beta) < least, least, beta);
    const N k = sqrt(abs(beta)), eS = from.eta * D * k, dM = from.to_go * D * abs(beta) * k;
    const N slight = abs(dM) * 0x1p-60; // keeps the start off a collision
    const mask<N> bound = beta > 0;
    N dE = 0;
    if (any(bound)) {
        const N eC = mul_add(-beta, from.r * D, 1) + 0x1p-200; // a circle too has an E_0
        const N eps = abs(1 - sqrt(mul_add(eC, eC, eS * eS)));
        const N E0 = rounded(angle_of<N>({eS, 0}, {eC, 0})), M = E0 + (dM - eS);
        const N turns = round_product(M, 0.15915494309189535) * pi_word<N>(0, 2), r = M - turns;
        dE = start<1>(eps, times_sign(abs(r) + slight, r)) + (turns - E0);
    }
    if (!all(bound)) {
        const triple<N> h = rounded(exact_cross(r0, v0));
        const N b2 = dot(h, h) * D * (-beta * D), e = sqrt(b2 + 1);
        const N E0 = times_sign(rounded(asinh<N>({abs(eS) / e, 0})), eS), M = (eS + dM) - E0;
        dE = select(bound, dE, times_sign(start<-1>(b2 / (e + 1), abs(M) + slight), M) - E0);
    }
    return dE / k;
}

/// The s that remains, to about 2^-10 of the way in which the state then changes by itself.
template <class N>
ANOMALIA_INLINE N estimate_anomaly(const trajectory<N>& path, waypoint<N> from) {
    const N beta = path.beta.hi, D = 1 / from.r, x = from.to_go * D, a = from.eta * D * x;
    const N bend = mul_add(abs(mul_add(path.mu, D, -beta)), 0.22, abs(beta) * 0.02);
    const mask<N> distant = mul_add(a, a, x * x * bend) > 0.027; // the series leaves over 3e-4
    N s = 0;
    if (!all(distant)) {
        s = series_anomaly(from, beta, path.mu);
    }
    if (any(distant)) {
        s = select(distant, constant(solver_anomaly(from, beta, path.mu, path.r, path.v)), s);
    }
    return s;
}

template <class W>
struct universal_functions {
    W G1, G2, G3;
};

/// For |beta s^2| up to Reach / 100.
template <int Reach, class N>
ANOMALIA_INLINE universal_functions<two_word<N>> summed_functions(two_word<N> beta, N s) {
    const two_word<N> s2 = exact_product(s, s), z = beta * s2;
    const two_word<N> c3 = stumpff<3, Reach, 2 * N::digits - 2>(z);
    return {-(z * s) * c3 + s, s2 * stumpff<2, Reach, 2 * N::digits - 2>(z), s2 * s * c3};
}

/// For any s: halve it into reach, and double it back.
template <class N>
ANOMALIA_INLINE universal_functions<two_word<N>> functions_at(two_word<N> beta, N s) {
    const N size = abs(beta.hi);
    if constexpr (N::width == 1 && N::native) { // a lane's bits must not depend on its neighbours
        if (any(size * s * s < 0.25)) {
            return summed_functions<25>(beta, s);
        }
    }
    N part = s;
    int halvings = 0;
    for (; halvings < 64 && any(size * part * part > 6); ++halvings) {
        part = select(size * part * part > 6, part * 0.5, part);
    }
    universal_functions<two_word<N>> G = summed_functions<600>(beta, part);
    for (; halvings > 0; --halvings, part = part + part) {
        const mask<N> halved = abs(part) < abs(s);
        const two_word<N> twice = scaled_by(2, G.G1);
        G = {select(halved, normalised(twice - twice * (beta * G.G2)), G.G1),
             select(halved, twice * G.G1, G.G2),
             select(halved, twice * G.G2 + scaled_by(2, G.G3), G.G3)};
    }
    return G;
}

template <class W>
struct lagrange_coefficients {
    W f, g, f_dot, g_dot;
};

template <class N>
struct base_point : universal_functions<two_word<N>>, lagrange_coefficients<two_word<N>> {
    N s;
    waypoint<N> place;
    triple<two_word<N>> r, v;
};

/// The point s, on the way to the time dt.
template <class N>
ANOMALIA_INLINE base_point<N> point_at(const trajectory<N>& path, N s, two_word<N> dt) {
    const universal_functions<two_word<N>> G = functions_at(path.beta, s);
    const two_word<N> g = path.r0 * G.G1 + path.eta0 * G.G2, t = g + G.G3 * path.mu;
    const two_word<N> r_g_dot = (path.r0 - path.r0 * path.beta * G.G2) + path.eta0 * G.G1;
    const two_word<N> r = normalised(r_g_dot + G.G2 * path.mu);
    const two_word<N> inverse = two_word<N>{1, 0} / two_word<N>{select(r.hi == 0, 1, r.hi), r.lo};
    const lagrange_coefficients<two_word<N>> c{-path.pull * G.G2 + 1, g,
                                               -path.pull * G.G1 * inverse, r_g_dot * inverse};
    const N eta = mul_add(-path.beta.hi, rounded(t), mul_add(path.mu, s, rounded(path.eta0)));
    return {G,
            c,
            s,
            {r.hi, eta, (dt.hi - t.hi) + (dt.lo - t.lo)},
            combined(c.f, path.r, c.g, path.v),
            combined(c.f_dot, path.r, c.g_dot, path.v)};
}

/// Coming in from afar on a hyperbola, those sums cancel by the square of the distance in impact
/// parameters. Where that is too much for two words, or for the one word of a derivative.
template <class N>
ANOMALIA_INLINE mask<N> is_from_afar(const trajectory<N>& path, const base_point<N>& point) {
    return (path.beta.hi * point.G2.hi < -1) &
           (-path.eta0.hi * point.G1.hi > point.place.r * (N::order > 0 ? 16 : 0x1p32));
}

/// The point again, with nothing to cancel. With x = k |s|, r k^2 + mu = A sinh x + zeta exp(-x),
/// where the small A = zeta - k |eta_0| comes from A (zeta + k |eta_0|) = mu^2 + k^2 h^2. And since
/// v_0 lies almost along r_0, its part across r_0 takes its place.
template <class N>
ANOMALIA_NOINLINE void mend_from_afar(const trajectory<N>& path, two_word<N> dt, base_point<N>& p) {
    using W = two_word<N>;
    triple<W> h = exact_cross(path.r, path.v);
    for (W& component : h.at) {
        component = normalised(component);
    }
    const W k2 = -path.beta, k = times_sign(sqrt(k2), p.s), zeta = k2 * path.r0 + path.mu;
    const W h2 = h[0] * h[0] + h[1] * h[1] + h[2] * h[2];
    const W A = (k2 * h2 + exact_product(path.mu, path.mu)) / (zeta - k * path.eta0);
    const W cosh = k2 * p.G2 + 1, sinh = k * p.G1, decayed = zeta / (cosh + sinh);
    const W r = normalised(A * sinh + decayed + -path.mu) / k2, eta = (A * cosh - decayed) / k;
    const W t = (eta - path.eta0 - exact_product(path.mu, p.s)) / k2, D = W{1, 0} / path.r0;
    p.place = {r.hi, rounded(eta), rounded(dt - t)};
    p.g = t - p.G3 * path.mu;
    p.f_dot = -path.pull * p.G1 / r;
    p.g_dot = -p.G2 * path.mu / r + 1;
    const triple<W> across = stretched(D * D, cross(h, path.r));
    const triple<W> along = stretched(D, path.r);
    for (int i = 0; i < 3; ++i) {
        p.r.at[i] = (r - h2 * D * p.G2) * along[i] + p.g * across[i];
        p.v.at[i] = (eta - h2 * D * p.G1) / r * along[i] + p.g_dot * across[i];
    }
}

template <class N>
struct flight {
    trajectory<N> path;
    two_word<N> dt; ///< less whole periods
    base_point<N> base;
};

/// Finds a base point next to the end of the flight. False if the formula must return.
template <class Context, class N>
ANOMALIA_INLINE bool approach(Context& at, const triple<N>& r, const triple<N>& v, N dt, N mu,
                              flight<N>& out) {
    mask<N> rare = outside(mu, 0x1p-160, 0x1p160) | size_outside(dt, 0x1p-128, 0x1p128);
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        rare = rare | outside(abs(r[i]), 0, 0x1p100) | outside(abs(v[i]), 0, 0x1p100);
    }
    if (declines(at, rare)) {
        return false;
    }
    const two_word<N> r2 = exact_dot(r, r), v2 = exact_dot(v, v);
    if (declines(at, (r2.hi == 0) | outside(r2.hi, 0x1p-200, 0x1p202))) {
        return false;
    }
    const two_word<N> r0 = sqrt(r2), pull = two_word<N>{mu, 0} / r0;
    out.path = {r, v, mu, r0, exact_dot(r, v), pull, normalised(scaled_by(2, pull) - v2)};
    const trajectory<N>& path = out.path;
    const N beta = path.beta.hi, x = dt * (1 / r0.hi);
    if (N::bounded &&
        declines(at, (x * x * (v2.hi + pull.hi) > 0x1p120) | (v2.hi > pull.hi * 0x1p60))) {
        return false;
    }

    out.dt = {dt, 0};
    const mask<N> laps = beta * x * x * (beta * beta) > pull.hi * pull.hi * 9.87; // n |dt| > pi
    if (any(laps)) {
        const two_word<N> n = sqrt(path.beta) * (path.beta / mu), M = n * dt;
        mask<N> countless = outside(abs(M.hi), 0, many_turns<N>);
        if constexpr (!N::bounded) {
            countless = {{!is_reducible(nearest_number(first(M.hi)))}};
        }
        if (declines(at, laps & countless)) {
            return false;
        }
        out.dt = select(laps, normalised(without_turns(M)) / n, out.dt);
    }

    // In double one pass nearly always does. More digits take more, as do derivatives, and an end
    // next to a collision or to rest. A lane that has arrived keeps its s, and so its result.
    constexpr int least_passes = N::order > 0 ? 1 + cubic_steps<N>(N::digits + 4) : 1;
    constexpr int most_passes = least_passes + 5 + N::digits / 16;
    const N short_enough = N::digits <= 53 ? N(1.5e-6) : power_of_two(N(-N::digits * 2 / 3 - 4));
    const N instant = out.dt.hi * power_of_two(N(12 - 2 * N::digits));
    waypoint<N> place{r0.hi, rounded(path.eta0), out.dt.hi};
    mask<N> going = !mask<N>{};
    N s = 0;
    for (int pass = 1;; ++pass) {
        s = select(going, s + estimate_anomaly(path, place), s);
        out.base = point_at(path, s, out.dt);
        if constexpr (N::native) {
            if (declines(at, is_from_afar(path, out.base))) {
                return false;
            }
        } else if (any(is_from_afar(path, out.base))) {
            mend_from_afar(path, out.dt, out.base);
        }
        place = out.base.place;
        if (declines(at, !(place.r * place.r * place.r > mu * instant * instant))) {
            return false; // two words cannot tell the end from a collision
        }
        const N D = 1 / place.r, w2 = mu * D, speed2 = mul_add(w2, 2, -beta);
        const N y2 = (place.to_go * D) * (place.to_go * D);
        const mask<N> distant = y2 * (speed2 + w2) > short_enough;
        going = pass < least_passes ? going : distant | (y2 * w2 * w2 > speed2 * 0x1p-10);
        if (!any(going) || pass == most_passes) {
            return !declines(at, distant);
        }
    }
}

/// The step from the base point to the end: its s, G_1 and G_2, and its Lagrange coefficients, with
/// 1 taken off f and g'.
template <class N>
struct last_step : lagrange_coefficients<N> {
    N s, G1, G2, r;
};

template <class N>
ANOMALIA_INLINE last_step<N> step_from(waypoint<N> from, N beta, N mu) {
    const N s = series_anomaly(from, beta, mu), s2 = s * s, z = beta * s2, pull = mu * (1 / from.r);
    const N G1 = mul_add(s * z, mul_add(z, 1.0 / 120, -1.0 / 6), s);
    const N G2 = s2 * mul_add(z, -1.0 / 24, 0.5);
    const N r = mul_add(from.eta, G1, mul_add(mul_add(-beta, from.r, mu), G2, from.r)), D = 1 / r;
    return {{-pull * G2, mul_add(from.r, G1, from.eta * G2), -pull * G1 * D, -mu * G2 * D},
            s,
            G1,
            G2,
            r};
}

template <class N>
ANOMALIA_INLINE results<N, 6> final_state(const flight<N>& trip, const last_step<N>& d, N dt) {
    results<N, 6> end;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        const two_word<N> r = trip.base.r[i], v = trip.base.v[i];
        end.at[i] = r.hi + mul_add(d.f, rounded(r), mul_add(d.g, rounded(v), r.lo));
        end.at[i + 3] = v.hi + mul_add(d.f_dot, rounded(r), mul_add(d.g_dot, rounded(v), v.lo));
    }
    if (N::order == 0 && ANOMALIA_UNLIKELY(any(dt == 0))) { // the sums would lose a zero's sign
        const triple<N>&r = trip.path.r, &v = trip.path.v;
        end = select(dt == 0, {{r[0], r[1], r[2], v[0], v[1], v[2]}}, end);
    }
    return end;
}

template <class Context, class N>
ANOMALIA_INLINE results<N, 6> formula(function::propagate, Context& at, N x, N y, N z, N vx, N vy,
                                      N vz, N dt, N mu) {
    flight<N> trip;
    if (!approach<Context, N>(at, {{x, y, z}}, {{vx, vy, vz}}, dt, mu, trip)) {
        return {};
    }
    return final_state(trip, step_from(trip.base.place, trip.path.beta.hi, mu), dt);
}
