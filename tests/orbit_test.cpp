// Barker's equation, states and times on every conic, against MPFR.
#include <anomalia/orbit.hpp>

#include "support/any_precision.hpp"
#include "support/catch.hpp"
#include "support/conic_oracle.hpp"
#include "support/data.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cmath>
#include <limits>
#include <type_traits>

using anomalia::state_at;
using anomalia::time_since_periapsis;
using boost::multiprecision::cpp_bin_float_50;
using oracle::real;
using support::rounded;
using support::to_real;
using support::ulps_beyond;
using support::worst_errors;

namespace {

constexpr double sun = 0.01720209895 * 0.01720209895; // au^3 / day^2

real length(const real& x, const real& y) {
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
        return ulps_beyond(value, truth) == 0 ? 0 : to_real(value) - truth;
    };
    const real error = length(miss(x, x_true), miss(y, y_true));
    const real scale = max(length(x_true, y_true), ldexp(real(1), limits::min_exponent));
    return static_cast<double>((error - excused) / (scale * support::epsilon_of<T>()));
}

template <class T>
void measure_state(worst_errors& worst, const T& q, const T& e, const T& dt, const T& mu) {
    const real epsilon = support::epsilon_of<T>();
    const real M = abs(oracle::mean_motion(to_real(q), to_real(e), to_real(mu)) * to_real(dt));
    worst.at({to_real(q), to_real(e), to_real(dt), to_real(mu)});
    if (e < 1 && M * epsilon * epsilon > 0x1p-10) { // no phase is left to measure
        const anomalia::perifocal_state<T> state = state_at(q, e, dt, mu);
        const bool in_range = M < ldexp(real(1), std::numeric_limits<T>::max_exponent - 1);
        worst.add("off the ellipse", in_range && !(state.r >= q), 0);
        return;
    }
    const auto state = worst.quietly([&] { return state_at(q, e, dt, mu); });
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
    worst.add("nu", ulps_beyond(state.nu, truth.nu, abs(moved.nu - truth.nu)), 16);
}

template <class T>
void measure_time(worst_errors& worst, const T& q, const T& e, const T& nu, const T& mu) {
    worst.at({to_real(q), to_real(e), to_real(nu), to_real(mu)});
    if (e >= 1 && abs(to_real(nu)) > oracle::asymptote(to_real(e))) {
        const T dt = time_since_periapsis(q, e, nu, mu);
        worst.add("number past asymptote", dt == dt, 0); // NOLINT(misc-redundant-expression)
        return;
    }
    const auto time_at = [&](const real& angle) {
        return oracle::time_since_periapsis(to_real(q), to_real(e), angle, to_real(mu));
    };
    const real epsilon = support::epsilon_of<T>();
    const real truth = time_at(to_real(nu));
    const real excused =
        e < 1 ? 0 : abs(truth - time_at(to_real(nu) * (1 - 4 * epsilon * epsilon)));
    const T dt = worst.quietly([&] { return time_since_periapsis(q, e, nu, mu); });
    worst.add("time_since_periapsis", ulps_beyond(dt, truth, excused), 16);
}

template <class T>
void measure_barker(worst_errors& worst, const T& M) {
    worst.at({to_real(M)});
    const T D = worst.quietly([&] { return anomalia::solve_barker(M); });
    worst.add("solve_barker", ulps_beyond(D, oracle::solve_barker(to_real(M))), 1);
}

/// That many draws from each pair of regions of e and M, in units that are sane and that are not.
template <class T>
worst_errors sweep(int draws) {
    using sampler = support::sampler<T>;
    sampler draw;
    worst_errors worst;
    for (int i = 0; i < draws * sampler::e_regions * sampler::M_regions; ++i) {
        const T e = draw.eccentricity(i % sampler::e_regions);
        const T angle = draw.anomaly(i / sampler::e_regions % sampler::M_regions);
        const T q = draw.magnitude(20);
        const T mu = draw.magnitude(20);
        const T dt =
            rounded<T>(to_real(angle) / oracle::mean_motion(to_real(q), to_real(e), to_real(mu)));
        const real end = e < 1 ? oracle::pi() : oracle::asymptote(to_real(e));
        if (anomalia::detail::is_finite(dt)) {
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
    }
    return worst;
}

} // namespace

TEMPLATE_TEST_CASE("Every function is within its bound on every conic", "", float, double,
                   long double, cpp_bin_float_50) {
    sweep<TestType>(std::is_floating_point_v<TestType> ? 20 : 3).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double, long double,
                   cpp_bin_float_50) {
    const worst_errors worst = sweep<TestType>(std::is_floating_point_v<TestType> ? 1000 : 100);
    worst.print(Catch::getResultCapture().getCurrentTestName());
    worst.check();
}

TEST_CASE("Nothing jumps across e = 1") {
    worst_errors worst;
    for (const double dt : {1e-9, 0.3, -25.0, 4e3, 1e7}) {
        double below = 1;
        double above = 1;
        for (int ulps = 0; ulps < 4; ++ulps) {
            for (const double e : {below, above}) {
                measure_state(worst, 0.5, e, dt, sun);
                measure_time(worst, 0.5, e, state_at(0.5, e, dt, sun).nu, sun);
            }
            below = std::nextafter(below, 0);
            above = std::nextafter(above, 2);
        }
    }
    worst.check();
}

TEMPLATE_TEST_CASE("The ends of the range", "", float, double) {
    using T = TestType;
    using limits = std::numeric_limits<T>;
    const std::array<T, 4> sizes{limits::denorm_min(), T(1e-20), 1, limits::max()};
    worst_errors worst;
    for (const T e :
         {T(0), std::nextafter(T(1), T(0)), T(1), std::nextafter(T(1), T(2)), limits::max()}) {
        for (const T q : sizes) {
            for (const T mu : sizes) {
                for (const T x : {T(0), sizes[0], sizes[2], rounded<T>(oracle::pi()), sizes[3]}) {
                    measure_state(worst, q, e, x, mu);
                    measure_time(worst, q, e, x, mu);
                    measure_barker(worst, x);
                }
            }
        }
    }
    worst.check();
}

TEST_CASE("A state is symmetric about periapsis") {
    for (const double e : {0.0, 0.5, 1.0, 3.0}) {
        for (const double dt : {0.0, 0.25, 40.0}) {
            const auto after = state_at(2, e, dt, 3);
            CHECK(as_array(state_at(2, e, -dt, 3)) ==
                  std::array{after.x, -after.y, -after.vx, after.vy, after.r, -after.nu});
        }
        CHECK(state_at(2, e, 0, 3).x == 2);
        CHECK(std::signbit(state_at(2, e, -0.0, 3).nu));
        CHECK(std::signbit(time_since_periapsis(2, e, -0.0, 3)));
    }
    CHECK(std::signbit(anomalia::solve_barker(-0.0)));
}

TEMPLATE_TEST_CASE("An infinite time gives the limit on an open orbit", "", float, double,
                   long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const auto hyperbola = state_at(T(1), T(2), -inf, T(1));
    CHECK(std::array{hyperbola.x, hyperbola.y, hyperbola.r} == std::array{-inf, -inf, inf});
    CHECK(vector_error(hyperbola.vx, hyperbola.vy, 0.5, sqrt(real(0.75)), 0) <= 4);
    CHECK(oracle::ulps(hyperbola.nu, -2 * oracle::pi() / 3) <= 4);
    CHECK(as_array(state_at(T(1), T(1), inf, T(1))) ==
          std::array<T, 6>{-inf, inf, 0, 0, inf, rounded<T>(oracle::pi())});
    CHECK(anomalia::solve_barker(-inf) == -inf);
}

TEMPLATE_TEST_CASE("Bad input gives NaN", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    const T bad[][4] = {{0, 1, 1, 1},   {-1, 1, 1, 1},  {inf, 1, 1, 1},   {nan, 1, 1, 1},
                        {1, -1, 1, 1},  {1, inf, 1, 1}, {1, nan, 1, 1},   {1, 1, nan, 1},
                        {1, 2, nan, 1}, {1, 0, inf, 1}, {1, 1, 1, 0},     {1, 1, 1, -1},
                        {1, 1, 1, inf}, {1, 1, 1, nan}, {-1, 0.5, 1, -1}, {0, 0, 0, 0}};
    for (const auto& [q, e, x, mu] : bad) {
        for (const T result : as_array(state_at(q, e, x, mu))) {
            CHECK(std::isnan(result));
        }
        CHECK(std::isnan(time_since_periapsis(q, e, x, mu)));
    }
    CHECK(std::isnan(time_since_periapsis(T(1), T(1), inf, T(1))));
    CHECK(std::isnan(anomalia::solve_barker(nan)));
}

TEST_CASE("An ellipse whose mean anomaly overflows has no state") {
    for (const double result : as_array(state_at(1e-200, 0.5, 1e200, 1))) {
        CHECK(std::isnan(result));
    }
}

TEST_CASE("Arguments promote as in <cmath>") {
    STATIC_REQUIRE(std::is_same_v<decltype(state_at(1.F, 1.F, 1.F, 1.F).x), float>);
    STATIC_REQUIRE(std::is_same_v<decltype(state_at(1.F, 1, 1.F, 1.F).x), double>);
    STATIC_REQUIRE(std::is_same_v<decltype(time_since_periapsis(1, 1, 1, 1.L)), long double>);
    CHECK(anomalia::solve_barker(12) == 3);
}

TEST_CASE("Every comet of JPL's list", "[.data]") {
    worst_errors worst;
    for (const support::data_row& row : support::read_data("comets.csv")) {
        const double q = row.number("q_au");
        const double e = row.number("e");
        const double dt = row.number("dt_days_to_JD2461041.5");
        measure_state(worst, q, e, dt, sun);
        measure_time(worst, q, e, state_at(q, e, dt, sun).nu, sun);
    }
    worst.print("comets.csv");
    worst.check();
}

TEST_CASE("The states at the mean anomalies of JPL Horizons", "[.data]") {
    const real degree = oracle::pi() / 180;
    worst_errors worst;
    for (const support::data_row& row : support::read_data("horizons.csv")) {
        const double e = row.number("e");
        const real M = real(row.text("MA_deg").c_str()) * degree;
        const auto dt = static_cast<double>(M / oracle::mean_motion(1, e, sun));
        measure_state(worst, 1.0, e, dt, sun);
        const real nu = real(row.text("TA_deg").c_str()) * degree;
        const real miss = oracle::reduce(state_at(1, e, dt, sun).nu - nu);
        worst.add("miss / 1e-15 rad", static_cast<double>(abs(miss) / 1e-15), 100);
    }
    worst.print("horizons.csv");
    worst.check();
}
