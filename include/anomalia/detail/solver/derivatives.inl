// The root with derivatives. Arithmetic on a Taylor series carries them through a formula by
// itself. Where that would be slow or would cancel, a building block gives its differential
// instead.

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
conic<lambda, without_derivatives<N>> values(const conic<lambda, N>& orbit) {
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

/// solve() on a Taylor series: Eqs. (7)-(10) on the differentials of e and M. Each round gives one
/// more degree.
template <class W, int lambda, class N, class Angle, std::enable_if_t<has_derivatives<N>, int> = 0>
root<W, N> solve(const conic<lambda, N>& orbit, Angle M) {
    using V = without_derivatives<N>;
    root<two_word<V>, V> plain;
    if constexpr (V::native) {
        plain = borrowed_root<two_word<V>>(values(orbit),
                                           reduced_anomaly<two_word<V>, lambda>(values(M)));
    } else {
        plain = solve<two_word<V>>(values(orbit), values(M));
    }
    const two_word<V> S_c = sine_to_ulps(values(orbit), values(M), plain, !mask<V>{});
    const partial_derivatives<V> first_order = derivatives_at(values(orbit), S_c, plain.versine);

    const N te = differential(orbit.e), tM = differential(rounded(M));
    N E_e = N::of(first(first_order.dE_de)), E_M = N::of(first(first_order.dE_dM));
    N S = N::of(first(rounded(S_c))), versine = N::of(first(rounded(plain.versine))), tE;
    for (int degree = 1; degree <= N::order; ++degree) {
        if (degree > 1) {
            const N inverse = 1 / slope_at(orbit, versine), ratio = S * inverse * lambda;
            E_M = constant(E_M) + (inverse - constant(inverse));
            E_e = constant(E_e) + (ratio - constant(ratio));
        }
        tE = E_e * te + E_M * tM;
        const N tS = (1 - versine * lambda) * tE;
        versine = integral(rounded(plain.versine), S * tE);
        S = integral(rounded(S_c), tS);
    }
    const V E = mul_add(plain.d.x, plain.d.factor, plain.E_c);
    root<W, N> found{
        {}, {N::of(first(plain.r.hi)), N::of(first(plain.r.lo))}, integral(E, tE), {0, 1}};
    if constexpr (!std::is_same_v<W, unwanted>) {
        found.S = words<W>(S);
        found.versine = words<W>(versine);
    }
    return found;
}
