// How accurate a series is at a point, and whether it converges there, by the paper's criteria.
//
// All of these are estimates. At a point on the other conic (e = 1 counts as an ellipse), with
// e < 0, or that is not finite, errors are NaN and criteria are false. All but
// self_consistent_error throw std::invalid_argument for a series of order below 5. Where a series
// diverges its errors may overflow, but that raises no floating-point exception.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/base/untrapped.hpp"
#include "detail/series/criteria.hpp"
#include "series.hpp"
#include "solve.hpp"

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

/// E_n = |S_n(e, M) - S_n(e, f(e, S_n(e, M)))|, Eq. (19). It is not a bound on the true error.
/// Throws std::out_of_range unless 0 <= n <= series.order().
template <class T, int Order>
T self_consistent_error(const taylor_series<T, Order>& series, int n, const detail::same_t<T>& e,
                        const detail::same_t<T>& M) {
    detail::check_index("self_consistent_error", "n", n, series.order());
    return detail::untrapped([&] { return detail::error_of(detail::f_of<T>, series, n, e, M); });
}

/// Eqs. (23)-(25).
template <class T, int Order>
scaled_error_set<T> scaled_errors(const taylor_series<T, Order>& series, const detail::same_t<T>& e,
                                  const detail::same_t<T>& M) {
    return detail::untrapped([&]() -> scaled_error_set<T> {
        const detail::error_sequence<T> errors("scaled_errors", detail::f_of<T>, series, e, M);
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
    return detail::untrapped(
        [&] { return detail::first_failure("convergence_radius", detail::f_of<T>, series, phi); });
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
