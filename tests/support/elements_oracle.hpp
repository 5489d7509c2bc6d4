// Orbital elements by the textbook's vectors, in MPFR.
#pragma once

#include "conic_oracle.hpp"

#include <array>

namespace oracle::elements {

using six = std::array<real, 6>;
using vector = std::array<real, 3>;

inline real dot(const vector& a, const vector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline vector cross(const vector& a, const vector& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// From a to b, counterclockwise about the axis.
inline real angle(const vector& a, const vector& b, const vector& axis) {
    return atan2(dot(cross(a, b), axis) / sqrt(dot(axis, axis)), dot(a, b));
}

/// Omega and omega are from -pi to pi.
struct osculating {
    real a, q, e, i, Omega, omega, M, dt, nu;
};

inline osculating of_state(const six& s, const real& mu) {
    const vector r{s[0], s[1], s[2]}, v{s[3], s[4], s[5]}, h = cross(r, v), v_h = cross(v, h);
    const real distance = sqrt(dot(r, r));
    const vector node = h[0] == 0 && h[1] == 0 ? vector{1, 0, 0} : vector{-h[1], h[0], 0};
    vector apse{v_h[0] / mu - r[0] / distance, v_h[1] / mu - r[1] / distance,
                v_h[2] / mu - r[2] / distance};
    const real e = sqrt(dot(apse, apse)), q = dot(h, h) / mu / (1 + e);
    apse = e == 0 ? node : apse;
    const real nu = angle(apse, r, h), dt = time_since_periapsis(q, e, nu, mu);
    return {mu / (2 * mu / distance - dot(v, v)),
            q,
            e,
            atan2(sqrt(h[0] * h[0] + h[1] * h[1]), h[2]),
            atan2(node[1], node[0]),
            angle(node, apse, h),
            e == 1 ? 0 : dt * mean_motion(q, e, mu),
            dt,
            nu};
}

inline six from_cometary(const six& elements, const real& mu) {
    const auto& [q, e, i, Omega, omega, dt] = elements;
    const state flat = state_at(q, e, dt, mu);
    const vector node{cos(Omega), sin(Omega), 0};
    const vector pole{sin(i) * node[1], -sin(i) * node[0], cos(i)}, ahead = cross(pole, node);
    const real c = cos(omega), s = sin(omega);
    six out;
    for (std::size_t k = 0; k < 3; ++k) {
        const real P = c * node[k] + s * ahead[k], Q = c * ahead[k] - s * node[k];
        out[k] = flat.x * P + flat.y * Q;
        out[k + 3] = flat.vx * P + flat.vy * Q;
    }
    return out;
}

inline six from_keplerian(six elements, const real& mu) {
    elements[0] = elements[0] * (1 - elements[1]);
    elements[5] = elements[5] / mean_motion(elements[0], elements[1], mu);
    return from_cometary(elements, mu);
}

inline six cometary_ephemeris(six elements, const real& dt, const real& mu) {
    elements[5] = elements[5] + dt;
    return from_cometary(elements, mu);
}

inline six keplerian_ephemeris(six elements, const real& dt, const real& mu) {
    const real e = elements[1];
    elements[5] = elements[5] + dt * mean_motion(elements[0] * (1 - e), e, mu);
    return from_keplerian(elements, mu);
}

// The equinoctial kinds, by their definitions through the Keplerian angles.

inline six to_equinoctial(const six& s, const real& mu) {
    const osculating x = of_state(s, mu);
    const real w = x.omega + x.Omega, t = tan(x.i / 2);
    return {x.a, x.e * sin(w), x.e * cos(w), t * sin(x.Omega), t * cos(x.Omega), reduce(w + x.M)};
}

inline six to_modified_equinoctial(const six& s, const real& mu) {
    const osculating x = of_state(s, mu);
    const real w = x.omega + x.Omega, t = tan(x.i / 2);
    return {x.q * (1 + x.e),  x.e * cos(w),     x.e * sin(w),
            t * cos(x.Omega), t * sin(x.Omega), reduce(w + x.nu)};
}

inline six from_equinoctial(const six& elements, const real& mu) {
    const auto& [a, h, k, p, q, lambda] = elements;
    const real w = atan2(h, k), Omega = atan2(p, q), i = 2 * atan(sqrt(p * p + q * q));
    return from_keplerian({a, sqrt(h * h + k * k), i, Omega, w - Omega, lambda - w}, mu);
}

inline six from_modified_equinoctial(const six& elements, const real& mu) {
    const auto& [p, f, g, h, k, L] = elements;
    const real w = atan2(g, f), Omega = atan2(k, h), i = 2 * atan(sqrt(h * h + k * k));
    const real e = sqrt(f * f + g * g), q = p / (1 + e);
    return from_cometary({q, e, i, Omega, w - Omega, time_since_periapsis(q, e, reduce(L - w), mu)},
                         mu);
}

inline real eccentric_longitude(const real& h, const real& k, const real& lambda) {
    const real e = sqrt(h * h + k * k);
    const real M = k < 0 ? lambda + atan2(h, -k) : lambda - atan2(h, abs(k));
    if (k < 0 && abs(M) < 0x1p-200) { // where pi would swamp it
        return lambda + e * -M / (1 + e);
    }
    return lambda + e * solve(e, k < 0 ? M - pi() : M).S;
}

/// For an r outside the orbit, the time to the apsis on that side.
inline real time_to_radius(const real& q, const real& e, const real& r, const real& mu) {
    if (r <= q || e == 0) {
        return 0;
    }
    const real D = sqrt((r - q) / q), half_sine = D * sqrt(abs(1 - e) / (2 * e));
    const real E = 2 * (e > 1 ? asinh(half_sine) : call(mpfr_asin, min(half_sine, 1)));
    return (e == 1 ? D + D * D * D / 3 : mean_anomaly(e, E)) / mean_motion(q, e, mu);
}

} // namespace oracle::elements
