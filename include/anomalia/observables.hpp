// What is observed of a body on an ellipse: its radial velocity, its place on the sky, and the
// times of its transit and eclipse.
//
// P is the period and tp a time of periapsis, in the unit of t. omega is the argument of periapsis
// of the body observed, from the node at which it recedes, and u = omega + nu. The results are NaN
// unless all arguments are finite, P > 0 and 0 <= e < 1. The rules of solve.hpp hold.
//
// Whole periods are taken out of t - tp exactly. So the bounds hold for Julian dates with any
// period, short of a (t - tp) / P that overflows, and for every e below 1.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp. If only
// t is a range, what depends on the orbit alone is computed once.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/formulas/observables.hpp"
#include "number.hpp"
#include "strided.hpp"

#include <array>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// From the focus, in semi-major axes. `away` is along the line of sight: r sin u sin i.
template <class T>
struct sky_offset {
    T north, east, away;
};

/// v, and its derivatives by t, P, tp, e, omega and K.
template <class T>
struct velocity_gradient {
    T v;
    std::array<T, 6> gradient;
};

/// The rows of the matrix are north, east and away. Its columns are their derivatives by t, P, tp,
/// e, omega, i and Omega.
template <class T>
struct sky_jacobian {
    sky_offset<T> offset;
    std::array<std::array<T, 7>, 3> matrix;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(sky_offset);
ANOMALIA_RECORD(velocity_gradient);
ANOMALIA_RECORD(sky_jacobian);

inline namespace ANOMALIA_BUILD {

/// K (cos u + e cos omega), within 16 epsilon of K. Positive is away from the observer.
template <class Time, class Period, class Epoch, class Eccentricity, class Angle, class Speed,
          class T = number_t<Time, Period, Epoch, Eccentricity, Angle, Speed>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T radial_velocity(const Time& t, const Period& P,
                                                     const Epoch& tp, const Eccentricity& e,
                                                     const Angle& omega,
                                                     const Speed& K) noexcept(never_throws<T>) {
    return detail::call<detail::function::radial_velocity, T>(t, P, tp, e, omega, K);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(radial_velocity);

/// The same v, bit for bit, and its gradient. Each derivative is a sinusoid in omega, and is within
/// 32 epsilon of its amplitude.
template <class Time, class Period, class Epoch, class Eccentricity, class Angle, class Speed,
          class T = number_t<Time, Period, Epoch, Eccentricity, Angle, Speed>>
[[nodiscard]] ANOMALIA_HOST_DEVICE velocity_gradient<T>
radial_velocity_with_gradient(const Time& t, const Period& P, const Epoch& tp,
                              const Eccentricity& e, const Angle& omega,
                              const Speed& K) noexcept(never_throws<T>) {
    return detail::call<detail::function::radial_velocity_with_gradient, velocity_gradient<T>>(
        t, P, tp, e, omega, K);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(radial_velocity_with_gradient, velocity_gradient);

/// The offset at t, each part within 16 epsilon. Omega, the position angle of the receding node,
/// runs from north to east, and so does the body if the inclination i is below pi / 2.
template <class Time, class Period, class Epoch, class Eccentricity, class Angle, class Inclination,
          class Node,
          class T = number_t<Time, Period, Epoch, Eccentricity, Angle, Inclination, Node>>
[[nodiscard]] ANOMALIA_HOST_DEVICE sky_offset<T>
sky_position(const Time& t, const Period& P, const Epoch& tp, const Eccentricity& e,
             const Angle& omega, const Inclination& i,
             const Node& Omega) noexcept(never_throws<T>) {
    return detail::call<detail::function::sky_position, sky_offset<T>>(t, P, tp, e, omega, i,
                                                                       Omega);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(sky_position, sky_offset);

/// The same offset, bit for bit, and its Jacobian. Each derivative is within 32 epsilon of the
/// length of its column, or for the three angles, of the length of the offset.
template <class Time, class Period, class Epoch, class Eccentricity, class Angle, class Inclination,
          class Node,
          class T = number_t<Time, Period, Epoch, Eccentricity, Angle, Inclination, Node>>
[[nodiscard]] ANOMALIA_HOST_DEVICE sky_jacobian<T>
sky_position_with_jacobian(const Time& t, const Period& P, const Epoch& tp, const Eccentricity& e,
                           const Angle& omega, const Inclination& i,
                           const Node& Omega) noexcept(never_throws<T>) {
    return detail::call<detail::function::sky_position_with_jacobian, sky_jacobian<T>>(
        t, P, tp, e, omega, i, Omega);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(sky_position_with_jacobian, sky_jacobian);

// With the omega of a star, its planet passes in front at u = pi / 2 and behind at u = 3 pi / 2.
// These are the conjunctions, which are mid-transit and mid-eclipse on an orbit seen edge-on. Each
// time is within 1 ulp, plus 8 epsilon of its distance from the time given.

/// The periapsis nearest to the transit at tc.
template <class Epoch, class Period, class Eccentricity, class Angle,
          class T = number_t<Epoch, Period, Eccentricity, Angle>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T periapsis_time(const Epoch& tc, const Period& P,
                                                    const Eccentricity& e,
                                                    const Angle& omega) noexcept(never_throws<T>) {
    return detail::call<detail::function::periapsis_time, T>(tc, P, e, omega);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(periapsis_time);

/// The transit nearest to the periapsis at tp.
template <class Epoch, class Period, class Eccentricity, class Angle,
          class T = number_t<Epoch, Period, Eccentricity, Angle>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T transit_time(const Epoch& tp, const Period& P,
                                                  const Eccentricity& e,
                                                  const Angle& omega) noexcept(never_throws<T>) {
    return detail::call<detail::function::transit_time, T>(tp, P, e, omega);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(transit_time);

/// The secondary eclipse nearest to the periapsis at tp.
template <class Epoch, class Period, class Eccentricity, class Angle,
          class T = number_t<Epoch, Period, Eccentricity, Angle>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T eclipse_time(const Epoch& tp, const Period& P,
                                                  const Eccentricity& e,
                                                  const Angle& omega) noexcept(never_throws<T>) {
    return detail::call<detail::function::eclipse_time, T>(tp, P, e, omega);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(eclipse_time);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
