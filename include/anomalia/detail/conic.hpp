// Motion on any conic. In units where q = mu = 1, and with eps = |1 - e|,
//
//     M = eps^(3/2) dt,    s = S / sqrt(eps),    w = |1 - C| / eps,
//     x = 1 - w,           y = sqrt(1 + e) s,    r = 1 + e w.
//
// eps is exact near e = 1 and the solver keeps its relative precision there, so s and w run
// smoothly into their values on the parabola, sqrt(2) D and D^2. No band around e = 1 needs its own
// formula.
//
// The formulas are written on a type N, which is T, or wide<T> if an argument is extreme.
#pragma once

#include "arithmetic.hpp"
#include "barker.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "conversions.hpp"
#include "exact.hpp"
#include "half_angle.hpp"
#include "mean_anomaly.hpp"
#include "quantity.hpp"
#include "solve_for.hpp"
#include "turns.hpp"
#include "wide.hpp"

#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

/// A place on the orbit. On a parabola C is 1.
template <class T, class N>
struct orbit_point {
    N s, w, C;
    T nu;
};

template <class T, class N>
struct conic_state {
    N x, y, vx, vy, r;
    T nu;
};

/// sqrt(mu / a^3) with 1 / a = eps / q, in one word or in two.
template <class W>
W mean_motion(const W& q, const W& eps, const W& mu) noexcept {
    const W inverse_a = eps / q;
    return inverse_a * sqrt_of(W(mu * inverse_a));
}

/// From S and C, for |S| whose square is in range.
template <class N, class T>
orbit_point<T, N> point_from(const T& eps, const T& S, const T& C, const T& nu) noexcept {
    const T versine = C > 0 ? T(S * S / pinned<T>(1 + C)) : T(1 - C);
    return {N(S) / N(sqrt_of(eps)), N(versine) / N(eps), C, nu};
}

/// For M in two words, so that neither many turns nor the slow passage of apoapsis cost digits.
template <class N, class T>
orbit_point<T, N> far_on_ellipse(const T& e, const two_word<T>& M) noexcept {
    using word = two_word<T>;
    const word reduced = reduce_turns(M.hi) + word{M.lo, 0};
    auto [S, C, nu] = solve_for<want::S, want::C, want::nu>(e, reduced.hi).at;
    if (16 * e > 15 &&
        2 * magnitude<T>(magnitude(reduced.hi) - T(3.14)) < 1) { // the speed is about |S|
        const word y = (reduced.hi < 0 ? -half_turn<T>() : half_turn<T>()) - reduced;
        S = sine_near_apoapsis<T>(e, y, y.hi - e * S).hi;
    }
    return point_from<N, T>(1 - e, S, C, (M - reduced + word{nu, 0}).hi);
}

/// The point at dt >= 0.
template <class T, class N>
orbit_point<T, N> point_at(const T& q, const T& e, const N& dt, const T& mu) noexcept {
    using word = two_word<T>;
    const T big = vast<T>();
    const N one = T(1);
    const N tau = dt * N(mean_motion<T>(q, 1, mu));
    if (const N nu = tau * N(sqrt_of<T>(1 + e)); nu < N(T(1 / big))) { // linear in dt
        return {tau, T(0), one, unwiden(nu)};
    }
    if (e == 1) {
        const N root_two = sqrt_of(T(2));
        const N D = barker_root(N(tau / root_two));
        return {root_two * D, D * D, one, angle_of(word{D < N(big) ? unwiden(D) : big, 0})};
    }
    const T eps = distance_from_one(e).hi;
    const N root_eps = sqrt_of(eps);
    const N M = tau * N(eps) * root_eps;
    if (e < 1 && N(T(2)) < M) {
        const T rough = unwiden(M);
        if (rough > big) { // not even two words hold its phase
            const auto [S, C, nu] = solve_for<want::S, want::C, want::nu>(e, rough).at;
            return is_nan(nu) ? orbit_point<T, N>{one, one, one, nu} : point_from<N>(eps, S, C, nu);
        }
        const word n = mean_motion<word>({q, 0}, distance_from_one(e), {mu, 0});
        return far_on_ellipse<N>(e, n * word{unwiden(dt), 0});
    }
    // Only a hyperbola needs M / e, but Clang would divide ahead of the test, and so by e = 0.
    const N M_over_e = M / N(pinned<T>(e > 1 ? e : T(1)));
    if (N(big) < M_over_e) { // on the asymptote, where that is S
        return {M_over_e / root_eps, M_over_e / N(eps), M_over_e, angle_of(tangent_ratio(e))};
    }
    const T e_used = e < big ? e : big; // past that, only M / e counts
    const T M_used = unwiden(e < big ? M : N(M_over_e * N(big)));
    const auto [S, C, nu] = solve_for<want::S, want::C, want::nu>(e_used, M_used).at;
    return point_from<N>(eps, S, C, nu);
}

/// The state at dt >= 0, for q and mu that are moderate.
template <class T, class N>
conic_state<T, N> state_after(const T& q, const T& e, const N& dt, const T& mu) noexcept {
    const auto [s, w, C, nu] = point_at(q, e, dt, mu);
    const N one = T(1);
    const N root_p = sqrt_of<T>(1 + e);
    const N r = one + N(e) * w;
    const N rate = N(sqrt_of<T>(mu / q)) / r;
    return {N(q) * (one - w),  N(q) * root_p * s, N(T(-1)) * rate * s,
            rate * root_p * C, N(q) * r,          nu};
}

/// The time from periapsis to nu >= 0 where q = mu = 1, or NaN if the orbit does not get there.
/// It is given as a product, which need not be in range.
template <class T>
struct factored_time {
    T anomaly, factor;
};

template <class T>
factored_time<T> natural_time(const T& e, const T& nu) noexcept {
    if (is_linear(nu)) {
        return {nu, 1 / sqrt_of<T>(1 + e)};
    }
    if (e == 1) {
        const two_word<T> D = lambert_tangent<T>(two_word<T>{nu < 4 ? nu : T(3.5), 0});
        return {D.hi > 0 ? thrice_barker(D).hi : not_a_number<T>(), sqrt_of(T(2)) / 3};
    }
    const T big = vast<T>();
    const T eps = distance_from_one(e).hi;
    const T M = convert<T, mean_from_true<T>>(e < big ? e : big, nu);
    return {M, 1 / ((e < big ? eps : big) * sqrt_of(eps))};
}

/// Whether products of a few such numbers stay in range. Every physical unit gives such numbers.
template <class T>
bool is_moderate(const T& x) noexcept {
    constexpr auto top = std::numeric_limits<T>::max_exponent;
    constexpr int limit = static_cast<int>(top < 16384 ? top : 16384) / 8;
    return x < power_of_two<T, limit>() && x > power_of_two<T, -limit>();
}

/// Units of 2^length and 2^time, in which q and mu are near 1.
template <class T>
struct orbit_units {
    long long length, time;
    T q, mu;

    orbit_units(const wide<T>& q_given, const wide<T>& mu_given) noexcept
        : length(q_given.exponent), time((3 * length - mu_given.exponent) / 2), q(q_given.fraction),
          mu(unwiden(mu_given, 2 * time - 3 * length)) {}
};

template <class T>
bool is_positive(const T& x) noexcept {
    return is_finite(x) && x > 0;
}

template <class T>
bool is_orbit_input(const T& q, const T& e, const T& argument, const T& mu) noexcept {
    return is_positive(q) && is_positive(mu) && is_eccentricity(e) && !is_nan(argument) &&
           (e >= 1 || is_finite(argument));
}

/// The state for any input.
template <class T>
conic_state<T, T> state_generic(const T& q, const T& e, const T& dt, const T& mu) noexcept {
    const auto invalid = [] {
        const T nan = not_a_number<T>();
        return conic_state<T, T>{nan, nan, nan, nan, nan, nan};
    };
    if (!is_orbit_input(q, e, dt, mu)) {
        return invalid();
    }
    const T span = magnitude(dt);
    conic_state<T, T> at;
    if (is_moderate(q) && is_moderate(mu) && is_moderate<T>(1 + e) && is_finite(span) &&
        (span == 0 || is_moderate(span))) {
        at = state_after(q, e, span, mu);
    } else {
        const orbit_units<T> unit(q, mu);
        const auto [x, y, vx, vy, r, nu] =
            state_after(unit.q, e, wide<T>(span, -unit.time), unit.mu);
        const long long speed = unit.length - unit.time;
        at = {unwiden(x, unit.length), unwiden(y, unit.length), unwiden(vx, speed),
              unwiden(vy, speed),      unwiden(r, unit.length), nu};
    }
    if (is_nan(at.nu)) {
        return invalid();
    }
    return {at.x, odd_in(dt, at.y), odd_in(dt, at.vx), at.vy, at.r, odd_in(dt, at.nu)};
}

/// The time since periapsis for any input.
template <class T>
T time_generic(const T& q, const T& e, const T& nu, const T& mu) noexcept {
    if (!is_orbit_input(q, e, nu, mu)) {
        return not_a_number<T>();
    }
    const auto [anomaly, factor] = natural_time(e, magnitude(nu));
    if (is_nan(anomaly)) {
        return anomaly;
    }
    if (is_moderate(q) && is_moderate(mu) && is_moderate(factor) && is_moderate(anomaly)) {
        return odd_in<T>(nu, anomaly * factor / mean_motion<T>(q, 1, mu));
    }
    const orbit_units<T> unit(q, mu);
    const wide<T> rate = mean_motion<T>(unit.q, 1, unit.mu);
    return odd_in(nu, unwiden(wide<T>(anomaly) * factor / rate, unit.time));
}

} // namespace anomalia::ANOMALIA_DETAIL
