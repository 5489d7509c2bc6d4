// The bivariate series along one axis, summed without allocation.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/domain.hpp"
#include "recursion.hpp"

namespace anomalia::ANOMALIA_DETAIL {

/// The series in the variable V at the offset x. NaN for a bad order, or if the terms overflow.
template <variables V, class T>
T sum_slice(const seed<T>& base, int order, const T& x) noexcept {
    if (order < 0 || order > order_limit) {
        return not_a_number<T>();
    }
    T c[table_size<V>(order_limit)];
    T scratch[scratch_size<V>(order_limit)];
    expand<V>(base, order, c, scratch);
    const T E = base.E + increment(c, order, x);
    return is_finite(E) ? E : not_a_number<T>();
}

/// The terms c_{k,0} e^k about the point of the circle, e_c = 0, where E_c = M.
template <class T, class SineCosine>
T lagrange_slice(const T& e, const T& M, int order, SineCosine sine_cosine) noexcept {
    if (!is_eccentricity(e) || e > 1 || !is_finite(M)) {
        return not_a_number<T>();
    }
    const auto [S, C] = sine_cosine(M);
    const T E = sum_slice<variables::e_only>(seed_at<T>(0, M, S, C), order, e);
    return M == 0 && !is_nan(E) ? M : E;
}

/// The terms c_{0,q} M^q about periapsis, e_c = e and E_c = 0. With M as the unit the recursion
/// yields the terms themselves, which stay in range near e = 1 though the coefficients do not.
template <class T>
T stumpff_slice(const T& e, const T& M, int order) noexcept {
    if (!is_eccentricity(e) || e == 1 || !is_finite(M)) {
        return not_a_number<T>();
    }
    seed<T> periapsis = seed_at<T>(e, 0, 0, 1);
    periapsis.M_unit = M;
    const T E = sum_slice<variables::M_only>(periapsis, order, T(1));
    return M == 0 && !is_nan(E) ? M : E;
}

} // namespace anomalia::ANOMALIA_DETAIL
