// The true state after a time dt. The library works from the initial point in universal variables;
// this goes the classical way, through the elements, the periapsis and Kepler's equation.
#pragma once

#include "oracle.hpp"

#include <anomalia/state.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>

namespace oracle {

using vector = std::array<real, 3>;
using state_vector = anomalia::state_vector<real>;
using matrix = std::array<std::array<real, 6>, 6>;

inline real dot(const vector& a, const vector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline real length(const vector& a) {
    return sqrt(dot(a, a));
}

inline vector cross(const vector& a, const vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// x a + y b.
inline vector combine(const real& x, const vector& a, const real& y, const vector& b) {
    return {x * a[0] + y * b[0], x * a[1] + y * b[1], x * a[2] + y * b[2]};
}

template <class T>
state_vector exactly(const anomalia::state_vector<T>& s) {
    using support::to_real;
    return {{to_real(s.r[0]), to_real(s.r[1]), to_real(s.r[2])},
            {to_real(s.v[0]), to_real(s.v[1]), to_real(s.v[2])}};
}

inline real energy(const state_vector& s, const real& mu) {
    return dot(s.v, s.v) / 2 - mu / length(s.r);
}

inline state_vector propagate(const state_vector& s, const real& dt, const real& mu) {
    const real r0 = length(s.r), r_dot_v = dot(s.r, s.v), beta = -2 * energy(s, mu);
    const vector h = cross(s.r, s.v);
    const vector laplace = combine(1 / mu, cross(s.v, h), -1 / r0, s.r);
    const bool circle = length(laplace) < 0x1p-250;
    const real e = circle ? 0 : sqrt(1 - beta * dot(h, h) / (mu * mu));
    // P points to periapsis, and hQ along the velocity there. A radial orbit has hQ = 0.
    const vector P = circle ? combine(1 / r0, s.r, 0, h) : combine(1 / e, laplace, 0, h);
    const vector hQ = cross(h, P);

    if (beta == 0) { // Barker's equation in u = r.v / mu: u^3 + 3 p u = 2 w
        const real q = dot(h, h) / (2 * mu), p = 2 * q / mu, u0 = r_dot_v / mu;
        const real w = (u0 * u0 + 3 * p) * u0 / 2 + 3 * dt / mu;
        const real y = cbrt(abs(w) + sqrt(w * w + p * p * p));
        const real u = 2 * w / (y * y + p + p * p / (y * y)), r = q + mu * u * u / 2;
        return {combine(2 * q - r, P, u, hQ), combine(-mu * u / r, P, 1 / r, hQ)};
    }
    const bool bound = beta > 0;
    const real a = mu / beta, k = sqrt(abs(beta)), eS0 = r_dot_v * k / mu;
    const real E0 = circle ? 0 : bound ? atan2(eS0, 1 - r0 / a) : asinh(eS0 / e);
    // root takes e = 1 for an ellipse, so a radial hyperbola gets the next e above it.
    const real e_root = bound ? e : max(e, 1 + ldexp(1, 1 - real::precision));
    const real E = root(e_root, mean_anomaly(e_root, E0) + dt * k / abs(a));
    const real S = bound ? sin(E) : sinh(E), C = bound ? cos(E) : cosh(E), r = a * (1 - e * C);
    return {combine(a * (C - e), P, S / k, hQ), combine(-mu * S / (k * r), P, C / r, hQ)};
}

/// How long a radial fall from r at the speed v takes to reach the centre, if mu = 1.
inline real time_of_fall(const real& r, const real& v) {
    const real beta = 2 / r - v * v, k = sqrt(abs(beta)), S = r * v * k;
    if (beta == 0) {
        return 2 * r / (3 * v);
    }
    return ((beta > 0 ? atan2(S, 1 - r * beta) : asinh(S)) - S) / (beta * k);
}

/// Component i of r, then of v.
template <class State>
auto& component(State& s, std::size_t i) {
    return i < 3 ? s.r[i] : s.v[i - 3];
}

/// d final_i / d initial_j, by central differences.
inline matrix transition(const state_vector& s, const real& dt, const real& mu) {
    matrix m;
    for (std::size_t j = 0; j < 6; ++j) {
        const real r0 = length(s.r), step = ldexp(j < 3 ? r0 : sqrt(mu / r0), -100);
        state_vector up = s, down = s;
        component(up, j) = component(s, j) + step;
        component(down, j) = component(s, j) - step;
        up = propagate(up, dt, mu);
        down = propagate(down, dt, mu);
        for (std::size_t i = 0; i < 6; ++i) {
            m[i][j] = (component(up, i) - component(down, i)) / (2 * step);
        }
    }
    return m;
}

/// A NaN becomes infinite, which no maximum can lose.
inline double as_error(const real& error) {
    return mpfr_nan_p(error.get()) ? std::numeric_limits<double>::infinity()
                                   : static_cast<double>(error);
}

/// |value - truth| / |truth|.
inline double relative_error(const vector& value, const vector& truth) {
    const real miss = length(combine(1, value, -1, truth));
    return miss == 0 ? 0 : as_error(miss / length(truth));
}

/// The larger relative change of r and v.
inline double state_change(const state_vector& s, const state_vector& truth) {
    return std::max(relative_error(s.r, truth.r), relative_error(s.v, truth.v));
}

/// The larger error of r and v, in epsilons of its length.
template <class T>
double state_error(const anomalia::state_vector<T>& value, const state_vector& truth) {
    return state_change(exactly(value), truth) / static_cast<double>(support::epsilon_of<T>());
}

/// The relative error in the Frobenius norm.
template <class T>
double frobenius_error(const std::array<std::array<T, 6>, 6>& value, const matrix& truth) {
    real miss, size;
    for (std::size_t i = 0; i < 6; ++i) {
        for (std::size_t j = 0; j < 6; ++j) {
            const real error = support::to_real(value[i][j]) - truth[i][j];
            miss = miss + error * error;
            size = size + truth[i][j] * truth[i][j];
        }
    }
    return as_error(sqrt(miss / size));
}

} // namespace oracle
