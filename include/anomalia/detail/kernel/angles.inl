// What follows from the unrounded root: S and the versine there, and the true anomaly.

/// Turns the values at the base point through the step d. A series of Order 2 goes with a step so
/// small that d^3 is lost; any other with |d| < 2e-3.
template <class W, int Order, class V>
ANOMALIA_INLINE sine_versine<W> functions_at(elliptic_root<Order, W, V> E, V, V) {
    const V S = words<V>(E.base.S), C = 1 - words<V>(E.base.versine), d = E.d.x * E.d.factor;
    V sin_d = d, tan_half_d = 0.5 * d;
    if constexpr (Order > 2) {
        const V d3 = d * d * d;
        sin_d = mul_add(d3, -1.0 / 6, d);
        tan_half_d = mul_add(d3, 1.0 / 24, tan_half_d);
    }
    return {mul_add(sin_d, mul_add(-tan_half_d, S, C), E.base.S),
            mul_add(sin_d, mul_add(tan_half_d, C, S), E.base.versine)};
}

/// Kepler's equation itself gives S = (M + E) / e, and nothing in that cancels.
template <class W, class V>
ANOMALIA_INLINE sine_versine<W> functions_at(hyperbolic_root<V> E, V e, V M) {
    const W S = (words<W>(exact_sum(E.E_c, E.d.x * E.d.factor)) + M) / words<W>(e), S2 = S * S;
    return {S, S2 / (sqrt(S2 + 1) + 1)};
}

/// E_c + d + 2 atan(y / x), for x > 0, as two terms that are yet to be added.
template <class V>
ANOMALIA_INLINE two_word<V> add_twice_angle(root<V> E, two_word<V> y, two_word<V> x) {
    using T = typename V::number;
    // Turn back by j pi/4, whose direction is (c, s), to within pi/8 of the axis.
    constexpr double tan_pi_8 = 0.4142135623730950;
    const V c = if_less(abs(y.hi) * tan_pi_8, x.hi, 1, 0);
    const V s = times_sign(if_less(x.hi * tan_pi_8, abs(y.hi), 1, 0), y.hi);
    const V j = s * (2 - c);
    const V across = mul_add(y.hi, c, -(x.hi * s)), along = mul_add(x.hi, c, y.hi * s);
    const V t = across / along, t2 = t * t;

    // What the low words add to the angle.
    const V rest = mul_add(x.hi, y.lo, -(y.hi * x.lo)) / mul_add(x.hi, x.hi, y.hi * y.hi);
    const V tail = mul_add(t * t2, polynomial(t2, atan_polynomial<T>::A), rest);

    const V turn = j * (constants<T>::pi / 2), hi = turn + E.E_c;
    const V lo =
        mul_add(E.d.x, E.d.factor, mul_add(j, constants<T>::pi_lo / 2, (turn - hi) + E.E_c));
    return {hi, mul_add(t, 2, mul_add(tail, 2, lo))};
}

/// The true anomaly of the reduced M. Each form adds only terms of one sign.
template <int lambda, class V>
ANOMALIA_INLINE two_word<V> true_angle(V e, root<V> E, sine_versine<two_word<V>> at) {
    const two_word<V> eps = distance_from_one<lambda>(e);
    if constexpr (lambda > 0) {
        // tan((nu - E) / 2) = e S / (sqrt(1 - e^2) + 1 - e C).
        const V slope = mul_add(e, at.versine.hi, eps.hi);
        return add_twice_angle(E, at.S * e, sqrt(two_word<V>{exact_mul_add(-e, e, 1), 0}) + slope);
    } else {
        // tan(nu / 2) = (e + 1) S / (sqrt(e^2 - 1) (C + 1)).
        const two_word<V> e_plus_1 = exact_sum(e, 1);
        return add_twice_angle<V>({0, {0, 0}}, at.S * e_plus_1,
                                  sqrt(eps * e_plus_1) * (at.versine + 2));
    }
}
