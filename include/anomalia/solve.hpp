// Kepler's equation, one value at a time.
//
//     M = E - e sin E     for 0 <= e <= 1 (at e = 1, the radial limit of the ellipse)
//     M = e sinh E - E    for e > 1
//
// Angles are radians, and inputs count as exact. Mixed and integer arguments promote as in <cmath>.
// On plain numbers these functions never throw or allocate, and they take bounded time.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/differentiate.hpp"
#include "detail/dual_number.hpp"
#include "detail/mean_anomaly.hpp"
#include "detail/solve_generic.hpp"
#include "detail/solve_one.hpp"

namespace anomalia {
inline namespace ANOMALIA_BUILD {

/// The eccentric or hyperbolic anomaly E: within 1 ulp of the true root in float and double, 2 ulp
/// in long double and 4 ulp in a multiprecision type, for every e >= 0 and every finite M.
///
/// E is not wrapped: it stays in the revolution of M, and is odd in M. The result is NaN for e < 0,
/// an infinite e, a NaN, or an infinite M on an ellipse. On a hyperbola an infinite M gives itself.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T solve_kepler(const Eccentricity& e, const Anomaly& M) noexcept {
    if constexpr (detail::has_kernel<T>) {
        return static_cast<T>(
            detail::solve_one<detail::want::E>(static_cast<double>(e), static_cast<double>(M))
                .at[0]);
    } else {
        return detail::solve_generic(static_cast<T>(e), static_cast<T>(M));
    }
}

/// E with its exact derivatives, if e or M is a dual number (see dual.hpp). The derivatives are NaN
/// where E is, and where one of them is infinite, as at e = 1, M = 0.
template <class Eccentricity, class Anomaly>
[[nodiscard]] detail::dual_t<Eccentricity, Anomaly> solve_kepler(const Eccentricity& e,
                                                                 const Anomaly& M) {
    return detail::differentiate<detail::want::E, detail::dual_t<Eccentricity, Anomaly>>(e, M);
}

/// M = f(e, E), the inverse of solve_kepler, free of cancellation near e = 1.
template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T mean_anomaly(const Eccentricity& e, const Anomaly& E) noexcept {
    return detail::mean_anomaly_generic(static_cast<T>(e), static_cast<T>(E));
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
