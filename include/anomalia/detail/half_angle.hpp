// Tangents of half angles. With tanh for the tangent of a hyperbolic anomaly, both conics have
//
//     tan(nu / 2) = k tan(E / 2),    k = sqrt((1 + e) / |1 - e|),
//
// which only multiplies, so nothing cancels near e = 1 or at either apsis.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"
#include "exact.hpp"
#include "mean_anomaly.hpp"
#include "turns.hpp"

#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// k, for e other than 1. On an ellipse, -e gives 1 / k.
template <class T>
two_word<T> tangent_ratio(const T& e) noexcept {
    if (e > vast<T>()) {
        return {1, 0};
    }
    return sqrt_of(two_sum<T>(1, e) / distance_from_one(e));
}

template <class T>
two_word<T> half_turn() noexcept {
    return scaled_by(0.5, whole_turn<T>());
}

/// The levels of Lambert's fraction that give tan h to that many bits, for |h| <= pi/4.
constexpr int lambert_depth(int bits) noexcept {
    int n = 1;
    for (double error = 1; bits > 0; ++n) {
        for (error *= 0.62 / (4.0 * n * n - 1); error < 0.5; error *= 2) {
            --bits;
        }
    }
    return n;
}

/// tan(angle / 2) for |angle| < 4, from tan h = h / (1 - z / (3 - z / (5 - ...))) with z = h^2.
/// The levels from 5 on are summed in W. The relative error is below u / 16 if that is one word,
/// and a few u^2 if it is two. Next to pi, add the effect of a few u^2 on the angle.
template <class W, class T>
two_word<T> lambert_tangent(const two_word<T>& angle) noexcept {
    using word = two_word<T>;
    constexpr int depth = lambert_depth((std::is_same_v<W, T> ? 1 : 2) * precision_bits<T> + 6);
    const bool obtuse = magnitude(angle.hi) > T(1.5708);
    const word h = scaled_by(0.5, obtuse ? half_turn<T>() - magnitude(angle) : angle);
    const word z = h * h;

    W above = in_words<W>(T(0));
    W below = in_words<W>(T(1));
    for (int n = depth; n >= 2; --n) {
        const W next = in_words<W>(T(2 * n + 1)) * below - above;
        above = in_words<W>(z) * below;
        below = next;
    }
    const word third_level = word{3, 0} - in_words<word>(W(above / below));
    const word sine = h * third_level;
    const word cosine = third_level - z;
    return !obtuse ? sine / cosine : (angle.hi < 0 ? -cosine : cosine) / sine;
}

/// 2 atan t, within 1 ulp and the rounding of t. A multiprecision type refines the angle in double,
/// each step tripling its digits, since its own atan can be off by tens of ulps.
template <class T>
T angle_of(const two_word<T>& t) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        return 2 * libm::atan(t.hi);
    } else {
        T angle = 2 * libm::atan(narrow<double>(t.hi));
        for (int bits = 48; bits < precision_bits<T> + 4; bits *= 3) {
            const two_word<T> guess = lambert_tangent<T>(two_word<T>{angle, 0});
            angle += 2 * (t - guess).hi / (1 + t.hi * guess.hi);
        }
        return angle;
    }
}

/// sin of the angle whose half has the tangent t, or sinh if lambda is -1. |1 - C| is t times this.
template <class T>
two_word<T> sine_from_tangent(int lambda, const two_word<T>& t) noexcept {
    const two_word<T> one{1, 0};
    return scaled_by(2, t) / (lambda > 0 ? one + t * t : (one - t) * (one + t));
}

/// sin E near apoapsis, to a relative error of one rounding, from y = pi - M. There x = pi - E
/// solves x + e sin x = y, so sin x = y / (e + x / sin x), which hardly depends on the x given.
template <class T>
two_word<T> sine_near_apoapsis(const T& e, const two_word<T>& y, const T& x) noexcept {
    const T z = x * x;
    const two_word<T> sinc = ordered_sum<T>(1, -z / 6 * maclaurin_tail<3>(z));
    return y / (two_word<T>{e, 0} + two_word<T>{1, 0} / sinc);
}

} // namespace anomalia::ANOMALIA_DETAIL
