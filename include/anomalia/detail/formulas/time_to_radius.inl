// The time from periapsis out to the distance r. On both conics,
//
//     tan^2(E / 2) = y^2 / x^2,    y^2 = |1 - e| (r - q),    x^2 = 2 e q - lambda y^2.
//
// So y is 0 at periapsis, and x at apoapsis.

/// Where the universal anomaly serves: on the parabola, and for derivatives also near it.
template <int lambda, class N>
ANOMALIA_INLINE mask<N> is_universal_at_radius(const conic<lambda, N>& orbit, N y2, N x2) {
    return has_derivatives<N> ? (y2 < x2 * 0.17) & (orbit.e > 0.5) : is_radial(orbit);
}

template <>
struct formula<function::time_to_radius> {
    template <class Call, class N>
    ANOMALIA_INLINE static results<N, 1> compute(Call& call, N q, N e, N r, N mu) {
        using W = two_word<N>;
        constexpr int lambda = Call::lambda;
        const auto orbit = conic_of(call, e);
        if (hands_on(call, is_extreme_scale(q) | is_extreme_scale(r) | is_extreme_mu(mu) |
                               is_extreme(orbit) | is_extreme_size(e))) {
            return {};
        }
        const W height = exact_sum(if_less(r, q, q, r), -q);
        const W y2 = orbit.eps * height, eq2 = exact_product(e + e, q);
        const W x2 = normalised(lambda > 0 ? eq2 - y2 : eq2 + y2);

        // An r just outside the orbit counts as the apsis. A change in e moves x^2 by q + r times
        // as much, and the second limit stops that at twice the apoapsis.
        const N eps = orbit.eps.hi, roundings = result_epsilon(call) * 4;
        const mask<N> too_near = q - r > roundings * q;
        const mask<N> too_far = x2.hi < -at_most(roundings * (q + r), eps * r * 0.5);
        const mask<N> at_apsis = !((height.hi > 0) & (x2.hi > 0)); // with infinite derivatives
        if (has_no_answer(call, too_near | too_far | if_differentiated(at_apsis))) {
            return {};
        }
        const mask<N> universal = is_universal_at_radius(orbit, y2.hi, x2.hi);
        N tau = 0;
        if (ANOMALIA_UNLIKELY(any(universal))) {
            tau = time_near_parabola(N(1), e, 1 - e, rounded(root_or_zero(height / x2)));
        }
        if (!all(universal)) {
            const mask<N> circular = e == 0; // then periapsis is the first point at that distance
            const W y = select(circular, {0, 0}, root_or_zero(y2));
            const W x = select(circular, {1, 0}, root_or_zero(x2));
            const W E = eccentric_angle<lambda, N>(orbit, {y, x, normalised(eq2 / (x + y)), 0});
            tau = select(universal, tau, rounded(kepler_function(orbit, E)) / (eps * sqrt(eps)));
        }
        return {tau * q * sqrt(q / mu)};
    }
};
