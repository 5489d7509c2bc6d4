// The bivariate series along one line, summed without allocation. The classical series are such
// sums. They branch on no value that is valid, so dual numbers get the derivatives of the sum.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "checks.hpp"
#include "recursion.hpp"

namespace anomalia::ANOMALIA_DETAIL {

/// The series in the variable V at the offset x. Where the terms vanish, E_c keeps its sign.
template <variables V, class T>
ANOMALIA_NOINLINE T sum_in_one_variable(const seed<T>& base, int order, const T& x) {
    T c[table_size<V>(order_limit)];
    T scratch[scratch_size<V>(order_limit)];
    fill_coefficients<V>(base, order, c, scratch);
    return base.E - T(T(0) - increment(c, order, x));
}

/// S_n(e, M) from its terms of each degree, which are in range even where coefficients underflow.
template <class Base, class T>
ANOMALIA_COLD T sum_along_ray(const Base& base, int n, const T& e, const T& M) {
    seed<T> start = seed_at(base.e, base.E, base.S, base.C);
    start.e_unit = e - base.e;
    start.M_unit = M - base.M;
    return sum_in_one_variable<variables::ray>(start, n, T(1));
}

/// The sum in e or in M about base(zero), or NaN for bad input or terms that overflow.
template <variables V, class T, class Base>
T classical_sum(const char* function, const T& e, const T& M, int order, const Base& base) {
    constexpr bool in_e = V == variables::e_only;
    if (!is_finite(e) || e < T(0) || (in_e ? e > T(1) : e == T(1))) {
        return refusal<T>(function, "e", e, in_e ? "from 0 to 1" : "at least 0 and other than 1");
    }
    if (order < 0 || order > order_limit) {
        return refusal<T>(function, "order", order, "from 0 to max_order");
    }
    if (is_finite(M)) {
        // Eigen's constants have an empty gradient, which its expressions cannot match to another.
        const T zero = T(e - e) + T(M - M); // NOLINT(misc-redundant-expression)
        T E = sum_in_one_variable<V>(base(zero), order, T((in_e ? e : T(1)) + zero));
        if (is_finite(E)) {
            return E;
        }
    }
    return refusal<T>(function, "M", M, "small enough that the terms are finite");
}

/// The terms c_{k,0} e^k about the point of the circle, e_c = 0, where E_c = M.
template <class T, class SineCosine>
T lagrange_sum(const T& e, const T& M, int order, const SineCosine& sine_cosine) {
    return classical_sum<variables::e_only>("lagrange_series", e, M, order, [&](const T& zero) {
        const auto [S, C] = sine_cosine(1, T(M - zero));
        return seed<T>{zero, M, S, C, T(1), 1};
    });
}

/// The terms c_{0,q} M^q about periapsis, e_c = e and E_c = 0. With M as the unit the recursion
/// yields the terms themselves, which stay in range near e = 1 though the coefficients do not.
template <class T>
T stumpff_sum(const T& e, const T& M, int order) {
    return classical_sum<variables::M_only>("stumpff_series", e, M, order, [&](const T& zero) {
        return seed<T>{e + zero, zero * M, zero, T(1), T(1) - e, e < T(1) ? 1 : -1, M - zero};
    });
}

} // namespace anomalia::ANOMALIA_DETAIL
