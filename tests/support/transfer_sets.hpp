// The seven sets of transfers on which Lambert's problem is measured. docs/lambert.md lists them.
// Each has mu = 1, q in [0.1, 10] and a random orientation.
#pragma once

#include "random.hpp"

#include <anomalia/lambert.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace support {

template <class T>
struct lambert_problem {
    std::array<T, 3> r1, r2;
    T dt, mu;
    anomalia::route way;
};

namespace transfers {

using problem = lambert_problem<double>;
using number = long double;

inline constexpr number pi = 3.14159265358979323846L;

/// The x from low to high at which a rising function has that value.
template <class Function>
number inverse(Function f, number value, number low, number high) {
    for (int halving = 0; halving < 72; ++halving) {
        const number middle = (low + high) / 2;
        (f(middle) < value ? low : high) = middle;
    }
    return low;
}

/// An orbit whose points are named by their universal anomaly s since periapsis.
struct orbit {
    number q, e, beta;
    std::array<number, 3> P, Q; ///< toward periapsis, and along the velocity there

    orbit(random& draw, number eccentricity)
        : q(draw.log_uniform(0.1, 10)), e(eccentricity), beta((1 - e) / q) {
        const number z = draw.uniform(-1, 1), rho = std::sqrt(1 - z * z);
        const number phi = pi * draw.uniform(-1, 1), psi = pi * draw.uniform(-1, 1);
        const number c = std::cos(phi), s = std::sin(phi), a = std::cos(psi), b = std::sin(psi);
        P = {rho * c, rho * s, z};
        Q = {-a * s - b * z * c, a * c - b * z * s, b * rho};
    }

    /// s^k c_k(beta s^2), with Stumpff's c_k.
    number G(int k, number s) const {
        number term = k == 1 ? s : k == 2 ? s * s / 2 : s * s * s / 6, sum = 0;
        for (; sum + term != sum; k += 2) {
            sum += term;
            term *= -beta * s * s / ((k + 1) * (k + 2));
        }
        return sum;
    }

    number time(number s) const { return q * s + e * G(3, s); }
    number distance(number s) const { return q + e * G(2, s); }
    number half_turn() const { return pi / std::sqrt(beta); } ///< in s
    number period() const { return 2 * half_turn() / beta; }
    number anywhere(random& draw) const { return half_turn() * draw.uniform(-1, 1); }

    /// The s at a time, which is at most `reach` in size.
    number at(number t, number reach) const {
        return inverse([&](number s) { return time(s); }, t, -reach, reach);
    }

    std::array<double, 3> position(number s) const {
        const number x = q - G(2, s), y = std::sqrt(q * (1 + e)) * G(1, s);
        return {static_cast<double>(x * P[0] + y * Q[0]), static_cast<double>(x * P[1] + y * Q[1]),
                static_cast<double>(x * P[2] + y * Q[2])};
    }

    /// The pole is the z axis or its opposite, as other solvers need.
    problem between(number s1, number s2, number dt) const {
        const double up = P[0] * Q[1] > P[1] * Q[0] ? 1 : -1;
        return {position(s1), position(s2), static_cast<double>(dt), 1, {{0, 0, up}}};
    }
};

inline problem on_ellipse(random& draw, number periods) {
    const orbit path(draw, draw.uniform(0, 0.95));
    const number s = path.anywhere(draw), t = path.time(s) + periods * path.period();
    return path.between(s, path.at(std::remainder(t, path.period()), path.half_turn()),
                        periods * path.period());
}

inline problem from_near_periapsis(random& draw, number e) {
    const orbit path(draw, e);
    const number reach = 10 * std::sqrt(path.q), r = path.q * draw.uniform(1, 30);
    const number s = draw.sign() * inverse([&](number x) { return path.distance(x); }, r, 0, reach);
    const number dt = draw.uniform(0, 100) * std::pow(path.q, 1.5L);
    return path.between(s, path.at(path.time(s) + dt, reach), dt);
}

inline problem bulk(random& draw) {
    return on_ellipse(draw, draw.uniform(0.02, 0.98));
}

inline problem short_arc(random& draw) {
    return on_ellipse(draw, draw.log_uniform(1e-7, 1e-3));
}

inline problem half_turn(random& draw) {
    const orbit path(draw, draw.uniform(0, 0.95));
    const auto s_at = [&](number nu) {
        const number E = 2 * std::atan(std::sqrt((1 - path.e) / (1 + path.e)) * std::tan(nu / 2));
        return E / std::sqrt(path.beta);
    };
    const number nu = pi * draw.uniform(-1, 1), sign = draw.sign();
    const number s1 = s_at(nu), s2 = s_at(nu + pi + sign * draw.log_uniform(1e-8, 1e-3));
    return path.between(s1, s2, path.time(s2) - path.time(s1) + (s2 < s1 ? path.period() : 0));
}

inline problem full_turn(random& draw) {
    return on_ellipse(draw, 1.0L - draw.log_uniform(1e-6, 1e-2));
}

inline problem near_parabolic(random& draw) {
    const number sign = draw.sign();
    return from_near_periapsis(draw, 1 + sign * draw.log_uniform(1e-14, 1e-4));
}

inline problem hyperbolic(random& draw) {
    return from_near_periapsis(draw, draw.log_uniform(1.01, 100));
}

/// On either branch.
inline problem revolutions(random& draw) {
    const int whole = 1 + static_cast<int>(draw.bits() % 20);
    problem drawn = on_ellipse(draw, whole + draw.uniform(0.02, 0.98));
    drawn.way.revolutions = whole;
    drawn.way.which =
        draw.sign() > 0 ? anomalia::branch::long_period : anomalia::branch::short_period;
    return drawn;
}

/// Not one of the seven. The triangle is thin or lopsided in each way, and the time is extreme or
/// next to that of the parabola, of the least ellipse or of a full turn.
inline problem corner(random& draw) {
    const double thin = draw.log_uniform(1e-12, 1), near = draw.sign() * draw.log_uniform(1e-17, 1);
    const number angles[] = {draw.uniform(0, 3.14), thin, pi - thin};
    const number ratios[] = {1, 1 + near / 2, draw.log_uniform(1e-6, 1e6)};
    const number angle = angles[draw.bits() % 3], r = ratios[draw.bits() % 3], side = draw.sign();
    const number c = std::hypot(r - 1, 2 * std::sqrt(r) * std::sin(angle / 2)), s = (1 + r + c) / 2;
    const number q = side * std::sqrt(r) * std::cos(angle / 2) / s, y = std::sqrt(c / s);
    const number times[] = {draw.log_uniform(1e-6, 1e4), (1 - q * q * q) / 1.5L,
                            std::atan2(y, q) + q * y, pi};
    const orbit plane(draw, 0);
    problem drawn =
        plane.between(0, 0, times[draw.bits() % 4] * (1 + near) * std::sqrt(s * s * s / 2));
    for (std::size_t i = 0; i < 3; ++i) {
        const number ahead = std::cos(angle) * plane.P[i] + side * std::sin(angle) * plane.Q[i];
        drawn.r1[i] = static_cast<double>(plane.P[i]);
        drawn.r2[i] = static_cast<double>(r * ahead);
    }
    return drawn;
}

} // namespace transfers

struct transfer_set {
    const char* name;
    transfers::problem (*draw)(random&);

    std::vector<transfers::problem> sample(std::size_t count) const {
        random source(2021);
        std::vector<transfers::problem> all(count);
        for (transfers::problem& one : all) {
            one = draw(source);
        }
        return all;
    }
};

inline constexpr transfer_set transfer_sets[] = {{"bulk", transfers::bulk},
                                                 {"short-arc", transfers::short_arc},
                                                 {"half-turn", transfers::half_turn},
                                                 {"full-turn", transfers::full_turn},
                                                 {"near-parabolic", transfers::near_parabolic},
                                                 {"hyperbolic", transfers::hyperbolic},
                                                 {"revolutions", transfers::revolutions}};

} // namespace support
