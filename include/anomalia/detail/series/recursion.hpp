// The paper's recursion, Eqs. (7)-(10), on tables of coefficients, and the sum of Eq. (18).
//
// With d = e - e_c and D = M - M_c, the operator t = d d/dd + D d/dD multiplies the terms of total
// degree n by n. In terms of it, and of W = 1 - eC,
//
//     W tE = d S + lambda D      Eqs. (7) and (8)
//       tS = C tE                Eq. (9)
//       tC = -lambda S tE        Eq. (10)
//
// so each degree follows from the lower ones by three Cauchy products, with + - * / alone.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"

#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr int order_limit = 200;

/// The variables of a series: both, one with the other held at its base value, or the t of the
/// ray d = t e_unit, D = t M_unit.
enum class variables { e_and_M, e_only, M_only, ray };

/// A table runs by total degree n, and within it by q. This is where degree n starts.
template <variables V = variables::e_and_M>
constexpr int degree_start(int n) noexcept {
    return V == variables::e_and_M ? n * (n + 1) / 2 : n;
}

/// The entries of a table through that order.
template <variables V = variables::e_and_M>
constexpr int table_size(int order) noexcept {
    return degree_start<V>(order + 1);
}

/// The entries of scratch space that fill_coefficients() needs.
template <variables V = variables::e_and_M>
constexpr int scratch_size(int order) noexcept {
    return 3 * table_size<V>(order);
}

/// Where c_{k,q} stands in a table of both variables.
constexpr int index_of(int k, int q) noexcept {
    return degree_start(k + q) + q;
}

/// The paper's lambda: 1 on an ellipse and -1 on a hyperbola.
template <class T>
int lambda_of(const T& e) noexcept {
    return e <= 1 ? 1 : -1;
}

/// What the recursion starts from.
template <class T>
struct seed {
    T e, E, S, C;
    T W; ///< 1 - eC
    int lambda;
    T M_unit = T(1); ///< the series runs in powers of (M - M_c) / M_unit
    T e_unit = T(1); ///< along a ray only
};

/// The seed at a base point. Where 1 - eC would cancel it is (1 - e) + e (1 - C), whose terms have
/// one sign, with 1 - C = lambda S^2 / (1 + C).
template <class T>
seed<T> seed_at(const T& e, const T& E, const T& S, const T& C) {
    const int lambda = lambda_of(e);
    if (!std::numeric_limits<T>::is_exact && C < 2 && 2 * C > 1) {
        return {e, E, S, C, fence<T>(1 - e) + T(lambda) * e * (S * S / (1 + C)), lambda};
    }
    return {e, E, S, C, 1 - e * C, lambda};
}

/// Fills c[0, table_size<V>(order)) with the coefficients of Eq. (4). For one variable, c[n] is
/// c_{n,0} or c_{0,n}. The cost grows as order^4 for both variables and as order^2 for one.
template <variables V = variables::e_and_M, class T>
void fill_coefficients(const seed<T>& base, int order, T* c, T* scratch) {
    constexpr bool both = V == variables::e_and_M;
    constexpr bool with_e = V != variables::M_only;
    constexpr bool with_M = V != variables::e_only;
    const auto degree = [](T* table, int n) { return table + degree_start<V>(n); };
    const auto last_q = [](int n) { return both ? n : 0; };
    const auto times_d = [&](const T& x) { return V == variables::ray ? T(x * base.e_unit) : x; };

    T* const tE = c; // divided by the degree at the end
    T* const S = scratch;
    T* const C = S + table_size<V>(order);
    T* const W = C + table_size<V>(order);
    S[0] = base.S;
    C[0] = base.C;

    for (int n = 1; n <= order; ++n) {
        for (int q = 0; q <= last_q(n); ++q) {
            const bool has_d = with_e && q <= last_q(n - 1);
            const bool is_D = with_M && n == 1 && q == last_q(1);

            // The three products, but for the terms with this entry of tE.
            T W_tE = T(0);
            T C_tE = T(0);
            T S_tE = T(0);
            for (int j = 1; j < n; ++j) {
                const int first = q > last_q(n - j) ? q - last_q(n - j) : 0;
                const int last = q < last_q(j) ? q : last_q(j);
                for (int i = first; i <= last; ++i) {
                    const T& factor = degree(tE, j)[i];
                    W_tE += degree(W, n - j)[q - i] * factor;
                    C_tE += degree(C, n - j)[q - i] * factor;
                    S_tE += degree(S, n - j)[q - i] * factor;
                }
            }

            T right_side = has_d ? times_d(degree(S, n - 1)[q]) : T(0);
            if (is_D) {
                const T lambda_D = T(base.lambda) * base.M_unit;
                right_side = has_d ? T(right_side + lambda_D) : lambda_D;
            }
            const int at = degree_start<V>(n) + q;
            tE[at] = (right_side - W_tE) / base.W;
            if (n < order) {
                S[at] = (C_tE + base.C * tE[at]) / T(n);
                C[at] = (S_tE + base.S * tE[at]) / T(-base.lambda * n);
                W[at] = -base.e * C[at];
                if (has_d) {
                    W[at] -= times_d(degree(C, n - 1)[q]);
                }
            }
        }
    }

    c[0] = base.E;
    for (int n = 2; n <= order; ++n) {
        for (int q = 0; q <= last_q(n); ++q) {
            degree(c, n)[q] /= T(n);
        }
    }
}

/// c[1] x + ... + c[n] x^n, for a table of one variable. U is T, or acts like it (a dual number).
template <class T, class U>
U increment(const T* c, int n, const U& x) {
    U sum = U(T(0));
    for (; n > 0; --n) {
        sum = U((sum + c[n]) * x);
    }
    return sum;
}

/// S_n - E_c at the offsets d = e - e_c and D = M - M_c, for a table of both variables.
template <class T, class U>
U increment(const T* c, int n, const U& d, const U& D) {
    U sum = U(T(0));
    for (int k = n; k >= 0; --k) {
        U row = U(T(0));
        for (int q = n - k; q > 0; --q) {
            row = U((row + c[index_of(k, q)]) * D);
        }
        sum = k > 0 ? U((sum + (row + c[index_of(k, 0)])) * d) : U(sum + row);
    }
    return sum;
}

/// S_n of Eq. (18) at those offsets.
template <class T, class U>
U partial_sum(const T* c, int n, const U& d, const U& D) {
    return U(increment(c, n, d, D) + c[0]);
}

} // namespace anomalia::ANOMALIA_DETAIL
