// Orbital elements, from a position and velocity and back.
//
// i is the inclination to the xy plane, Omega the angle from the x axis to the ascending node, and
// omega the angle from there to periapsis. mu is the gravitational parameter, in any consistent
// units. The results are NaN unless every argument is finite and mu is positive. The rules of
// solve.hpp hold.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/formulas/elements.hpp"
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

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(keplerian_elements);
ANOMALIA_RECORD(cometary_elements);

inline namespace ANOMALIA_BUILD {

/// a, e and i are within 1 ulp, Omega and omega within 6 epsilon, and M within 8 ulp. i is in
/// [0, pi], Omega and omega are in [0, 2 pi), and on an ellipse M is in (-pi, pi]. An equatorial
/// orbit has Omega = 0, and a circular one omega = 0. Only an exact parabola has e = 1, with an
/// infinite a and M = 0. A radial state has no plane, and gives NaN.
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

template <class Elements, class Gravity, class Out>
void to_state(Elements&& elements, Gravity&& mu, Out&& out) {
    using namespace detail;
    using given = element_t<std::remove_reference_t<Elements>>;
    if constexpr (std::is_same_v<given, cometary_elements<number_of_t<given>>>) {
        over_ranges<function::from_cometary, state_vector, cometary_elements>(
            columns_of<function::from_cometary>{}, elements, mu, out);
    } else {
        over_ranges<function::from_keplerian, state_vector, keplerian_elements>(
            columns_of<function::from_keplerian>{}, elements, mu, out);
    }
}

namespace checked {
template <template <class> class Elements, class Element, class Gravity>
[[nodiscard]] auto to_state(const Elements<Element>& elements, const Gravity& mu)
    -> decltype(anomalia::to_state(elements, mu)) {
    using namespace detail;
    using from = std::conditional_t<std::is_same_v<Elements<Element>, cometary_elements<Element>>,
                                    function::from_cometary, function::from_keplerian>;
    return unless_nan<from>(anomalia::to_state(elements, mu), elements, mu);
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
/// reached. An r that may be the rounded apoapsis counts as that.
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
