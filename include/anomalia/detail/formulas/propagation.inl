// A state carried over a time, by the solver's method. Its start gives a base point s on the
// trajectory, whose time and state need no solving. The series gives the step from there, which is
// below 2^-9 of the state, so that one word will do.
//
// The error budget, in epsilons of |r| or |v|: 0.5 for the last rounding, 0.03 for the step, and
// u^2 times what the sums of trajectory.inl cancel.

/// The series for the s that remains, which is the solver's with beta for lambda.
template <class N>
ANOMALIA_INLINE N series_anomaly(operand<waypoint<N>> from, N mu) {
    const N D = from.D, b = mul_add(mu * (1.0 / 6), D, from.beta * (-1.0 / 6));
    const step<N> d = reverted<5>(from.to_go * D, 0.5 * from.eta * D, b, from.beta);
    return d.x * d.factor;
}

/// Where that series is as good a start as the solver's.
template <class N>
ANOMALIA_INLINE mask<N> is_brief(operand<waypoint<N>> from, N mu) {
    const N D = from.D, x = from.to_go * D, a = from.eta * D * x;
    return (mul_add(a, a, x * x * abs(mul_add(mu, D, -from.beta)) * 0.25) < 0.027) &
           (x * x * abs(from.beta) < 0.3);
}

/// Whether N reads its start from the solver's tables. A program in the compiled mode has none.
#if defined(ANOMALIA_TABLES)
template <class N>
inline constexpr bool starts_from_table = has_tables&& N::native;
#else
template <class N>
inline constexpr bool starts_from_table = false;
#endif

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
ANOMALIA_INLINE conic_place<N> place_on_conic(operand<waypoint<N>> point, N beta,
                                              const triple<N>& r, const triple<N>& v, N mu) {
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

/// The s that remains, by way of the eccentric anomaly at each end. The place of `from` is kept in
/// path.origin, unless it depends on the time to go.
template <class N, std::enable_if_t<!has_derivatives<N>, int> = 0>
ANOMALIA_INLINE N solver_anomaly(operand<waypoint<N>> from, const trajectory<N>& path) {
    const on_demand<conic_place<N>>& here = path.origin;
    const N mu = path.mu;
    const N pull = mu * from.D;
    N beta = from.beta;
    if (any(abs(beta) < pull * 0x1p-24)) {
        // A parabola has no such anomaly. An ellipse that stays within 2^-24 of it stands in.
        const N least = mu * 0x1p-24 / mul_add(abs(from.to_go), sqrt(pull), from.r);
        beta = select(abs(beta) < least, least, beta);
        here.known = false;
    }
    if (!here.known) {
        here.value = place_on_conic(from, beta, path.r, path.v, mu);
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

template <class N>
ANOMALIA_INLINE lanes<typename N::value> value_alone(N x) {
    return lanes<typename N::value>::of(first(x));
}

/// The same on the values alone. A start needs no derivatives, and on a circle e has none.
template <class N, std::enable_if_t<has_derivatives<N>, int> = 0>
ANOMALIA_INLINE N solver_anomaly(operand<waypoint<N>> from, const trajectory<N>& path) {
    trajectory<lanes<typename N::value>> plain{};
    plain.mu = value_alone(path.mu);
    for (int i = 0; i < 3; ++i) {
        plain.r.at[i] = value_alone(path.r[i]);
        plain.v.at[i] = value_alone(path.v[i]);
    }
    return N::of(
        first(solver_anomaly({value_alone(from.r), value_alone(from.eta), value_alone(from.beta),
                              value_alone(from.to_go), value_alone(from.D)},
                             plain)));
}

/// beta, for the first start. Over any time that a bounded N serves, that need not wait for the
/// low words.
template <class N>
ANOMALIA_INLINE N starting_beta(const trajectory<N>& path) {
    return N::bounded ? mul_add(path.pull.hi, 2, -path.v2) : path.beta.hi;
}

/// dt less the nearest whole number of periods. It hands on a flight that could overflow.
template <class Call, class N>
ANOMALIA_INLINE two_word<N> less_periods(Call& call, const trajectory<N>& path, N dt) {
    if (hands_on(call, is_extreme_size(dt))) {
        return {};
    }
    const N pull = path.pull.hi, beta = starting_beta(path), x = dt * path.D0, x2 = x * x;
    if (hands_on(call,
                 outside(x2 * (path.v2 + pull), 0, 0x1p120) | outside(path.v2, 0, pull * 0x1p60))) {
        return {};
    }
    two_word<N> t{dt, 0};
    if (mask<N> laps = beta * x2 * (beta * beta) > pull * pull * 9.87; any(laps)) { // |M| > pi
        if (!path.lap.known) {
            const two_word<N> circuit = pi_times<N>(2) * path.mu, k3 = sqrt(path.beta) * path.beta;
            path.lap.value = {circuit / k3, k3.hi * (1 / circuit.hi)};
            path.lap.known = true;
        }
        const auto [P, frequency] = path.lap.value;
        if (hands_on(call, laps & is_countless(dt * frequency * 6.283185307179586, 0x1p62))) {
            return {};
        }
        do { // each round takes out a word of periods, with an error of u^2 dt
            const N count = round_product(t.hi, -frequency);
            const N left = exact_mul_add(count, P.hi, t.hi);
            t = select(laps, exact_sum(left, mul_add(count, P.lo, t.lo)), t);
            laps = laps & (abs(t.hi) > P.hi) & !call.handed_on;
        } while (ANOMALIA_UNLIKELY(any(laps)));
    }
    return t;
}

/// The square of the longest last step, relative to the state. Past double, the series is of use
/// only to its second term.
template <class N>
ANOMALIA_INLINE N short_enough() {
    constexpr int exponent = -N::digits * 2 / 3 - 4;
    return N::digits <= 53 ? N(1.5e-6) : power_of_two(N(exponent));
}

/// The step from the base point to the end: its Lagrange coefficients, with 1 taken off f and g',
/// its s, G_1 and G_2, and the r that it reaches.
template <class N>
struct last_step : lagrange_coefficients<N> {
    N s, G1, G2, r;
};

template <class N>
ANOMALIA_INLINE last_step<N> step_from(operand<waypoint<N>> from, N mu) {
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

/// The state after that step from `state`.
template <class N>
ANOMALIA_INLINE results<N, 6> final_state(const trajectory<N>& path,
                                          const triple<component<N>>& state, const last_step<N>& d,
                                          N dt) {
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

/// The stages of every formula that propagates. Each adds arrive(path, base, dt, t), which gives
/// its results from a base point next to the end. t is dt less whole periods.
template <class Function>
struct in_flight : from_state {
    /// Each pass moves the base point on. An end next to a collision or to rest takes several.
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, Function::outputs> compute(Call& call, N dt,
                                                                 const trajectory<N>& path) {
        const two_word<N> t = less_periods(call, path, dt);
        if (has_stopped(call)) {
            return {};
        }
        const N mu = path.mu, instant = t.hi * power_of_two(N(12 - 2 * N::digits));
        base_point<N> base;
        waypoint<N>& place = base.place;
        place = {path.r0.hi, path.eta0.hi, starting_beta(path), t.hi, path.D0};
        for (int pass = 1;; ++pass) {
            const mask<N> brief = is_brief(place, mu);
            N ds = any(brief) ? series_anomaly(place, mu) : 0;
            if (!all(brief)) {
                ds = select(brief, ds, solver_anomaly(place, path));
            }
            const N s = pass == 1 ? ds : base.s + ds;
            base = point_at(path, s, functions_at(path, s, pass == 1 ? brief : mask<N>{}), t);
            if constexpr (!serves_inbound<N>) {
                if (hands_on(call, cancels_inbound(path, base))) {
                    return {};
                }
            } else if (ANOMALIA_UNLIKELY(any(cancels_inbound(path, base)))) {
                recompute_inbound(path, t, base);
            }
            if (hands_on(call, !(place.r * place.r * place.r > mu * instant * instant))) {
                return {}; // two words cannot tell the end from a collision
            }
            place.D = 1 / place.r;

            // Another pass is due if the step that remains would change r or v by much.
            const N pull = mu * place.D, v2 = mul_add(pull, 2, -place.beta);
            const N x = place.to_go * place.D, x2 = x * x;
            const mask<N> distant = x2 * (v2 + pull) > short_enough<N>();
            const mask<N> going = distant | (x2 * pull * pull > v2 * 0x1p-10);
            if (pass == most_passes<N> || (pass >= least_passes<N> && !any(going))) {
                // At rest no step is small beside the speed, so the last of several passes
                // does not insist on that.
                if (hands_on(call, most_passes<N> == 1 ? going : distant)) {
                    return {};
                }
                break;
            }
        }
        return formula<Function>::arrive(path, base, dt, rounded(t));
    }
};

template <>
struct formula<function::propagate> : in_flight<function::propagate> {
    template <class N>
    ANOMALIA_INLINE static results<N, 6> arrive(const trajectory<N>& path,
                                                const base_point<N>& base, N dt, N) {
        const triple<component<N>> state = base_state(path, base, coefficients_at(path, base));
        return final_state(path, state, step_from(base.place, path.mu), dt);
    }
};
