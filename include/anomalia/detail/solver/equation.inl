// Kepler's equation, Eq. (1), as f(e, E) = |1 - e| E + e |E - S|. The two terms have one sign, so
// nothing cancels near e = 1.

/// lambda is 1 on an ellipse and -1 on a hyperbola.
template <int lambda, class N>
struct conic {
    N e;
    two_word<N> eps; ///< |1 - e|
};

template <int lambda, class N>
ANOMALIA_INLINE conic<lambda, N> conic_of(N e) {
    return {e, lambda > 0 ? ordered_sum(N(1), -e) : ordered_sum(e, -1)};
}

template <int lambda, class N>
ANOMALIA_INLINE two_word<N> one_plus_e(const conic<lambda, N>& orbit) {
    return lambda > 0 ? ordered_sum(N(1), orbit.e) : ordered_sum(orbit.e, 1);
}

/// The versine |1 - C| stands in for C, since it keeps its digits near periapsis. W is N, or
/// two_word<N> where a result must be good to ulps and not only to epsilons.
template <class W>
struct sine_versine {
    W S, versine;
};

/// f' = |1 - e C|. In units of the semi-major axis, it is the body's distance.
template <int lambda, class N, class W>
ANOMALIA_INLINE W slope_at(const conic<lambda, N>& orbit, W versine) {
    return mul_add(versine, orbit.e, words<W>(orbit.eps));
}

/// K = f(e, E) / E = eps + e z P, for |E| up to pi or sinh_reach.
template <int lambda, class N>
ANOMALIA_INLINE two_word<N> mean_ratio(const conic<lambda, N>& orbit, two_word<N> ez,
                                       two_word<N> P) {
    if constexpr (lambda > 0) { // K <= 1, and eps is a whole number of its ulps: eps - K is exact
        return add_smaller(orbit.eps, ez, P);
    } else {
        return ez * P + orbit.eps;
    }
}

/// f(e, E) to about u / 2, or to u past sinh_reach. E is one word, or two that are normalised. It
/// is at most pi in size on an ellipse, and not negative on a hyperbola.
template <int lambda, class N, class W>
ANOMALIA_INLINE two_word<N> kepler_function(const conic<lambda, N>& orbit, W E) {
    if constexpr (lambda > 0) {
        const two_word<N> z = words<two_word<N>>(E) * E;
        return mean_ratio(orbit, z * orbit.e, cubic_factor<1>(z)) * E;
    } else {
        two_word<N> x = words<two_word<N>>(E);
        if constexpr (!N::bounded) { // past here sinh E is infinite
            constexpr auto most = static_cast<double>(N::value::endless);
            x = select(x.hi < most, x, {most, 0});
        }
        const sinh_parts<two_word<N>, N> parts = split_sinh(x);
        return select(x.hi < sinh_reach, mean_ratio(orbit, parts.z * orbit.e, parts.P) * E,
                      exact_sum(parts.S_n, parts.S_rest) * orbit.e - x);
    }
}

/// sinh E - E is f at e = 1.
template <class N>
ANOMALIA_INLINE two_word<if_lanes<N>> sinh(N E) {
    return kepler_function(conic<-1, N>{1, {0, 0}}, E) + E;
}

template <class N>
ANOMALIA_INLINE sine_versine<N> with_versine(N sinh_E) {
    const N S2 = sinh_E * sinh_E;
    return {sinh_E, S2 / (sqrt(S2 + 1) + 1)};
}
