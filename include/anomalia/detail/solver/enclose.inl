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

    // The noise, which is the error of Delta.
    template <int Bits>
    static constexpr double P_per_z = u / (16 << (Bits - N::digits));
    static constexpr double ellipse = 256 * u * u, hyperbola = 0x1p13 * u * u;
    static constexpr double turn = 10 * u, node = 0x1p16 * u * u, least_slope = 0.125;

    // The error of the step over |x|, in powers of t = |x| sqrt(1 / f' + 1/2).
    static constexpr double rounding = 24 * u, past_second = 1.5, past_fourth = 9,
                            largest_t = 0x1p-7;
};

/// Unless it is `unsure`, the root is between hi + below and hi + above.
template <class N>
struct enclosure {
    N hi, below, above;
    mask<N> unsure;
    N closer; ///< a better start
};

template <int lambda, int Order, class N>
ANOMALIA_INLINE enclosure<N> enclose(N M, two_word<N> r, N E_c, expansion<N> about, N noise) {
    using bound = error_bounds<N>;
    const step<N> d = series_step<lambda, Order>(about);
    const N D = 1 / about.slope, drift = noise * D;
    const N size = abs(d.x) + drift, t2 = size * size * (D + 0.5);
    const N relative = Order == 2 ? mul_add(t2, bound::past_second, bound::rounding)
                                  : mul_add(t2 * t2, bound::past_fourth, bound::rounding);
    const N error = mul_add(size, relative, drift);
    two_word<N> base{E_c, 0};
    if constexpr (lambda > 0) {
        const two_word<N> turns = ordered_sum(M, -r.hi);
        base = ordered_sum(turns.hi, E_c);
        base.lo = base.lo + (turns.lo - r.lo);
    }
    return {base.hi, mul_add(d.x, d.factor, base.lo - error),
            mul_add(d.x, d.factor, base.lo + error),
            outside(t2, 0, bound::largest_t * bound::largest_t), mul_add(d.x, d.factor, E_c)};
}

template <int Order, int Bits, class N>
ANOMALIA_INLINE enclosure<N> enclose_near(conic<1, N> orbit, N M, two_word<N> r, N start) {
    using bound = error_bounds<N>;
    const N size = shorten(at_most(abs(start), bound::reach)), E_c = times_sign(size, start);
    const N z = E_c * E_c, noise = mul_add(orbit.e * z * z, size * bound::template P_per_z<Bits>,
                                           M * bound::ellipse);
    return enclose<1, Order, N>(M, r, E_c, expand_about<4, unwanted, Bits>(orbit, r, E_c), noise);
}

/// G = sinh E - E comes from E_c / 9 by G(3x) = 3 G + 4 S^3, in which nothing cancels.
template <int Order, int Bits, class N>
ANOMALIA_INLINE enclosure<N> enclose_near(conic<-1, N> orbit, N M, two_word<N> r, N start) {
    using bound = error_bounds<N>;
    N E_c = shorten(at_most(abs(start) * (1.0 / 9), bound::reach));
    const N z = E_c * E_c;
    two_word<N> G = exact_product(E_c, z) * cubic_factor<-1, Bits>(z);
    ANOMALIA_UNROLL for (int i = 0; i < 2; ++i) {
        const two_word<N> S = G + E_c;
        G = G * 3 + scaled_by<N>(4, S * S * S);
        E_c = E_c * 3;
    }
    const two_word<N> f = orbit.eps * E_c + G * orbit.e;
    const sine_versine<N> at = with_versine<N>(rounded(G) + E_c);
    const expansion<N> about{(M - f.hi) - f.lo, slope_at(orbit, at.versine), 0.5 * orbit.e * at.S};
    return enclose<-1, Order>(
        M, r, E_c, about, f.hi * mul_add(z, 54 * bound::template P_per_z<Bits>, bound::hyperbola));
}

/// From the table of nodes, for a start that is a float. N is one double.
template <class N>
ANOMALIA_INLINE enclosure<N> enclose_from_node(conic<1, N> orbit, N M, two_word<N> r, N start) {
    using bound = error_bounds<N>;
    const auto about = expand_from_node(orbit, r, start);
    const N h = abs(about.h);
    const N noise = mul_add(orbit.e * bound::turn * h, h + about.from->versine, M * bound::node);
    enclosure<N> found = enclose<1, 4, N>(M, r, times_sign(start, r.hi), about, noise);
    found.unsure = found.unsure | (about.slope < bound::least_slope);
    return found;
}
