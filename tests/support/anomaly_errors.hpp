// The errors of the functions of anomaly.hpp against MPFR, each with its bound.
#pragma once

#include <anomalia/anomaly.hpp>

#include "any_precision.hpp"
#include "conic_oracle.hpp"
#include "regions.hpp"
#include "tested.hpp"
#include "worst.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <vector>

namespace support {

template <class T>
void measure_solution(worst_errors& worst, const T& e, const T& M) {
    worst.at({to_real(e), to_real(M)});
    const oracle::solution truth = oracle::solve(to_real(e), to_real(M));
    const auto full = worst.quietly([&] { return TESTED(T, solve_kepler_full)(e, M); });
    const real scale = max(1, truth.C);
    worst.add("E unlike solve_kepler", full.E != TESTED(T, solve_kepler)(e, M), 0);
    worst.add("S", epsilons_off(full.S, truth.S, scale), 4);
    worst.add("C", epsilons_off(full.C, truth.C, scale), 4);
    if (e != 1 || M != 0) {
        worst.add("dE_de", oracle::ulps(full.dE_de, truth.dE_de), 4);
        worst.add("dE_dM", oracle::ulps(full.dE_dM, truth.dE_dM), 4);
    }
    if (e != 1) {
        const T nu = worst.quietly([&] { return TESTED(T, true_anomaly)(e, M); });
        const auto direction = worst.quietly([&] { return TESTED(T, true_anomaly_sin_cos)(e, M); });
        worst.add("nu", oracle::ulps(nu, truth.nu), 4);
        worst.add("sin nu", epsilons_off(direction.sin, truth.sin_nu), 4);
        worst.add("cos nu", epsilons_off(direction.cos, truth.cos_nu), 4);
    }
}

template <class T>
void measure_conversions(worst_errors& worst, const T& e, const T& angle) {
    if (e == 1) {
        return;
    }
    const real e_true = to_real(e);
    const real x = to_real(angle);
    worst.at({e_true, x});
    const T nu = worst.quietly([&] { return TESTED(T, eccentric_to_true)(e, angle); });
    worst.add("eccentric_to_true", oracle::ulps(nu, oracle::eccentric_to_true(e_true, x)), 4);

    const real reduced = oracle::reduce(x);
    if (e > 1 && abs(reduced) > oracle::asymptote(e_true)) {
        const T E = TESTED(T, true_to_eccentric)(e, angle);
        const T M = TESTED(T, true_to_mean)(e, angle);
        using std::isnan;
        worst.add("number past asymptote", !isnan(E) || !isnan(M), 0);
        return;
    }
    const real epsilon = epsilon_of<T>();
    const real moved = e > 1 ? reduced * (1 - 4 * epsilon * epsilon) : x;
    const auto measure = [&](const char* name, const T& value, auto function) {
        const real truth = function(e_true, x);
        worst.add(name, oracle::ulps(value, truth, abs(truth - function(e_true, moved))), 4);
    };
    measure("true_to_eccentric",
            worst.quietly([&] { return TESTED(T, true_to_eccentric)(e, angle); }),
            oracle::true_to_eccentric);
    measure("true_to_mean", worst.quietly([&] { return TESTED(T, true_to_mean)(e, angle); }),
            oracle::true_to_mean);
}

/// That many draws from each pair of regions, and from next to the asymptotes.
template <class T>
worst_errors sweep_anomalies(int draws) {
    sampler<T> draw;
    worst_errors worst;
    draw.for_each_point(draws, [&](const T& e, const T& angle) {
        measure_solution(worst, e, angle);
        measure_conversions(worst, e, angle);
        const real end = e > 1 ? oracle::asymptote(to_real(e)) : oracle::pi();
        measure_conversions(worst, e, rounded<T>(end * draw.nearly_one()));
    });
    if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double>) {
        for (int where = 0; where < region_count; ++where) {
            const sample<T> points(region(where), 4 * unsigned(draws), 4);
            for (std::size_t i = 0; i < points.e.size(); ++i) {
                measure_solution(worst, points.e[i], points.M[i]);
                measure_conversions(worst, points.e[i], points.M[i]);
            }
        }
    }
    return worst;
}

/// Pairs of e and an angle.
template <class T>
std::vector<std::array<T, 2>> bad_anomaly_inputs() {
    const T inf = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    return {{-0.125, 1}, {inf, 1}, {nan, 1}, {0.5, nan}, {2, nan}, {0.5, inf}, {1, -inf}};
}

/// All that the header computes from e and an angle. The first 7 are odd in the angle.
template <class T>
std::array<T, 11> everything(T e, T x) {
    const auto full = TESTED(T, solve_kepler_full)(e, x);
    const auto direction = TESTED(T, true_anomaly_sin_cos)(e, x);
    return {full.E,
            full.S,
            TESTED(T, true_anomaly)(e, x),
            direction.sin,
            TESTED(T, eccentric_to_true)(e, x),
            TESTED(T, true_to_eccentric)(e, x),
            TESTED(T, true_to_mean)(e, x),
            full.dE_de,
            full.C,
            full.dE_dM,
            direction.cos};
}

} // namespace support
