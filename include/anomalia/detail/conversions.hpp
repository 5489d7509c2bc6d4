// Conversions between the anomalies that need no solving. They are written for an angle >= 0 and
// e other than 1, and convert() extends them to any input.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "exact.hpp"
#include "half_angle.hpp"
#include "mean_anomaly.hpp"
#include "sine_cosine.hpp"
#include "solve_generic.hpp"
#include "turns.hpp"

#include <cmath>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// tan(angle / 2), within 1 ulp. In long double -ffast-math would turn std::tan into an x87
/// instruction, which knows only 66 bits of pi.
template <class T>
two_word<T> circular_tangent(const T& angle) noexcept {
    if constexpr (std::is_same_v<T, double>) {
        return {std::tan(angle / 2), 0};
    } else {
        return lambert_tangent<T>(reduce_turns(angle));
    }
}

/// tanh(E / 2), within 1 ulp, which the tanh of most libraries is not.
template <class T>
two_word<T> hyperbolic_tangent(const T& E) noexcept {
    if (E > precision_bits<T>) {
        return {1, 0};
    }
    if constexpr (std::is_floating_point_v<T>) {
        const T grown = std::expm1(E);
        return two_word<T>{grown, 0} / two_sum<T>(grown, 2);
    } else {
        const auto [S, C] = sine_cosine(-1, E);
        return two_word<T>{S, 0} / two_sum<T>(C, 1);
    }
}

/// 2 atanh t, for 0 <= t < 1.
template <class T>
T hyperbolic_angle_of(const two_word<T>& t) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return std::log1p((scaled_by(2, t) / (two_word<T>{1, 0} - t)).hi);
    } else { // for a vast e, Kepler's equation is M = e sinh E
        const T e = vast<T>();
        return principal_root(e, two_word<T>{e, 0} * sine_from_tangent(-1, t)).hi;
    }
}

/// The anomaly with this principal value that lies in the revolution of `angle`, whose half has
/// the tangent t. The two differ by as much as their principal values do.
template <class T>
T in_revolution_of(const T& angle, const two_word<T>& t, const T& principal) noexcept {
    if (angle < 3 || (angle < 4 && t.hi > 0)) {
        return principal;
    }
    return angle + fence<T>(principal - angle_of(t));
}

/// tanh(E / 2) at the true anomaly nu of a hyperbola, or NaN past the asymptote, where it is 1. The
/// nearer it is to 1, the more of it cancels later, and the better a tangent it takes. In double,
/// that of libm serves while the result is below `libm_limit`.
template <class T>
two_word<T> tangent_on_hyperbola(const T& e, const T& nu, double libm_limit) noexcept {
    using word = two_word<T>;
    const word k = tangent_ratio(e);
    if (std::is_same_v<T, double> && libm_limit > 0 && nu < 3) {
        if (const word tangent = circular_tangent(nu); tangent.hi < libm_limit * k.hi) {
            return tangent / k;
        }
    }
    if (nu < 4) {
        word t = lambert_tangent<T>(word{nu, 0}) / k;
        if (64 * magnitude<T>(1 - t.hi) < 1) {
            t = lambert_tangent<word>(word{nu, 0}) / k;
        }
        if (t.hi > 0 && (word{1, 0} - t).hi > 0) {
            return t;
        }
    }
    return {not_a_number<T>(), 0};
}

/// f(e, E) from t = tan(E / 2) >= 0. Near e = 1 it grows as E^3, which would triple the rounding
/// error of E. So that error is found from S, which t gives in two words, and is taken out.
template <class T>
T mean_from_tangent(const T& e, const two_word<T>& t) noexcept {
    using word = two_word<T>;
    const int lambda = lambda_of(e);
    const T E = lambda > 0 ? angle_of(t) : hyperbolic_angle_of(t);
    const word S = sine_from_tangent(lambda, t);
    if (E > 3 || 4 * e < 1) { // little cancels
        const word M = word{E, 0} - word{e, 0} * S;
        return lambda * M.hi;
    }
    const word E_less_S = excess(lambda, E);
    const T versine = t.hi * S.hi;
    const T C = 1 - lambda * versine;
    const T S_error = (S - word{E, 0} + (lambda > 0 ? E_less_S : -E_less_S)).hi;
    const T E_error = 16 * magnitude(C) > 1 ? T(S_error / C) : T(0);
    const T slope = distance_from_one(e).hi + e * versine;
    const word M = mean_anomaly_from_excess(e, E, E_less_S);
    return M.hi + fence<T>(M.lo + slope * E_error);
}

/// Whether the conversions are linear in so small an angle, whose low words could underflow.
template <class T>
bool is_linear(const T& angle) noexcept {
    return angle < 1 / vast<T>();
}

template <class T>
T true_from_eccentric(const T& e, const T& E) noexcept {
    const two_word<T> k = tangent_ratio(e);
    if (is_linear(E)) {
        return k.hi * E;
    }
    if (e > 1) {
        return angle_of(k * hyperbolic_tangent(E));
    }
    const two_word<T> t = circular_tangent(E);
    return in_revolution_of(E, t, angle_of(k * t));
}

template <class T>
T eccentric_from_true(const T& e, const T& nu) noexcept {
    if (is_linear(nu)) {
        return nu / tangent_ratio(e).hi;
    }
    if (e > 1) {
        const two_word<T> t = tangent_on_hyperbola(e, nu, 0.6);
        return is_nan(t.hi) ? t.hi : hyperbolic_angle_of(t);
    }
    const two_word<T> inverse_k = tangent_ratio<T>(-e);
    const two_word<T> t = circular_tangent(nu);
    return in_revolution_of(nu, t, angle_of(inverse_k * t));
}

/// For e that is at most vast.
template <class T>
T moderate_mean_from_true(const T& e, const T& nu) noexcept {
    if (is_linear(nu)) {
        return (distance_from_one(e) / tangent_ratio(e)).hi * nu;
    }
    if (e > 1) {
        const two_word<T> t = tangent_on_hyperbola(e, nu, e > 2 ? 0.4 : 0);
        return is_nan(t.hi) ? t.hi : mean_from_tangent(e, t);
    }
    // M takes on the relative error of t up to 3 times near e = 1, and 1.5 times at e = 0.85.
    const two_word<T> t = std::is_same_v<T, double> && e < 0.85
                              ? circular_tangent(nu)
                              : lambert_tangent<T>(reduce_turns(nu));
    const T M = mean_from_tangent(e, magnitude(t) * tangent_ratio<T>(-e));
    return in_revolution_of(nu, t, odd_in(t.hi, M));
}

template <class T>
T mean_from_true(const T& e, const T& nu) noexcept {
    const T big = vast<T>();
    if (e <= big) {
        return moderate_mean_from_true(e, nu);
    }
    const T M = moderate_mean_from_true(big, nu); // proportional to e
    return is_nan(M) ? M : saturating_product<T>(fence<T>(M / big), e);
}

/// A conversion in double. GCC would call each operation on two words, and take 1.6 times as long.
template <auto conversion>
#if defined(__GNUC__) && defined(__OPTIMIZE__)
__attribute__((flatten))
#endif
double
in_one_piece(double e, double angle) noexcept {
    return conversion(e, angle);
}

/// A conversion for any input, rounded to T.
template <class T, auto conversion, class Eccentricity, class Anomaly>
T convert(const Eccentricity& e_given, const Anomaly& angle_given) noexcept {
    using Real = working_t<T>;
    const Real e = as_working<T>(e_given);
    const Real angle = as_working<T>(angle_given);
    if (!in_domain(e, angle) || e == 1) {
        return not_a_number<T>();
    }
    if (e < 1 && swamps_sine<Real>(angle / 4)) { // the anomalies differ by less than pi
        return static_cast<T>(angle);
    }
    if constexpr (std::is_same_v<Real, double>) {
        return narrow<T>(odd_in(angle, in_one_piece<conversion>(e, magnitude(angle))));
    } else {
        return odd_in(angle, conversion(e, magnitude(angle)));
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
