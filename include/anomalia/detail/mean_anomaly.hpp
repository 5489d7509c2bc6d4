// f(e, E) of Eq. (1) as |1 - e| E + e |E - S|. The two terms have one sign, so nothing cancels.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/domain.hpp"
#include "exact.hpp"
#include "sine_cosine.hpp"

#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// Whether (e, anomaly) is valid input. Only a hyperbola has a limit at an infinite anomaly.
template <class T>
bool in_domain(const T& e, const T& anomaly) noexcept {
    return is_eccentricity(e) && !is_nan(anomaly) && (e > 1 || is_finite(anomaly));
}

/// Whether the angle is so large that |E - M| <= 1, on an ellipse, is at most a quarter of its ulp.
template <class T>
bool swamps_sine(const T& angle) noexcept {
    return magnitude(angle) > power_of_two<T, precision_bits<T> + 1>();
}

/// Up to this |E|, S and C come from their Maclaurin series, whatever the quality of libm.
inline constexpr int maclaurin_limit = 4;

/// The least n with maclaurin_limit^n / n! < 2^-bits.
constexpr int maclaurin_degree(int bits) noexcept {
    int n = 0;
    for (double term = 1; bits > 0;) {
        for (term *= maclaurin_limit / double(++n); term < 0.5; term *= 2) {
            --bits;
        }
    }
    return n;
}

/// N! c_N(z), with Stumpff's c_N(z) = 1/N! - z/(N + 2)! + ..., for z = lambda E^2. So
/// |1 - C| = E^2 c_2(z) and |E - S| = E^3 c_3(z).
template <int N, class T>
T maclaurin_tail(const T& z) noexcept {
    constexpr int degree = maclaurin_degree(precision_bits<T> + 2);
    T sum = 1;
    for (int n = degree + (degree + N) % 2; n > N; n -= 2) {
        sum = 1 - sum * fence<T>(z / (n * (n - 1)));
    }
    return sum;
}

/// |E - S| for 0 <= E <= maclaurin_limit, as E^3 (840 - z (42 - z 7! c_7(z))) / 7!. Only c_7 is
/// rounded to one word, and its term is at most a fifth of the sum.
template <class T>
two_word<T> excess(int lambda, const T& E) noexcept {
    using word = two_word<T>;
    const word square = two_product(E, E);
    const word z = lambda > 0 ? square : -square;
    const word sum = word{840, 0} - z * (word{42, 0} - z * word{maclaurin_tail<7>(z.hi), 0});
    return square * word{E, 0} * sum / word{5040, 0};
}

/// |1 - e| exactly.
template <class T>
two_word<T> distance_from_one(const T& e) noexcept {
    return e <= 1 ? two_sum<T>(1, -e) : two_sum<T>(e, -1);
}

/// f(e, E) in two words, given |E - S|.
template <class T>
two_word<T> mean_anomaly_from_excess(const T& e, const T& E, const two_word<T>& excess) noexcept {
    return distance_from_one(e) * two_word<T>{E, 0} + two_word<T>{e, 0} * excess;
}

/// x y for x, y >= 0, or infinity where that overflows, without raising the exception.
template <class T>
T saturating_product(const T& x, const T& y) noexcept {
    using limits = std::numeric_limits<T>;
    const T quarter = (limits::max)() / 4;
    // The first test is rough, and keeps the product in the second, which is exact, in range.
    const bool overflows =
        x > 1 && y > 1 && (fence<T>(x / 8) > quarter / y || fence<T>(x / 4) * y > quarter);
    return overflows ? unbounded<T>() : T(x * y);
}

/// e sinh E - E for E >= 0, where little cancels. It is infinite where it overflows.
template <class T>
T far_hyperbolic_mean_anomaly(const T& e, const T& E) noexcept {
    if (E < T(log_of_max<T>)) {
        return saturating_product<T>(e, sine_cosine(-1, E).S) - E;
    }
    if (E > T(log_of_max<T> + 1)) {
        return unbounded<T>();
    }
    const T half = sine_cosine<T>(-1, E / 2).C; // sinh E itself could overflow, and write errno
    return saturating_product<T>(saturating_product<T>(e, 2 * half), half);
}

/// f(e, E) for any input, within 4 ulp; within 1 ulp for most |E| <= 4, where cancellation lurks.
template <class T>
T mean_anomaly_generic(const T& e, const T& E) noexcept {
    if (!in_domain(e, E)) {
        return not_a_number<T>();
    }
    if constexpr (std::is_same_v<T, float>) { // its range is too narrow for two words
        return narrow<float>(mean_anomaly_generic<double>(e, E));
    } else {
        if (E == 0 || !is_finite(E)) {
            return E;
        }
        const T x = magnitude(E);
        const T big = vast<T>();
        T M;
        if (x < 1 / big) { // the low words could underflow
            M = e == 1 ? T(x * x / 6 * x) : T(distance_from_one(e).hi * x);
        } else if (x <= maclaurin_limit && e < big) {
            M = mean_anomaly_from_excess(e, x, excess(lambda_of(e), x)).hi;
        } else if (e > 1) {
            M = far_hyperbolic_mean_anomaly(e, x);
        } else {
            M = swamps_sine(x) ? x : T(x - e * sine_cosine(1, x).S);
        }
        return odd_in(E, M);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
