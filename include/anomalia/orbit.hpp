// Two-body motion on any conic: one call for ellipses, the parabola and hyperbolas, with no jump or
// loss of accuracy across e = 1.
//
// q is the periapsis distance, dt the time since periapsis and mu the gravitational parameter, in
// any consistent units. The results are NaN unless q and mu are positive and finite, and e is
// finite and not negative. Arguments promote as in solve.hpp, and nothing throws or allocates.
#pragma once

#include "anomaly.hpp"
#include "detail/arithmetic.hpp"
#include "detail/barker.hpp"
#include "detail/base/config.hpp"
#include "detail/conic.hpp"
#include "detail/dual_number.hpp"

namespace anomalia {

/// Position, velocity, distance and true anomaly in the plane of the orbit. The focus is the
/// origin, periapsis lies on the x axis, and the body passes it toward positive y.
template <class T>
struct perifocal_state {
    T x, y, vx, vy, r, nu;
};

inline namespace ANOMALIA_BUILD {

/// The D with D + D^3 / 3 = M, within 1 ulp. On a parabola D = tan(nu / 2) and
/// M = dt sqrt(mu / (2 q^3)).
template <class Anomaly, class T = detail::plain_t<Anomaly>>
[[nodiscard]] T solve_barker(const Anomaly& M) noexcept {
    return static_cast<T>(detail::solve_barker_generic(detail::as_working<T>(M)));
}

/// The state at dt. Position and velocity are within 32 epsilon (7.2e-15 in double) of their
/// lengths. After many turns, add the effect of a relative change of 16 epsilon^2 in dt.
///
/// nu is not wrapped: it counts the turns. An infinite dt gives the limit on an open orbit. On an
/// ellipse it gives NaN, as does a dt whose mean anomaly overflows.
template <class Length, class Eccentricity, class Time, class Gravity,
          class T = detail::plain_t<Length, Eccentricity, Time, Gravity>>
[[nodiscard]] perifocal_state<T> state_at(const Length& q, const Eccentricity& e, const Time& dt,
                                          const Gravity& mu) noexcept {
    using detail::narrow, detail::as_working;
    const auto at = detail::state_generic(as_working<T>(q), as_working<T>(e), as_working<T>(dt),
                                          as_working<T>(mu));
    return {narrow<T>(at.x),  narrow<T>(at.y), narrow<T>(at.vx),
            narrow<T>(at.vy), narrow<T>(at.r), narrow<T>(at.nu)};
}

/// The dt at which the true anomaly is nu, within 16 ulp. On an ellipse each turn of nu adds a
/// period. On an open orbit it is NaN past the asymptote, and conditioned as true_to_mean near it.
template <class Length, class Eccentricity, class Anomaly, class Gravity,
          class T = detail::plain_t<Length, Eccentricity, Anomaly, Gravity>>
[[nodiscard]] T time_since_periapsis(const Length& q, const Eccentricity& e, const Anomaly& nu,
                                     const Gravity& mu) noexcept {
    using detail::as_working;
    return detail::narrow<T>(detail::time_generic(as_working<T>(q), as_working<T>(e),
                                                  as_working<T>(nu), as_working<T>(mu)));
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
