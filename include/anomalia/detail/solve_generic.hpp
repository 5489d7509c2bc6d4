// solve_kepler for long double and multiprecision types: reduce, start, then sum the series about
// the base point a fixed number of times, each sum being the next base point.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"
#include "exact.hpp"
#include "mean_anomaly.hpp"
#include "series/recursion.hpp"
#include "starter.hpp"
#include "turns.hpp"

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr int step_order = 5;

/// How many steps reach that many bits. A step takes an error x to at most 17 x^6: that is the
/// next term of the cube root, which E is at e = 1.
constexpr int step_count(int bits) noexcept {
    int steps = 0;
    for (long long good = starter_bits; good < bits; good = (step_order + 1) * good - 5) {
        ++steps;
    }
    return steps;
}

/// The sum of c_{0,q} (M - M_c)^q for 1 <= q <= step_order. The arguments may share any factor.
/// Dividing them by the slope f' = |1 - eC| keeps the coefficients in range.
template <class T>
T series_step(int lambda, const T& eS, const T& eC, const T& slope, const T& M_offset) noexcept {
    constexpr variables V = variables::M_only;
    T c[table_size<V>(step_order)];
    T scratch[scratch_size<V>(step_order)];
    expand<V>(seed<T>{1, 0, eS / slope, eC / slope, T(lambda), lambda}, step_order, c, scratch);
    return increment<T, T>(c, step_order, M_offset / slope);
}

/// E - E_c for E_c <= maclaurin_limit. As f is convex, a relative error in M_c makes no larger a
/// one in E, and two words hold it to a fraction of a rounding.
template <class T>
T near_step(const T& e, const two_word<T>& M, const T& E_c) noexcept {
    const int lambda = lambda_of(e);
    const two_word<T> E_less_S = excess(lambda, E_c);
    const T one_less_C = E_c * E_c / 2 * maclaurin_tail<2, T>(lambda * E_c * E_c);
    return series_step<T>(lambda, e * (E_c - lambda * E_less_S.hi), e * (1 - lambda * one_less_C),
                          distance_from_one(e).hi + e * one_less_C,
                          (M - mean_anomaly_from_excess(e, E_c, E_less_S)).hi);
}

/// E - E_c for larger E_c, on a hyperbola. All is divided by e exp(E_c) / 2, lest it overflow. Each
/// rounding here moves E by at most an eighth of its ulp.
template <class T>
T far_step(const T& e, const T& M, const T& E_c) noexcept {
    using libm::exp;
    const T root = exp(E_c / 2);
    const auto scaled = [&](const T& x) { return T(2 * (fence<T>(x / root) / root)); };
    const T half_decay = scaled(T(0.5));
    const T eS = 1 - half_decay * half_decay;
    const T eC = 1 + half_decay * half_decay;
    return series_step<T>(-1, eS, eC, eC - scaled(1 / e), scaled(fence<T>((M + E_c) / e)) - eS);
}

/// The root for M > 0, at most pi on an ellipse, with e and M such that no word leaves the range.
template <class T>
two_word<T> start_and_refine(const T& e, const two_word<T>& M) noexcept {
    constexpr int steps = step_count(precision_bits<T> + 4);
    two_word<T> E{mikkola_starter(e, M.hi), 0};
    for (int i = 0; i < steps; ++i) {
        E = ordered_sum(E.hi,
                        E.hi <= maclaurin_limit ? near_step(e, M, E.hi) : far_step(e, M.hi, E.hi));
    }
    return E;
}

/// The root for finite M >= 0, at most pi on an ellipse. At the ends of the range Kepler's equation
/// is homogeneous to far below a rounding, so a power of two brings it back to the middle.
template <class T>
two_word<T> principal_root(const T& e, const two_word<T>& M) noexcept {
    using libm::ldexp;
    constexpr int p = precision_bits<T>;
    const auto scale = [](const two_word<T>& x, int n) {
        return two_word<T>{ldexp(x.hi, n), ldexp(x.lo, n)};
    };
    if (M.hi == 0 || e == 0) {
        return M;
    }
    if (e == 1 && M.hi < power_of_two<T, -3 * p>()) { // M = E^3 / 6
        const int n = -exponent_of(M.hi) / 3 - p;
        return scale(start_and_refine(e, scale(M, 3 * n)), -n);
    }
    const T slope = distance_from_one(e).hi;
    if (M.hi < slope * power_of_two<T, -2 * p>()) { // M = |1 - e| E, in two roundings
        return {M.hi / slope, 0};
    }
    if (e > vast<T>()) { // M = e sinh E
        const int n = 2 * p - exponent_of(e);
        return start_and_refine<T>(ldexp(e, n), scale(M, n));
    }
    return start_and_refine(e, M);
}

/// M and its root E, both less the whole turns of M. A hyperbola has no turns.
template <class T>
struct reduced_solution {
    two_word<T> M, E;
};

/// For e and M that are valid and finite. On an ellipse both results lie in [-pi, pi], and E.hi is
/// within 2 ulp of its own value, also next to a whole turn and for huge M (see reduce_turns).
template <class T>
reduced_solution<T> reduced_root(const T& e, const T& M) noexcept {
    two_word<T> r{magnitude(M), 0};
    if (e <= 1) {
        r = reduce_turns(r.hi);
    }
    if (is_nan(r.hi)) {
        return {r, r};
    }
    const two_word<T> E = r.hi < 0 ? -principal_root(e, -r) : principal_root(e, r);
    return M < 0 ? reduced_solution<T>{-r, -E} : reduced_solution<T>{r, E};
}

/// The root for any input, within 2 ulp, in a type with at least the range and precision of double.
template <class T>
T solve_generic(const T& e, const T& M) noexcept {
    if (!in_domain(e, M)) {
        return not_a_number<T>();
    }
    if (M == 0 || !is_finite(M) || (e <= 1 && swamps_sine(M))) {
        return M;
    }
    const reduced_solution<T> reduced = reduced_root(e, M);
    if (reduced.M.hi == M) {
        return reduced.E.hi;
    }
    return (two_word<T>{M, 0} + (reduced.E - reduced.M)).hi;
}

} // namespace anomalia::ANOMALIA_DETAIL
