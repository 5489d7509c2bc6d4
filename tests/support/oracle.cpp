#include "oracle.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace oracle {
namespace {

long exponent(const real& x) {
    return mpfr_regular_p(x.get()) ? mpfr_get_exp(x.get()) : mpfr_get_emin();
}

// All that is needed of the circular or hyperbolic functions of E, from those of E / 2.
struct half_angle {
    real s, c;

    half_angle(bool elliptic, const real& E) {
        if (elliptic) {
            mpfr_sin_cos(s.get(), c.get(), (E / 2).get(), MPFR_RNDN);
        } else {
            s = sinh(E / 2);
            c = sqrt(1 + s * s);
        }
    }

    [[nodiscard]] real S() const { return 2 * s * c; }
    [[nodiscard]] real versine() const { return 2 * s * s; } // |1 - C|
};

// |E - S|, with the sign of E.
real excess(bool elliptic, const real& E, const real& S) {
    if (exponent(E) > -20) {
        return elliptic ? E - S : S - E;
    }
    const real z = elliptic ? -E * E : E * E;
    real sum = 1;
    for (int n = 27; n > 3; n -= 2) {
        sum = 1 + sum * z / (n * (n - 1));
    }
    return sum * E * E * E / 6;
}

// f is convex between 0 and this bound, so Newton's method descends from it to the root without
// crossing it.
template <class Number>
Number upper_bound(const Number& e, const Number& M, const Number& half_turn) {
    using std::abs, std::asinh, std::cbrt, std::min;
    const Number E = min(M / abs(1 - e), cbrt(12 * M / e));
    return min(E, e <= 1 ? half_turn : asinh((M + E) / e));
}

// That descent in long double, which saves most of the steps in MPFR. Zero if it does not settle.
long double rough_root(long double e, long double M) {
    const long double lambda = e <= 1 ? 1 : -1;
    long double E = upper_bound(e, M, std::acos(-1.0L));
    for (int i = 0; i < 40 && std::isnormal(E); ++i) {
        const long double s = e <= 1 ? std::sin(E / 2) : std::sinh(E / 2);
        long double excess = 1;
        for (int n = 17; n > 3; n -= 2) {
            excess = 1 - excess * lambda * E * E / (n * (n - 1));
        }
        excess = E < 0.5 ? excess * E * E * E / 6 : e <= 1 ? E - std::sin(E) : std::sinh(E) - E;
        const long double step =
            (std::abs(1 - e) * E + e * excess - M) / (std::abs(1 - e) + 2 * e * s * s);
        E -= step;
        if (std::abs(step) < 1e-12 * E) {
            return E;
        }
    }
    return 0;
}

real positive_root(const real& e, const real& M) {
    const bool elliptic = e <= 1;
    const auto e_rough = static_cast<long double>(e);
    real E = e == e_rough ? rough_root(e_rough, static_cast<long double>(M)) : 0;
    if (E == 0) {
        E = upper_bound(e, M, pi());
    }
    for (int i = 0; i < 200; ++i) {
        const half_angle half(elliptic, E);
        const real S = half.S(), slope = abs(1 - e) + e * half.versine();
        real step = (abs(1 - e) * E + e * excess(elliptic, E, S) - M) / slope;
        if (exponent(step) < exponent(E) - 40) { // Halley's correction, which triples the digits
            step = step / (1 - step * e * S / (2 * slope));
        }
        E = E - step;
        if (exponent(step) < exponent(E) - 160) {
            return E;
        }
    }
    throw std::logic_error("the oracle found no root");
}

// For |M| <= pi on an ellipse, and for any M on a hyperbola.
real principal_root(const real& e, const real& M) {
    if (M == 0 || e == 0) {
        return M;
    }
    return M < 0 ? -positive_root(e, -M) : positive_root(e, M);
}

} // namespace

real mean_anomaly(const real& e, const real& E) {
    return abs(1 - e) * E + e * excess(e <= 1, E, e <= 1 ? sin(E) : sinh(E));
}

real reduce(const real& M) {
    if (abs(M) < 3) {
        return M;
    }
    real turn;
    mpfr_set_prec(turn.get(), exponent(M) + 2 * real::precision);
    mpfr_const_pi(turn.get(), MPFR_RNDN);
    mpfr_mul_2si(turn.get(), turn.get(), 1, MPFR_RNDN);
    return call(mpfr_remainder, M, turn);
}

real root(const real& e, const real& M) {
    const real r = e <= 1 ? reduce(M) : M;
    return (M - r) + principal_root(e, r);
}

solution solve(const real& e, const real& M) {
    const bool elliptic = e <= 1;
    const real r = elliptic ? reduce(M) : M;
    const real E = principal_root(e, r);
    const half_angle half(elliptic, E);
    const real S = half.S(), versine = half.versine();
    const real C = elliptic ? 1 - versine : 1 + versine;
    const real slope = abs(1 - e) + e * versine;
    const real t = sqrt((1 + e) / abs(1 - e)) * half.s / half.c;
    const real turns = M - r;
    return {turns + E,
            S,
            C,
            (elliptic ? S : -S) / slope,
            1 / slope,
            turns + 2 * atan(t),
            2 / (t + 1 / t),
            2 / (1 + t * t) - 1};
}

double ulps(const real& value, const real& truth, int digits, long min_exponent,
            const real& excused) {
    if (value == truth) {
        return 0;
    }
    const real error = abs(value - truth);
    if (mpfr_nan_p(error.get()) || mpfr_inf_p(error.get())) {
        return std::numeric_limits<double>::infinity();
    }
    const long unit = support::ulp_exponent(exponent(truth), digits, min_exponent);
    return static_cast<double>(ldexp(max(error - excused, 0), -unit));
}

} // namespace oracle
