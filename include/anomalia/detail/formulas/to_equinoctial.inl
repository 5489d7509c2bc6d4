// Equinoctial elements, and the modified ones, from a state. Both measure in the plane of the
// orbit, from the axes onto which a turn about the line of nodes takes x and y. No Keplerian angle
// is computed, so a circle and the equator are ordinary points.

/// What the two kinds share, under the names of the first.
template <class N>
struct equinoctial_orbit {
    N h, k, p, q;
    two_word<N> cos_L, sin_L; ///< L = omega + Omega + nu is the true longitude
};

/// An exactly retrograde equatorial state has no answer.
template <class Call, class N>
ANOMALIA_INLINE equinoctial_orbit<N> equinoctial_orbit_of(Call& call, const triple<N>& r,
                                                          const osculation<N>& shape) {
    using W = two_word<N>;
    const mask<N> retrograde = shape.pole[2].hi < 0;
    if (has_stopped(call) || has_no_answer(call, retrograde & (shape.node2.hi == 0))) {
        return {};
    }
    // tan(i / 2) / sin i is 1 / (1 + cos i), or (1 - cos i) / sin^2 i where that would cancel.
    const W sum = shape.h + times_sign(shape.pole[2], shape.pole[2].hi);
    const W scale = select(retrograde, sum, {1, 0}) / select(retrograde, shape.node2, sum);
    const W p = shape.pole[0] * scale, q = -shape.pole[1] * scale;
    const W c = (-p * r[2] + r[0]) / shape.distance, s = (q * r[2] + r[1]) / shape.distance;
    const W h = shape.e_cos * s - shape.e_sin * c, k = shape.e_cos * c + shape.e_sin * s;
    return {rounded(h), rounded(k), rounded(p), rounded(q), c, s};
}

/// lambda = L - (nu - E) - e S, from -pi to pi. In the units of osculation.inl, e S = s / sqrt(a),
/// and tan((nu - E) / 2) = s / (sqrt(p) + 1 / sqrt(a)).
template <class N>
ANOMALIA_INLINE N mean_longitude(const osculation<N>& shape, const equinoctial_orbit<N>& orbit) {
    using W = two_word<N>;
    const W root_alpha = sqrt(shape.alpha), rise = shape.s, run = sqrt(shape.p) + root_alpha;
    const W c = run * run - rise * rise, s = scaled_by(2, run * rise); // along the angle nu - E
    const W F = polar_angle(orbit.sin_L * c - orbit.cos_L * s, orbit.cos_L * c + orbit.sin_L * s);
    const W lambda = F - shape.s * root_alpha;
    const N turns = times_sign(if_less(pi_word<N>(0), abs(rounded(lambda)), 1, 0), lambda.hi);
    return rounded(lambda - scaled_by(turns, pi_times<N>(2)));
}

/// How the elements change when the position moves by x and the velocity by u. Both are in the
/// units of osculation.inl, and have their parts along r, ahead of it, and along the pole. The
/// first number is the relative change in a or p.
template <bool modified, class N>
ANOMALIA_INLINE results<N, 6> equinoctial_change(const osculation<N>& shape,
                                                 const equinoctial_orbit<N>& orbit,
                                                 const triple<N>& x, const triple<N>& u) {
    const N s = rounded(shape.s), H = sqrt(rounded(shape.p)); // the velocity is (s, H, 0)
    const N cos_L = rounded(orbit.cos_L), sin_L = rounded(orbit.sin_L);
    const N h = orbit.h, k = orbit.k, p = orbit.p, q = orbit.q;

    // The pole tips toward the two axes, and those then twist about it.
    const N tip_out = -x[2], tip_ahead = (s * x[2] - u[2]) / H;
    const N tip_x = tip_out * cos_L - tip_ahead * sin_L,
            tip_y = tip_out * sin_L + tip_ahead * cos_L;
    const N twist = q * tip_x + p * tip_y, stretch = (1 + p * p + q * q) * 0.5;
    const N dp = stretch * tip_x, dq = -stretch * tip_y;

    // The eccentricity vector is (e cos nu, -e sin nu, 0).
    const N dH = H * x[0] - s * x[1] + u[1];
    const N de_out = H * (u[1] + dH), de_ahead = -(H * u[0] + s * dH + x[1]);
    const N dh = de_out * sin_L + de_ahead * cos_L + k * twist;
    const N dk = de_out * cos_L - de_ahead * sin_L - h * twist;
    if constexpr (modified) {
        return {2 * dH / H, dk, dh, dq, dp, x[1] + twist};
    } else {
        // With b = sqrt(1 - e^2), the terms of lambda are (1 - b) dw, and dM + b dw.
        const N alpha = rounded(shape.alpha), root_alpha = sqrt(alpha);
        const N swept = rounded(shape.e_cos) * de_ahead + rounded(shape.e_sin) * de_out;
        const N dlambda =
            swept / (1 + H * root_alpha) - root_alpha * (2 * u[0] + s * x[0] + H * x[1]) + twist;
        return {2 * (x[0] + s * u[0] + H * u[1]) / alpha, dh, dk, dp, dq, dlambda};
    }
}

/// The elements, and then the derivatives of each by r, v and mu.
template <bool modified, class N>
ANOMALIA_INLINE results<N, 48>
with_jacobian(const results<N, 6>& elements, const scaled_state<N>& body, N mu,
              const osculation<N>& shape, const equinoctial_orbit<N>& orbit) {
    const N r = rounded(shape.distance), s = rounded(shape.s), H = sqrt(rounded(shape.p));
    const triple<N> out = stretched(1 / r, body.r);
    const triple<N> up = stretched(1 / rounded(shape.h), rounded(shape.pole)),
                    ahead = cross(up, out);
    const N per_length = 1 / (r * body.length);
    const N per_speed = sqrt(r / body.mu) * (body.time / body.length);

    results<N, 48> found;
    for (int input = 0; input < 7; ++input) {
        const triple<N> axis{{out[input % 3], ahead[input % 3], up[input % 3]}};
        const triple<N> x = stretched(input < 3 ? per_length : N(0), axis);
        // The elements depend on v and mu only through v / sqrt(mu).
        const triple<N> u = input == 6 ? stretched(-0.5 / mu, triple<N>{{s, H, 0}})
                                       : stretched(input < 3 ? N(0) : per_speed, axis);
        const results<N, 6> change = equinoctial_change<modified>(shape, orbit, x, u);
        for (int k = 0; k < 6; ++k) {
            found.at[k] = elements.at[k];
            found.at[6 + 7 * k + input] = k == 0 ? change.at[0] * elements.at[0] : change.at[k];
        }
    }
    return found;
}

template <bool modified, bool jacobian>
struct formula<function::equinoctial_of_state<modified, jacobian>> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, function::equinoctial_of_state<modified, jacobian>::outputs>
    compute(Call& call, N x, N y, N z, N vx, N vy, N vz, N mu) {
        const triple<N> r{{x, y, z}}, v{{vx, vy, vz}};
        const scaled_state<N> body = in_moderate_units(call, r, v, mu);
        const osculation<N> shape = osculation_of(call, body);
        const equinoctial_orbit<N> orbit = equinoctial_orbit_of(call, body.r, shape);
        if (has_stopped(call) || (!modified && has_no_answer(call, !(shape.alpha.hi > 0)))) {
            return {};
        }
        results<N, 6> elements;
        if constexpr (modified) {
            const N p = rounded(shape.p * shape.distance) * body.length;
            const N L = in_centred_turn(call, polar_angle(orbit.sin_L, orbit.cos_L).hi);
            elements = {p, orbit.k, orbit.h, orbit.q, orbit.p, L};
        } else {
            const N a = rounded(shape.distance / shape.alpha) * body.length;
            const N lambda = in_centred_turn(call, mean_longitude(shape, orbit));
            elements = {a, orbit.h, orbit.k, orbit.p, orbit.q, lambda};
        }
        if constexpr (jacobian) {
            if (hands_on(call, outside(abs(orbit.p) + abs(orbit.q), 0, 0x1p128))) {
                return {};
            }
            return with_jacobian<modified>(elements, body, mu, shape, orbit);
        } else {
            return elements;
        }
    }
};
