// Lambert's problem: the orbit that joins two positions in a given time. One call serves every
// conic, either way round and with any number of revolutions, in bounded time and with no tolerance
// to choose.
//
// mu is the gravitational parameter, in any units consistent with the rest. The results are NaN
// unless every argument is finite, dt and mu are positive, r1 and r2 differ from 0 and from each
// other, and the route can be flown. The rules of solve.hpp hold.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/forms/route.hpp"
#include "detail/formulas/lambert.hpp"
#include "number.hpp"

#include <array>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// The velocities at r1 and at r2.
template <class T>
struct transfer {
    std::array<T, 3> v1, v2;
};

/// With whole revolutions, two orbits take the same time.
enum class branch { short_period, long_period };

/// Which of the orbits from r1 to r2 is meant.
///
/// The motion is anticlockwise seen from `pole`, so r1 x r2 as the pole asks for the short way. A
/// pole in the plane of r1 and r2, to within rounding, decides nothing and gives NaN. If r1 and r2
/// are exactly opposite, the part of the pole across them gives the plane. If they lie on one ray,
/// the orbit is radial whatever the pole: it is the limit of the short way.
struct route {
    std::array<double, 3> pole = {0, 0, 1};
    int revolutions = 0;                 ///< whole ones, before the last arc
    branch which = branch::short_period; ///< counts only with whole revolutions
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(transfer);

namespace ANOMALIA_DETAIL {

template <>
struct flattening<route> {
    ANOMALIA_HOST_DEVICE static flat_route of(const route& way) noexcept {
        const double* const pole = fields(way.pole);
        return {pole[0], pole[1], pole[2], static_cast<double>(way.revolutions),
                way.which == branch::long_period ? 1.0 : -1.0};
    }
};

template <class>
using any_route = route;

/// What a position in braces holds, beside those arguments.
template <class... Arguments>
using braced_t = plain_value_t<number_t<Arguments...>>;

} // namespace ANOMALIA_DETAIL

inline namespace ANOMALIA_BUILD {

/// The velocities of the orbit that leaves r1 and reaches r2 after dt. Each is within 16 epsilon of
/// the larger speed. To that add the effect of a relative change in dt: 4 epsilon with whole
/// revolutions, and else 16 epsilon^2, which in double shows only within 1e-24 of a full turn. The
/// result is NaN if dt is more than 2 epsilon short of least_transfer_time.
///
/// Dual numbers give each first derivative within 450 epsilon of D + v / L. D is the largest
/// derivative by the same argument, v the larger speed, and L the size of that argument, which for
/// a position is at most the chord. There are none if r1 and r2 are exactly opposite.
template <class Time, class Gravity, class Start = detail::braced_t<Time, Gravity>,
          class End = detail::braced_t<Time, Gravity>,
          class T = number_t<Start, End, Time, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE transfer<T>
solve_lambert(const std::array<Start, 3>& r1, const std::array<End, 3>& r2, const Time& dt,
              const Gravity& mu, const route& way = {}) noexcept(never_throws<T>) {
    return detail::call_on_route<detail::function::solve_lambert, transfer<T>>(way, r1, r2, dt, mu);
}

/// The least dt for which that route has a solution, within 2 epsilon. It is 0 with no whole
/// revolution, and the same on both branches.
template <class Gravity, class Start = detail::braced_t<Gravity>,
          class End = detail::braced_t<Gravity>, class T = number_t<Start, End, Gravity>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T
least_transfer_time(const std::array<Start, 3>& r1, const std::array<End, 3>& r2, const Gravity& mu,
                    const route& way) noexcept(never_throws<T>) {
    return detail::call_on_route<detail::function::least_transfer_time, T>(way, r1, r2, mu);
}

/// The range forms, as batch.hpp describes them. Each argument is one value or a range of them, and
/// a position or a route may be written in braces.
template <class Starts = std::array<double, 3>, class Ends = std::array<double, 3>, class Times,
          class Gravities, class Routes = route, class Transfers>
void solve_lambert(Starts&& r1, Ends&& r2, Times&& dt, Gravities&& mu, Routes&& way,
                   Transfers&& out) {
    using namespace detail;
    over_ranges<function::solve_lambert, transfer, three_numbers, three_numbers, one_number,
                one_number, any_route>(columns_of<function::solve_lambert>{}, r1, r2, dt, mu, way,
                                       out);
}

template <class Starts = std::array<double, 3>, class Ends = std::array<double, 3>, class Gravities,
          class Routes = route, class Times>
void least_transfer_time(Starts&& r1, Ends&& r2, Gravities&& mu, Routes&& way, Times&& out) {
    using namespace detail;
    over_ranges<function::least_transfer_time, one_number, three_numbers, three_numbers, one_number,
                any_route>(columns_of<function::least_transfer_time>{}, r1, r2, mu, way, out);
}

/// The checked forms, as checked.hpp describes them.
namespace checked {

template <class Time, class Gravity, class Start = detail::braced_t<Time, Gravity>,
          class End = detail::braced_t<Time, Gravity>,
          class T = number_t<Start, End, Time, Gravity>>
[[nodiscard]] transfer<T> solve_lambert(const std::array<Start, 3>& r1,
                                        const std::array<End, 3>& r2, const Time& dt,
                                        const Gravity& mu, const route& way = {}) {
    return detail::unless_nan_on_route<detail::function::solve_lambert>(
        anomalia::solve_lambert(r1, r2, dt, mu, way), way, r1, r2, dt, mu);
}

template <class Gravity, class Start = detail::braced_t<Gravity>,
          class End = detail::braced_t<Gravity>, class T = number_t<Start, End, Gravity>>
[[nodiscard]] T least_transfer_time(const std::array<Start, 3>& r1, const std::array<End, 3>& r2,
                                    const Gravity& mu, const route& way) {
    return detail::unless_nan_on_route<detail::function::least_transfer_time>(
        anomalia::least_transfer_time(r1, r2, mu, way), way, r1, r2, mu);
}

} // namespace checked
} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
