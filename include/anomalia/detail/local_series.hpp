// The bivariate series of E and of the true anomaly about a solved point (e, M).
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "mean_anomaly.hpp"
#include "series/recursion.hpp"
#include "solve_for.hpp"

namespace anomalia::ANOMALIA_DETAIL {

/// Coefficients of d^k D^q for k + q <= Order, with d and D the offsets of e and M.
template <class T, int Order>
struct local_series {
    T c[unsigned{table_size(Order)}] = {};

    T& operator()(int k, int q) noexcept { return c[index_of(k, q)]; }
    const T& operator()(int k, int q) const noexcept { return c[index_of(k, q)]; }

    /// The series whose coefficients are coefficient(k, q).
    template <class Function>
    static local_series of(const Function& coefficient) {
        local_series series;
        for (int k = 0; k <= Order; ++k) {
            for (int q = 0; k + q <= Order; ++q) {
                series(k, q) = coefficient(k, q);
            }
        }
        return series;
    }

    local_series operator*(const local_series& other) const {
        return of([&](int k, int q) {
            T sum = 0;
            for (int i = 0; i <= k; ++i) {
                for (int j = 0; j <= q; ++j) {
                    sum += (*this)(i, j) * other(k - i, q - j);
                }
            }
            return sum;
        });
    }
};

/// Eq. (4). The first order comes from the solve, which has it to the last digits.
template <int Order, class T>
local_series<T, Order> eccentric_series(const T& e, const T& M) {
    const full_solution<T> at = solve_in_full(e, M);
    local_series<T, Order> E;
    if constexpr (Order > 1) {
        const int lambda = lambda_of(e);
        T scratch[unsigned{scratch_size(Order)}];
        expand(seed<T>{e, at.E, at.S, at.C, lambda / at.dE_dM, lambda}, Order, E.c, scratch);
    }
    E(0, 0) = at.E;
    E(1, 0) = at.dE_de;
    E(0, 1) = at.dE_dM;
    return E;
}

/// (1 + d / x)^power, by the binomial series.
template <int Order, class T>
local_series<T, Order> binomial_series(const T& x, double power) {
    local_series<T, Order> series;
    series(0, 0) = 1;
    for (int k = 1; k <= Order; ++k) {
        series(k, 0) = series(k - 1, 0) * T(power + 1 - k) / k / x;
    }
    return series;
}

/// With b = sqrt(|1 - e^2|), and subscripts for partial derivatives, both conics have
///
///     nu_M = b E_M^2,    nu_e = E_e (1 / b + b E_M).
///
/// These are integrated term by term. Differentiating a closed form for nu would cancel instead,
/// near e = 1 and far out on a hyperbola.
template <int Order, class T>
local_series<T, Order> true_series(const T& e, const T& M) {
    using lower = local_series<T, Order - 1>;
    local_series<T, Order> nu;
    nu(0, 0) = solve_for<want::nu>(e, M).at[0];
    if (is_nan(nu(0, 0))) {
        return nu;
    }
    const local_series<T, Order> E = eccentric_series<Order>(e, M);
    const lower E_e = lower::of([&](int k, int q) { return T((k + 1) * E(k + 1, q)); });
    const lower E_M = lower::of([&](int k, int q) { return T((q + 1) * E(k, q + 1)); });

    const auto shape = [&](double power) { // |1 - e^2|^power, relative to its value
        return binomial_series<Order - 1, T>(e + 1, power) *
               binomial_series<Order - 1, T>(e - 1, power);
    };
    const T b_c = e > vast<T>() ? e : sqrt_of<T>(distance_from_one(e).hi * (1 + e));
    const lower b_shape = shape(0.5);
    const lower inverse_shape = shape(-0.5);
    const lower b_E_M = b_shape * lower::of([&](int k, int q) { return T(b_c * E_M(k, q)); });
    const lower nu_M = b_E_M * E_M;
    const lower nu_e =
        E_e * lower::of([&](int k, int q) { return T(inverse_shape(k, q) / b_c + b_E_M(k, q)); });
    return local_series<T, Order>::of([&](int k, int q) {
        return q > 0 ? T(nu_M(k, q - 1) / q) : k > 0 ? T(nu_e(k - 1, 0) / k) : nu(0, 0);
    });
}

} // namespace anomalia::ANOMALIA_DETAIL
