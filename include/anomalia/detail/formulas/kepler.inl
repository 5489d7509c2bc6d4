// Kepler's equation, both ways. Like every function of an anomaly, each is computed for its size
// and then given its sign, which makes it odd to the bit.

template <class Context, class N>
ANOMALIA_INLINE results<N, 1> formula(function::solve_kepler, Context& at, N e, N M) {
    const auto orbit = conic_of(at, e);
    if constexpr (Context::lambda > 0 && N::native && N::width == 1) {
        // The steps on an ellipse are odd themselves but for the sign of 0, and 5% faster unaided.
        if (declines(at, is_extreme(orbit, M))) {
            return {};
        }
        return {eccentric_anomaly(orbit, M, solve<unwanted>(at, orbit, M))};
    }
    if (declines(at, beyond_solver(orbit, M))) {
        return {};
    }
    const root<unwanted, N> E = solve<unwanted>(at, orbit, abs(M));
    return {times_sign(eccentric_anomaly(orbit, abs(M), E), M)};
}

/// The lanes that a formula must decline before it takes S and C of E.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> beyond_sine(conic<lambda, N> orbit, N E) {
    return is_extreme(orbit) | size_outside(E, 0x1p-200, lambda > 0 ? many_turns<N> : 256);
}

template <class Context, class N>
ANOMALIA_INLINE results<N, 1> formula(function::mean_anomaly, Context& at, N e, N E) {
    const auto orbit = conic_of(at, e);
    if (declines(at, beyond_sine(orbit, E))) {
        return {};
    }
    if constexpr (Context::lambda > 0) {
        const N r = rounded(without_turns(abs(E)));
        const two_word<N> M = kepler_function(orbit, r);
        return {times_sign(in_revolution_of(abs(E), r, M.hi, M.lo), E)};
    } else {
        return {times_sign(rounded(kepler_function(orbit, abs(E))), E)};
    }
}

template <class Context, class N>
ANOMALIA_INLINE results<N, 2> formula(function::sine_cosine, Context& at, N e, N E) {
    if (declines(at, beyond_sine(conic_of(at, e), E))) {
        return {};
    }
    if constexpr (Context::lambda > 0) {
        const direction<N> turned = sine_cosine(abs(E));
        return {times_sign(rounded(turned.sin), E), rounded(turned.cos)};
    } else {
        const two_word<N> S = sinh(abs(E));
        return {times_sign(rounded(S), E), rounded(sqrt(S * S + 1))};
    }
}
