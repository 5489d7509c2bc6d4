// Orbital elements. In units where r = mu = 1, with the semi-latus rectum p and the radial speed s,
//
//     e cos nu = p - 1,    e sin nu = s sqrt(p),       1 / a = 2 - p - s^2,
//     e C = p - 1 + s^2,   e S = s / sqrt(|a|),        |1 - e| = p / (|a| (1 + e)).
//
// These cancel near the circle and the parabola, so they are in two words. nu and E share p - 1, so
// that what is left of its error moves omega and M by opposite amounts.

template <class N>
ANOMALIA_INLINE two_word<N> root_or_zero(two_word<N> x) {
    const mask<N> positive = x.hi > 0;
    return select(positive, sqrt(select(positive, x, {1, 0})), {0, 0});
}

/// angle_of, which is 0 where `none`.
template <class N>
ANOMALIA_INLINE two_word<N> angle_unless(mask<N> none, two_word<N> y, two_word<N> x) {
    return normalised(
        angle_of(select(none, {0, 0}, normalised(y)), select(none, {1, 0}, normalised(x))));
}

/// The angle, from 0 to short of 2 pi once it is rounded to an output.
template <class Call, class N>
ANOMALIA_INLINE N in_first_turn(const Call& call, two_word<N> angle) {
    const N x =
        as_result(call, rounded(angle + scaled_by(if_less(angle.hi, 0, 2, 0), pi_times<N>(1))));
    return x - if_less(x, below_pi(call) * 2, 0, constant(x));
}

template <class N>
ANOMALIA_INLINE mask<N> is_extreme_size(N x, N y, N z) {
    return is_extreme_size(x) | is_extreme_size(y) | is_extreme_size(z);
}

/// M, where e S and e C are as given.
template <class N>
ANOMALIA_INLINE two_word<N> mean_at(mask<N> open, two_word<N> e, two_word<N> eps, two_word<N> e_S,
                                    two_word<N> e_C) {
    two_word<N> M{0, 0};
    if (!all(open)) {
        M = kepler_function(conic<1, N>{rounded(e), eps}, angle_unless({}, e_S, e_C));
    }
    if (any(open)) { // far out, the derivatives of e and of S would cancel
        const two_word<N> size = times_sign(e_S, e_S.hi), E = normalised(asinh(size / e));
        const two_word<N> f = kepler_function(conic<-1, N>{rounded(e), eps}, E);
        M = select(open, times_sign(select(E.hi > 2, size - E, f), e_S.hi), M);
    }
    return M;
}

template <bool cometary>
struct formula<function::of_state<cometary>> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 6> compute(Call& call, N x, N y, N z, N vx, N vy, N vz,
                                                 N mu) {
        using W = two_word<N>;
        constexpr bool plain = N::order == 0;
        if (hands_on(call, is_extreme_size(x, y, z) | is_extreme_size(vx, vy, vz) |
                               is_extreme_scale(mu))) {
            return {};
        }
        const triple<N> r{{x, y, z}}, v{{vx, vy, vz}};
        const triple<W> across = exact_cross(r, v);
        const W hx = normalised(across[0]), hy = normalised(across[1]), hz = normalised(across[2]);
        const W node2 = hx * hx + hy * hy, h2 = node2 + hz * hz, eta = normalised(exact_dot(r, v));
        if (has_no_answer(call, h2.hi == 0)) {
            return {};
        }
        const W distance = sqrt(exact_dot(r, r)), unit = distance * mu, h = sqrt(h2);
        const W p = h2 / unit, s = eta / sqrt(unit), e_cos = normalised(h2 - unit) / unit;
        const W alpha = normalised(scaled_by(2, unit) - h2 - eta * eta) / unit; // 1 / a
        const mask<N> parabolic = alpha.hi == 0, open = alpha.hi < 0;
        const mask<N> infinite = !cometary && (N::bounded || !plain) ? parabolic : mask<N>{};
        if (hands_on(call, is_extreme_size(p.hi, s.hi, alpha.hi) | (p.hi == 0) | infinite)) {
            return {};
        }
        const W e_sin = eta * h / unit, e2 = e_cos * e_cos + e_sin * e_sin;
        // Far out, the derivatives of that sum would cancel.
        const W e = root_or_zero(plain ? e2 : select(p.hi < 0.5, -alpha * p + 1, e2));
        const W q = p / (e + 1), size = times_sign(alpha, alpha.hi), eps = size * q;

        // u = omega + nu is the angle from the node, or from the x axis, to the body.
        const mask<N> equatorial = node2.hi == 0, circular = e.hi == 0;
        const W u_cos = select(equatorial, {x, 0}, normalised(hx * y - hy * x));
        const W u_sin = select(equatorial, {times_sign(y, hz.hi), 0}, h * z);
        const N half_turn = below_pi(call), tilt = rounded(angle_of(root_or_zero(node2), hz));
        const N i = plain ? at_most(tilt, half_turn) : tilt;
        const N Omega = in_first_turn(call, angle_unless(equatorial, hx, -hy));
        const N omega = in_first_turn(call, angle_unless(circular, u_sin * e_cos - u_cos * e_sin,
                                                         u_cos * e_cos + u_sin * e_sin));
        const W root = root_or_zero(size), e_S = s * root, e_C = e_cos + s * s;
        const W M =
            mean_at(open, e, eps, select(circular, u_sin, e_S), select(circular, u_cos, e_C));

        // Beside a, an e that rounds to 1 would lose the conic, so it moves to its own side.
        const N epsilon = result_epsilon(call), e_near = as_result(call, rounded(e));
        const N beside_one = select(open, 1 + epsilon, 1 - epsilon / 2);
        const N e_aside = plain ? select((e_near == 1) & !parabolic, beside_one, e_near) : e_near;
        if constexpr (!cometary) {
            const N a = select(parabolic, distance.hi / size.hi, rounded(distance / alpha));
            const mask<N> inside = open | (abs(as_result(call, rounded(M))) < half_turn);
            return {a,     e_aside, i,
                    Omega, omega,   !plain ? rounded(M) : select(inside, rounded(M), half_turn)};
        } else {
            W t = M / select(parabolic, {1, 0}, size * root);
            const mask<N> universal =
                plain ? parabolic
                      : (e.hi > 0.5) & (e_C.hi > 0) & (abs(e_S.hi) < (e.hi + e_C.hi) * 0.41);
            if (ANOMALIA_UNLIKELY(any(universal))) {
                const N u = rounded(s / (e + e_C));
                t = select(universal, {time_near_parabola(q.hi, e.hi, alpha.hi, u), 0}, t);
            }
            const N dt = rounded(t * distance * sqrt(distance / mu));
            results<N, 6> out{rounded(q * distance), e_near, i, Omega, omega, dt};

            // Rounding e must change a or q. To keep q costs the velocity up to 3 t / 4 of the
            // change in 1 / a. To keep a costs it about the change in sqrt(2 q).
            const N g = eps.hi, g_aside = abs(1 - e_aside), v2 = mul_add(s.hi, s.hi, p.hi);
            const N cost = (abs(1 - e_near) - g) * t.hi * 0.75 / q.hi, shift = g_aside - g;
            mask<N> keeps_a = cost * cost > v2 * epsilon * epsilon * (192 * 192);
            if (plain && ANOMALIA_UNLIKELY(any(keeps_a))) {
                keeps_a = keeps_a & (cost * cost * g * if_less(g, g_aside, g_aside, g) >
                                     shift * shift * mul_add(v2 * 0.5, g, p.hi));
                out.at[0] = select(keeps_a, rounded(distance / size * g_aside), out.at[0]);
                out.at[1] = select(keeps_a, e_aside, e_near);
            }
            return out;
        }
    }
};

/// The equation of a body in the plane of its orbit, and the angles that turn that plane.
template <class Equation, class N>
struct oriented : Equation {
    N i, Omega, omega;
};

template <class Call, class N>
ANOMALIA_INLINE bool hands_on_angles(Call& call, N i, N Omega, N omega) {
    return hands_on(call, beyond_reduction(i) | beyond_reduction(Omega) | beyond_reduction(omega));
}

/// The state in space, from x, y, vx and vy in the plane.
template <class Equation, class N>
ANOMALIA_INLINE results<N, 6> state_in_space(const oriented<Equation, N>& plane, N x, N y, N vx,
                                             N vy) {
    const sine_and_cosine<N> tilt = sine_cosine(plane.i), node = sine_cosine(plane.Omega),
                             apse = sine_cosine(plane.omega);
    const triple<N> r = in_space(x, y, tilt, node, apse), v = in_space(vx, vy, tilt, node, apse);
    return {r[0], r[1], r[2], v[0], v[1], v[2]};
}

template <>
struct formula<function::from_cometary> {
    template <class Call, class N>
    ANOMALIA_INLINE static oriented<since_periapsis<Call::lambda, N>, N>
    pose(Call& call, N q, N e, N i, N Omega, N omega, N dt, N mu) {
        if (hands_on_angles(call, i, Omega, omega) || has_no_answer(call, (e < 0) | !(q > 0))) {
            return {};
        }
        return {formula<function::state_at>::pose(call, q, e, dt, mu), i, Omega, omega};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const oriented<Equation, N>& posed) {
        const results<N, 6> flat = formula<function::state_at>::finish(call, posed);
        return state_in_space(posed, flat.at[0], flat.at[1], flat.at[2], flat.at[3]);
    }
};

template <>
struct formula<function::from_keplerian> {
    template <int lambda, class N>
    struct with_size : equation<two_word<N>, lambda, N> {
        N size, mu; ///< size is |a|
    };

    template <class Call, class N>
    ANOMALIA_INLINE static oriented<with_size<Call::lambda, N>, N>
    pose(Call& call, N a, N e, N i, N Omega, N omega, N M, N mu) {
        const auto orbit = conic_of(call, e);
        const N size = Call::lambda > 0 ? a : -a;
        if (hands_on_angles(call, i, Omega, omega) ||
            hands_on(call,
                     is_extreme_scale(size) | is_extreme_scale(mu) | beyond_solver(orbit, M)) ||
            has_no_answer(call, (e < 0) | is_radial(orbit) | !(size > 0))) {
            return {};
        }
        return {{{e, M}, size, mu}, i, Omega, omega};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const oriented<Equation, N>& posed) {
        const auto orbit = conic_of(call, posed.e);
        const root<two_word<N>, N> E = solve(call, posed);
        const N size = posed.size, M = posed.M;
        const N S = times_sign(rounded(sine_to_ulps(orbit, abs(M), E, posed.e > 0.9375)), M);
        const N b = minor_axis<N>(orbit),
                rate = sqrt(posed.mu / size) / slope_at(orbit, rounded(E.versine));
        const N x = size * rounded(orbit.eps - E.versine), C = cosine_from(orbit, E.versine);
        return state_in_space(posed, x, size * b * S, -rate * S, rate * b * C);
    }
};

/// With e sin M and e cos M, which are smooth in h and k, D = F - lambda solves D = e sin(M + D).
/// The solver gives it to an epsilon or two, and the series on a residual in two words the rest.
template <>
struct formula<function::eccentric_longitude> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N h, N k, N lambda) {
        using W = two_word<N>;
        if (hands_on(call, size_outside(h, 0x1p-200, 1) | size_outside(k, 0x1p-200, 1) |
                               beyond_reduction(lambda))) {
            return {};
        }
        const W gap = normalised((-exact_product(h, h) + 1) - exact_product(k, k));
        if (has_no_answer(call, gap.hi < 0)) {
            return {};
        }
        const sine_and_cosine<N> mean = sine_cosine<2 * N::digits>(reduce<4>(lambda));
        const W e_sin = normalised(mean.sin * k - mean.cos * h);
        const W e_cos = normalised(mean.cos * k + mean.sin * h);
        const N e = at_most(root_or_zero<N>({constant(mul_add(h, h, k * k)), 0}).hi, 1);
        const conic<1, N> orbit{e, {constant(gap.hi) / (1 + e), 0}};
        // Where the equation is linear, this keeps the digits of a small D, at apoapsis too.
        const N stiffness = rounded(-e_cos + 1);
        const mask<N> linear =
            abs(e_sin.hi) <
            stiffness * stiffness * N::of(two_to_the<typename N::number, -N::digits / 2>());
        const N M = constant(angle_unless(linear, e_sin, e_cos).hi);
        if (hands_on(call,
                     beyond_solver(orbit, M) | ((gap.hi == 0) & (M == 0) & (N(N::order) > 0)))) {
            return {};
        }
        N D = times_sign(rounded(solve<to_epsilons<N>>(orbit, abs(M)).S), M) * e;
        D = constant(select(linear, e_sin.hi / select(linear, stiffness, 1), D));
        W F{}; // each step leaves derivatives wrong from six times the order
        for (int wrong = 1; wrong <= (N::order > 1 ? N::order : 1); wrong *= 6) {
            const sine_and_cosine<N> by = sine_cosine<2 * N::digits>(reduce<4>(D));
            const W e_S = e_sin * by.cos + e_cos * by.sin;
            N slope = rounded((e_sin * by.sin - e_cos * by.cos) + 1);
            if constexpr (N::order == 0) { // so flat a slope would magnify the residual's own error
                slope = if_less(slope, power_of_two(N(2 - N::digits)), 1, slope);
            }
            const step<N> d = series_step<1, 5, N>({rounded(e_S + -D), slope, e_S.hi * 0.5});
            F = nudged(exact_sum(lambda, D), d.x, d.factor);
            D = mul_add(d.x, d.factor, D);
        }
        return {rounded(F)};
    }
};

/// tan^2(E / 2) = y^2 / x^2, with y^2 = |1 - e| (r - q) and x^2 = 2 e q - lambda y^2.
template <>
struct formula<function::time_to_radius> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N q, N e, N r, N mu) {
        using W = two_word<N>;
        constexpr int lambda = Call::lambda;
        const auto orbit = conic_of(call, e);
        if (hands_on(call, is_extreme_scale(q) | is_extreme_scale(r) | is_extreme_scale(mu) |
                               is_extreme(orbit) | is_extreme_size(e))) {
            return {};
        }
        const W height = exact_sum(r, -q), y2 = orbit.eps * height, eq2 = exact_product(e + e, q);
        const W x2 = normalised(lambda > 0 ? eq2 - y2 : eq2 + y2);
        const N slack = orbit.eps.hi * r * (result_epsilon(call) * 0.5);
        const mask<N> at_apsis =
            !((height.hi > 0) & (x2.hi > 0)); // where the derivatives are infinite
        if (has_no_answer(call, (r < q) | (x2.hi < -slack) | (at_apsis & (N(N::order) > 0)))) {
            return {};
        }
        const N eps = orbit.eps.hi;
        const mask<N> universal =
            N::order > 0 ? (y2.hi < x2.hi * 0.17) & (e > 0.5) : is_radial(orbit);
        N tau = 0;
        if (ANOMALIA_UNLIKELY(any(universal))) {
            tau = time_near_parabola(N(1), e, 1 - e, rounded(root_or_zero(height / x2)));
        }
        if (!all(universal)) {
            const W y = root_or_zero(y2), x = select(e == 0, {1, 0}, root_or_zero(x2));
            const W E = eccentric_angle<lambda, N>(orbit, {y, x, normalised(eq2 / (x + y)), 0});
            tau = select(universal, tau, rounded(kepler_function(orbit, E)) / (eps * sqrt(eps)));
        }
        return {tau * q * sqrt(q / mu)};
    }
};
