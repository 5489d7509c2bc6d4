// What every kind of elements needs of a state. In units where r = mu = 1, with the semi-latus
// rectum p and the radial speed s,
//
//     e cos nu = p - 1,    e sin nu = s sqrt(p),    1 / a = 2 - p - s^2.
//
// These cancel near the circle and the parabola, so they are in two words.

template <class N>
ANOMALIA_INLINE two_word<N> root_or_zero(two_word<N> x) {
    const mask<N> positive = x.hi > 0;
    return select(positive, sqrt(select(positive, x, {1, 0})), {0, 0});
}

/// The same lanes if N has derivatives, and else none.
template <class N>
ANOMALIA_INLINE mask<N> if_differentiated(mask<N> where) {
    return has_derivatives<N> ? where : mask<N>{};
}

/// `moved`, which is x as it must be once it is rounded. The derivatives stay those of x.
template <class N>
ANOMALIA_INLINE N moved_for_rounding(N x, N moved) {
    return has_derivatives<N> ? x : moved;
}

/// angle_of, normalised, for words that may overlap. A Taylor series takes its differential, which
/// is far shorter than the series of the arctangent.
template <class N>
ANOMALIA_INLINE two_word<N> polar_angle(two_word<N> y, two_word<N> x) {
    if constexpr (has_derivatives<N>) {
        const N across = rounded(y), along = rounded(x);
        const N scale = N::of(first(1 / (abs(values(along)) + abs(values(across)))));
        const N c = along * scale, s = across * scale;
        const N turning = (c * differential(s) - s * differential(c)) / mul_add(c, c, s * s);
        const auto angle = polar_angle(values(y), values(x));
        return {integral(angle.hi, turning), N::of(first(angle.lo))};
    } else {
        const two_word<N> angle = angle_of(normalised(y), normalised(x));
        return ordered_sum(angle.hi, angle.lo);
    }
}

/// The same, but 0 where `none`.
template <class N>
ANOMALIA_INLINE two_word<N> angle_unless(mask<N> none, two_word<N> y, two_word<N> x) {
    return polar_angle(select(none, {0, 0}, y), select(none, {1, 0}, x));
}

/// An angle from -pi to pi, as an output that is above -pi and not past pi.
template <class Call, class N>
ANOMALIA_INLINE N in_centred_turn(const Call& call, N angle) {
    const N half_turn = below_pi(call);
    return moved_for_rounding(angle,
                              if_less(abs(as_result(call, angle)), half_turn, angle, half_turn));
}

/// A state and mu, in units that are so many of the caller's.
template <class N>
struct scaled_state {
    triple<N> r, v;
    N mu, length, time;
};

template <class N>
ANOMALIA_INLINE mask<N> size_outside(const triple<N>& a, double low, double high) {
    return size_outside(a[0], low, high) | size_outside(a[1], low, high) |
           size_outside(a[2], low, high);
}

/// Extreme units give way to powers of two near r and |v|, which changes no digit.
template <class Call, class N>
ANOMALIA_INLINE scaled_state<N> in_moderate_units(Call& call, triple<N> r, triple<N> v, N mu) {
    constexpr double least = 0x1p-200, most = 0x1p200;
    if (hands_on(call, size_outside(r, least, most) | size_outside(v, least, most) |
                           outside(mu, least * least, most * most))) {
        return {};
    }
    const N length = abs(r[0]) + abs(r[1]) + abs(r[2]), speed = abs(v[0]) + abs(v[1]) + abs(v[2]);
    const mask<N> extreme = is_extreme_size(length) | is_extreme_size(speed) | is_extreme_scale(mu);
    if (ANOMALIA_UNLIKELY(any(extreme))) {
        const N m = select(extreme, nearest_exponent(length + least), 0);
        const N n = select(extreme, nearest_exponent(speed + least), 0);
        const N scaled_mu = mu * power_of_two(-(m + n + n));
        hands_on(call, is_extreme_scale(scaled_mu));
        return {stretched(power_of_two(-m), r), stretched(power_of_two(-n), v), scaled_mu,
                power_of_two(m), power_of_two(m - n)};
    }
    return {r, v, mu, 1, 1};
}

/// The conic through a state.
template <class N>
struct osculation {
    triple<two_word<N>> pole; ///< r x v
    two_word<N> h, node2;     ///< its length, and the square of its part in the xy plane
    two_word<N> distance;     ///< the unit of length of the rest
    two_word<N> p, s, e_cos, e_sin, alpha; ///< alpha is 1 / a
};

/// A radial state has no answer.
template <class Call, class N>
ANOMALIA_INLINE osculation<N> osculation_of(Call& call, const scaled_state<N>& body) {
    using W = two_word<N>;
    if (has_stopped(call)) {
        return {};
    }
    const triple<W> across = exact_cross(body.r, body.v);
    const W hx = normalised(across[0]), hy = normalised(across[1]), hz = normalised(across[2]);
    const W node2 = hx * hx + hy * hy, h2 = node2 + hz * hz;
    if (hands_on(call,
                 size_outside(hx.hi, 0x1p-350, 0x1p350) | size_outside(hy.hi, 0x1p-350, 0x1p350)) ||
        has_no_answer(call, h2.hi == 0)) {
        return {};
    }
    const W distance = sqrt(exact_dot(body.r, body.r)), unit = distance * body.mu;
    const W h = sqrt(h2), eta = normalised(exact_dot(body.r, body.v));
    const W p = h2 / unit, s = eta / sqrt(unit), e_cos = normalised(h2 - unit) / unit;
    const W alpha = normalised(scaled_by(2, unit) - h2 - eta * eta) / unit;
    hands_on(call, is_extreme_scale(p.hi) | is_extreme_size(alpha.hi) |
                       size_outside(s.hi, 0x1p-300, 0x1p128) |
                       size_outside(e_cos.hi, 0x1p-300, 0x1p128));
    return {{{hx, hy, hz}}, h, node2, distance, p, s, e_cos, eta * h / unit, alpha};
}
