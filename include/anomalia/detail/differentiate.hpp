// A solve on dual numbers: solve on their values, and sum the series about that point on their
// offsets from it. The offsets have the value 0, so a series of their order gives exact
// derivatives.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/traits.hpp"
#include "base/untrapped.hpp"
#include "dual_number.hpp"
#include "local_series.hpp"
#include "quantity.hpp"
#include "series/recursion.hpp"

#include <limits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// x less its value. That is 0 for a plain x, and for an infinite one where the result has a limit.
template <class Dual, class Argument>
eager<Dual> offset_of(const Argument& x, bool is_valid) {
    using T = plain_value_t<Dual>;
    if constexpr (is_dual<Argument>) {
        if (const T value = plain_value(x); is_finite(value) || !is_valid) {
            return eager<Dual>(std::in_place, x) + fence<T>(-value);
        }
    }
    return eager<Dual>(T(0));
}

/// The series less its constant term, at the offsets d and D. A plain argument has no terms.
template <bool with_e, bool with_M, class T, int Order, class U>
U sum_on_offsets(const local_series<T, Order>& series, const U& d, const U& D) {
    if constexpr (with_e && with_M) {
        return Order == 1 ? d * series(1, 0) + D * series(0, 1) : increment(series.c, Order, d, D);
    } else {
        T c[unsigned{Order + 1}];
        for (int n = 0; n <= Order; ++n) {
            c[n] = with_e ? series(n, 0) : series(0, n);
        }
        const U& x = with_e ? d : D;
        return Order == 1 ? x * c[1] : increment(c, Order, x);
    }
}

/// Out of line, so that -ffast-math cannot gather the factors of several calls.
template <class T, class U>
ANOMALIA_NOINLINE U times_largest(const U& x) {
    return x * fence((std::numeric_limits<T>::max)());
}

/// The value 0, with NaN for every derivative that d or D has: squaring multiplies 0 by infinity.
template <class T, class U>
U undefined_derivatives(const U& d, const U& D) {
    const auto steepen = [](const U& x) {
        return times_largest<T>(times_largest<T>(times_largest<T>(x)));
    };
    return untrapped([&] {
        U steep = steepen(d) + steepen(D);
        return steep * steep;
    });
}

/// E or nu, as a Dual.
template <want quantity, class Dual, class Eccentricity, class Anomaly>
Dual differentiate(const Eccentricity& e, const Anomaly& M) {
    using T = plain_value_t<Dual>;
    using Real = working_t<real_t<T, plain_value_t<Eccentricity>, plain_value_t<Anomaly>>>;
    constexpr bool with_e = is_dual<Eccentricity>;
    constexpr bool with_M = is_dual<Anomaly>;
    constexpr int order = derivative_order<Dual>() > 1 ? derivative_order<Dual>() : 1;

    local_series<Real, order> unrounded;
    if constexpr (quantity == want::E) {
        unrounded = eccentric_series<order, Real>(plain_value(e), plain_value(M));
    } else {
        unrounded = true_series<order, Real>(plain_value(e), plain_value(M));
    }
    const bool is_valid = !is_nan(unrounded(0, 0));
    bool is_smooth = is_valid;
    const auto series = local_series<T, order>::of([&](int k, int q) {
        T c = (with_e || k == 0) && (with_M || q == 0) ? narrow<T>(unrounded(k, q)) : T(0);
        is_smooth = is_smooth && (k + q == 0 || is_finite(c));
        return c;
    });

    // Not const, as Eigen resizes an empty gradient in place.
    eager<Dual> d = offset_of<Dual>(e, is_valid);
    eager<Dual> D = offset_of<Dual>(M, is_valid);
    const eager<Dual> change =
        is_smooth ? sum_on_offsets<with_e, with_M>(series, d, D) : undefined_derivatives<T>(d, D);
    const T& value = series(0, 0);
    if (value == 0 && odd_in(value, T(1)) < 0) { // 0 + -0 would lose the sign
        return ((change * T(-1) + T(0)) * T(-1)).number;
    }
    return (change + value).number;
}

} // namespace anomalia::ANOMALIA_DETAIL
