// A state carried over a time, by the solver's method. Its start gives a base point s on the
// trajectory, whose time and state need no solving. The series gives the step from there, which is
// below 2^-9 of the state, so that one word will do.
//
// The error budget, in epsilons of |r| or |v|: 0.5 for the last rounding, 0.03 for the step, and
// u^2 times what the sums of trajectory.inl cancel.

/// The series for the s that remains, which is the solver's with beta for lambda.
template <class N>
ANOMALIA_INLINE N series_anomaly(waypoint<N> from, N mu) {
    const N D = 1 / from.r, b = mul_add(mu * (1.0 / 6), D, from.beta * (-1.0 / 6));
    const step<N> d = reverted<5>(from.to_go * D, 0.5 * from.eta * D, b, from.beta);
    return d.x * d.factor;
}

/// Where that series is as good a start as the solver's.
template <class N>
ANOMALIA_INLINE mask<N> is_brief(waypoint<N> from, N mu) {
    const N D = 1 / from.r, x = from.to_go * D, a = from.eta * D * x;
    return (mul_add(a, a, x * x * abs(mul_add(mu, D, -from.beta)) * 0.25) < 0.027) &
           (x * x * abs(from.beta) < 0.3);
}

/// The solver's start, in the revolution of M. `slight` keeps it off a collision.
template <int lambda, class N>
ANOMALIA_INLINE N start_at(N e, N eps, N M, N slight) {
    const N turns = lambda > 0 ? round_product(M, 0.15915494309189535) * pi_word<N>(0, 2) : 0;
    const N r = M - turns;
    if constexpr (has_tables && N::native) {
        const auto at = locate(conic<lambda, N>{e, {eps, 0}}, abs(M), abs(r));
        if (!lacks_patch(at)) {
            return times_sign(start_from_patch(at), r) + turns;
        }
    }
    return times_sign(start<lambda>(eps, abs(r) + slight), r) + turns;
}

/// The s that remains, by way of the eccentric anomaly at each end.
template <class N>
ANOMALIA_INLINE N solver_anomaly(waypoint<N> from, const trajectory<N>& path) {
    const N pull = path.mu * (1 / from.r), D = 1 / path.mu;
    N beta = from.beta;
    if (any(abs(beta) < pull * 0x1p-24)) { // an ellipse stands in, which stays within 2^-24
        const N least = path.mu * 0x1p-24 / mul_add(abs(from.to_go), sqrt(pull), from.r);
        beta = select(abs(beta) < least, least, beta);
    }
    const N k = sqrt(abs(beta)), dM = from.to_go * D * abs(beta) * k, slight = abs(dM) * 0x1p-60;
    const N eS = from.eta * D * k, eC = mul_add(-beta, from.r * D, 1);
    const mask<N> bound = beta > 0;
    N dE = 0;
    if (any(bound)) {
        const N E0 = angle_of(eS, eC + 0x1p-200); // a circle too needs one
        const N e = sqrt(mul_add(eC, eC, eS * eS));
        dE = start_at<1>(e, abs(1 - e), E0 + (dM - eS), slight) - E0;
    }
    if (!all(bound)) {
        const triple<N> h = compensated_cross(path.r, path.v);
        const N b2 = dot(h, h) * D * (-beta * D), e = sqrt(b2 + 1);
        const N E0 = times_sign(twice_atanh(abs(eS), eC, (b2 + 1) / (eC + abs(eS))) * 0.5, eS);
        dE = select(bound, dE, start_at<-1>(e, b2 / (e + 1), (eS + dM) - E0, slight) - E0);
    }
    return dE * (1 / k);
}

template <class N>
struct flight {
    trajectory<N> path;
    two_word<N> dt; ///< less whole periods
    base_point<N> base;
};

/// Sets out from (r, v), at base.place. False if the formula must return.
template <class Call, class N>
ANOMALIA_INLINE bool depart(Call& call, const triple<N>& r, const triple<N>& v, N dt, N mu,
                            flight<N>& trip) {
    mask<N> rare = outside(mu, 0x1p-160, 0x1p160) | size_outside(dt, 0x1p-128, 0x1p128);
    ANOMALIA_UNROLL for (int i = 0; N::width == 1 && i < 3; ++i) { // only a vector may overflow
        rare = rare | outside(abs(r[i]), 0, 0x1p100) | outside(abs(v[i]), 0, 0x1p100);
    }
    if (hands_on(call, rare)) {
        return false;
    }
    const two_word<N> r2 = exact_dot(r, r), v2 = exact_dot(v, v);
    if (hands_on(call,
                 (r2.hi == 0) | outside(r2.hi, 0x1p-200, 0x1p202) | outside(v2.hi, 0, 0x1p202))) {
        return false;
    }
    trip.path = trajectory_of(r, v, mu, r2, v2);
    const trajectory<N>& path = trip.path;
    // Over any time that a bounded N serves, the start need not wait for the low word of beta.
    const N pull = path.pull.hi, beta = N::bounded ? mul_add(pull, 2, -v2.hi) : path.beta.hi;
    const N x = dt * (1 / path.r0.hi);
    if (N::bounded &&
        hands_on(call, (x * x * (v2.hi + pull) > 0x1p120) | (v2.hi > pull * 0x1p60))) {
        return false;
    }
    trip.dt = {dt, 0};
    if (const mask<N> laps = beta * x * x * (beta * beta) > pull * pull * 9.87; any(laps)) {
        const two_word<N> n = sqrt(path.beta) * (path.beta / mu), M = n * dt; // |M| > pi
        if (hands_on(call, laps & is_countless(M.hi, many_turns<N>))) {
            return false;
        }
        trip.dt = select(laps, normalised(without_turns(M)) / n, trip.dt);
    }
    trip.base.place = {path.r0.hi, path.eta0.hi, beta, trip.dt.hi};
    return true;
}

/// Moves the base point next to the end of the flight. In double one pass nearly always does. More
/// digits take more, as do derivatives, and an end next to a collision or to rest. A lane that has
/// arrived keeps its s, and so its bits. False if the formula must return.
template <class Call, class N>
ANOMALIA_INLINE bool approach(Call& call, flight<N>& trip) {
    constexpr int least_passes = N::order > 0 ? 1 + cubic_steps<N>(N::digits + 4) : 1;
    constexpr int most_passes = least_passes + 5 + N::digits / 16;
    // The square of the longest step. Past double, the series is of use only to its second term.
    constexpr int exponent = -N::digits * 2 / 3 - 4;
    const N short_enough = N::digits <= 53 ? N(1.5e-6) : power_of_two(N(exponent));
    const N mu = trip.path.mu, instant = trip.dt.hi * power_of_two(N(12 - 2 * N::digits));
    const waypoint<N>& place = trip.base.place;
    mask<N> going = !mask<N>{}, only_brief;
    N s = 0;
    for (int pass = 1;; ++pass) {
        const mask<N> brief = is_brief(place, mu);
        N ds = any(brief) ? series_anomaly(place, mu) : 0;
        if (!all(brief)) {
            ds = select(brief, ds, constant(solver_anomaly(place, trip.path)));
        }
        s = select(going, s + ds, s);
        only_brief = pass == 1 ? brief : only_brief & !going;
        trip.base = point_at(trip.path, s, trip.dt, only_brief);
        if constexpr (N::native) {
            if (hands_on(call, cancels_inbound(trip.path, trip.base))) {
                return false;
            }
        } else if (any(cancels_inbound(trip.path, trip.base))) {
            recompute_inbound(trip.path, trip.dt, trip.base);
        }
        if (hands_on(call, !(place.r * place.r * place.r > mu * instant * instant))) {
            return false; // two words cannot tell the end from a collision
        }
        const N D = 1 / place.r, pull = mu * D, v2 = mul_add(pull, 2, -place.beta);
        const N x2 = (place.to_go * D) * (place.to_go * D);
        const mask<N> distant = x2 * (v2 + pull) > short_enough;
        going = pass < least_passes ? going : distant | (x2 * pull * pull > v2 * 0x1p-10);
        if (!any(going) || pass == most_passes) {
            return !hands_on(call, distant);
        }
    }
}

/// The step from the base point to the end: its Lagrange coefficients, with 1 taken off f and g',
/// its s, G_1 and G_2, and the r that it reaches.
template <class N>
struct last_step : lagrange_coefficients<N> {
    N s, G1, G2, r;
};

template <class N>
ANOMALIA_INLINE last_step<N> step_from(waypoint<N> from, N mu) {
    const N s = series_anomaly(from, mu), s2 = s * s, z = from.beta * s2, pull = mu * (1 / from.r);
    const N G1 = mul_add(s * z, mul_add(z, 1.0 / 120, -1.0 / 6), s);
    const N G2 = s2 * mul_add(z, -1.0 / 24, 0.5), zeta = mul_add(-from.beta, from.r, mu);
    const N r = mul_add(from.eta, G1, mul_add(zeta, G2, from.r)), D = 1 / r;
    const N g = mul_add(from.r, G1, from.eta * G2);
    return {{-pull * G2, g, -pull * G1 * D, -mu * G2 * D}, s, G1, G2, r};
}

template <class N>
ANOMALIA_INLINE results<N, 6> final_state(const flight<N>& trip, const fine_coefficients<N>& c,
                                          const last_step<N>& d, N dt) {
    results<N, 6> end;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        const auto [r, v] = component_at(trip.path, trip.base, c, i);
        end.at[i] = r.hi + mul_add(d.f, rounded(r), mul_add(d.g, rounded(v), r.lo));
        end.at[i + 3] = v.hi + mul_add(d.f_dot, rounded(r), mul_add(d.g_dot, rounded(v), v.lo));
    }
    if (N::order == 0 && ANOMALIA_UNLIKELY(any(dt == 0))) { // the sums would lose a zero's sign
        const triple<N>&r = trip.path.r, &v = trip.path.v;
        end = select(dt == 0, {{r[0], r[1], r[2], v[0], v[1], v[2]}}, end);
    }
    return end;
}

template <>
struct formula<function::propagate> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N x, N y, N z, N vx, N vy, N vz, N dt,
                                                 N mu) {
        const triple<N> r0{{x, y, z}}, v0{{vx, vy, vz}};
        flight<N> trip;
        if (!depart(call, r0, v0, dt, mu, trip) || !approach(call, trip)) {
            return {};
        }
        const fine_coefficients<N> c = coefficients_at(trip.path, trip.base);
        return final_state(trip, c, step_from(trip.base.place, mu), dt);
    }
};
