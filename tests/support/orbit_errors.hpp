// The errors of the functions of orbit.hpp against MPFR, each with its bound.
#pragma once

#include <anomalia/orbit.hpp>

#include "any_precision.hpp"
#include "conic_oracle.hpp"
#include "regions.hpp"
#include "tested.hpp"
#include "worst.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace support {

inline real length(const real& x, const real& y) {
    return sqrt(x * x + y * y);
}

template <class T>
std::array<T, 6> as_array(const anomalia::perifocal_state<T>& state) {
    return {state.x, state.y, state.vx, state.vy, state.r, state.nu};
}

/// The distance from (x, y) to the truth, less `excused`, in epsilons of the true length.
template <class T>
double vector_error(const T& x, const T& y, const real& x_true, const real& y_true,
                    const real& excused) {
    using limits = std::numeric_limits<T>;
    const auto miss = [](const T& value, const real& truth) {
        using std::isinf; // an error within the bound may take a value past the largest T
        const real slack = isinf(value) ? 16 * epsilon_of<T>() * abs(truth) : 0;
        return oracle::ulps(value, truth, slack) == 0 ? 0 : to_real(value) - truth;
    };
    const real error = length(miss(x, x_true), miss(y, y_true));
    const real scale = max(length(x_true, y_true), ldexp(real(1), limits::min_exponent));
    return static_cast<double>((error - excused) / (scale * epsilon_of<T>()));
}

template <class T>
void measure_state(worst_errors& worst, const T& q, const T& e, const T& dt, const T& mu) {
    const real epsilon = epsilon_of<T>();
    const real M = abs(oracle::mean_motion(to_real(q), to_real(e), to_real(mu)) * to_real(dt));
    worst.at({to_real(q), to_real(e), to_real(dt), to_real(mu)});
    if (e < 1 && M * epsilon * epsilon > 0x1p-10) { // no phase is left to measure
        const anomalia::perifocal_state<T> state = TESTED(T, state_at)(q, e, dt, mu);
        const bool in_range = M < ldexp(real(1), std::numeric_limits<T>::max_exponent - 1);
        worst.add("off the ellipse", in_range && !(state.r >= q), 0);
        return;
    }
    const auto state = worst.quietly([&] { return TESTED(T, state_at)(q, e, dt, mu); });
    const oracle::state truth = oracle::state_at(to_real(q), to_real(e), to_real(dt), to_real(mu));

    // What a relative change of 16 epsilon^2 in dt does.
    oracle::state moved = truth;
    if (e < 1 && M > oracle::pi()) {
        moved = oracle::state_at(to_real(q), to_real(e), to_real(dt) * (1 + 16 * epsilon * epsilon),
                                 to_real(mu));
    }
    const real shift = length(moved.x - truth.x, moved.y - truth.y);
    const real kick = length(moved.vx - truth.vx, moved.vy - truth.vy);
    worst.add("position", vector_error(state.x, state.y, truth.x, truth.y, shift), 32);
    worst.add("velocity", vector_error(state.vx, state.vy, truth.vx, truth.vy, kick), 32);
    worst.add("r", vector_error(state.r, T(0), truth.r, 0, shift), 32);
    worst.add("nu", oracle::ulps(state.nu, truth.nu, abs(moved.nu - truth.nu)), 16);
}

template <class T>
void measure_time(worst_errors& worst, const T& q, const T& e, const T& nu, const T& mu) {
    worst.at({to_real(q), to_real(e), to_real(nu), to_real(mu)});
    const real reduced = oracle::reduce(to_real(nu));
    if (e >= 1 && abs(reduced) > oracle::asymptote(to_real(e))) {
        const T dt = TESTED(T, time_since_periapsis)(q, e, nu, mu);
        using std::isnan;
        worst.add("number past asymptote", !isnan(dt), 0);
        return;
    }
    const auto time_at = [&](const real& angle) {
        return oracle::time_since_periapsis(to_real(q), to_real(e), angle, to_real(mu));
    };
    const real epsilon = epsilon_of<T>();
    const real truth = time_at(to_real(nu));
    const real excused = e < 1 ? 0 : abs(truth - time_at(reduced * (1 - 4 * epsilon * epsilon)));
    const T dt = worst.quietly([&] { return TESTED(T, time_since_periapsis)(q, e, nu, mu); });
    worst.add("time_since_periapsis", oracle::ulps(dt, truth, excused), 16);
}

template <class T>
void measure_barker(worst_errors& worst, const T& M) {
    worst.at({to_real(M)});
    const T D = worst.quietly([&] { return TESTED(T, solve_barker)(M); });
    worst.add("solve_barker", oracle::ulps(D, oracle::solve_barker(to_real(M))), 1);
}

/// That many draws from each pair of regions of e and M, in units that are sane and that are not.
template <class T>
worst_errors sweep_orbits(int draws) {
    using std::isfinite;
    sampler<T> draw;
    worst_errors worst;
    draw.for_each_point(draws, [&](const T& e, const T& angle) {
        const T q = draw.magnitude(20);
        const T mu = draw.magnitude(20);
        const T dt =
            rounded<T>(to_real(angle) / oracle::mean_motion(to_real(q), to_real(e), to_real(mu)));
        const real end = e < 1 ? oracle::pi() : oracle::asymptote(to_real(e));
        if (isfinite(dt)) {
            measure_state(worst, q, e, dt, mu);
        }
        measure_state(worst, q, e, draw.magnitude(30), mu);
        measure_time(worst, q, e, angle, mu);
        measure_time(worst, q, e, rounded<T>(end * draw.nearly_one()), mu);
        measure_barker(worst, angle);

        const T any_q = draw.magnitude();
        const T any_mu = draw.magnitude();
        measure_state(worst, any_q, e, draw.magnitude(), any_mu);
        measure_time(worst, any_q, e, angle, any_mu);
    });
    return worst;
}

/// Each is q, e, a time or an angle, and mu.
template <class T>
std::vector<std::array<T, 4>> bad_orbit_inputs() {
    const T inf = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    return {{0, 1, 1, 1},   {-1, 1, 1, 1},  {inf, 1, 1, 1},   {nan, 1, 1, 1},
            {1, -1, 1, 1},  {1, inf, 1, 1}, {1, nan, 1, 1},   {1, 1, nan, 1},
            {1, 2, nan, 1}, {1, 0, inf, 1}, {1, 1, 1, 0},     {1, 1, 1, -1},
            {1, 1, 1, inf}, {1, 1, 1, nan}, {-1, 0.5, 1, -1}, {0, 0, 0, 0}};
}

} // namespace support
