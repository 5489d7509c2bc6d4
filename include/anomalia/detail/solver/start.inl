// The start: choose the base point E_c, within 3.5e-4 of the root (relative to at most 2.5 on a
// hyperbola). That needs no more than float, with twice the lanes. Here eps is |1 - e| and M is
// |r|.

/// s^(-1/3) to 6e-5 in float, and otherwise to 3e-6.
template <class F>
ANOMALIA_INLINE F inverse_cube_root(F s) {
    if constexpr (F::native) {
        const F u = rough_inverse_cube_root(s), t = mul_add(-(s * u), u * u, 1);
        const F rate = F::digits < 53 ? mul_add(t, 0.2236, 0.3347)
                                      : mul_add(mul_add(t, 0.17278, 0.223479), t, 0.3333369);
        return mul_add(u * t, rate, u);
    } else {
        const F scale = power_of_two(round_product(nearest_exponent(s), -1.0 / 3));
        const lanes<double> near_one = to_double(first(s * scale * scale * scale));
        return scale * first(inverse_cube_root(near_one));
    }
}

/// y^3 + 3 q y = 2 r with r > 0, half solved: s is Cardano's radicand. Each starter has its own
/// `d`.
template <class F>
struct cubic {
    F q, r, s, d;
};

template <class F>
ANOMALIA_INLINE cubic<F> make_cubic(F q, F r, F d) {
    return {q, r, r + sqrt(mul_add(q * q, q, r * r)), d};
}

/// The real root is 2 r over this: Cardano's formula, with no cancellation.
template <class F>
ANOMALIA_INLINE F cardano_denominator(operand<cubic<F>> c) {
    const F u = inverse_cube_root(c.s), qu = c.q * u;
    return mul_add(qu, qu, mul_add(c.s, u, c.q));
}

/// Markley (1995): E - sin E ~ E^3 / (6 + 3 E^2 / alpha) gives a cubic in y = d E - M.
template <class F>
ANOMALIA_INLINE cubic<F> elliptic_cubic(F eps, F M, if_lanes<F> alpha_less_3) {
    const F d = mul_add(1 - eps, alpha_less_3, 3);
    const F alpha_d = (alpha_less_3 + 3) * d, M2 = M * M;
    return make_cubic(mul_add(alpha_d, eps + eps, -M2), M * mul_add(alpha_d, 3 * (d - eps), M2), d);
}

/// On an ellipse our alpha is a minimax fit that, unlike Markley's, needs no division.
///
/// On a hyperbola, Mikkola (1987): for s = sinh(E/3), asinh s ~ s - s^3/6 gives d s^3 + 3 eps s = M
/// with d = 4 e + 1/2. It is solved for y = 16 s, which keeps r^2 from underflowing.
template <int lambda, class F>
ANOMALIA_INLINE cubic<F> starting_cubic(F eps, F M) {
    if constexpr (lambda > 0) {
        const F rate = mul_add(eps, 0.399816, 0.650119);
        return elliptic_cubic(eps, M, mul_add(3.14159265 - M, rate, 4.659566));
    } else {
        const F d = mul_add(eps, 4, 4.5), scale = 256 / d;
        return make_cubic(eps * scale, M * 8 * scale, d);
    }
}

/// asinh s to 5e-5, for s > 0.
template <class F>
ANOMALIA_INLINE F rough_asinh(F s) {
    const F x = s + sqrt(mul_add(s, s, 1));
    const F j = nearest_exponent(x);
    const F t = mul_add(x, power_of_two(-j), -1);
    const F log_m = t * polynomial(t, rough_fits::log());
    return if_less(s, 0x1p-6, s, mul_add(j, 0.6931471805599453, log_m));
}

/// The cubic's root: on an ellipse as E, and on a hyperbola as s.
template <int lambda, class F>
ANOMALIA_INLINE F cubic_root(operand<cubic<F>> c, F M) {
    const F denominator = cardano_denominator(c);
    return lambda > 0 ? mul_add(M, denominator, c.r + c.r) / (c.d * denominator)
                      : c.r * 0.125 / denominator;
}

/// Corrects s by a rational function of z = s^2, which is our own minimax fit.
template <class F>
ANOMALIA_INLINE F corrected_sinh(operand<cubic<F>> c, F s) {
    const F z = at_most(mul_add(s, s, 0x1p-20), 0x1p16);
    const F above = z * z * mul_add(z, 0.01014610, 0.07081402);
    const F below = mul_add(mul_add(z, 0.06083504, 0.6710941), z, 1) *
                    (mul_add(c.q, 1.0 / 256, z) * (c.d - 0.3249048));
    return mul_add(s, above / below, s);
}

/// The first term of the series, in float, brings an elliptic start to 1.5e-6. That costs less than
/// the two terms it saves in double.
template <class F>
ANOMALIA_INLINE F sharpen(F eps, F M, F E) {
    const F z = E * E, ez = (1 - eps) * z;
    const F K = mul_add(ez, polynomial(z, rough_fits::P()), eps);
    const F slope = mul_add(ez, polynomial(z, rough_fits::R()), eps);
    return E + mul_add(-E, K, M) / slope;
}

/// E_c for r, from an estimate for |r|. It stays below pi, as refine needs.
template <class F>
ANOMALIA_INLINE F base_on_ellipse(F E, F r) {
    return times_sign(at_most(E, 0x1.921fb4p+1), r);
}

/// The start as it goes from one step to the next.
template <class F>
struct starter {
    F eps, r, estimate;
    cubic<F> equation;
};

/// The start has up to four steps. One number takes them in a row. A block of vectors takes each in
/// a loop of its own, and in double it sharpens the start of an ellipse.
template <int Step, int lambda, bool sharpened, class F>
ANOMALIA_INLINE void take_step(starter<F>& s) {
    const F M = abs(s.r);
    if constexpr (Step == 0) {
        s.equation = starting_cubic<lambda>(s.eps, M);
    } else if constexpr (Step == 1) {
        const F found = cubic_root<lambda>(s.equation, M);
        s.estimate = lambda > 0 && !sharpened ? base_on_ellipse(found, s.r) : found;
    } else if constexpr (lambda < 0 && Step == 2) {
        s.estimate = corrected_sinh(s.equation, s.estimate);
    } else if constexpr (lambda < 0) {
        s.estimate = 3 * rough_asinh(s.estimate);
    } else if constexpr (Step == 2 && sharpened) {
        s.estimate = base_on_ellipse(sharpen(s.eps, M, s.estimate), s.r);
    }
}

/// All of the start at once.
template <int lambda, class F>
ANOMALIA_INLINE F start(F eps, F r) {
    starter<F> s;
    s.eps = eps;
    s.r = r;
    take_step<0, lambda, false>(s);
    take_step<1, lambda, false>(s);
    take_step<2, lambda, false>(s);
    take_step<3, lambda, false>(s);
    return s.estimate;
}

/// The reduced M in one word. On a hyperbola it has no other.
template <int lambda, class N>
ANOMALIA_INLINE N one_word(two_word<N> r) {
    return lambda > 0 ? rounded(r) : r.hi;
}

/// The short E_c for the reduced M.
template <int lambda, class N>
ANOMALIA_INLINE N short_start(const conic<lambda, N>& orbit, two_word<N> r) {
    return shorten(start<lambda>(orbit.eps.hi, one_word<lambda>(r)));
}
