// An interval that is sure to hold the root: the series of refine.inl, with a bound on its error.
// Nothing is assumed of the start, so a poor one can only give a wide interval, or none.
// tests/solver/proof checks every constant here, and must follow any change to the arithmetic.

template <class N>
struct error_bounds {
    static constexpr double u = 0.5 / binade<N>;
    /// The largest base point, a little below pi. A hyperbola's is nine times as large.
    static constexpr double reach = 0x1.921fb4p+1;
    /// The Bits of P. One double is the last resort before the fallback, so it gets more.
    static constexpr int vector_bits = N::digits + 9, scalar_bits = N::digits + 22;

    // The noise, which is the error of Delta: from P or from turn(), and from the low words.
    template <int Bits>
    static constexpr double P_per_z = u / (28 << (Bits - N::digits));
    static constexpr double turn = 9.25 * u, fused_turn = 6.25 * u, least_slope = 0.125;
    static constexpr double ellipse = 256 * u * u, hyperbola = 0x1p13 * u * u, node = 256 * ellipse;

    // The error of the step over |x|. -ffast-math may estimate a quotient or a root in float.
    static constexpr double ellipse_step = (N::digits == 53 ? 25 : 28) * u;
    static constexpr double hyperbola_step = (N::digits == 53 ? 25 : 44) * u;
    /// The terms left out are below past_second t^2 or past_fourth t^4, up to the largest t.
    static constexpr double past_second = 1.5, past_fourth = 9, largest_t = 0x1p-7;
};

/// Unless it is `unsure`, the root is between hi + below and hi + above.
template <class N>
struct enclosure {
    N hi, below, above;
    mask<N> unsure;
    N closer; ///< a better start
};

/// t^2 bounds the size of each term of the series against the one two places before it.
template <int lambda, int Order, class N>
ANOMALIA_INLINE enclosure<N> enclose(N M, two_word<N> r, N E_c, expansion<N> about, N noise) {
    using bound = error_bounds<N>;
    two_word<N> base{E_c, 0}; // first, since it need not wait for the step
    if constexpr (lambda > 0) {
        const N k = reduce_roughly<1>(M).parts, turn = pi_word<N>(0, 2);
        base.hi = mul_add(k, turn, E_c);
        base.lo = (exact_mul_add(k, turn, -base.hi) + E_c) - r.lo; // the first term is exact
    }
    const step<N> d = series_step<lambda, Order>(about);
    const N D = 1 / about.slope, drift = noise * D;
    const N t2 = mul_add(d.x, d.x, drift * drift) * (lambda > 0 ? D : D + 0.5), size = abs(d.x);
    const N slip = mul_add(size, lambda > 0 ? bound::ellipse_step : bound::hyperbola_step, drift);
    const N error = Order == 2 ? mul_add(size * bound::past_second, t2, slip)
                               : mul_add(size * bound::past_fourth, t2 * t2, slip);
    const N lo = mul_add(d.x, d.factor, base.lo);
    return {base.hi, lo - error, lo + error,
            outside(t2, 0, bound::largest_t * bound::largest_t / 2), mul_add(d.x, d.factor, E_c)};
}

template <int Order, int Bits, class N>
ANOMALIA_INLINE enclosure<N> enclose_near(const conic<1, N>& orbit, N M, two_word<N> r, N start) {
    using bound = error_bounds<N>;
    const N size = shorten(at_most(abs(start), bound::reach)), E_c = times_sign(size, start);
    const N z = E_c * E_c, from_P = size * bound::template P_per_z<Bits>;
    const N noise = mul_add(orbit.e * z * z, from_P, M * bound::ellipse);
    const auto about =
        expand_about<4, unwanted>(orbit, r, E_c, terms_at<1, half_turn_reach, Bits>(E_c));
    return enclose<1, Order, N>(M, r, E_c, about, noise);
}

/// G = sinh E - E comes from E_c / 3 or E_c / 9 by G(3x) = 3 G + 4 S^3, in which nothing cancels.
template <int Order, int Bits, class N>
ANOMALIA_INLINE enclosure<N> enclose_near(const conic<-1, N>& orbit, N M, two_word<N> r, N start) {
    using bound = error_bounds<N>;
    const int factor = any(start > 3 * bound::reach) ? 9 : 3;
    N E_c = shorten(at_most(abs(start) * (1.0 / factor), bound::reach));
    const N z = E_c * E_c;
    two_word<N> G = exact_product(E_c, z) * fine_cubic_factor<-1, Bits>(z);
    for (int done = 1; done < factor; done *= 3) {
        const two_word<N> S = G + E_c;
        G = G * 3 + scaled_by<N>(4, S * S * S);
        E_c = E_c * 3;
    }
    const two_word<N> f = orbit.eps * E_c + G * orbit.e;
    const sine_versine<N> base = with_versine<N>(rounded(G) + E_c);
    const expansion<N> about{(M - f.hi) - f.lo, slope_at(orbit, base.versine),
                             0.5 * orbit.e * base.S};
    const N noise = f.hi * mul_add(z, 6 * factor * bound::template P_per_z<Bits>, bound::hyperbola);
    return enclose<-1, Order>(M, r, E_c, about, noise);
}

/// From the table of nodes, for a start that is a float. N is one double.
template <class N>
ANOMALIA_INLINE enclosure<N> enclose_from_node(const conic<1, N>& orbit, N M, two_word<N> r,
                                               N start) {
    using bound = error_bounds<N>;
    const auto about = expand_from_node(orbit, r, start);
    const N h = abs(about.h);
    const N factor = orbit.e * (fuses<N> ? bound::fused_turn : bound::turn);
    const N noise = mul_add(factor * h, h + about.from->versine, M * bound::node);
    enclosure<N> found = enclose<1, 4, N>(M, r, times_sign(start, r.hi), about, noise);
    found.unsure = found.unsure | (about.slope < bound::least_slope);
    return found;
}
