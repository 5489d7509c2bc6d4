// A state from Keplerian or cometary elements, at their epoch or at any time after it. The body is
// placed in the plane of its orbit, with periapsis along x, and that plane is then turned.

/// The equation of a body in the plane of its orbit, and the angles that turn that plane.
template <class Equation, class N>
struct oriented : Equation {
    N i, Omega, omega;
};

template <class N>
ANOMALIA_INLINE mask<N> beyond_reduction(N i, N Omega, N omega) {
    return beyond_reduction(i) | beyond_reduction(Omega) | beyond_reduction(omega);
}

/// mu is a length times the square of a speed, so ordinary units give it a wider range than those.
template <class N>
ANOMALIA_INLINE mask<N> is_extreme_mu(N mu) {
    return outside(mu, 0x1p-256, 0x1p256);
}

/// The state in space, from x, y, vx and vy in the plane.
template <class Equation, class N, std::size_t Count>
ANOMALIA_INLINE results<N, 6> state_in_space(const oriented<Equation, N>& plane,
                                             const results<N, Count>& flat) {
    const sine_and_cosine<N> tilt = sine_cosine(plane.i), node = sine_cosine(plane.Omega),
                             apse = sine_cosine(plane.omega);
    const triple<N> r = in_space(flat.at[0], flat.at[1], tilt, node, apse);
    const triple<N> v = in_space(flat.at[2], flat.at[3], tilt, node, apse);
    return {r[0], r[1], r[2], v[0], v[1], v[2]};
}

/// The directions in space of a plane's two axes.
template <class N>
struct plane_axes {
    triple<N> x, y;
};

template <class N>
ANOMALIA_INLINE plane_axes<N> axes_of(N i, N Omega, N omega) {
    const sine_and_cosine<N> tilt = sine_cosine(i), node = sine_cosine(Omega),
                             apse = sine_cosine(omega);
    return {in_space<N>(1, 0, tilt, node, apse), in_space<N>(0, 1, tilt, node, apse)};
}

template <class N, std::size_t Count>
ANOMALIA_INLINE results<N, 6> state_in_space(const plane_axes<N>& axes,
                                             const results<N, Count>& flat) {
    const triple<N> r = combined(flat.at[0], axes.x, flat.at[1], axes.y);
    const triple<N> v = combined(flat.at[2], axes.x, flat.at[3], axes.y);
    return {r[0], r[1], r[2], v[0], v[1], v[2]};
}

template <>
struct formula<function::from_cometary> {
    template <class Call, class N>
    ANOMALIA_INLINE static oriented<since_periapsis<Call::lambda, N>, N>
    pose(Call& call, N q, N e, N i, N Omega, N omega, N dt, N mu) {
        if (hands_on(call, beyond_reduction(i, Omega, omega)) ||
            has_no_answer(call, (e < 0) | !(q > 0))) {
            return {};
        }
        // If mu is large, as in cgs, one factor in q, dt and mu changes only the unit of length.
        N length = q;
        if (const mask<N> large = is_extreme_scale(mu) & !outside(mu, 1, 0x1p192);
            ANOMALIA_UNLIKELY(any(large))) {
            const N factor = select(large, 0x1p-64, 1);
            length = q * factor;
            dt = dt * factor;
            mu = mu * factor;
        }
        auto posed = formula<function::state_at>::pose(call, length, e, dt, mu);
        posed.q = q;
        return {posed, i, Omega, omega};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const oriented<Equation, N>& posed) {
        return state_in_space(posed, formula<function::state_at>::finish(call, posed));
    }
};

/// x, y, vx and vy at the root of `posed`, which is for |M|. size is |a|, b the minor axis in units
/// of that, and speed is sqrt(mu / |a|).
template <class Call, class Equation, class N>
ANOMALIA_INLINE results<N, 4> keplerian_point(Call& call, const Equation& posed, N sign_of_M,
                                              N size, N b, N speed) {
    const auto orbit = conic_of(call, posed.e);
    const root<two_word<N>, N> E = solve(call, posed);
    // At apoapsis of a narrow ellipse the speed is about |S|.
    const two_word<N> sine = sine_to_ulps(orbit, unsigned_anomaly(posed.M), E, posed.e > 0.9375);
    const N S = times_sign(rounded(sine), sign_of_M), C = cosine_from(orbit, E.versine);
    const N rate = speed / slope_at(orbit, rounded(E.versine));
    return {size * rounded(orbit.eps - E.versine), size * b * S, -rate * S, rate * b * C};
}

/// Where a and e make no conic. size is a, with its sign changed if e > 1.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_no_conic(const conic<lambda, N>& orbit, N size) {
    return (orbit.e < 0) | is_radial(orbit) | !(size > 0);
}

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
        if (hands_on(call, beyond_reduction(i, Omega, omega) | is_extreme_scale(size) |
                               is_extreme_mu(mu) | beyond_solver(orbit, M)) ||
            has_no_answer(call, is_no_conic(orbit, size))) {
            return {};
        }
        return {{{e, M}, size, mu}, i, Omega, omega};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const oriented<Equation, N>& posed) {
        const N b = minor_axis<N>(conic_of(call, posed.e)), speed = sqrt(posed.mu / posed.size);
        return state_in_space(posed, keplerian_point(call, posed, posed.M, posed.size, b, speed));
    }
};

// In an ephemeris M has two words, so that neither many turns nor a sum that cancels cost digits.

template <class N>
ANOMALIA_INLINE mask<N> beyond_time(N dt) {
    return outside(abs(dt), 0, 0x1p128);
}

template <>
struct formula<function::keplerian_ephemeris> {
    template <class N>
    struct terms : plane_axes<N> {
        N e, size, b, speed;
        two_word<N> n, M; ///< the mean motion, and M at the epoch less its turns
    };

    template <int lambda, class N>
    struct signed_equation : equation<two_word<N>, lambda, N, two_word<N>> {
        N sign_of_M;
    };

    template <class Call, class N>
    ANOMALIA_INLINE static terms<N> prepare(Call& call, N a, N e, N i, N Omega, N omega, N M,
                                            N mu) {
        constexpr bool closed = Call::lambda > 0;
        const auto orbit = conic_of(call, e);
        const N size = closed ? a : -a;
        if (hands_on(call, beyond_reduction(i, Omega, omega) | is_extreme_scale(size) |
                               is_extreme_mu(mu) | is_extreme(orbit) | is_countless(M)) ||
            has_no_answer(call, is_no_conic(orbit, size))) {
            return {};
        }
        const two_word<N> speed = sqrt(two_word<N>{mu, 0} / size);
        return {axes_of(i, Omega, omega),
                e,
                size,
                minor_axis<N>(orbit),
                speed.hi,
                speed / size,
                closed ? reduce<1>(M).r : two_word<N>{M, 0}};
    }

    template <class Call, class N>
    ANOMALIA_INLINE static signed_equation<Call::lambda, N> pose(Call& call, N dt,
                                                                 const terms<N>& orbit) {
        if (hands_on(call, is_extreme_size(dt))) {
            return {};
        }
        const two_word<N> M = normalised(orbit.n * dt + orbit.M);
        hands_on(call, beyond_solver(conic_of(call, orbit.e), M.hi));
        return {{orbit.e, times_sign(M, M.hi)}, M.hi};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const Equation& posed,
                                                const terms<N>& orbit) {
        return state_in_space(
            orbit, keplerian_point(call, posed, posed.sign_of_M, orbit.size, orbit.b, orbit.speed));
    }
};

/// In the terms of conics.inl.
template <>
struct formula<function::cometary_ephemeris> {
    template <class N>
    struct terms : plane_axes<N> {
        N q, e, since_periapsis, unit_speed, root_eps;
        N rate;        ///< of tau
        two_word<N> n; ///< the mean motion, which is 0 on the parabola
    };

    template <class Call, class N>
    ANOMALIA_INLINE static terms<N> prepare(Call& call, N q, N e, N i, N Omega, N omega, N dt,
                                            N mu) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, beyond_reduction(i, Omega, omega) | is_extreme_scale(q) |
                               is_extreme_mu(mu) | is_extreme(orbit) | beyond_time(dt)) ||
            has_no_answer(call, (e < 0) | !(q > 0))) {
            return {};
        }
        const two_word<N> speed = sqrt(two_word<N>{mu, 0} / q), rate = speed / q;
        const two_word<N> root_eps = root_or_zero(orbit.eps);
        hands_on(call, outside(rate.hi, 0x1p-256, 0x1p256));
        return {axes_of(i, Omega, omega),   q, e, dt, speed.hi, root_eps.hi, rounded(rate),
                rate * orbit.eps * root_eps};
    }

    template <class Call, class N>
    ANOMALIA_INLINE static since_periapsis<Call::lambda, N> pose(Call& call, N dt,
                                                                 const terms<N>& orbit) {
        if (stops_before_overflow(call, beyond_time(dt))) {
            return {};
        }
        const auto shape = conic_of(call, orbit.e);
        const two_word<N> t = exact_sum(dt, orbit.since_periapsis);
        const two_word<N> M = orbit.n * times_sign(t, t.hi);
        const N tau = orbit.rate * t.hi;
        hands_on(call, is_extreme_size(t.hi) |
                           (beyond_solver(shape, M.hi) & !is_universal_at_time(shape, tau)));
        return {{orbit.e, M}, orbit.q, tau, orbit.unit_speed, orbit.root_eps};
    }

    template <class Call, class Equation, class N>
    ANOMALIA_INLINE static results<N, 6> finish(Call& call, const Equation& posed,
                                                const terms<N>& orbit) {
        return state_in_space(orbit, formula<function::state_at>::finish(call, posed));
    }
};
