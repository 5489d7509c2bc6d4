// Barker's equation, states and times on every conic, against MPFR.
#include <anomalia/orbit.hpp>

#include "support/any_precision.hpp"
#include "support/catch.hpp"
#include "support/conic_oracle.hpp"
#include "support/data.hpp"
#include "support/orbit_errors.hpp"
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
using support::as_array;
using support::measure_barker;
using support::measure_state;
using support::measure_time;
using support::rounded;
using support::vector_error;
using support::worst_errors;

namespace {

constexpr double sun = 0.01720209895 * 0.01720209895; // au^3 / day^2

} // namespace

TEMPLATE_TEST_CASE("Every function is within its bound on every conic", "", float, double,
                   long double, cpp_bin_float_50) {
    support::sweep_orbits<TestType>(std::is_floating_point_v<TestType> ? 20 : 3).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double, long double,
                   cpp_bin_float_50) {
    support::sweep_orbits<TestType>(std::is_floating_point_v<TestType> ? 2000 : 100).report();
}

TEST_CASE("After some turns, nu has only the roundings of M and of itself") {
    worst_errors worst;
    for (int i = 1; i <= 200; ++i) {
        const double q = 1 + 0.013 * i, e = 0.0049 * i, dt = 1e7 + 3.7e5 * i;
        worst.at({q, e, dt, sun});
        const real truth = oracle::state_at(q, e, dt, sun).nu;
        worst.add("nu", oracle::ulps(state_at(q, e, dt, sun).nu, truth), 1.1);
    }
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
    const T nearest = rounded<T>(oracle::pi()); // if that is past pi, the body would be inbound
    const T pi = nearest < oracle::pi() ? nearest : std::nextafter(nearest, T(0));
    CHECK(as_array(state_at(T(1), T(1), inf, T(1))) == std::array<T, 6>{-inf, inf, 0, 0, inf, pi});
    CHECK(anomalia::solve_barker(-inf) == -inf);
}

TEMPLATE_TEST_CASE("Bad input gives NaN", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    for (const auto& [q, e, x, mu] : support::bad_orbit_inputs<T>()) {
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

TEST_CASE("Every comet of JPL's list", "[data]") {
    worst_errors worst;
    for (const support::data_row& row : support::read_data("comets.csv")) {
        const double q = row.number("q_au");
        const double e = row.number("e");
        const double dt = row.number("dt_days_to_JD2461041.5");
        measure_state(worst, q, e, dt, sun);
        measure_time(worst, q, e, state_at(q, e, dt, sun).nu, sun);
    }
    worst.report();
}

TEST_CASE("The states at the mean anomalies of JPL Horizons", "[data]") {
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
    worst.report();
}
