// The true transfer between two positions, by shooting with the oracle of propagation. The library
// solves Lagrange's time equation, of which nothing is used here.
#pragma once

#include "state_oracle.hpp"
#include "transfer_sets.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

namespace oracle {

using problem = support::lambert_problem<real>;
using transfer = anomalia::transfer<real>;

template <class T>
vector exactly(const std::array<T, 3>& a) {
    return {support::to_real(a[0]), support::to_real(a[1]), support::to_real(a[2])};
}

template <class T>
problem exactly(const support::lambert_problem<T>& p) {
    return {exactly(p.r1), exactly(p.r2), support::to_real(p.dt), support::to_real(p.mu), p.way};
}

/// The period of the orbit that leaves r1 with the velocity v1, or infinity.
inline real period(const problem& p, const vector& v1) {
    const real beta = max(-2 * energy({p.r1, v1}, p.mu), 0);
    return 2 * pi() * p.mu / (beta * sqrt(beta));
}

/// Newton's method on the miss at r2, until a step is below 2^-bits of v1. The guess has no part in
/// the result: only one orbit arrives with no whole revolution, and two with any other count. NaN
/// if it finds none, or one that goes the wrong way round or has the wrong count.
inline transfer shoot(const problem& p, vector v1, long bits = 80) {
    std::array<vector, 3> columns; // of the Jacobian, which is kept while the steps shrink fast
    for (int pass = 0; pass < 40 && mpfr_number_p(length(v1).get()) != 0; ++pass) {
        const state_vector end = propagate({p.r1, v1}, p.dt, p.mu);
        const real speed = max(length(v1), length(end.v)), nudge = ldexp(speed, -150);
        for (std::size_t j = 0; j < 3 && pass != 1; ++j) {
            vector v = v1;
            v[j] = v[j] + nudge;
            columns[j] = combine(1 / nudge, propagate({p.r1, v}, p.dt, p.mu).r, -1 / nudge, end.r);
        }
        const auto& [a, b, c] = columns;
        const vector miss = combine(1, p.r2, -1, end.r);
        const vector step = {dot(miss, cross(b, c)), dot(miss, cross(c, a)),
                             dot(miss, cross(a, b))};
        const vector next = combine(1, v1, 1 / dot(a, cross(b, c)), step);
        if (length(combine(1, next, -1, v1)) < ldexp(speed, -bits)) {
            const real laps = p.dt / period(p, v1) - p.way.revolutions;
            if (0 <= dot(cross(p.r1, v1), exactly(p.way.pole)) && 0 <= laps && laps < 1) {
                return {next, propagate({p.r1, next}, p.dt, p.mu).v};
            }
            break;
        }
        v1 = next;
    }
    const real nan = std::numeric_limits<double>::quiet_NaN();
    return {{nan, nan, nan}, {nan, nan, nan}};
}

inline real larger_speed(const transfer& t) {
    return max(length(t.v1), length(t.v2));
}

/// The larger difference of v1 and of v2. NaN if either holds one.
inline real distance(const transfer& a, const transfer& b) {
    const real first = length(combine(1, a.v1, -1, b.v1)),
               second = length(combine(1, a.v2, -1, b.v2));
    return max(first, second) + 0 * (first + second);
}

/// That in epsilons of the larger speed.
template <class T>
double transfer_error(const anomalia::transfer<T>& value, const transfer& truth) {
    return static_cast<double>(distance({exactly(value.v1), exactly(value.v2)}, truth) /
                               (larger_speed(truth) * support::epsilon_of<T>()));
}

/// Input j of the eight: the components of r1 and of r2, dt and mu.
template <class Problem>
auto& input(Problem& p, std::size_t j) {
    return j < 3 ? p.r1[j] : j < 6 ? p.r2[j - 3] : j == 6 ? p.dt : p.mu;
}

/// The derivatives of v1 and v2 by input j, given a transfer that is true to 200 bits.
inline transfer derivative(problem p, const transfer& truth, std::size_t j) {
    const real step = ldexp(j < 6 ? length(j < 3 ? p.r1 : p.r2) : input(p, j), -120);
    input(p, j) = input(p, j) + step;
    const transfer moved = shoot(p, truth.v1, 150);
    return {combine(1 / step, moved.v1, -1 / step, truth.v1),
            combine(1 / step, moved.v2, -1 / step, truth.v2)};
}

/// The least time over all ellipses through r1 and r2, by golden section. Their eccentricity
/// vectors share the part along the chord, and differ in the part across it. r1 x r2 must not be 0.
inline real least_time(const problem& p, int bits = 80) {
    const vector h = cross(p.r1, p.r2), chord = combine(1, p.r2, -1, p.r1);
    const vector up = combine((dot(h, exactly(p.way.pole)) > 0 ? 1 : -1) / length(h), h, 0, h);
    const real r1 = length(p.r1), c = length(chord), along = (r1 - length(p.r2)) / c;
    const auto time = [&](const real& across) {
        const vector toward = combine(along / c, chord, across / c, cross(up, chord));
        const real e = length(toward), a = (r1 + dot(toward, p.r1)) / (1 - e * e);
        const auto mean = [&](const vector& r) {
            const real sine = dot(cross(toward, r), up) / (a * sqrt(1 - e * e)); // e sin E
            return atan2(sine, 1 - length(r) / a) - sine;
        };
        const real M = mean(p.r2) - mean(p.r1);
        return (M + 2 * pi() * (real(p.way.revolutions) + (M < 0 ? 1 : 0))) *
               sqrt(a * a * a / p.mu);
    };
    real high = sqrt(1 - along * along), low = -high, best = 0, least = time(best);
    for (int step = 0; step < bits + 100; ++step) { // a thin triangle has its least next to an end
        real other = best + 0.382 * ((best - low < high - best ? high : low) - best);
        if (const real t = time(other); t < least) {
            least = t;
            std::swap(best, other);
        }
        (other < best ? low : high) = other;
    }
    return least;
}

} // namespace oracle
