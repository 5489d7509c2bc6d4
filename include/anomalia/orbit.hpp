// Two-body motion on any conic: one call for ellipses, the parabola and hyperbolas, with no jump or
// loss of accuracy across e = 1.
//
// q is the periapsis distance, dt the time since periapsis and mu the gravitational parameter, in
// any consistent units. The results are NaN unless q and mu are positive and finite, and e is
// finite and not negative. The rules of solve.hpp hold.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp.
#pragma once

#include "anomaly.hpp"
#include "detail/forms/all.hpp"
#include "detail/formulas/conics.hpp"
#include "number.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// Position, velocity, distance and true anomaly in the plane of the orbit. The focus is the
/// origin, periapsis lies on the x axis, and the body passes it toward positive y.
template <class T>
struct perifocal_state {
    T x, y, vx, vy, r, nu;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(perifocal_state);

inline namespace ANOMALIA_BUILD {

/// The D with D + D^3 / 3 = M, within 1 ulp. On a parabola D = tan(nu / 2) and
/// M = dt sqrt(mu / (2 q^3)).
template <class Anomaly, class T = number_t<Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T solve_barker(const Anomaly& M) noexcept(never_throws<T>) {
    return detail::call<detail::function::solve_barker, T>(M);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(solve_barker);

/// The state at dt. Position and velocity are within 32 epsilon (7.2e-15 in double) of their
/// lengths. After many turns, add the effect of a relative change of 16 epsilon^2 in dt.
///
/// nu is not wrapped: it counts the turns. An infinite dt gives the limit on an open orbit. On an
/// ellipse it gives NaN, as does a dt whose mean anomaly overflows.
template <class Length, class Eccentricity, class Time, class Gravity,
          class T = number_t<Length, Eccentricity, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE perifocal_state<T>
state_at(const Length& q, const Eccentricity& e, const Time& dt,
         const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::state_at, perifocal_state<T>>(q, e, dt, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(state_at, perifocal_state);

/// The dt at which the true anomaly is nu, within 16 ulp. On an ellipse each turn of nu adds a
/// period. An open orbit takes nu as true_to_mean does: less its turns, and NaN past an asymptote.
template <class Length, class Eccentricity, class Anomaly, class Gravity,
          class T = number_t<Length, Eccentricity, Anomaly, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T
time_since_periapsis(const Length& q, const Eccentricity& e, const Anomaly& nu,
                     const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::time_since_periapsis, T>(q, e, nu, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(time_since_periapsis);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
