#include "cases.hpp"

#include <anomalia/anomaly.hpp>
#include <anomalia/propagate.hpp>

#include <ceres/jet.h>

using namespace against_release;

std::vector<timed> anomalia::slow_number_cases() {
    const auto e = uniform(0, 1, 1), M = uniform(0, 6.28, 2);
    using jet = ceres::Jet<double, 2>;
    return {in_loop(
                "solve_kepler, long double", 256,
                [](long double x, long double y) { return solve_kepler(x, y); }, e, M),
            in_loop(
                "true_anomaly, long double", 128,
                [](long double x, long double y) { return true_anomaly(x, y); }, e, M),
            in_loop(
                "propagate, long double", 32,
                [](long double x, long double y) {
                    return propagate(state_vector<long double>{{1, 0, 0.1}, {x, 1, 0}}, y, 1);
                },
                e, M),
            in_loop(
                "solve_kepler, dual", 1024,
                [](double x, double y) { return solve_kepler(jet(x, 0), jet(y, 1)); }, e, M),
            in_loop(
                "true_anomaly, dual", 1024,
                [](double x, double y) { return true_anomaly(jet(x, 0), jet(y, 1)); }, e, M),
            in_loop(
                "true_anomaly, M near 1e-200", 64,
                [](double x, double y) { return true_anomaly(x, y * 1e-200); }, e, M),
            in_loop(
                "true_anomaly, M near 1e30", 64,
                [](double x, double y) { return true_anomaly(x, y * 1e30); }, e, M),
            in_loop(
                "propagate, r near 1e60", 32,
                [](double x, double y) {
                    return propagate(state_vector<double>{{1e60, 0, 0}, {x, 1, 0}}, y * 1e60, 1e60);
                },
                e, M)};
}
