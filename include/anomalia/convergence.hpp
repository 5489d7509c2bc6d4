// How accurate a series is at a point, and whether it converges there: in truth, and by the paper's
// estimates.
//
// At a point on the other conic (e = 1 counts as an ellipse), with e < 0, or that is not finite,
// errors are NaN and criteria are false. In a type without NaN, the errors throw std::domain_error.
// Where a series diverges its errors may overflow, but that raises no floating-point exception.
#pragma once

#include "detail/base/bits.hpp"
#include "detail/base/config.hpp"
#include "detail/base/error.hpp"
#include "detail/base/traits.hpp"
#include "detail/base/untrapped.hpp"
#include "detail/series/criteria.hpp"
#include "detail/series/singularity.hpp"
#include "series.hpp"
#include "solve.hpp"

#include <stdexcept>

namespace anomalia {
namespace ANOMALIA_DETAIL {

template <class T>
T f_of(const T& e, const T& E) {
    return anomalia::mean_anomaly(e, E);
}

} // namespace ANOMALIA_DETAIL

inline namespace ANOMALIA_RELEASE {

/// Means of the errors that their names list, each raised to scale like the last.
template <class T>
struct scaled_error_set {
    T E_12;  ///< Eq. (23), as rho^3
    T E_123; ///< Eq. (24), as rho^4
    T E_345; ///< Eq. (25), as rho^6
    T E_45;  ///< Eq. (25), as rho^6
};

} // namespace ANOMALIA_RELEASE

inline namespace ANOMALIA_BUILD {

/// |S_n(e, M) - E(e, M)|, to within the rounding of those two.
/// Throws std::out_of_range unless 0 <= n <= series.order().
template <class T, int Order>
T true_error(const taylor_series<T, Order>& series, int n, const detail::same_t<T>& e,
             const detail::same_t<T>& M) {
    detail::check_index("true_error", "n", n, series.order());
    if (!detail::is_on_conic(series, e, M)) {
        return detail::off_conic("true_error", e);
    }
    return detail::untrapped([&] {
        return detail::gap_between<T>(series.truncated(n, e, M), anomalia::solve_kepler(e, M));
    });
}

/// The true radius of convergence on the ray e_c + rho cos phi, M_c + rho sin phi of Eq. (21): the
/// distance to the nearest singularity of E in complex rho, which may lie past the edge of the
/// conic. It is infinity if there is none. Only the base point of the series counts.
/// Throws std::domain_error if phi is not finite.
template <class T, int Order>
T singularity_distance(const taylor_series<T, Order>& series, const detail::same_t<T>& phi) {
    static_assert(detail::is_real<T> && !detail::is_dual<T>,
                  "singularity_distance needs a series of plain floating-point numbers");
    if (!detail::is_finite(phi)) {
        detail::fail<std::domain_error>("singularity_distance", "phi", phi, "finite");
    }
    return detail::untrapped([&] { return detail::nearest_singularity(series.base(), phi); });
}

// The paper's estimates. All but the first throw std::invalid_argument for an order below 5.

/// E_n = |S_n(e, M) - S_n(e, f(e, S_n(e, M)))|, Eq. (19). It is not a bound on the true error.
/// Throws std::out_of_range unless 0 <= n <= series.order().
template <class T, int Order>
T self_consistent_error(const taylor_series<T, Order>& series, int n, const detail::same_t<T>& e,
                        const detail::same_t<T>& M) {
    detail::check_index("self_consistent_error", "n", n, series.order());
    if (!detail::is_on_conic(series, e, M)) {
        return detail::off_conic("self_consistent_error", e);
    }
    return detail::untrapped([&] { return detail::error_of(detail::f_of<T>, series, n, e, M); });
}

/// The same over ranges, by the rules of batch.hpp: e and M are numbers or ranges, and out is a
/// range.
template <class T, int Order, class Eccentricities, class Anomalies, class Errors>
void self_consistent_error(const taylor_series<T, Order>& series, int n, Eccentricities&& e,
                           Anomalies&& M, Errors&& out) {
    detail::check_index("self_consistent_error", "n", n, series.order());
    const auto error = [&](const T& x, const T& y) {
        return self_consistent_error(series, n, x, y);
    };
    detail::at_each_point<T>(error, e, M, out);
}

/// Eqs. (23)-(25).
template <class T, int Order>
scaled_error_set<T> scaled_errors(const taylor_series<T, Order>& series, const detail::same_t<T>& e,
                                  const detail::same_t<T>& M) {
    return detail::untrapped([&]() -> scaled_error_set<T> {
        const detail::error_sequence<T> errors("scaled_errors", detail::f_of<T>, series, e, M);
        if (!detail::is_on_conic(series, e, M)) {
            const T none = detail::off_conic("scaled_errors", e);
            return {none, none, none, none};
        }
        return {errors.scaled_12(), errors.scaled_123(), errors.scaled_345(), errors.scaled_45()};
    });
}

/// Eq. (20) to the letter: false where all errors vanish, and noise where they are rounding.
template <class T, int Order>
bool errors_decrease(const taylor_series<T, Order>& series, const detail::same_t<T>& e,
                     const detail::same_t<T>& M) {
    return detail::untrapped([&] {
        return detail::error_sequence<T>("errors_decrease", detail::f_of<T>, series, e, M)
            .decrease();
    });
}

/// Both halves of Eq. (26), to the letter likewise.
template <class T, int Order>
bool errors_scale(const taylor_series<T, Order>& series, const detail::same_t<T>& e,
                  const detail::same_t<T>& M) {
    return detail::untrapped([&] {
        return detail::error_sequence<T>("errors_scale", detail::f_of<T>, series, e, M).scale();
    });
}

/// Whether Eqs. (20) and (26) both hold, or E_4 and E_5 are already at rounding level.
template <class T, int Order>
bool converges(const taylor_series<T, Order>& series, const detail::same_t<T>& e,
               const detail::same_t<T>& M) {
    return detail::untrapped([&] {
        return detail::error_sequence<T>("converges", detail::f_of<T>, series, e, M).converge();
    });
}

/// The first rho at which converges() ends on the ray e_c + rho cos phi, M_c + rho sin phi of
/// Eq. (21). That may be the edge of the conic. It is infinity if converges() never ends, and NaN
/// if phi is not finite. The time is bounded; a gap narrower than rho / 200 can be missed.
template <class T, int Order>
T convergence_radius(const taylor_series<T, Order>& series, const detail::same_t<T>& phi) {
    static_assert(!detail::is_dual<T>, "convergence_radius has no derivatives: use plain numbers");
    return detail::untrapped(
        [&] { return detail::first_failure("convergence_radius", detail::f_of<T>, series, phi); });
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
