// What follows from the unrounded root: S and C, the derivatives and the true anomaly.
// W is V, or two_word<V> where the result must be good to ulps and not only to epsilons.

/// The versine |1 - C| stands in for C, since it keeps its digits near periapsis.
template <class W>
struct sine_versine {
    W S, versine;
};

/// Turns the values at the base point through the step, which is below 6e-3.
template <class W, class V>
ANOMALIA_INLINE sine_versine<W> functions_on_ellipse(root<V> E) {
    const W S_c = mul_add(words<W>(E.H.hi), -E.E_c, E.E_c), versine_c = words<W>(E.z) * E.R;
    const V S = words<V>(S_c), C = 1 - words<V>(versine_c);
    const V d2 = E.step * E.step;
    const V sin_d = mul_add(E.step * d2, -1.0 / 6, E.step);
    const V versine_d = d2 * mul_add(d2, -1.0 / 24, 0.5);
    const W sine = S_c + mul_add(C, sin_d, mul_add(-S, versine_d, -E.E_c * E.H.lo));
    const W versine = versine_c + mul_add(S, sin_d, C * versine_d);

    // Toward pi the terms of R cancel and leave 3 epsilon. S^2 + C^2 = 1 takes most of that out.
    const V cosine = 1 - words<V>(versine);
    const V defect = mul_add(-words<V>(sine), words<V>(sine), mul_add(-cosine, cosine, 1));
    return {sine, versine + at_most(cosine, 0) * defect * -0.5};
}

/// Kepler's equation itself gives S = (M + E) / e, and nothing in that cancels.
template <class W, class V>
ANOMALIA_INLINE sine_versine<W> functions_on_hyperbola(V e, V M, root<V> E) {
    const W S = (words<W>(exact_sum(E.E_c, E.step)) + M) / words<W>(e), S2 = S * S;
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

    const V tail = mul_add(t * t2, polynomial(t2, inverse_polynomials<T>::atan), rest);
    // j pi/4 is exact: pi ends in three zero bits in double, and j = 3 is off by 1/4 ulp in float.
    return exact_sum(j * (constants<T>::pi / 4), t) + mul_add(j, constants<T>::pi_lo / 4, tail);
}

/// The true anomaly of the reduced M, from the point (x, y) of the orbit.
template <class V>
ANOMALIA_INLINE two_word<V> true_angle(two_word<V> y, two_word<V> x, V radius, V side) {
    const two_word<V> nu = polar_angle({times_sign(y.hi, side), times_sign(y.lo, side)}, x, radius);
    return {times_sign(nu.hi, side), times_sign(nu.lo, side)};
}
