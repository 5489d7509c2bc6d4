// The full solution, the true anomaly and the conversions, against MPFR.
#include <anomalia/anomaly.hpp>

#include "support/anomaly_errors.hpp"
#include "support/any_precision.hpp"
#include "support/catch.hpp"
#include "support/conic_oracle.hpp"
#include "support/data.hpp"
#include "support/edges.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cmath>
#include <limits>
#include <type_traits>

using boost::multiprecision::cpp_bin_float_50;
using oracle::real;
using support::epsilons_off;
using support::everything;
using support::measure_conversions;
using support::measure_solution;
using support::rounded;
using support::worst_errors;

TEMPLATE_TEST_CASE("Every function is within its bound over the plane", "", float, double,
                   long double, cpp_bin_float_50) {
    support::sweep_anomalies<TestType>(std::is_floating_point_v<TestType> ? 25 : 3).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double, long double,
                   cpp_bin_float_50) {
    support::sweep_anomalies<TestType>(std::is_floating_point_v<TestType> ? 2000 : 100).report();
}

TEMPLATE_TEST_CASE("The apsides, the circle, e next to 1 and the ends of the range", "", float,
                   double, long double) {
    using T = TestType;
    const support::product<T> at = support::landmarks<T>();
    worst_errors worst;
    for (std::size_t i = 0; i < at.e.size(); ++i) {
        const T e = at.e[i];
        measure_solution(worst, e, at.M[i]);
        measure_conversions(worst, e, at.M[i]);
        if (e > 1 && at.M[i] == 0) {
            for (const T nu : support::with_neighbours<T>({rounded<T>(oracle::asymptote(e))})) {
                measure_conversions(worst, e, nu);
            }
        }
    }
    worst.check();
}

TEST_CASE("An extreme equation is scaled back into range") {
    worst_errors worst;
    for (const double e :
         {0.0, 0x1.9d1231aa383ecp-3, 1 - 0x1p-53, 1 + 0x1p-52, 2.4, 0x1p64, 1e300}) {
        for (const double M : support::with_neighbours<double>(
                 {0x1.2951c497d9899p-549, 0x1p-150, 0x1p-121, 0x1p50, 0x1p55, 0x1p450, 1e300})) {
            measure_solution(worst, e, M);
        }
    }
    worst.check();
}

TEST_CASE("Within an ulp of apoapsis, the true anomaly stays in its revolution") {
    worst_errors worst;
    support::sampler<long double> draw;
    for (int n = 1; n < 60; n += 2) {
        for (int i = 0; i < 12; ++i) {
            measure_solution(worst, draw.eccentricity(support::e_range::bound),
                             rounded<long double>(n * oracle::pi()));
        }
    }
    measure_solution(worst, cpp_bin_float_50(1 - ldexp(cpp_bin_float_50(0x949fde46e3574), -168)),
                     rounded<cpp_bin_float_50>(5 * oracle::pi()));
    worst.check();
}

TEMPLATE_TEST_CASE("Angles are odd, to the sign of zero", "", float, double, long double) {
    using T = TestType;
    for (const T e : {T(0), T(0.7), T(1.5)}) {
        for (const T x : {T(0), T(1e-40), T(0.3), T(2), T(e < 1 ? 40 : 1)}) {
            const auto plus = everything(e, x);
            const auto minus = everything(e, -x);
            for (std::size_t i = 0; i < plus.size(); ++i) {
                CAPTURE(e, x, i);
                CHECK(minus[i] == (i <= 7 ? -plus[i] : plus[i]));
                if (i < 7) {
                    CHECK(std::signbit(minus[i]) != std::signbit(plus[i]));
                    CHECK((x > 0 || std::signbit(minus[i])));
                }
            }
        }
    }
}

TEMPLATE_TEST_CASE("Bad input gives NaN", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    for (const auto& [e, x] : support::bad_anomaly_inputs<T>()) {
        for (const T result : everything(e, x)) {
            CAPTURE(e, x);
            CHECK(std::isnan(result));
        }
    }
    for (const T x : {T(0), T(1)}) {
        const auto radial = everything(T(1), x);
        for (std::size_t i = 0; i < radial.size(); ++i) {
            CHECK(std::isnan(radial[i]) == ((i >= 2 && i < 7) || i == 10));
        }
    }
    CHECK(std::isnan(anomalia::true_to_eccentric(T(2), inf)));
    CHECK(std::isnan(anomalia::true_to_mean(T(2), -inf)));
}

TEMPLATE_TEST_CASE("Limits", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const auto far = anomalia::solve_kepler_full(T(2), -inf);
    CHECK((std::array{far.E, far.S, far.C, far.dE_de, far.dE_dM}) ==
          (std::array<T, 5>{-inf, -inf, inf, 0.5, 0}));
    CHECK(oracle::ulps(anomalia::true_anomaly(T(2), -inf), -2 * oracle::pi() / 3) <= 4);
    CHECK(oracle::ulps(anomalia::eccentric_to_true(T(2), inf), 2 * oracle::pi() / 3) <= 4);
    CHECK(epsilons_off(anomalia::true_anomaly_sin_cos(T(2), inf).cos, -0.5) <= 4);

    const auto collision = anomalia::solve_kepler_full(T(1), T(0));
    CHECK((std::array{collision.E, collision.S, collision.C, collision.dE_de, collision.dE_dM}) ==
          (std::array<T, 5>{0, 0, 1, 0, inf}));
}

TEST_CASE("Arguments promote as in <cmath>") {
    STATIC_REQUIRE(std::is_same_v<decltype(anomalia::true_anomaly(0.5F, 1.0F)), float>);
    STATIC_REQUIRE(std::is_same_v<decltype(anomalia::true_to_mean(0.5F, 1)), double>);
    STATIC_REQUIRE(std::is_same_v<decltype(anomalia::solve_kepler_full(0, 1.0L).S), long double>);
    STATIC_REQUIRE(noexcept(anomalia::true_anomaly(0.5, 1.0)));
    CHECK(anomalia::eccentric_to_true(2, 1) == anomalia::eccentric_to_true(2.0, 1.0));
    CHECK(anomalia::true_anomaly(0.1F, 0.1) == anomalia::true_anomaly(double(0.1F), 0.1));
    CHECK(anomalia::true_anomaly(0.5, cpp_bin_float_50(1)) ==
          anomalia::true_anomaly(cpp_bin_float_50(0.5), cpp_bin_float_50(1)));
}

TEST_CASE("The true anomalies of JPL Horizons", "[data]") {
    const real degree = oracle::pi() / 180;
    worst_errors worst;
    for (const support::data_row& row : support::read_data("horizons.csv")) {
        const double e = row.number("e");
        const auto M = static_cast<double>(real(row.text("MA_deg").c_str()) * degree);
        const double nu = anomalia::true_anomaly(e, M);
        measure_solution(worst, e, M);
        measure_conversions(worst, e, nu);
        const real miss = oracle::reduce(nu - real(row.text("TA_deg").c_str()) * degree);
        worst.add("miss / 1e-15 rad", static_cast<double>(abs(miss) / 1e-15), 100);
    }
    worst.report();
}
