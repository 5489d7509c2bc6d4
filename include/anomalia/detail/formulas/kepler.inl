// Kepler's equation, both ways. Like every function of an anomaly, each is computed for its size
// and then given its sign, which makes it odd to the bit.

/// The first stage of a function of e and M. `rare` is what it cannot serve besides.
template <class W, class Call, class N>
ANOMALIA_INLINE equation<W, Call::lambda, N> pose_kepler(Call& call, N e, N M, mask<N> rare = {}) {
    hands_on(call, beyond_solver(conic_of(call, e), M) | rare);
    return {e, M};
}

template <>
struct formula<function::solve_kepler> {
    /// For one double on an ellipse, each step of the solver is odd by itself, but for the sign of
    /// 0. Leaving the sign on M there takes a twentieth off the time.
    template <int lambda, class N>
    static constexpr bool keeps_sign = lambda > 0 && is_one_double<N>;

    template <class Call, class N>
    ANOMALIA_INLINE static equation<unwanted, Call::lambda, N> pose(Call& call, N e, N M) {
        if constexpr (keeps_sign<Call::lambda, N>) {
            hands_on(call, is_extreme(conic_of(call, e), M, 0x1p55)); // E needs few digits of r
            return {e, M};
        } else {
            return pose_kepler<unwanted>(call, e, M);
        }
    }

    template <class Call, int lambda, class N>
    ANOMALIA_INLINE static results<N, 1> finish(Call& call, equation<unwanted, lambda, N> posed) {
        const auto orbit = conic_of(call, posed.e);
        if constexpr (keeps_sign<Call::lambda, N>) {
            return {eccentric_anomaly(orbit, posed.M, solve<unwanted>(orbit, posed.M))};
        } else {
            return {
                times_sign(eccentric_anomaly(orbit, abs(posed.M), solve(call, posed)), posed.M)};
        }
    }

#if ANOMALIA_TARGET == ANOMALIA_ON_GENERAL
    template <class Double>
    ANOMALIA_HOST_DEVICE static void fall_back(int, const Double* e_M, double* E) noexcept {
        const double e = libm::abs(e_M[0]), M = libm::abs(e_M[1]);
        const bool is_its_own_root = M == 0 || !is_finite(M) || (e <= 1 && M > 1); // past 2^55
        *E = is_its_own_root ? e_M[1] : libm::copysign(rescaled_root<lanes<Double>>(e, M), e_M[1]);
    }
#endif
};

/// The lanes that a formula must hand on before it takes S and C of E.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> beyond_sine(const conic<lambda, N>& orbit, N E) {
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
struct formula<function::base_point> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 3> compute(Call& call, N e, N E) {
        const N M = formula<function::mean_anomaly>::compute(call, e, E).at[0];
        if (has_stopped(call)) {
            return {};
        }
        if constexpr (Call::lambda > 0) {
            const sine_and_cosine<N> turned = sine_cosine(abs(E));
            return {M, times_sign(rounded(turned.sin), E), rounded(turned.cos)};
        } else {
            const two_word<N> S = sinh(abs(E));
            return {M, times_sign(rounded(S), E), rounded(sqrt(S * S + 1))};
        }
    }

    /// At an extreme e or E nothing cancels in M, once a tiny E has taken S = E. So the C library
    /// will do, which spares every program with a series the time to compile the extended numbers.
    template <class Double>
    static void fall_back(int, const Double* e_E, double* out) noexcept {
        const long double e = e_E[0], E = e_E[1];
        if (e > 1 && libm::abs(E) > 711) { // sinh E overflows
            out[0] = out[1] = libm::copysign(unbounded<double>(), e_E[1]);
            out[2] = unbounded<double>();
            return;
        }
        const long double S = e > 1 ? libm::sinh(E) : libm::sin(E);
        const long double M = libm::abs(E) < 1e-30 ? libm::abs(1 - e) * E
                              : e > 1              ? e * S - E
                                                   : E - e * S;
        out[0] = narrow<double>(M);
        out[1] = narrow<double>(S);
        out[2] = narrow<double>(e > 1 ? libm::cosh(E) : libm::cos(E));
    }
};
