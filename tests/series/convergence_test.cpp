#include <anomalia/convergence.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"
#include "support/worst.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

using anomalia::taylor_series;

namespace {

constexpr double pi = 3.141592653589793;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// The paper's "machine precision". Errors that small are measured in long double.
constexpr double machine = 2.23e-16;
using wide_series = taylor_series<long double, 5>;
constexpr bool wide_enough = std::numeric_limits<long double>::digits >= 64;

taylor_series<double> series_27() {
    return {0, 0, 5};
}
taylor_series<double> series_30() {
    return {0.5, pi / 2, 5};
}
taylor_series<double> series_31() {
    return {2, 0, 5};
}

bool within(long double value, double expected, double margin) {
    return std::abs(value - expected) <= margin;
}

/// The first x past `start` where `holds` fails, to 1 part in 10^4.
template <class Predicate>
double end_of(double start, Predicate holds) {
    double x = start;
    while (x < 100 && holds(x)) {
        x *= 1.0001;
    }
    return x;
}

/// The largest E_5 for |e - e_c| <= de and |M - M_c| <= dM.
long double worst_in_box(const wide_series& series, double de, double dM) {
    long double worst = 0;
    for (int i = -20; i <= 20; ++i) {
        for (int j = -20; j <= 20; ++j) {
            worst = std::fmax(worst, self_consistent_error(series, 5, series.base().e + de * i / 20,
                                                           series.base().M + dM * j / 20));
        }
    }
    return worst;
}

} // namespace

TEST_CASE("(19) is what the printed series (27) gives in MPFR") {
    using oracle::real;
    const auto S_5 = [](const real& e, const real& M) {
        return M * (1 + e * (1 + e * (1 + e * (1 + e)))) - M * M * M * e * (1 + 4 * e) / 6;
    };
    for (const auto& [e, M] : {std::pair{0.3, 1.0}, {0.1, -0.4}, {0.8, 0.2}}) {
        const real E = S_5(e, M);
        const real truth = abs(E - S_5(e, oracle::mean_anomaly(e, E)));
        CHECK(abs(self_consistent_error(series_27(), 5, e, M) - truth) < 2e-15);
    }
}

TEST_CASE("(23)-(25) are the printed means") {
    const auto series = series_30();
    const auto power = [&](int n, double exponent) {
        return std::pow(self_consistent_error(series, n, 0.7, 1.4), exponent);
    };
    const auto scaled = scaled_errors(series, 0.7, 1.4);
    CHECK(within(scaled.E_12 * 2 / (power(1, 1.5) + power(2, 1)), 1, 1e-14));
    CHECK(within(scaled.E_123 * 3 / (power(1, 2) + power(2, 4.0 / 3) + power(3, 1)), 1, 1e-14));
    CHECK(within(scaled.E_345 * 3 / (power(3, 1.5) + power(4, 1.2) + power(5, 1)), 1, 1e-14));
    CHECK(within(scaled.E_45 * 2 / (power(4, 1.2) + power(5, 1)), 1, 1e-14));
}

TEST_CASE("Figure 1: on M = pi e convergence ends at rho = 1.21") {
    const auto series = series_27();
    const double phi = std::atan(pi);
    const auto end_on_ray = [&](auto holds) {
        return end_of(0.1, [&](double r) { return holds(r * std::cos(phi), r * std::sin(phi)); });
    };
    const double radius = convergence_radius(series, phi);
    CHECK(within(radius, 1.2104, 1e-4));
    CHECK(within(radius * std::cos(phi), 0.367, 5e-4));
    CHECK(within(convergence_radius(taylor_series<float, 7>(0, 0), float(phi)), 1.2104, 1e-4));
    CHECK(within(end_on_ray([&](double e, double M) { return errors_scale(series, e, M); }), radius,
                 2e-4));
    CHECK(within(end_on_ray([&](double e, double M) { return errors_decrease(series, e, M); }),
                 2.363, 1e-3));
    CHECK(within(end_on_ray([&](double e, double M) {
                     const auto scaled = scaled_errors(series, e, M);
                     return scaled.E_45 < scaled.E_123;
                 }),
                 2.279, 1e-3));
}

TEST_CASE("Figure 1: E_5 reaches machine precision at e = 0.0013") {
    const auto series = series_27();
    CHECK(self_consistent_error(series, 5, 0.00129, pi * 0.00129) < machine);
    CHECK(self_consistent_error(series, 5, 0.00131, pi * 0.00131) > machine);
}

TEST_CASE("(22): E_n grows as rho^(n + 1) in the direction of Figure 1") {
    for (const auto& series : {wide_series(0, 0), wide_series(0.5, pi / 2), wide_series(2, 0)}) {
        for (int n = 1; n <= (wide_enough ? 5 : 4); ++n) {
            const auto error = [&](double rho) {
                return self_consistent_error(series, n, series.base().e + rho / std::hypot(1, pi),
                                             series.base().M + rho * pi / std::hypot(1, pi));
            };
            CAPTURE(series.base().e, n);
            CHECK(within(std::log2(error(0.004) / error(0.002)), n + 1, 0.1));
        }
    }
}

TEST_CASE("Section 3.1: for small M the limit is near Laplace's 0.6627, and not on it") {
    const auto series = series_27();
    for (const auto& [fixed_M, limit] : {std::pair{1e-2, 0.672}, {1e-3, 0.676}, {1e-6, 0.703}}) {
        const double found =
            end_of(0.01, [&, M = fixed_M](double e) { return converges(series, e, M); });
        CHECK(within(found, limit, 5e-4));
    }
}

TEST_CASE("Section 3.1: E_5 is not below 1e-4 on all of e <= 0.5, M <= pi/2, nor is it a bound") {
    const auto series = series_27();
    CHECK(within(self_consistent_error(series, 5, 0.01, pi / 1000), 2.65e-13, 1e-15));
    CHECK(within(self_consistent_error(series, 5, 0.3, 1), 0.027, 1e-4));
    CHECK(within(worst_in_box({0, 0}, 0.5, pi / 2), 0.2, 0.005));
    CHECK(within(self_consistent_error(series, 5, 0.5, pi / 2), 5.5e-4, 1e-5));
    CHECK(within(static_cast<double>(abs(series(0.5, pi / 2) - oracle::root(0.5, pi / 2))), 0.054,
                 1e-3));
}

TEST_CASE("Sections 3.1 and 3.3: the neighbourhoods of machine precision") {
    CHECK(within(worst_in_box({0, 0}, 2e-3, 3e-3), 2.6e-16, 1e-17));
    CHECK(worst_in_box({0, 0}, 1.9e-3, 2.9e-3) < machine);

    // The paper's 8e-3 by 2e-3, as a full width, is a fifth too large.
    CHECK(within(worst_in_box({2, 0}, 4e-3, 1e-3), 7.1e-16, 1e-17));
    CHECK(worst_in_box({2, 0}, 3.2e-3, 0.8e-3) < machine);
}

TEST_CASE("Section 3.2: machine precision in a band along M = pi/2 - e") {
    const wide_series series(0.5, std::acos(0.0L));
    const auto width = [&](double e) {
        const auto side = [&](double sign) {
            return end_of(1e-4, [&](double x) {
                return self_consistent_error(series, 5, e, series.base().E - e + sign * x) <
                       machine;
            });
        };
        return side(1) + side(-1);
    };
    if (wide_enough) {
        CHECK(within(width(0.5), 1.2e-2, 5e-4));
        // The paper has 3e-3 at the ends.
        CHECK(within(width(0), 3.9e-4, 1e-5));
        CHECK(within(width(0.99), 3.3e-4, 1e-5));
    }
    CHECK(converges(series, 0.01, series.base().E - 0.01));
}

TEST_CASE("(20) and (26) are false where all errors vanish, and converges is true") {
    const auto series = series_27();
    for (const auto& [e, M] : {std::pair{0.0, 0.0}, {0.0, 2.0}, {0.9, 0.0}}) {
        CHECK_FALSE(errors_decrease(series, e, M));
        CHECK_FALSE(errors_scale(series, e, M));
        CHECK(converges(series, e, M));
    }
}

TEMPLATE_TEST_CASE("converges does not flicker inside the radius", "", float, double) {
    using T = TestType;
    support::random random(2);
    for (const auto& [e_c, E_c] : {std::pair{0.0, 0.0},
                                   {0.5, pi / 2},
                                   {2.0, 0.0},
                                   {0.9999, 0.01},
                                   {1.0001, 0.0},
                                   {0.9, 100.0},
                                   {0.99, 6.283},
                                   {3.0, 8.0}}) {
        const taylor_series<T, 5> series(static_cast<T>(e_c), static_cast<T>(E_c));
        int failures = 0;
        for (int i = 0; i < 10; ++i) {
            const auto phi = static_cast<T>(random.uniform(0, 2 * pi));
            const T radius = convergence_radius(series, phi);
            REQUIRE((radius > 0 || (e_c == 0 && std::cos(phi) < 0)));
            for (int j = 0; j < 500; ++j) {
                const auto rho = static_cast<T>(radius * random.log_uniform(1e-18, 0.5));
                failures += !converges(series, series.base().e + rho * std::cos(phi),
                                       series.base().M + rho * std::sin(phi));
            }
        }
        CAPTURE(e_c, E_c);
        CHECK(failures == 0);
    }
    CHECK(converges(taylor_series<T, 5>(0, 0), T(0.1), 9 * std::numeric_limits<T>::denorm_min()));
}

TEST_CASE("the radius where the series is exact, or the ray leaves the conic") {
    CHECK(convergence_radius(series_27(), pi / 2) == infinity);
    CHECK(convergence_radius(series_27(), 3 * pi / 2) == infinity);
    CHECK(convergence_radius(series_31(), 0) == infinity);
    CHECK(convergence_radius(series_27(), pi) == 0);
    CHECK(within(convergence_radius(series_27(), 0), 1, 1e-15));
    CHECK(within(convergence_radius(series_31(), pi), 1, 1e-15));
    CHECK(within(convergence_radius(series_30(), -pi / 4), std::sqrt(0.5), 1e-15));
    CHECK(std::isnan(convergence_radius(series_27(), infinity)));
    CHECK(std::isnan(convergence_radius(series_27(), not_a_number)));
}

TEST_CASE("a point off the conic has no error and does not converge") {
    const auto check = [](const taylor_series<double>& series, double e, double M) {
        CAPTURE(series.base().e, e, M);
        CHECK(std::isnan(self_consistent_error(series, 3, e, M)));
        CHECK(std::isnan(scaled_errors(series, e, M).E_345));
        CHECK_FALSE(errors_decrease(series, e, M));
        CHECK_FALSE(errors_scale(series, e, M));
        CHECK_FALSE(converges(series, e, M));
    };
    check(series_27(), -1e-9, 0);
    check(series_27(), 1.01, 0);
    check(series_31(), 1, 0);
    check(series_31(), 0.5, 0);
    check(series_31(), 2, infinity);
    check(series_31(), not_a_number, 0);
}

TEST_CASE("an error that overflows is infinite") {
    CHECK(self_consistent_error(series_31(), 5, 2, 100) == infinity);
    CHECK_FALSE(converges(series_31(), 2, 100));
    CHECK_FALSE(converges(series_31(), 2, 1e300));
}

TEST_CASE("the criteria need order 5") {
    const taylor_series series(0.0, 0.0, 4);
    CHECK(support::message_of<std::invalid_argument>([&] { converges(series, 0.1, 0.1); }) ==
          "anomalia::converges: series.order() = 4, but it must be at least 5");
    CHECK_THROWS_AS(errors_decrease(series, 0.1, 0.1), std::invalid_argument);
    CHECK_THROWS_AS(errors_scale(series, -1, 0.1), std::invalid_argument);
    CHECK_THROWS_AS(scaled_errors(series, 0.1, 0.1), std::invalid_argument);
    CHECK_THROWS_AS(convergence_radius(series, 1), std::invalid_argument);
    CHECK_THROWS_AS(self_consistent_error(series, 5, 0.1, 0.1), std::out_of_range);
    CHECK(self_consistent_error(series, 4, 0.1, 0.1) > 0);
}

TEMPLATE_TEST_CASE("a series that diverges raises no floating-point exception", "", float, double) {
    using T = TestType;
    support::worst_errors worst;
    const anomalia::taylor_series<T> series(T(1.001), 1, 5);
    const T e = series.base().e;
    const T M = series.base().M + 1000;
    CHECK(std::isinf(worst.quietly([&] { return self_consistent_error(series, 5, e, M); })));
    CHECK(std::isinf(worst.quietly([&] { return scaled_errors(series, e, M).E_45; })));
    CHECK(!worst.quietly([&] { return errors_decrease(series, e, M); }));
    CHECK(!worst.quietly([&] { return errors_scale(series, e, M); }));
    CHECK(!worst.quietly([&] { return converges(series, e, M); }));

    const anomalia::taylor_series<T> circle(0, 0, 5); // exact along e = 0
    CHECK(std::isinf(worst.quietly([&] { return convergence_radius(circle, std::acos(T(0))); })));
    worst.check();
}
