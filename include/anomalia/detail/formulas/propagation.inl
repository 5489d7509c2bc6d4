// A state carried over a time, by the solver's method. Its start gives a base point s on the
// trajectory, whose time and state need no solving. The series gives the step from there, which is
// below 2^-9 of the state, so that one word will do.
//
// The error budget, in epsilons of |r| or |v|: 0.5 for the last rounding, 0.03 for the step, and
// u^2 times what the sums of trajectory.inl cancel.

/// The series for the s that remains, which is the solver's with beta for lambda.
template <class N>
ANOMALIA_INLINE N series_anomaly(waypoint<N> from, N mu) {
    const N D = from.D, b = mul_add(mu * (1.0 / 6), D, from.beta * (-1.0 / 6));
    const step<N> d = reverted<5>(from.to_go * D, 0.5 * from.eta * D, b, from.beta);
    return d.x * d.factor;
}

/// Where that series is as good a start as the solver's.
template <class N>
ANOMALIA_INLINE mask<N> is_brief(waypoint<N> from, N mu) {
    const N D = from.D, x = from.to_go * D, a = from.eta * D * x;
    return (mul_add(a, a, x * x * abs(mul_add(mu, D, -from.beta)) * 0.25) < 0.027) &
           (x * x * abs(from.beta) < 0.3);
}

/// Whether N reads its start from the solver's tables. Without FMA they save too little to be worth
/// compiling twice.
template <class N>
inline constexpr bool starts_from_table = has_tables&& fuses<N>;

/// The solver's start, in the revolution of M. An M that has cancelled to 0 would put the base
/// point on the collision of a radial orbit, so `slight`, which is below its error, is added.
template <int lambda, class N>
ANOMALIA_INLINE N start_at(N e, N eps, N M, N slight) {
    const N turns = lambda > 0 ? round_product(M, 0.15915494309189535) * pi_word<N>(0, 2) : 0;
    const N r = M - turns;
    if constexpr (starts_from_table<N>) {
        const auto cell = locate(conic<lambda, N>{e, {eps, 0}}, abs(M), abs(r));
        if (!lacks_patch(cell)) {
            return times_sign(start_from_patch(cell), r) + turns;
        }
    }
    return times_sign(start<lambda>(eps, abs(r) + slight), r) + turns;
}

/// In double one pass nearly always does, so a vector takes no other. More digits take more, as do
/// derivatives.
template <class N>
inline constexpr int least_passes = has_derivatives<N> ? 1 + cubic_steps<N>(N::digits + 4) : 1;
template <class N>
inline constexpr int most_passes = N::width > 1 ? 1 : least_passes<N> + 5 + N::digits / 16;

/// The place of a point on the conic with that beta and the angular momentum r x v.
template <class N>
ANOMALIA_INLINE conic_place<N> place_on_conic(waypoint<N> point, N beta, const triple<N>& r,
                                              const triple<N>& v, N mu) {
    const N D = 1 / mu, k = sqrt(abs(beta));
    const N eS = point.eta * D * k, eC = mul_add(-beta, point.r * D, 1);
    const mask<N> bound = beta > 0;
    N e = 0, eps = 0, E = 0;
    if (any(bound)) {
        E = angle_of(eS, eC + 0x1p-200); // a circle too needs an angle
        e = sqrt(mul_add(eC, eC, eS * eS));
        eps = abs(1 - e);
    }
    if (!all(bound)) {
        const triple<N> h = compensated_cross(r, v);
        const N b2 = dot(h, h) * D * (-beta * D), e2 = b2 + 1;
        E = select(bound, E, times_sign(twice_atanh(abs(eS), eC, e2 / (eC + abs(eS))) * 0.5, eS));
        e = select(bound, e, sqrt(e2));
        eps = select(bound, eps, b2 / (e + 1));
    }
    return {e, eps, E, times_sign(E - eS, beta), D * abs(beta) * k, 1 / k};
}

/// The s that remains, by way of the eccentric anomaly at each end. `here` keeps the place of
/// `from`, unless that depends on the time to go.
template <class N>
ANOMALIA_INLINE N solver_anomaly(waypoint<N> from, const triple<N>& r, const triple<N>& v, N mu,
                                 const on_demand<conic_place<N>>& here) {
    const N pull = mu * from.D;
    N beta = from.beta;
    if (any(abs(beta) < pull * 0x1p-24)) {
        // A parabola has no such anomaly. An ellipse that stays within 2^-24 of it stands in.
        const N least = mu * 0x1p-24 / mul_add(abs(from.to_go), sqrt(pull), from.r);
        beta = select(abs(beta) < least, least, beta);
        here.known = false;
    }
    if (!here.known) {
        here.value = place_on_conic(from, beta, r, v, mu);
        here.known = most_passes<N> == 1; // a later pass starts from another point
    }
    const auto [e, eps, E0, M0, n, ds_dE] = here.value;
    const N dM = from.to_go * n, slight = (abs(dM) + abs(E0)) * 0x1p-60;
    const mask<N> bound = beta > 0;
    N E = any(bound) ? start_at<1>(e, eps, M0 + dM, slight) : 0;
    if (!all(bound)) {
        E = select(bound, E, start_at<-1>(e, eps, M0 + dM, slight));
    }
    return (E - E0) * ds_dE;
}

/// The same on the values alone. A start needs no derivatives, and on a circle e has none.
template <class N>
ANOMALIA_INLINE N solver_anomaly(waypoint<N> from, const trajectory<N>& path) {
    if constexpr (has_derivatives<N>) {
        using V = lanes<typename N::value>;
        const N given[] = {from.r,    from.eta,  from.beta, from.to_go, from.D,    path.r[0],
                           path.r[1], path.r[2], path.v[0], path.v[1],  path.v[2], path.mu};
        V x[12];
        for (int i = 0; i < 12; ++i) {
            x[i] = V::of(first(given[i]));
        }
        return N::of(first(solver_anomaly<V>({x[0], x[1], x[2], x[3], x[4]}, {{x[5], x[6], x[7]}},
                                             {{x[8], x[9], x[10]}}, x[11], {})));
    } else {
        return solver_anomaly(from, path.r, path.v, path.mu, path.origin);
    }
}

/// beta, for the first start. Over any time that a bounded N serves, that need not wait for the
/// low words.
template <class N>
ANOMALIA_INLINE N starting_beta(const trajectory<N>& path) {
    return N::bounded ? mul_add(path.pull.hi, 2, -path.v2) : path.beta.hi;
}

template <class N>
struct flight {
    two_word<N> dt; ///< less whole periods
    base_point<N> base;
};

/// Takes the whole periods out of dt, and puts the base point at the start. False if the formula
/// must return.
template <class Call, class N>
ANOMALIA_INLINE bool depart(Call& call, const trajectory<N>& path, N dt, flight<N>& trip) {
    if (hands_on(call, is_extreme_size(dt))) {
        return false;
    }
    const N pull = path.pull.hi, beta = starting_beta(path), x = dt * path.D0, x2 = x * x;
    if (hands_on(call,
                 outside(x2 * (path.v2 + pull), 0, 0x1p120) | outside(path.v2, 0, pull * 0x1p60))) {
        return false;
    }
    trip.dt = {dt, 0};
    if (mask<N> laps = beta * x2 * (beta * beta) > pull * pull * 9.87; any(laps)) { // |M| > pi
        if (!path.lap.known) {
            const two_word<N> circuit = pi_times<N>(2) * path.mu, k3 = sqrt(path.beta) * path.beta;
            path.lap.value = {circuit / k3, k3.hi * (1 / circuit.hi)};
            path.lap.known = true;
        }
        const auto [P, frequency] = path.lap.value;
        if (hands_on(call, laps & is_countless(dt * frequency * 6.283185307179586, 0x1p62))) {
            return false;
        }
        do { // each round takes out a word of periods, with an error of u^2 dt
            const N count = round_product(trip.dt.hi, -frequency);
            const N left = exact_mul_add(count, P.hi, trip.dt.hi);
            trip.dt = select(laps, exact_sum(left, mul_add(count, P.lo, trip.dt.lo)), trip.dt);
            laps = laps & (abs(trip.dt.hi) > P.hi) & !call.handed_on;
        } while (ANOMALIA_UNLIKELY(any(laps)));
    }
    trip.base.place = {path.r0.hi, path.eta0.hi, beta, trip.dt.hi, path.D0};
    return true;
}

/// The square of the longest last step, relative to the state. Past double, the series is of use
/// only to its second term.
template <class N>
ANOMALIA_INLINE N short_enough() {
    constexpr int exponent = -N::digits * 2 / 3 - 4;
    return N::digits <= 53 ? N(1.5e-6) : power_of_two(N(exponent));
}

/// Moves the base point next to the end of the flight. An end next to a collision or to rest takes
/// several passes. False if the formula must return.
template <class Call, class N>
ANOMALIA_INLINE bool approach(Call& call, const trajectory<N>& path, flight<N>& trip) {
    const N mu = path.mu, instant = trip.dt.hi * power_of_two(N(12 - 2 * N::digits));
    waypoint<N>& place = trip.base.place;
    N s = 0;
    for (int pass = 1;; ++pass) {
        const mask<N> brief = is_brief(place, mu);
        N ds = any(brief) ? series_anomaly(place, mu) : 0;
        if (!all(brief)) {
            ds = select(brief, ds, solver_anomaly(place, path));
        }
        s = pass == 1 ? ds : s + ds;
        trip.base = point_at(path, s, trip.dt, pass == 1 ? brief : mask<N>{});
        if constexpr (!serves_inbound<N>) {
            hands_on(call, cancels_inbound(path, trip.base));
        } else if (ANOMALIA_UNLIKELY(any(cancels_inbound(path, trip.base)))) {
            recompute_inbound(path, trip.dt, trip.base);
        }
        if (hands_on(call, !(place.r * place.r * place.r > mu * instant * instant))) {
            return false; // two words cannot tell the end from a collision
        }
        place.D = 1 / place.r;
        const N pull = mu * place.D, v2 = mul_add(pull, 2, -place.beta);
        const N x = place.to_go * place.D, x2 = x * x;
        const mask<N> distant = x2 * (v2 + pull) > short_enough<N>();
        const mask<N> going = distant | (x2 * pull * pull > v2 * 0x1p-10);
        if constexpr (most_passes<N> == 1) {
            return !hands_on(call, going);
        } else if (pass == most_passes<N> || (pass >= least_passes<N> && !any(going))) {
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
    const N s = series_anomaly(from, mu), s2 = s * s, z = from.beta * s2, pull = mu * from.D;
    const N G1 = mul_add(s * z, mul_add(z, 1.0 / 120, -1.0 / 6), s);
    const N G2 = s2 * mul_add(z, -1.0 / 24, 0.5), zeta = mul_add(-from.beta, from.r, mu);
    const N r = mul_add(from.eta, G1, mul_add(zeta, G2, from.r)), D = 1 / r;
    const N g = mul_add(from.r, G1, from.eta * G2);
    return {{-pull * G2, g, -pull * G1 * D, -mu * G2 * D}, s, G1, G2, r};
}

/// Where the state is to be returned as it came, since sums would lose the sign of a zero. A
/// Taylor series still needs those sums for its derivatives.
template <class N>
ANOMALIA_INLINE mask<N> stands_still(N dt) {
    return has_derivatives<N> ? mask<N>{} : dt == 0;
}

template <class N>
ANOMALIA_INLINE results<N, 6> final_state(const trajectory<N>& path, const base_point<N>& base,
                                          const fine_coefficients<N>& c, const last_step<N>& d,
                                          N dt) {
    const triple<component<N>> state = base_state(path, base, c);
    results<N, 6> end;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        const auto [r, v] = state[i];
        end.at[i] = r.hi + mul_add(d.f, rounded(r), mul_add(d.g, rounded(v), r.lo));
        end.at[i + 3] = v.hi + mul_add(d.f_dot, rounded(r), mul_add(d.g_dot, rounded(v), v.lo));
    }
    if (const mask<N> still = stands_still(dt); ANOMALIA_UNLIKELY(any(still))) {
        const triple<N>&r = path.r, &v = path.v;
        end = select(still, {{r[0], r[1], r[2], v[0], v[1], v[2]}}, end);
    }
    return end;
}

template <>
struct formula<function::propagate> : from_state {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N dt, const trajectory<N>& path) {
        flight<N> trip;
        if (!depart(call, path, dt, trip) || !approach(call, path, trip)) {
            return {};
        }
        const fine_coefficients<N> c = coefficients_at(path, trip.base);
        return final_state(path, trip.base, c, step_from(trip.base.place, path.mu), dt);
    }
};
