// Kepler's equation, one value at a time.
//
//     M = E - e sin E     for 0 <= e <= 1 (at e = 1, the radial limit of the ellipse)
//     M = e sinh E - E    for e > 1
//
// Angles are radians, and inputs count as exact. On plain numbers these functions never allocate,
// and they take bounded time. On dual numbers they give exact derivatives, which are NaN where the
// result is, and where one of them is infinite, as at e = 1, M = 0.
//
// This header is quick to compile. batch.hpp adds the range forms, and checked.hpp the checked
// ones.
#pragma once

#include "detail/forms/call.hpp"
#include "number.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia {
inline namespace ANOMALIA_BUILD {

/// The eccentric or hyperbolic anomaly E: within 1 ulp of the true root in float and double, 2 ulp
/// in long double and 4 ulp in a multiprecision type, for every e >= 0 and every finite M.
///
/// E is not wrapped: it stays in the revolution of M, and is odd in M. The result is NaN for e < 0,
/// an infinite e, a NaN, or an infinite M on an ellipse. On a hyperbola an infinite M gives itself.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T solve_kepler(const Eccentricity& e,
                                                  const Anomaly& M) noexcept(never_throws<T>) {
    return detail::call<detail::function::solve_kepler, T>(e, M);
}

/// M = f(e, E), the inverse of solve_kepler, within 4 ulp: it is free of cancellation near e = 1.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>>
[[nodiscard]] ANOMALIA_HOST_DEVICE T mean_anomaly(const Eccentricity& e,
                                                  const Anomaly& E) noexcept(never_throws<T>) {
    return detail::call<detail::function::mean_anomaly, T>(e, E);
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
ANOMALIA_END_SHARED_WITH_DEVICE
