// Orbital elements, from a position and velocity and back.
//
// i is the inclination to the xy plane, Omega the angle from the x axis to the ascending node, and
// omega the angle from there to periapsis. mu is the gravitational parameter, in any consistent
// units. The results are NaN unless every argument is finite and mu is positive. The rules of
// solve.hpp hold.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp.
#pragma once

#include "detail/forms/element_kinds.hpp"
#include "number.hpp"
#include "state.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// An ellipse, or a hyperbola, whose a is negative.
template <class T>
struct keplerian_elements {
    T a, e, i, Omega, omega, M;
};

/// Any conic. q is the periapsis distance, and dt the time since periapsis.
template <class T>
struct cometary_elements {
    T q, e, i, Omega, omega, dt;
};

/// An ellipse, in elements that are smooth on a circle and on the equator. With w = omega + Omega
/// and t = tan(i / 2), they are (k, h) = e (cos w, sin w), (q, p) = t (cos Omega, sin Omega), and
/// lambda = w + M.
template <class T>
struct equinoctial_elements {
    T a, h, k, p, q, lambda;
};

/// The same for any conic. p = a (1 - e^2), (f, g) = e (cos w, sin w),
/// (h, k) = t (cos Omega, sin Omega), and L is w plus the true anomaly.
template <class T>
struct modified_equinoctial_elements {
    T p, f, g, h, k, L;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(keplerian_elements);
ANOMALIA_RECORD(cometary_elements);
ANOMALIA_RECORD(equinoctial_elements);
ANOMALIA_RECORD(modified_equinoctial_elements);

namespace ANOMALIA_DETAIL {
template <class Record> // what is no kind of elements is refused as not being this one
struct kind_of
    : element_kind<keplerian_elements, function::from_keplerian, function::keplerian_ephemeris> {};
template <class T>
struct kind_of<cometary_elements<T>>
    : element_kind<cometary_elements, function::from_cometary, function::cometary_ephemeris> {};
template <class T>
struct kind_of<equinoctial_elements<T>>
    : element_kind<equinoctial_elements, function::from_equinoctial> {};
template <class T>
struct kind_of<modified_equinoctial_elements<T>>
    : element_kind<modified_equinoctial_elements, function::from_modified_equinoctial> {};
} // namespace ANOMALIA_DETAIL

inline namespace ANOMALIA_BUILD {

/// a, e and i are within 1 ulp, Omega and omega within 6 epsilon, and M within 8 ulp. i is in
/// [0, pi], Omega and omega are in [0, 2 pi), and on an ellipse M is in (-pi, pi]. An equatorial
/// orbit has Omega = 0, and a circular one omega = 0. Only an exact parabola has e = 1, with an
/// infinite a and M = 0. A radial state has no plane, and gives NaN.
///
/// Do not take a parabolic comet through these elements: to_state gives s back only within
/// 16 epsilon / |1 - e|, so next to e = 1 the body may be anywhere. Use to_cometary.
template <class Component = double, class Gravity, class T = number_t<Component, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE keplerian_elements<T>
to_keplerian(const state_vector<Component>& s, const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::to_keplerian, keplerian_elements<T>>(s, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(to_keplerian, keplerian_elements, state_vector);

/// The same, with q within 1 ulp, and dt, from the nearest periapsis, within 8. e may round to 1.
/// to_state gives s back within 256 epsilon, or r / (8 q) epsilon if that is more. Where the
/// rounding of e would spoil that, far out near the parabola, q is a (1 - e) for the e returned.
template <class Component = double, class Gravity, class T = number_t<Component, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE cometary_elements<T>
to_cometary(const state_vector<Component>& s, const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::to_cometary, cometary_elements<T>>(s, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(to_cometary, cometary_elements, state_vector);

/// a, h, k, p and q are within 1 ulp, and lambda, which is in (-pi, pi], within 3 epsilon. to_state
/// gives s back within 8 epsilon / (1 - e)^1.5. NaN unless the orbit is an ellipse, is not radial,
/// and has i < pi.
template <class Component = double, class Gravity, class T = number_t<Component, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE equinoctial_elements<T>
to_equinoctial(const state_vector<Component>& s, const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::to_equinoctial, equinoctial_elements<T>>(s, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(to_equinoctial, equinoctial_elements, state_vector);

/// The same on any conic, with L as good as lambda. to_state gives s back within 8 r / q epsilon,
/// where q is the periapsis distance.
template <class Component = double, class Gravity, class T = number_t<Component, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE modified_equinoctial_elements<T>
to_modified_equinoctial(const state_vector<Component>& s,
                        const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::to_modified_equinoctial,
                        modified_equinoctial_elements<T>>(s, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(to_modified_equinoctial, modified_equinoctial_elements,
                                    state_vector);

/// The state, with r and v within 32 epsilon of their lengths. The angles may have any size. NaN
/// unless a > 0 and 0 <= e < 1, or a < 0 and e > 1.
template <class Element, class Gravity, class T = number_t<Element, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
to_state(const keplerian_elements<Element>& elements, const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::from_keplerian, state_vector<T>>(elements, mu);
}

/// The same, as accurate as state_at. NaN unless q > 0 and e >= 0.
template <class Element, class Gravity, class T = number_t<Element, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
to_state(const cometary_elements<Element>& elements, const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::from_cometary, state_vector<T>>(elements, mu);
}

/// The same, within 32 epsilon. NaN unless a > 0 and h^2 + k^2 < 1.
template <class Element, class Gravity, class T = number_t<Element, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
to_state(const equinoctial_elements<Element>& elements,
         const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::from_equinoctial, state_vector<T>>(elements, mu);
}

/// The same, within 32 epsilon. NaN unless p > 0, and the orbit reaches the longitude L.
template <class Element, class Gravity, class T = number_t<Element, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
to_state(const modified_equinoctial_elements<Element>& elements,
         const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::from_modified_equinoctial, state_vector<T>>(elements, mu);
}

template <class Elements, class Gravity, class Out>
void to_state(Elements&& elements, Gravity&& mu, Out&& out) {
    using kind = detail::kind_in<Elements>;
    kind::template run_over<typename kind::to_state, state_vector>(elements, mu, out);
}

/// The state at the time dt after the epoch of the elements, within the bound of to_state. In the
/// range form, one orbit at many times is prepared only once.
template <class Element, class Time, class Gravity, class T = number_t<Element, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
ephemeris(const keplerian_elements<Element>& elements, const Time& dt,
          const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::keplerian_ephemeris, state_vector<T>>(elements, dt, mu);
}

/// The same on any conic.
template <class Element, class Time, class Gravity, class T = number_t<Element, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
ephemeris(const cometary_elements<Element>& elements, const Time& dt,
          const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::cometary_ephemeris, state_vector<T>>(elements, dt, mu);
}

template <class Elements, class Time, class Gravity, class Out>
void ephemeris(Elements&& elements, Time&& dt, Gravity&& mu, Out&& out) {
    using kind = detail::kind_in<Elements>;
    kind::template run_over<typename kind::ephemeris, state_vector>(elements, dt, mu, out);
}

namespace checked {
template <template <class> class Elements, class Element, class Gravity>
[[nodiscard]] auto to_state(const Elements<Element>& elements, const Gravity& mu)
    -> decltype(anomalia::to_state(elements, mu)) {
    using function = typename detail::kind_of<Elements<Element>>::to_state;
    return detail::unless_nan<function>(anomalia::to_state(elements, mu), elements, mu);
}

template <template <class> class Elements, class Element, class Time, class Gravity>
[[nodiscard]] auto ephemeris(const Elements<Element>& elements, const Time& dt, const Gravity& mu)
    -> decltype(anomalia::ephemeris(elements, dt, mu)) {
    using function = typename detail::kind_of<Elements<Element>>::ephemeris;
    return detail::unless_nan<function>(anomalia::ephemeris(elements, dt, mu), elements, dt, mu);
}
} // namespace checked

/// The F with F + h cos F - k sin F = lambda, within 1 ulp: Kepler's equation in equinoctial
/// elements, which are smooth at e = 0. F is not wrapped. NaN if h^2 + k^2 > 1.
template <class Sine, class Cosine, class Longitude, class T = number_t<Sine, Cosine, Longitude>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T eccentric_longitude(
    const Sine& h, const Cosine& k, const Longitude& lambda) noexcept(never_throws<T>) {
    return detail::call<detail::function::eccentric_longitude, T>(h, k, lambda);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(eccentric_longitude);

/// The time from periapsis out to the distance r on any conic, within 8 ulp. NaN if r is never
/// reached. An r that misses an apsis by what a few roundings of q, e and r explain counts as that
/// apsis.
template <class Length, class Eccentricity, class Distance, class Gravity,
          class T = number_t<Length, Eccentricity, Distance, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T time_to_radius(const Length& q, const Eccentricity& e,
                                                    const Distance& r,
                                                    const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::time_to_radius, T>(q, e, r, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS(time_to_radius);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
