// The root in long double, in a multiprecision type, on an extended number, and with derivatives.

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

/// From the root in double, each sum of the series is the next base point, and triples the digits.
template <class W, int lambda, class N>
ANOMALIA_INLINE root<W, N> root_by_steps(conic<lambda, N> orbit, two_word<N> r) {
    using Rough = lanes<std::conditional_t<N::bounded, double, extended<double>>>;
    if constexpr (std::is_same_v<N, Rough>) {
        return refine<5, W>(orbit, r, base_next_to<lambda>(start<lambda>(orbit.eps.hi, r.hi)));
    } else {
        const conic<lambda, Rough> about{converted<Rough>(orbit.e),
                                         {converted<Rough>(orbit.eps.hi), 0}};
        const Rough M = converted<Rough>(r.hi);
        context<lambda, Rough, double> at;
        const root<unwanted, Rough> rough = solve_reduced<unwanted>(at, about, abs(M), {M, 0});
        N E = converted<N>(mul_add(rough.d.x, rough.d.factor, rough.E_c));
        for (int bits = 48; bits < N::digits / 2; bits = 3 * bits - 4) {
            const root<unwanted, N> next = refine<2, unwanted>(orbit, r, base_next_to<lambda>(E));
            E = mul_add(next.d.x, next.d.factor, next.E_c);
        }
        return refine<2, W>(orbit, r, base_next_to<lambda>(E));
    }
}

// Derivatives. Arithmetic on a Taylor series carries them through a formula by itself. Where that
// would be slow or would cancel, a building block gives its differential instead.

template <class N>
using without_derivatives = lanes<typename N::value>;

template <class N>
without_derivatives<if_lanes<N>> values(N x) {
    return without_derivatives<N>::of(first(x));
}

template <class N>
two_word<without_derivatives<N>> values(two_word<N> x) {
    return {values(x.hi), values(x.lo)};
}

template <int lambda, class N>
conic<lambda, without_derivatives<N>> values(conic<lambda, N> orbit) {
    return {values(orbit.e), values(orbit.eps)};
}

template <class N>
N differential(N x) {
    x.r[0] = x.r[0].differential();
    return x;
}

template <class N>
N integral(without_derivatives<N> value, N of) {
    of.r[0] = of.r[0].integral(first(value));
    return of;
}

/// Eqs. (7)-(10) on the differentials of e and M. Each round gives one more degree.
template <class W, int lambda, class N, class Angle>
root<W, N> root_with_derivatives(conic<lambda, N> orbit, Angle M) {
    using V = without_derivatives<N>;
    context<lambda, V, double> plain;
    const root<two_word<V>, V> at = solve<two_word<V>>(plain, values(orbit), values(M));
    const two_word<V> S_c = sine_to_ulps(values(orbit), values(M), at, !mask<V>{});
    const partial_derivatives<V> first_order = derivatives_at(values(orbit), S_c, at.versine);

    const N te = differential(orbit.e), tM = differential(rounded(M));
    N E_e = N::of(first(first_order.dE_de)), E_M = N::of(first(first_order.dE_dM));
    N S = N::of(first(rounded(S_c))), versine = N::of(first(rounded(at.versine))), tE;
    for (int degree = 1; degree <= N::order; ++degree) {
        if (degree > 1) {
            const N inverse = 1 / slope_at(orbit, versine), ratio = S * inverse * lambda;
            E_M = constant(E_M) + (inverse - constant(inverse));
            E_e = constant(E_e) + (ratio - constant(ratio));
        }
        tE = E_e * te + E_M * tM;
        const N tS = (1 - versine * lambda) * tE;
        versine = integral(rounded(at.versine), S * tE);
        S = integral(rounded(S_c), tS);
    }
    const V E = mul_add(at.d.x, at.d.factor, at.E_c);
    root<W, N> found{{}, {N::of(first(at.r.hi)), N::of(first(at.r.lo))}, integral(E, tE), {0, 1}};
    if constexpr (!std::is_same_v<W, unwanted>) {
        found.S = words<W>(S);
        found.versine = words<W>(versine);
    }
    return found;
}
