// What follows from the unrounded root: S and C, the derivatives and the true anomaly.
// W is V, or two_word<V> where the result must be good to ulps and not only to epsilons.

/// The versine |1 - C| stands in for C, since it keeps its digits near periapsis.
template <class W>
struct sine_versine {
    W S, versine;
};

/// Turns the values at the base point through the step d. A series of Order 2 goes with a step so
/// small that d^3 is lost; any other with |d| < 6e-3.
template <class W, int Order, class V>
ANOMALIA_INLINE sine_versine<W> functions_at(elliptic_root<Order, V> E, V, V) {
    const W E3 = words<W>(E.z) * E.E_c;
    const W S_c = mul_add(E3, -E.P.hi, E.E_c), versine_c = words<W>(E.z) * E.R;
    const V S = words<V>(S_c), S_lo = words<V>(E3) * -E.P.lo, C = 1 - words<V>(versine_c);

    // Toward pi the terms of R cancel and leave 3 epsilon. S^2 + C^2 = 1 takes most of that out.
    const V defect = mul_add(-S, S, mul_add(-C, C, 1));
    const V versine_lo = at_most(C, 0) * defect * -0.5;

    const V d = E.d.x * E.d.factor, d2 = d * d;
    const V sin_d = Order == 2 ? d : mul_add(d * d2, -1.0 / 6, d);
    const V versine_d = d2 * (Order == 2 ? 0.5 : mul_add(d2, -1.0 / 24, 0.5));
    return {S_c + mul_add(C, sin_d, mul_add(-S, versine_d, S_lo)),
            versine_c + mul_add(S, sin_d, mul_add(C, versine_d, versine_lo))};
}

/// Kepler's equation itself gives S = (M + E) / e, and nothing in that cancels.
template <class W, class V>
ANOMALIA_INLINE sine_versine<W> functions_at(hyperbolic_root<V> E, V e, V M) {
    const W S = (words<W>(exact_sum(E.E_c, E.d.x * E.d.factor)) + M) / words<W>(e), S2 = S * S;
    return {S, S2 / (sqrt(S2 + 1) + 1)};
}

/// The angle of (x, y), for y > 0 or just below it at the angle pi. `radius` is |(x, y)|.
template <class V>
ANOMALIA_INLINE two_word<V> polar_angle(two_word<V> y, two_word<V> x, V radius) {
    using T = typename V::number;
    // Turn back by j pi/4, whose direction is (c, s), to within pi/8 of the axis.
    constexpr double tan_pi_8 = 0.4142135623730950;
    const V c = times_sign(if_less(y.hi * tan_pi_8, abs(x.hi), 1, 0), x.hi);
    const V s = if_less(abs(x.hi) * tan_pi_8, y.hi, 1, 0);
    const V j = mul_add(c, s - 2, 2);
    const V across = mul_add(y.hi, c, -(x.hi * s)), along = mul_add(x.hi, c, y.hi * s);
    const V t = across / along, t2 = t * t;

    // What the low words and the rounding of t add to the angle.
    const V t_lo = exact_mul_add(-t, along, across) * along * if_less(abs(c * s), 1, 1, 0.5);
    const V rest = (mul_add(x.hi, y.lo, -(y.hi * x.lo)) + t_lo) / (radius * radius);

    const V tail = mul_add(t * t2, polynomial(t2, atan_polynomial<T>::A), rest);
    // j pi/4 is exact: pi ends in three zero bits in double, and j = 3 is off by 1/4 ulp in float.
    return exact_sum(j * (constants<T>::pi / 4), t) + mul_add(j, constants<T>::pi_lo / 4, tail);
}

/// The true anomaly of the reduced M, from the point (x, y) of the orbit.
template <class V>
ANOMALIA_INLINE two_word<V> true_angle(two_word<V> y, two_word<V> x, V radius, V side) {
    const two_word<V> nu = polar_angle({times_sign(y.hi, side), times_sign(y.lo, side)}, x, radius);
    return {times_sign(nu.hi, side), times_sign(nu.lo, side)};
}
