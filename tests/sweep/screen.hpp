// Finds the worst error among very many inputs. MPFR would take days over all of them, so a long
// double estimate picks out the candidates, and MPFR measures those and checks the estimate.
#pragma once

#include <anomalia/solve.hpp>

#include "support/oracle.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>

namespace sweep {

enum quantity : std::size_t { E, S, C, dE_de, dE_dM, nu, sin_nu, cos_nu, quantity_count };
inline constexpr const char* quantity_names[] = {"E",     "S",  "C",      "dE/de",
                                                 "dE/dM", "nu", "sin nu", "cos nu"};

template <class Number>
using values = std::array<Number, quantity_count>;

inline values<oracle::real> truth(double e, double M) {
    const oracle::solution s = oracle::solve(e, M);
    return {s.E, s.S, s.C, s.dE_de, s.dE_dM, s.nu, s.sin_nu, s.cos_nu};
}

/// One Newton step from the library's root. If that root is far off, the step shows it.
inline values<long double> estimate(long double e, long double M, bool with_angles) {
    using wide = long double;
    const wide lambda = e <= 1 ? 1 : -1, eps = std::abs(1 - e);
    const wide r = e <= 1 && std::abs(M) > 3.14L ? std::atan2(std::sin(M), std::cos(M)) : M;
    wide x = anomalia::solve_kepler(static_cast<double>(e), static_cast<double>(r));
    if (std::abs(x) < 1e-300L && e != 1) {
        x = r / eps;
    }
    wide s = e <= 1 ? std::sin(x / 2) : std::sinh(x / 2);
    wide c = e <= 1 ? std::cos(x / 2) : std::sqrt(1 + s * s);
    wide excess = lambda * (x - 2 * s * c);
    if (std::abs(x) < 1) {
        excess = 1;
        for (int n = 21; n > 3; n -= 2) {
            excess = 1 - excess * (lambda * x * x / static_cast<wide>(n * (n - 1)));
        }
        excess *= x * x * x / 6;
    }
    const wide step = (r - eps * x - e * excess) / (eps + 2 * e * s * s);
    values<wide> found{r == M ? x + step : M + ((x - r) + step)};
    if (with_angles) {
        s += step / 2 * c;
        c -= lambda * step / 2 * s;
        const wide slope = eps + 2 * e * s * s;
        const wide angle = 2 * std::atan2(std::sqrt(1 + e) * s, std::sqrt(eps) * c);
        found = {found[E],  2 * s * c,       1 - 2 * lambda * s * s, 2 * lambda * s * c / slope,
                 1 / slope, (M - r) + angle, std::sin(angle),        std::cos(angle)};
    }
    return found;
}

/// The unit of error in T: an ulp, but for a sine or cosine an epsilon (times C on a hyperbola).
template <class T>
long double unit(quantity q, long double value, long double cosine) {
    using limits = std::numeric_limits<T>;
    if (q == S || q == C || q == sin_nu || q == cos_nu) {
        return limits::epsilon() * (q == S || q == C ? std::max(cosine, 1.0L) : 1);
    }
    const int exponent = std::max(std::ilogb(value), limits::min_exponent - 1);
    return std::ldexp(static_cast<long double>(limits::epsilon()), exponent);
}

/// The largest error that MPFR has confirmed, and its input.
struct worst_case {
    double error = 0, e = 0, M = 0;

    template <class T>
    void consider(quantity q, T e_i, T M_i, T found, long double guess, long double guess_unit) {
        // Without the margin, an error that creeps up with M would send every input to MPFR.
        if (std::abs(found - guess) <= (error + 0.001) * guess_unit) {
            return;
        }
        const values<oracle::real> exact = truth(e_i, M_i);
        if (std::isinf(found) && static_cast<T>(exact[q]) == found) {
            return;
        }
        const long double exact_unit =
            unit<T>(q, static_cast<long double>(exact[q]), static_cast<long double>(exact[C]));
        const auto measured = static_cast<double>(abs(found - exact[q]) / exact_unit);
        merge({std::isnan(measured) ? std::numeric_limits<double>::infinity() : measured,
               static_cast<double>(e_i), static_cast<double>(M_i)});
    }

    void merge(const worst_case& other) {
        if (other.error > error) {
            *this = other;
        }
    }
};

} // namespace sweep
