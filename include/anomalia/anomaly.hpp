// The true anomaly nu, the derivatives of E, and conversions between the anomalies, on ellipses and
// hyperbolas. The rules of solve.hpp hold: no angle is wrapped, each is odd in the one given, and
// bad input gives NaN.
//
// At e = 1 Kepler's equation describes a radial orbit, which has no true anomaly, so all that
// involves nu is NaN there. For a parabola, use orbit.hpp.
#pragma once

#include "detail/arithmetic.hpp"
#include "detail/base/config.hpp"
#include "detail/conversions.hpp"
#include "detail/differentiate.hpp"
#include "detail/dual_number.hpp"
#include "detail/quantity.hpp"
#include "detail/solve_for.hpp"
#include "solve.hpp"

namespace anomalia {

/// The root E, with S, C = sin E, cos E (sinh E, cosh E if e > 1), and its partial derivatives.
template <class T>
struct kepler_solution {
    T E, S, C, dE_de, dE_dM;
};

template <class T>
struct sin_cos {
    T sin, cos;
};

inline namespace ANOMALIA_BUILD {

/// E as solve_kepler gives it. The rest belongs to the unrounded root, so it stays right however
/// large M is: S and C within 4 epsilon (times C on a hyperbola), the derivatives within 4 ulp.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] kepler_solution<T> solve_kepler_full(const Eccentricity& e,
                                                   const Anomaly& M) noexcept {
    const auto at = detail::solve_in_full(detail::as_working<T>(e), detail::as_working<T>(M));
    return {T(at.E), T(at.S), T(at.C), T(at.dE_de), T(at.dE_dM)};
}

/// nu at the mean anomaly M, within 4 ulp. On a hyperbola an infinite M gives the asymptote.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_anomaly(const Eccentricity& e, const Anomaly& M) noexcept {
    return T(detail::solve_for<detail::want::nu>(detail::as_working<T>(e), detail::as_working<T>(M))
                 .at[0]);
}

/// nu with its exact derivatives, if e or M is a dual number (see dual.hpp).
template <class Eccentricity, class Anomaly>
[[nodiscard]] detail::dual_t<Eccentricity, Anomaly> true_anomaly(const Eccentricity& e,
                                                                 const Anomaly& M) {
    return detail::differentiate<detail::want::nu, detail::dual_t<Eccentricity, Anomaly>>(e, M);
}

/// The sine and cosine of the unrounded nu, within 4 epsilon.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] sin_cos<T> true_anomaly_sin_cos(const Eccentricity& e, const Anomaly& M) noexcept {
    using detail::want;
    const auto nu = detail::solve_for<want::sin_nu, want::cos_nu>(detail::as_working<T>(e),
                                                                  detail::as_working<T>(M));
    return {T(nu.at[0]), T(nu.at[1])};
}

/// nu at the eccentric or hyperbolic anomaly E, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T eccentric_to_true(const Eccentricity& e, const Anomaly& E) noexcept {
    return detail::convert<T, detail::true_from_eccentric<detail::working_t<T>>>(e, E);
}

// On a hyperbola the next two are NaN past the asymptote, at |nu| = acos(-1 / e). Toward it they
// grow without limit, so add to their bound the effect of moving nu by 4 epsilon^2.

/// E at the true anomaly nu, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_to_eccentric(const Eccentricity& e, const Anomaly& nu) noexcept {
    return detail::convert<T, detail::eccentric_from_true<detail::working_t<T>>>(e, nu);
}

/// M at the true anomaly nu, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_to_mean(const Eccentricity& e, const Anomaly& nu) noexcept {
    return detail::convert<T, detail::mean_from_true<detail::working_t<T>>>(e, nu);
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
