// A position and velocity carried forwards or backwards in time: one call for every conic, circles,
// parabolas and radial orbits included, in bounded time and with no tolerance to choose.
//
// mu is the gravitational parameter, in any units consistent with s and dt. The results are NaN
// unless every argument is finite, mu is positive and s.r is not 0. The rules of solve.hpp hold.
//
// Each function also has the range form of batch.hpp, and the checked form of checked.hpp.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/formulas/propagation.hpp"
#include "number.hpp"
#include "state.hpp"

#include <array>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// matrix[i][j] is the derivative of the final component i by the initial component j. The
/// components are those of r, then those of v.
template <class T>
struct state_transition {
    state_vector<T> state;
    std::array<std::array<T, 6>, 6> matrix;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(state_transition);

inline namespace ANOMALIA_BUILD {

/// The state dt after s. r and v are each within 1 epsilon of their length, and dt = 0 gives s bit
/// for bit. To that add the effect of a relative change of 16 epsilon^2 in the arguments, which
/// shows only past some 1e12 periods or next to a collision. A radial orbit rebounds from the
/// centre; at the very instant the result is NaN. On dual numbers, dr/dmu and dv/dmu are each
/// within 1e-12 (4,500 epsilon) of their length, plus the effect of such a relative change in dt.
template <class Component = double, class Time, class Gravity,
          class T = number_t<Component, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_vector<T>
propagate(const state_vector<Component>& s, const Time& dt,
          const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::propagate, state_vector<T>>(s, dt, mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(propagate, state_vector, state_vector);

/// The same state, bit for bit, and its transition matrix to 1e-13 (450 epsilon) in the Frobenius
/// norm.
template <class Component = double, class Time, class Gravity,
          class T = number_t<Component, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE state_transition<T>
propagate_with_transition(const state_vector<Component>& s, const Time& dt,
                          const Gravity& mu) noexcept(never_throws<T>) {
    return detail::call<detail::function::propagate_with_transition, state_transition<T>>(s, dt,
                                                                                          mu);
}
ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(propagate_with_transition, state_transition, state_vector);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
