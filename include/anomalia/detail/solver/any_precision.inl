// The root in long double, in a multiprecision type, and on an extended number.

/// The root in double, for a slower number to start from. The target supplies fastest_root.
template <class W, int lambda, class N>
ANOMALIA_INLINE root<W, N> borrowed_root(const conic<lambda, N>& orbit, two_word<N> r) {
    constexpr bool with_sine = !std::is_same_v<W, unwanted>;
    const results<double, 7> packed = fastest_root<lambda, with_sine>(
        first(orbit.e), first(orbit.eps.hi), first(orbit.eps.lo), first(r.hi), first(r.lo));
    const auto& [E_c, x, factor, S, S_lo, versine, versine_lo] = packed.at; // a copy would stall
    if constexpr (with_sine) {
        return {{{S, S_lo}, {versine, versine_lo}}, r, E_c, {x, factor}};
    } else {
        return {{}, r, E_c, {x, factor}};
    }
}

template <class To, class N>
To converted(N x) {
    using T = typename To::number;
    if constexpr (N::bounded) {
        return To::of(static_cast<T>(first(x)));
    } else {
        return To::of(extended<T>(static_cast<T>(first(x).fraction), first(x).exponent));
    }
}

/// A base point next to E. Past 4 on a hyperbola it need not be short, and E may be too large.
template <int lambda, class N>
ANOMALIA_INLINE N base_next_to(N E) {
    return lambda > 0 ? shorten(times_sign(at_most(abs(E), pi_word<N>(0)), E))
                      : if_less(E, 4, shorten(E), E);
}

/// The root on a number that is not a plain double. From the root in double, each sum of the series
/// is the next base point, and triples the digits.
template <class W, int lambda, class N, std::enable_if_t<!N::native, int> = 0>
ANOMALIA_INLINE root<W, N> solve_reduced(const conic<lambda, N>& orbit, N, two_word<N> r) {
    using Rough = lanes<std::conditional_t<N::bounded, double, extended<double>>>;
    if constexpr (std::is_same_v<N, Rough>) {
        return refine<5, W>(orbit, r, base_next_to<lambda>(start<lambda>(orbit.eps.hi, r.hi)));
    } else {
        const conic<lambda, Rough> about{converted<Rough>(orbit.e),
                                         {converted<Rough>(orbit.eps.hi), 0}};
        const Rough M = converted<Rough>(r.hi);
        root<unwanted, Rough> rough;
        if constexpr (N::bounded) {
            rough = borrowed_root<unwanted>(about, {M, 0});
        } else {
            rough = solve_reduced<unwanted>(about, M, {M, 0});
        }
        N E = converted<N>(mul_add(rough.d.x, rough.d.factor, rough.E_c));
        for (int bits = 48; bits < N::digits / 2; bits = 3 * bits - 4) {
            const root<unwanted, N> next = refine<2, unwanted>(orbit, r, base_next_to<lambda>(E));
            E = mul_add(next.d.x, next.d.factor, next.E_c);
        }
        return refine<2, W>(orbit, r, base_next_to<lambda>(E));
    }
}
