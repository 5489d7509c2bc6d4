// Step 2: choose the base point E_c, within 3.5e-4 of the root (relative to at most 2.5 on a
// hyperbola). That needs no more than float, with twice the lanes. eps is |1 - e|.

/// s^(-1/3) to 6e-5.
template <class F>
ANOMALIA_INLINE F inverse_cube_root(F s) {
    // A third of the bits is a third of the logarithm, which gives u to 3.5%.
    constexpr double offset = (exponent_bias<F> - 0.0499) * 4 / 3 * (1ULL << (F::digits - 1));
    const F u = that_spells(mul_add(spelled_by(s), -1.0 / 3, offset));
    const F t = mul_add(-(s * u), u * u, 1);
    return u * mul_add(mul_add(t, 0.2236, 0.3347), t, 1);
}

/// The real root of y^3 + 3 q y = 2 r, r > 0, is 2 r over this: Cardano's, with no cancellation.
template <class F>
ANOMALIA_INLINE F cardano_denominator(F q, F r) {
    const F q2 = q * q;
    const F s = r + sqrt(mul_add(q2, q, r * r));
    const F u = inverse_cube_root(s);
    return mul_add(q2, u * u, mul_add(s, u, q));
}

/// Markley (1995): E - sin E ~ E^3 / (6 + 3 E^2 / alpha) turns the equation into a cubic in
/// y = d E - M. Our alpha is a minimax fit that, unlike his, needs no division.
template <class F>
ANOMALIA_INLINE F start_on_ellipse(F eps, F M) {
    const F alpha_less_3 = mul_add(3.14159265 - M, mul_add(eps, 0.399816, 0.650119), 4.659566);
    const F d = mul_add(1 - eps, alpha_less_3, 3);
    const F alpha_d = (alpha_less_3 + 3) * d, M2 = M * M;
    const F q = mul_add(alpha_d, eps + eps, -M2);
    const F r = M * mul_add(alpha_d, 3 * (d - eps), M2);
    const F denominator = cardano_denominator(q, r);
    return mul_add(M, denominator, r + r) / (d * denominator);
}

/// asinh s to 5e-5, for s > 0.
template <class F>
ANOMALIA_INLINE F rough_asinh(F s) {
    constexpr double one = 1ULL << (F::digits - 1);
    const F x = s + sqrt(mul_add(s, s, 1));
    const F j = round_product(spelled_by(x), 1 / one) - exponent_bias<F>;
    const F t = mul_add(x, power_of_two(-j), -1);
    const F log_m = t * polynomial(t, inverse_polynomials<typename F::number>::log);
    return if_less(s, 0x1p-6, s, mul_add(j, constants<double>::ln2, log_m));
}

/// Mikkola (1987): for s = sinh(E/3), asinh s ~ s - s^3/6 gives g s^3 + 3 eps s = M with
/// g = 4 e + 1/2. The rational function of s^2 that corrects its root is our own minimax fit.
template <class F>
ANOMALIA_INLINE F start_on_hyperbola(F eps, F M) {
    const F g = mul_add(eps, 4, 4.5), inverse_g = 1 / g;
    // The cubic is solved for 16 s, which keeps r^2 from underflowing.
    const F q = eps * inverse_g, r = M * inverse_g;
    const F s = r * 256 / cardano_denominator(q * 256, r * 2048);
    const F z = at_most(at_least(s * s, 0x1p-20), 0x1p16);
    const F above = z * z * mul_add(z, 0.01014610, 0.07081402);
    const F below = mul_add(mul_add(z, 0.06083504, 0.6710941), z, 1) * ((q + z) * (g - 0.3249048));
    return 3 * rough_asinh(mul_add(s, above / below, s));
}

/// E_c for the reduced M. On an ellipse it stays below pi, as refine needs.
template <int lambda, class F>
ANOMALIA_INLINE F start(F eps, F r) {
    if constexpr (lambda > 0) {
        return times_sign(at_most(start_on_ellipse(eps, abs(r)), 3.1415925), r);
    } else {
        return start_on_hyperbola(eps, r);
    }
}
