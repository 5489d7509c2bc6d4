// The ten sets of states and steps on which propagation is measured. docs/propagation.md lists
// them. Each has mu = 1, q in [0.1, 10] and a random orientation.
#pragma once

#include "random.hpp"

#include <anomalia/state.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace support {

struct flight {
    anomalia::state_vector<double> from;
    double dt, mu = 1;
};

namespace flights {

inline constexpr double pi = 3.141592653589793;

/// The state with that distance, and those speeds outward and across, in a random plane.
inline anomalia::state_vector<double> oriented(random& draw, long double r, long double outward,
                                               long double across) {
    const long double z = draw.uniform(-1, 1), rho = std::sqrt(1 - z * z);
    const long double phi = draw.uniform(-pi, pi), psi = draw.uniform(-pi, pi);
    const long double c = std::cos(phi), s = std::sin(phi);
    const long double up[] = {rho * c, rho * s, z}, east[] = {-s, c, 0};
    const long double north[] = {-z * c, -z * s, rho};
    anomalia::state_vector<double> state{};
    for (std::size_t i = 0; i < 3; ++i) {
        const long double ahead = std::cos(psi) * east[i] + std::sin(psi) * north[i];
        state.r[i] = static_cast<double>(r * up[i]);
        state.v[i] = static_cast<double>(outward * up[i] + across * ahead);
    }
    return state;
}

struct conic {
    long double q, e;

    conic(random& draw, long double eccentricity) : q(draw.log_uniform(0.1, 10)), e(eccentricity) {}

    /// The time in which the mean anomaly grows by 1.
    double radian() const { return static_cast<double>(std::pow(q / std::abs(1 - e), 1.5L)); }
    double passage() const { return static_cast<double>(std::pow(q, 1.5L)); }

    anomalia::state_vector<double> at_eccentric(random& draw, long double E) const {
        const long double a = q / (1 - e), r = a * (1 - e * std::cos(E));
        return oriented(draw, r, std::sqrt(a) * e * std::sin(E) / r, std::sqrt(q * (1 + e)) / r);
    }

    anomalia::state_vector<double> at_distance(random& draw, long double r, double sign) const {
        const long double outward = std::sqrt((r - q) * (q * (1 + e) + r * (e - 1)) / q) / r;
        return oriented(draw, r, sign * outward, std::sqrt(q * (1 + e)) / r);
    }
};

inline flight on_ellipse(random& draw, double e, double periods) {
    const conic orbit(draw, e);
    return {orbit.at_eccentric(draw, draw.uniform(-pi, pi)), 2 * pi * periods * orbit.radian()};
}

inline flight near_periapsis(random& draw, long double e) {
    const conic orbit(draw, e);
    const long double r = orbit.q * draw.uniform(1, 30);
    return {orbit.at_distance(draw, r, draw.sign()), draw.uniform(-100, 100) * orbit.passage()};
}

inline flight short_step(random& draw) {
    const double e = draw.uniform(0, 0.3);
    return on_ellipse(draw, e, draw.uniform(0.02, 0.05));
}

inline flight bulk(random& draw) {
    const double e = draw.uniform(0, 0.95);
    return on_ellipse(draw, e, draw.uniform(-1, 1));
}

inline flight long_run(random& draw) {
    const double e = draw.uniform(0, 0.95), sign = draw.sign();
    return on_ellipse(draw, e, sign * draw.log_uniform(1e3, 1e6));
}

inline flight circular(random& draw) {
    const double e = draw.log_uniform(1e-18, 1e-3);
    return on_ellipse(draw, e, draw.uniform(-1, 1));
}

inline flight near_parabolic(random& draw) {
    const long double sign = draw.sign();
    return near_periapsis(draw, 1 + sign * draw.log_uniform(1e-12, 1e-3));
}

inline flight parabolic(random& draw) {
    const long double sign = draw.sign();
    return near_periapsis(draw, 1 + sign * draw.log_uniform(1e-17, 1e-12));
}

inline flight hyperbolic(random& draw) {
    return near_periapsis(draw, draw.log_uniform(1.01, 100));
}

/// In from `distance` times q, and out again to about as far.
inline flight flyby_from(random& draw, double distance) {
    const conic orbit(draw, draw.log_uniform(1.1, 10));
    const long double H = std::acosh((1 + distance * (orbit.e - 1)) / orbit.e);
    const double to_go = static_cast<double>(orbit.e * std::sinh(H) - H) * orbit.radian();
    return {orbit.at_distance(draw, orbit.q * distance, -1), draw.uniform(1.5, 2.5) * to_go};
}

inline flight flyby(random& draw) {
    return flyby_from(draw, draw.log_uniform(1e3, 1e4));
}

inline flight to_periapsis(random& draw) {
    const conic orbit(draw, 1 - draw.log_uniform(1e-5, 1e-2));
    const long double E = draw.uniform(-pi, pi);
    const double since = static_cast<double>(E - orbit.e * std::sin(E)) * orbit.radian();
    return {orbit.at_eccentric(draw, E), draw.uniform(-3, 3) * orbit.passage() - since};
}

/// Bound or not, inward or outward. Many pass through the centre or close by it.
inline flight radial(random& draw) {
    const double r = draw.log_uniform(0.1, 10), v = draw.uniform(-2, 2) / std::sqrt(r);
    const double tilt = draw.sign() > 0 ? 0 : draw.log_uniform(1e-12, 1e-3);
    return {oriented(draw, r, v, v * tilt), draw.uniform(-2, 2) * r * std::sqrt(r)};
}

} // namespace flights

struct flight_set {
    const char* name;
    flight (*draw)(random&);

    std::vector<flight> sample(std::size_t count) const {
        random source(2021);
        std::vector<flight> all(count);
        for (flight& one : all) {
            one = draw(source);
        }
        return all;
    }
};

inline constexpr flight_set flight_sets[] = {{"small", flights::short_step},
                                             {"bulk", flights::bulk},
                                             {"long", flights::long_run},
                                             {"circular", flights::circular},
                                             {"near-parabolic", flights::near_parabolic},
                                             {"parabolic", flights::parabolic},
                                             {"hyperbolic", flights::hyperbolic},
                                             {"flyby", flights::flyby},
                                             {"to-periapsis", flights::to_periapsis},
                                             {"radial", flights::radial}};

} // namespace support
