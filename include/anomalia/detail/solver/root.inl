// The solver: reduce, start, refine.
//
// The error budget of E, in ulps: 0.5 for the last rounding. On an ellipse, 0.25 for the rounding
// of Q and the terms left out, and 0.125 for the return to the revolution of M. On a hyperbola, 0.4
// for the rounding of sinh E_c past sinh_reach. The worst errors found:
//
//   double   0.90  e = 0x1.d1e4ff5860c07p+191, M = 0x1.4bba971d0919p+196
//   float    0.85  e = 0x1.28f618p+0,          M = 0x1.49738ap+3

/// The sizes that a bounded N serves. A vector starts in float, which has less room.
template <class N>
inline constexpr double tiny = N::width > 1 ? 0x1p-70 : 0x1p-100;
template <class N>
inline constexpr double huge = N::width > 1 ? 0x1p40 : 0x1p100;

/// Where e is bad or extreme. A call on an ellipse has an e from +0 to 1 already.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_extreme(const conic<lambda, N>& orbit) {
    return lambda > 0 ? mask<N>{} : outside(orbit.eps.hi, 0, huge<N>);
}

/// Where M is bad, extreme or 0.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_extreme(const conic<lambda, N>& orbit, N M,
                                   double most = most_turns<N>) {
    return lambda > 0 ? outside(abs(M), tiny<N>, most)
                      : outside(abs(M), orbit.e * tiny<N>, huge<N>);
}

/// The lanes that a formula must hand on before it solves.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> beyond_solver(const conic<lambda, N>& orbit, N M) {
    if constexpr (!N::bounded) {
        return lambda > 0 ? is_countless(M) : mask<N>{};
    } else {
        mask<N> rare = is_extreme(orbit, M);
        if (ANOMALIA_UNLIKELY(any(rare))) { // M = 0 is ordinary, unless the slope is 0 there
            rare = rare & (outside(abs(M), 0, 0) | (orbit.eps.hi == 0));
        }
        return rare | is_extreme(orbit);
    }
}

/// The W of S and the versine for a result that is good to epsilons.
template <class N>
using to_epsilons = std::conditional_t<fuses<N> || has_derivatives<N>, N, two_word<N>>;

/// r, which is M less its turns. M is one word or two, and within many_turns if it is bounded.
template <class W, int lambda, class Angle>
ANOMALIA_INLINE auto reduced_anomaly(Angle M) -> two_word<decltype(leading(M))> {
    using N = decltype(leading(M));
    if constexpr (lambda < 0) {
        return {rounded(M), 0};
    } else {
        two_word<N> r = without_turns(M);
        // The error of r never shows in E. But S needs r to its last digit, also next to a turn.
        if constexpr (N::native && std::is_same_v<Angle, N> && !std::is_same_v<W, unwanted>) {
            const mask<N> near_turn = nearly_cancels(M, r);
            if (ANOMALIA_UNLIKELY(any(near_turn))) {
                r = select(near_turn, reduce<1>(M).r, r);
            }
        }
        return r;
    }
}

/// The root for M >= 0, which is one word or two. W is the type of S and the versine, which are
/// good to an epsilon or two. They belong to the unrounded root, however large M is.
template <class W, int lambda, class N, class Angle, std::enable_if_t<!has_derivatives<N>, int> = 0>
ANOMALIA_INLINE root<W, N> solve(const conic<lambda, N>& orbit, Angle M) {
    two_word<N> r = reduced_anomaly<W, lambda>(M);
    N phase = lambda > 0 ? leading(M) : r.hi; // picks the patch before r is ready
    if constexpr (lambda > 0 && is_one_double<N>) {
        if (ANOMALIA_UNLIKELY(any(outside(abs(phase), 0, many_turns<N>)))) {
            r = reduce_far(words<two_word<N>>(M));
            phase = r.hi;
        }
    }
    return solve_reduced<W>(orbit, phase, r);
}

/// E, in the revolution of M.
template <int lambda, class W, class N>
ANOMALIA_INLINE N eccentric_anomaly(const conic<lambda, N>&, N M, const root<W, N>& E) {
    if constexpr (lambda > 0) {
        return in_revolution_of(M, E.r.hi, E.E_c, mul_add(E.d.x, E.d.factor, -E.r.lo));
    } else if constexpr (N::bounded) {
        return mul_add(E.d.x, E.d.factor, E.E_c);
    } else { // an infinite M is held as 2^endless, whose root is finite and must be made infinite
        const N endless = power_of_two(N(static_cast<double>(N::value::endless)));
        return mul_add(E.d.x, E.d.factor, E.E_c) + if_less(M, endless, 0, endless);
    }
}

/// Near apoapsis S is small, and good only to an epsilon. This gives it to an ulp, where `wanted`.
/// There x = pi - E solves x + e sin x = y = pi - M, so S = y s / (1 + e s) with s = sin x / x,
/// which hardly depends on the x used.
template <int lambda, class N, class Angle>
ANOMALIA_INLINE two_word<N> sine_to_ulps(const conic<lambda, N>& orbit, Angle M,
                                         const root<two_word<N>, N>& E, mask<N> wanted) {
    wanted = (abs(E.E_c) > (has_tables && N::native ? 3.08 : 2.5)) & wanted; // nodes err far less
    if (lambda < 0 || N::order > 0 || !any(wanted)) {
        return E.S;
    }
    two_word<N> y;
    if constexpr (std::is_same_v<Angle, N>) {
        y = -reduce<2>(M).r;
    } else {
        y = normalised(times_sign(pi_times<N>(1), E.r.hi) - E.r);
    }
    const N x = mul_add(-orbit.e, rounded(E.S), y.hi), z = x * x;
    const two_word<N> s = compensated_mul_add(-z, stumpff<3, 42, N::digits>(z), N(1));
    return select(wanted, y * s / (s * orbit.e + 1), E.S);
}

template <class N>
struct partial_derivatives {
    N dE_de, dE_dM;
};

/// Eqs. (8) and (7).
template <int lambda, class N>
ANOMALIA_INLINE partial_derivatives<N> derivatives_at(const conic<lambda, N>& orbit, two_word<N> S,
                                                      two_word<N> versine) {
    const two_word<N> dE_dM = two_word<N>{1, 0} / slope_at(orbit, versine);
    return {rounded((lambda > 0 ? S : -S) * dE_dM), rounded(dE_dM)};
}
