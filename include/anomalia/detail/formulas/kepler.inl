// Kepler's equation, both ways. Like every function of an anomaly, each is computed for its size
// and then given its sign, which makes it odd to the bit.

template <>
struct formula<function::solve_kepler> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N M) {
        const auto orbit = conic_of(call, e);
        if constexpr (Call::lambda > 0 && N::native && N::width == 1) {
            // The steps on an ellipse are odd themselves but for the sign of 0, and 5% faster
            // unaided.
            if (hands_on(call, is_extreme(orbit, M))) {
                return {};
            }
            return {eccentric_anomaly(orbit, M, solve<unwanted>(call, orbit, M))};
        }
        if (hands_on(call, beyond_solver(orbit, M))) {
            return {};
        }
        const root<unwanted, N> E = solve<unwanted>(call, orbit, abs(M));
        return {times_sign(eccentric_anomaly(orbit, abs(M), E), M)};
    }
};

/// The lanes that a formula must decline before it takes S and C of E.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> beyond_sine(conic<lambda, N> orbit, N E) {
    return is_extreme(orbit) | size_outside(E, 0x1p-200, lambda > 0 ? many_turns<N> : 256);
}

template <>
struct formula<function::mean_anomaly> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N e, N E) {
        const auto orbit = conic_of(call, e);
        if (hands_on(call, beyond_sine(orbit, E))) {
            return {};
        }
        if constexpr (Call::lambda > 0) {
            const N r = rounded(without_turns(abs(E)));
            const two_word<N> M = kepler_function(orbit, r);
            return {times_sign(in_revolution_of(abs(E), r, M.hi, M.lo), E)};
        } else {
            return {times_sign(rounded(kepler_function(orbit, abs(E))), E)};
        }
    }
};

template <>
struct formula<function::sine_cosine> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 2> compute(Call& call, N e, N E) {
        if (hands_on(call, beyond_sine(conic_of(call, e), E))) {
            return {};
        }
        if constexpr (Call::lambda > 0) {
            const sine_and_cosine<N> turned = sine_cosine(abs(E));
            return {times_sign(rounded(turned.sin), E), rounded(turned.cos)};
        } else {
            const two_word<N> S = sinh(abs(E));
            return {times_sign(rounded(S), E), rounded(sqrt(S * S + 1))};
        }
    }
};
