// Lagrange's and Stumpff's series in one variable. Each is a slice of the bivariate series.
//
// On the dual numbers of Ceres, Eigen and Boost they give the derivatives of the partial sum. In a
// type without NaN they throw std::domain_error in its place.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/series/one_variable.hpp"
#include "series.hpp"

namespace anomalia {
inline namespace ANOMALIA_BUILD {

/// Lagrange's series, Eq. (28), through e^order. It converges for every M if e < 0.6627434193.
/// NaN unless 0 <= e <= 1, M is finite and the order is from 0 to 200.
template <class A, class B, class T = detail::real_t<detail::plain_or_dual_t<A, B>>>
T lagrange_series(const A& e, const B& M, int order) noexcept(detail::has_nan<T>) {
    return detail::lagrange_sum(T(e), T(M), order, detail::sine_cosine<T>);
}

/// Stumpff's series, Eq. (29), through M^order; for e > 1, its twin on the hyperbola. NaN unless
/// e >= 0 and M are finite, e != 1, the order is from 0 to 200 and the terms do not overflow.
template <class A, class B, class T = detail::real_t<detail::plain_or_dual_t<A, B>>>
T stumpff_series(const A& e, const B& M, int order) noexcept(detail::has_nan<T>) {
    return detail::stumpff_sum(T(e), T(M), order);
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
