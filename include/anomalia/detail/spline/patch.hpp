// One patch of a spline: the series about a point of a small rectangle, truncated as in Eq. (18).
//
// On a hyperbola a patch gives E. On an ellipse it gives E - M, which has period 2 pi, so that one
// addition puts E into the revolution of M.
#pragma once

#include "../base/config.hpp"
#include "../forms/scalar.hpp"
#include "../formulas/kepler.hpp"
#include "../series/recursion.hpp"
#include "axis.hpp"
#include "pair.hpp"

#include <cstddef>
#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct rectangle {
    interval<T> e, M;
};

/// The series about the solution at (e, M). There is none at e = 1, so its neighbour stands in.
/// M_c belongs to the rounded E, whose rounding would otherwise add to the error of every value.
template <class T>
struct patch_series {
    static constexpr int highest_order = 8;

    T e_c, M_c, c[table_size(highest_order)];

    patch_series(T e, T M, int order) noexcept
        : e_c(e == 1 ? 1 - std::numeric_limits<T>::epsilon() / 2 : e) {
        const T E = call_plain<function::solve_kepler, T>(e_c, M);
        const auto [M_at_E, S, C] = point_at_anomaly(e_c, E);
        M_c = M_at_E;
        T scratch[scratch_size(highest_order)];
        fill_coefficients(seed_at(e_c, E, S, C), order, c, scratch);
    }
};

// A patch is stored in pairs: (M_c, e_c), and then for each k the row (c_{k,0}, c_{k,1}),
// (c_{k,2}, c_{k,3}), ... with a zero to fill its last pair. One variable has the row k = 0 alone.

template <variables V>
constexpr int row_count(int degree) noexcept {
    return V == variables::e_and_M ? degree + 1 : 1;
}

constexpr int row_size(int degree) noexcept {
    return degree / 2 * 2 + 2;
}

template <variables V>
constexpr std::size_t patch_size(int degree) noexcept {
    int numbers = 2;
    for (int k = 0; k < row_count<V>(degree); ++k) {
        numbers += row_size(degree - k);
    }
    return static_cast<std::size_t>(numbers);
}

/// Stores the patch of that rectangle, and returns where the next one goes. The base point is the
/// centre; but next to M = 0 it is on that edge, which makes the spline vanish there exactly.
template <variables V, class T>
T* write_patch(const rectangle<T>& where, int degree, T* patch) noexcept {
    const T e = point_of(where.e, 0.5);
    const patch_series<T> series(e, where.M.low > 0 ? point_of(where.M, 0.5) : 0, degree);
    const auto c = [&](int k, int q) { return k + q <= degree ? series.c[index_of(k, q)] : 0; };

    // One variable never sees e again, so at e = 1 the step from e_c is taken here.
    const T d = V == variables::e_and_M ? 0 : e - series.e_c;
    T* out = patch;
    *out++ = series.M_c;
    *out++ = series.e_c;
    for (int k = 0; k < row_count<V>(degree); ++k) {
        for (int q = 0; q < row_size(degree - k); ++q) {
            *out++ = c(k, q) + d * c(k + 1, q);
        }
    }
    if (e <= 1) {
        patch[2] -= series.M_c;
        patch[3] -= 1;
    }
    return out;
}

// In two variables the sums run over even and odd powers of D side by side in one register. With
// math/'s polynomial on each row, a call takes 1.25 times as long at degree 5 and 1.5 times at
// degree 7 (Zen 3). They recurse at compile time, because -O2 does not unroll loops.

/// A row of degree N.
template <int N, class T>
ANOMALIA_HOST_INLINE number_pair<T> sum_row(const T* c, [[maybe_unused]] T D) noexcept {
    if constexpr (N < 2) {
        return number_pair<T>::at(c);
    } else {
        return number_pair<T>::at(c).plus(D * D, sum_row<N - 2>(c + 2, D));
    }
}

/// The rows of degrees N, N - 1, ..., 0 times the powers of d, two rows at a time.
template <int N, class T>
ANOMALIA_HOST_INLINE number_pair<T> sum_rows(const T* c, T d, T D) noexcept {
    static_assert(N % 2 == 1, "an odd degree fills the pairs best");
    const number_pair<T> two = sum_row<N>(c, D).plus(d, sum_row<N - 1>(c + row_size(N), D));
    if constexpr (N == 1) {
        return two;
    } else {
        return two.plus(d * d, sum_rows<N - 2>(c + row_size(N) + row_size(N - 1), d, D));
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
