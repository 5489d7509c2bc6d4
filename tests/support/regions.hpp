// The regions of the (e, M) plane that tests and sweeps draw from, in float or double.
#pragma once

#include "random.hpp"

#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>
#include <vector>

namespace support {

inline constexpr double pi = 3.141592653589793;

enum class region {
    ellipse,
    many_turns,
    apoapsis,
    ellipse_corner,
    radial,
    multiple_of_pi,
    hyperbola,
    hyperbola_wide,
    hyperbola_corner,
    random_bits
};

inline constexpr int region_count = 10;
inline constexpr const char* region_names[region_count] = {
    "ellipse",        "many turns", "apoapsis",       "ellipse corner",   "radial",
    "multiple of pi", "hyperbola",  "hyperbola wide", "hyperbola corner", "random bits"};

/// Any finite T >= 0, subnormals too, with every bit pattern as likely.
template <class T>
T random_magnitude(random& draw) {
    for (;;) {
        const std::uint64_t bits = draw.bits();
        T x;
        std::memcpy(&x, &bits, sizeof x);
        if (std::isfinite(x)) {
            return std::abs(x);
        }
    }
}

template <class T>
struct sample {
    std::vector<T> e, M;

    sample(region where, std::size_t n, std::uint64_t seed) {
        random draw(seed * region_count + static_cast<std::uint64_t>(where));
        for (std::size_t i = 0; i < n; ++i) {
            e.push_back(static_cast<T>(eccentricity(where, draw)));
            M.push_back(static_cast<T>(anomaly(where, draw)));
            M.back() *= static_cast<T>(draw.sign());
        }
    }

private:
    static constexpr double epsilon = std::numeric_limits<T>::epsilon();
    static constexpr bool single = sizeof(T) == sizeof(float);

    // Not a multiple of 2^-53, as a plain uniform draw is: then 1 - e would always be exact.
    static double below_one(random& draw) { return draw.uniform(0, 3) / 3; }
    static double near_one(random& draw) { return 1 - draw.log_uniform(epsilon / 2, 1); }

    static double eccentricity(region where, random& draw) {
        switch (where) {
        case region::ellipse:
            return below_one(draw);
        case region::ellipse_corner:
            return near_one(draw);
        case region::radial:
            return 1;
        case region::hyperbola:
            return draw.uniform(1 + epsilon, 10);
        case region::hyperbola_wide:
            return 1 + draw.log_uniform(epsilon, draw.sign() > 0 ? 10 : 1e18);
        case region::hyperbola_corner:
            return 1 + draw.log_uniform(epsilon, 1);
        case region::random_bits:
            return draw.bits() % 4 == 0 ? near_one(draw) : random_magnitude<T>(draw);
        default:
            return draw.sign() > 0 ? below_one(draw) : near_one(draw);
        }
    }

    static double anomaly(region where, random& draw) {
        switch (where) {
        case region::ellipse:
            return draw.uniform(0, 2 * pi);
        case region::many_turns:
            return draw.log_uniform(pi, 100 / epsilon);
        case region::apoapsis:
            return pi + draw.uniform(-1.5, 1.5);
        case region::multiple_of_pi: {
            const double turns = std::floor(draw.log_uniform(1.01, single ? 1e5 : 1e13));
            return pi * turns * (1 + draw.uniform(-1, 1) * draw.log_uniform(epsilon / 4, 1e-3));
        }
        case region::hyperbola:
            return draw.uniform(0, 50);
        case region::hyperbola_wide:
            return draw.log_uniform(1e-3, draw.sign() > 0 ? 1e3 : 1e20);
        case region::random_bits:
            return random_magnitude<T>(draw);
        default:
            return draw.log_uniform(1e-30, pi);
        }
    }
};

} // namespace support
