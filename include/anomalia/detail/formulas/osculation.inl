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

/// For a formula in one word or two: a sum that may have cancelled, fit to be a factor.
template <class N>
ANOMALIA_INLINE two_word<N> as_factor(two_word<N> a) {
    return normalised(a);
}

template <class N>
ANOMALIA_INLINE if_lanes<N> as_factor(N a) {
    return a;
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

/// angle_of, for one word or two. A Taylor series takes its differential, which is far shorter than
/// the series of the arctangent.
template <class W>
ANOMALIA_INLINE W polar_angle(W y, W x) {
    using N = decltype(leading(y));
    if constexpr (has_derivatives<N>) {
        const N unit = constant(abs(leading(x)) + abs(leading(y)));
        const N c = rounded(x) / unit, s = rounded(y) / unit;
        const N turning = (c * differential(s) - s * differential(c)) / mul_add(c, c, s * s);
        return words<W>(integral(rounded(angle_of(values(y), values(x))), turning));
    } else {
        return angle_of(y, x);
    }
}

/// The same, normalised, for words that may overlap. It is 0 where `none`.
template <class N>
ANOMALIA_INLINE two_word<N> angle_unless(mask<N> none, two_word<N> y, two_word<N> x) {
    return normalised(
        polar_angle(select(none, {0, 0}, normalised(y)), select(none, {1, 0}, normalised(x))));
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

/// The conic through a state. W is one word or two.
template <class W>
struct osculation {
    triple<W> pole;              ///< r x v
    W h, node2;                  ///< its length, and the square of its part in the xy plane
    W distance;                  ///< the unit of length of the rest
    W p, s, e_cos, e_sin, alpha; ///< alpha is 1 / a
};

/// From r x v, r . v and r . r. A radial state has no answer.
template <class Call, class W, class N>
ANOMALIA_INLINE osculation<W> osculation_from(Call& call, const triple<W>& pole, W eta, W r2,
                                              N mu) {
    const triple<N> size{{leading(pole[0]), leading(pole[1]), leading(pole[2])}};
    const W node2 = pole[0] * pole[0] + pole[1] * pole[1], h2 = node2 + pole[2] * pole[2];
    if (hands_on(call, size_outside(size, 0x1p-350, 0x1p350)) ||
        has_no_answer(call, leading(h2) == 0)) {
        return {};
    }
    const W distance = sqrt(r2), unit = distance * mu, h = sqrt(h2);
    const W p = h2 / unit, s = eta / sqrt(unit), e_cos = as_factor(h2 - unit) / unit;
    const W alpha = as_factor(unit * 2 - h2 - eta * eta) / unit;
    hands_on(call, is_extreme_scale(leading(p)) | is_extreme_size(leading(alpha)) |
                       size_outside(leading(s), 0x1p-300, 0x1p128) |
                       size_outside(leading(e_cos), 0x1p-300, 0x1p128));
    return {pole, h, node2, distance, p, s, e_cos, eta * h / unit, alpha};
}

template <class Call, class N>
ANOMALIA_INLINE osculation<two_word<N>> osculation_of(Call& call, const scaled_state<N>& body) {
    const triple<two_word<N>> across = exact_cross(body.r, body.v);
    const triple<two_word<N>> pole{
        {normalised(across[0]), normalised(across[1]), normalised(across[2])}};
    return osculation_from(call, pole, normalised(exact_dot(body.r, body.v)),
                           exact_dot(body.r, body.r), body.mu);
}

/// The same for elements that are smooth on a circle. Their derivatives need no second word, but
/// for the value of 1 / a near the parabola.
template <class Call, class N>
ANOMALIA_INLINE auto smooth_osculation_of(Call& call, const scaled_state<N>& body) {
    if constexpr (has_derivatives<N>) {
        const triple<N>&r = body.r, &v = body.v;
        osculation<N> orbit =
            osculation_from(call, compensated_cross(r, v), dot(r, v), dot(r, r), body.mu);
        if (!has_stopped(call) && any(abs(orbit.alpha) < 0.5)) {
            using V = decltype(values(body.mu));
            const triple<V> x{{values(r[0]), values(r[1]), values(r[2])}};
            const triple<V> u{{values(v[0]), values(v[1]), values(v[2])}};
            const V alpha =
                rounded(-(exact_dot(u, u) * sqrt(exact_dot(x, x))) / values(body.mu) + 2);
            orbit.alpha = integral(alpha, differential(orbit.alpha));
        }
        return orbit;
    } else {
        return osculation_of(call, body);
    }
}
