#include <anomalia/convergence.hpp>

#include "support/catch.hpp"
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

} // namespace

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

TEST_CASE("S_n and E_n over ranges are those of the single calls") {
    const anomalia::taylor_series<double> series(0.5, 1.0, 8);
    const std::vector<double> e{0.5, 0.52, 0.4, 0.6}, M{0.6, 0.61, 0.5, 0.7};
    std::vector<double> sums(4), partial(4), errors = M;
    series(e, M, sums);
    series.truncated(3, 0.52, M, partial);
    self_consistent_error(series, 3, e, errors, errors);
    for (std::size_t i = 0; i < M.size(); ++i) {
        CHECK(sums[i] == series(e[i], M[i]));
        CHECK(partial[i] == series.truncated(3, 0.52, M[i]));
        CHECK(errors[i] == self_consistent_error(series, 3, e[i], M[i]));
    }
    series(-1.0, M, sums);
    CHECK(std::isnan(sums[3]));
    CHECK_THROWS_AS(series.truncated(9, e, M, sums), std::out_of_range);
    CHECK_THROWS_AS(self_consistent_error(series, -1, e, M, sums), std::out_of_range);
    CHECK_THROWS_AS(series(e, M, std::vector<double>(3)), std::invalid_argument);
}
