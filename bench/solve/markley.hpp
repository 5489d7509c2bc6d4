// The steps of F. L. Markley, "Kepler equation solver", Celest. Mech. Dyn. Astron. 63 (1995) 101.
// They are static because files with different compiler flags include them.
#pragma once

#include <cmath>

namespace markley {

constexpr double pi = 3.141592653589793;

/// M less its nearest whole turn.
static inline double reduce(double M) {
    return M - 2 * pi * std::rint(M * (0.5 / pi));
}

/// The starter's cubic y^3 + 3 q y = 2 r, in y = d E - M, for 0 <= M <= pi.
struct cubic {
    double d, q, r;
};

static inline cubic make_cubic(double e, double M) {
    const double alpha = (3 * pi * pi + 1.6 * pi * (pi - M) / (1 + e)) * (1 / (pi * pi - 6));
    const double d = 3 * (1 - e) + alpha * e;
    return {d, 2 * alpha * d * (1 - e) - M * M, 3 * alpha * d * (d - 1 + e) * M + M * M * M};
}

static inline double radicand(cubic c) {
    return c.r + std::sqrt(c.q * c.q * c.q + c.r * c.r);
}

/// The cubic's root, from the cube root of its radicand.
static inline double start(cubic c, double cube_root, double M) {
    const double w = cube_root * cube_root, denominator = w * w + w * c.q + c.q * c.q;
    return (2 * c.r * w + M * denominator) / (denominator * c.d);
}

/// The fifth-order correction.
static inline double correct(double e, double M, double E, double S, double C) {
    const double f2 = e * S, f3 = e * C, f0 = E - f2 - M, f1 = 1 - f3;
    const double d3 = -f0 * f1 / (f1 * f1 - 0.5 * f0 * f2);
    const double d4 = -f0 / (f1 + d3 * (0.5 * f2 + d3 * f3 * (1.0 / 6)));
    return E - f0 / (f1 + d4 * (0.5 * f2 + d4 * (f3 * (1.0 / 6) - d4 * f2 * (1.0 / 24))));
}

} // namespace markley
