// The true anomaly nu, the derivatives of E, and conversions between the anomalies, on ellipses and
// hyperbolas. The rules of solve.hpp hold: no angle is wrapped, each is odd in the one given, and
// bad input gives NaN.
//
// At e = 1 Kepler's equation describes a radial orbit, which has no true anomaly, so all that
// involves nu is NaN there. For a parabola, use orbit.hpp.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/formulas/anomalies.hpp"
#include "number.hpp"
#include "solve.hpp"
#include "strided.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// The root E, with S, C = sin E, cos E (sinh E, cosh E if e > 1), and its partial derivatives.
template <class T>
struct kepler_solution {
    T E, S, C, dE_de, dE_dM;
};

template <class T>
struct sin_cos {
    T sin, cos;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(kepler_solution);
ANOMALIA_RECORD(sin_cos);

inline namespace ANOMALIA_BUILD {

/// E as solve_kepler gives it. The rest belongs to the unrounded root, so it stays right however
/// large M is: S and C within 4 epsilon (times C on a hyperbola), the derivatives within 4 ulp.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE kepler_solution<T>
solve_kepler_full(const Eccentricity& e, const Anomaly& M) noexcept(never_throws<T>) {
    return detail::call<detail::function::solve_kepler_full, kepler_solution<T>>(e, M);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(solve_kepler_full, kepler_solution);

/// nu at the mean anomaly M, within 4 ulp. On a hyperbola it is always short of the asymptote,
/// which is the limit at an infinite M.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T true_anomaly(const Eccentricity& e,
                                                  const Anomaly& M) noexcept(never_throws<T>) {
    return detail::call<detail::function::true_anomaly, T>(e, M);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(true_anomaly);

/// The sine and cosine of the unrounded nu, within 4 epsilon.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE sin_cos<T>
true_anomaly_sin_cos(const Eccentricity& e, const Anomaly& M) noexcept(never_throws<T>) {
    return detail::call<detail::function::true_anomaly_sin_cos, sin_cos<T>>(e, M);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(true_anomaly_sin_cos, sin_cos);

/// nu at the eccentric or hyperbolic anomaly E, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T eccentric_to_true(const Eccentricity& e,
                                                       const Anomaly& E) noexcept(never_throws<T>) {
    return detail::call<detail::function::eccentric_to_true, T>(e, E);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(eccentric_to_true);

// On a hyperbola the next two take the whole turns out of nu, so an inbound body may be given from
// 0 to 2 pi. They are NaN past the asymptotes, at +-acos(-1 / e). Toward those they grow without
// limit, so add to their bound the effect of a relative change of 4 epsilon^2 in nu.

/// E at the true anomaly nu, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T
true_to_eccentric(const Eccentricity& e, const Anomaly& nu) noexcept(never_throws<T>) {
    return detail::call<detail::function::true_to_eccentric, T>(e, nu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(true_to_eccentric);

/// M at the true anomaly nu, within 4 ulp.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T true_to_mean(const Eccentricity& e,
                                                  const Anomaly& nu) noexcept(never_throws<T>) {
    return detail::call<detail::function::true_to_mean, T>(e, nu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(true_to_mean);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
