// True values of the conversions and of two-body motion, by the textbook formulas in MPFR.
#pragma once

#include "oracle.hpp"

#include <limits>

namespace oracle {

inline real tangent_ratio(const real& e) {
    return sqrt((1 + e) / abs(1 - e));
}

/// The limit of |nu| on an open orbit.
inline real asymptote(const real& e) {
    return 2 * atan(tangent_ratio(e));
}

inline real eccentric_to_true(const real& e, const real& E) {
    const real r = e < 1 ? reduce(E) : E;
    const real turns = e < 1 ? E - r : 0;
    return turns + 2 * atan(tangent_ratio(e) * (e < 1 ? tan(r / 2) : tanh(r / 2)));
}

inline real true_to_eccentric(const real& e, const real& nu) {
    const real r = reduce(nu);
    const real t = tan(r / 2) / tangent_ratio(e);
    return e < 1 ? (nu - r) + 2 * atan(t) : 2 * atanh(t);
}

inline real true_to_mean(const real& e, const real& nu) {
    const real r = reduce(nu);
    return (e < 1 ? nu - r : 0) + mean_anomaly(e, true_to_eccentric(e, r));
}

inline real solve_barker(const real& M) {
    return 2 * sinh(asinh(1.5 * M) / 3);
}

/// dM/dt, with Barker's M on a parabola.
inline real mean_motion(const real& q, const real& e, const real& mu) {
    const real a = q / abs(1 - e);
    return e == 1 ? sqrt(mu / (2 * q * q * q)) : sqrt(mu / (a * a * a));
}

struct state {
    real x, y, vx, vy, r, nu;
};

inline state state_at(const real& q, const real& e, const real& dt, const real& mu) {
    const real M = mean_motion(q, e, mu) * dt;
    const real p = q * (1 + e);
    if (e == 1) {
        const real D = solve_barker(M);
        const real r = q * (1 + D * D);
        return {2 * q - r, p * D, -sqrt(mu * p) * D / r, sqrt(mu * p) / r, r, 2 * atan(D)};
    }
    const solution at = solve(e, M);
    const real a = q / (1 - e);
    const real r = abs(a) / at.dE_dM;
    return {a * (at.C - e),
            sqrt(abs(a) * p) * at.S,
            -sqrt(mu * abs(a)) * at.S / r,
            sqrt(mu * p) * at.C / r,
            r,
            at.nu};
}

inline real time_since_periapsis(const real& q, const real& e, const real& nu, const real& mu) {
    const real D = tan(nu / 2);
    return (e == 1 ? D + D * D * D / 3 : true_to_mean(e, nu)) / mean_motion(q, e, mu);
}

} // namespace oracle
