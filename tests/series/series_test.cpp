#include <anomalia/series.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/paper.hpp"
#include "support/random.hpp"

#include <climits>
#include <cmath>
#include <complex>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <utility>

using anomalia::base_point;
using anomalia::taylor_series;
using oracle::real;
using support::contains;
using support::message_of;

namespace {

constexpr double half_pi = 1.5707963267948966;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

double relative_error(double value, const real& truth) {
    return static_cast<double>(abs((value - truth) / truth));
}

template <class T>
void check_printed(const taylor_series<T>& series, const paper::terms& printed, int ulps) {
    for (int n = 1; n <= 5; ++n) {
        for (int q = 0; q <= n; ++q) {
            CAPTURE(n - q, q);
            const T expected = paper::coefficient<T>(printed, n - q, q);
            CHECK(std::abs(series.coefficient(n - q, q) - expected) <=
                  T(ulps) * std::numeric_limits<T>::epsilon() * std::abs(expected));
        }
    }
}

template <class Error>
std::string refusal(double e_c, double E_c, int order) {
    return message_of<Error>([=] { taylor_series<double>(e_c, E_c, order); });
}

} // namespace

TEMPLATE_TEST_CASE("every coefficient of (27), (30) and (31)", "", float, double, long double) {
    using T = TestType;
    check_printed(taylor_series<T>(0, 0, 5), paper::equation_27(), 1);
    check_printed(taylor_series<T>(2, 0, 5), paper::equation_31(), 1);
    CHECK(taylor_series<T>(0, 0, 5).coefficient(0, 0) == 0);
    CHECK(taylor_series<T>(2, 0, 5).coefficient(0, 0) == 0);

    // The rounding of pi/2 moves the coefficients of (30), some by 20 times as much.
    const T E_c = std::acos(T(0));
    check_printed(taylor_series<T>({0.5, E_c, E_c - T(0.5), 1, 0}, 5), paper::equation_30(), 4);
    check_printed(taylor_series<T>(0.5, E_c, 5), paper::equation_30(), 32);
    CHECK(taylor_series<T>(0.5, E_c, 5).coefficient(0, 0) == E_c);
}

TEST_CASE("the closed forms (11)-(17) hold on both conics, however close e_c is to 1") {
    const auto [e, E] = GENERATE(table<double, double>({{0, 1},
                                                        {0.3, 0.7},
                                                        {0.9, -2.5},
                                                        {0.6, 20},
                                                        {1.5, 0.4},
                                                        {4, -3},
                                                        {1.2, 30},
                                                        {1 - 1e-9, 1e-4},
                                                        {1 + 1e-9, 1e-4},
                                                        {1 - 0x1p-53, 1e-7},
                                                        {1 + 0x1p-52, -1e-9}}));
    const taylor_series series(e, E, 3);
    const real S = e < 1 ? oracle::sin(E) : oracle::sinh(E);
    const real C = e < 1 ? oracle::cos(E) : oracle::cosh(E);
    CAPTURE(e, E);
    CHECK(oracle::ulps(series.base().M, oracle::mean_anomaly(e, E)) <= 2);
    for (const auto& form : paper::closed_forms<real>(e, S, C)) {
        CAPTURE(form.equation);
        // Far out on a hyperbola the terms of (13), (16) and (17) cancel. This is their size.
        const double terms = std::abs(std::pow(series.coefficient(1, 0), form.k) *
                                      std::pow(series.coefficient(0, 1), form.q));
        CHECK(abs(series.derivative(form.k, form.q) - form.value) <=
              1e-14 * max(abs(form.value), E * E > 4 && e > 1 ? terms : 0));
    }
}

TEST_CASE("order 30 sums to the root near the base point") {
    support::random random(1);
    for (int i = 0; i < 200; ++i) {
        const double gap = random.log_uniform(1e-6, 0.9);
        const double e_c = i % 2 == 0 ? 1 - gap : 1 + 5 * gap;
        const taylor_series series(e_c, random.log_uniform(1e-6, 3), 30);
        const double e = e_c + gap * random.uniform(-0.05, 0.05);
        const double M = series.base().M * random.uniform(0.95, 1.05);
        CAPTURE(e_c, series.base().E, e, M);
        CHECK(oracle::ulps(series(e, M), oracle::root(e, M)) <= 2);
    }
}

TEST_CASE("high orders keep their accuracy") {
    // About (0, 0), c_{k,1} = 1 and c_{1,q} is the Maclaurin coefficient of sin M.
    const taylor_series series(0.0, 0.0, 100);
    CHECK(series.coefficient(99, 1) == 1);
    CHECK(std::abs(series.derivative(1, 99) + 1) < 1e-14);

    const taylor_series narrow(0.5, 1.0, 40);
    const taylor_series<long double> wide(0.5, 1.0, 40);
    double largest = 0;
    double worst = 0;
    for (int q = 0; q <= 40; ++q) {
        const auto c = static_cast<double>(wide.coefficient(40 - q, q));
        largest = std::max(largest, std::abs(c));
        worst = std::max(worst, std::abs(narrow.coefficient(40 - q, q) - c));
    }
    CHECK(worst < 1e-13 * largest);
}

TEST_CASE("truncated(n) is the series of order n, and a fixed order gives the same numbers") {
    const taylor_series series(0.5, half_pi, 8);
    for (int n = 0; n <= 8; ++n) {
        CHECK(series.truncated(n, 0.55, 1.2) == taylor_series(0.5, half_pi, n)(0.55, 1.2));
    }
    const taylor_series<double, 5> fixed(0.5, half_pi);
    static_assert(std::is_trivially_copyable_v<taylor_series<double, 5>>);
    CHECK(fixed.order() == 5);
    CHECK(relative_error(fixed(0.55, 1.2), series.truncated(5, 0.55, 1.2)) < 4e-16);
    CHECK(taylor_series<double, 5>(fixed.base())(0.55, 1.2) == fixed(0.55, 1.2));
    CHECK(taylor_series<double, 0>(0.5, 1)(0.7, 3) == 1);
    CHECK(series(0.5, series.base().M) == half_pi);
}

TEST_CASE("arguments promote as in <cmath>") {
    static_assert(std::is_same_v<decltype(taylor_series(0, 0, 5)), taylor_series<double>>);
    static_assert(std::is_same_v<decltype(taylor_series(0.5F, 1.0F, 5)), taylor_series<float>>);
    CHECK(taylor_series(2, 0.0F, 1)(2, 1) == 1);
}

TEST_CASE("the series in one variable are slices of the series in both") {
    using namespace anomalia::detail;
    const taylor_series series(GENERATE(0.4, 1.7), 0.9, 8);
    const seed<double> start = checked_seed(series.base());
    double in_e[9];
    double in_M[9];
    double scratch[scratch_size<variables::e_only>(8)];
    fill_coefficients<variables::e_only>(start, 8, in_e, scratch);
    fill_coefficients<variables::M_only>(start, 8, in_M, scratch);
    for (int n = 0; n <= 8; ++n) {
        CHECK(relative_error(in_e[n], series.coefficient(n, 0)) < 1e-14);
        CHECK(relative_error(in_M[n], series.coefficient(0, n)) < 1e-14);
    }
}

TEST_CASE("the sum takes offsets of another type") {
    using complex = std::complex<double>; // a tiny imaginary part acts as a dual number
    const taylor_series series(0.5, 1.0, 12);
    const complex E =
        anomalia::detail::partial_sum(series.data(), 12, complex(0.01), {0.02, 1e-100});
    const oracle::solution truth = oracle::solve(0.51, series.base().M + 0.02);
    CHECK(relative_error(E.real(), truth.E) < 1e-15);
    CHECK(relative_error(E.imag() * 1e100, truth.dE_dM) < 1e-14);
}

TEST_CASE("a bad base point is refused") {
    for (const double e : {-0.1, 1.0, infinity, not_a_number}) {
        CHECK(contains(refusal<std::domain_error>(e, 1, 5), "taylor_series: e_c = "));
    }
    for (const double E : {infinity, -infinity, not_a_number, 711.0}) {
        CHECK(contains(refusal<std::domain_error>(2, E, 5), "taylor_series: E_c = "));
    }
    const auto refused = [](const base_point<double>& base) {
        return message_of<std::domain_error>([&] { taylor_series(base, 5); });
    };
    CHECK(contains(refused({1, 0, 0, 0, 1}), "e_c = 1,"));
    CHECK(contains(refused({0.5, 0, not_a_number, 0, 1}), "M_c = "));
    CHECK(contains(refused({0.5, 0, 0, infinity, 1}), "S_c = inf"));
    CHECK(contains(refused({0.5, 0, 0, 0.75, 1.25}), "the cos that goes with S_c = 0.75"));
    CHECK(contains(refused({2, 0, 0, 0.6, 0.8}), "the cosh that goes with"));
    CHECK(contains(refused({2, 0, 0, 0, -1}), "C_c = -1"));
    CHECK_THROWS_AS((taylor_series<double, 3>(1, 0)), std::domain_error);
}

TEST_CASE("a bad order or index is refused") {
    CHECK(contains(refusal<std::invalid_argument>(0, 0, -1), "order = -1"));
    CHECK(contains(refusal<std::length_error>(0, 0, anomalia::max_order + 1), "at most 200"));
    CHECK(contains(refusal<std::length_error>(0, 0, INT_MAX), "at most 200"));

    const taylor_series series(0.5, 1.0, 5);
    for (const auto& [k, q] : {std::pair{3, 3}, {6, 0}, {-1, 2}, {2, -1}, {INT_MAX, INT_MAX}}) {
        CHECK_THROWS_AS(series.coefficient(k, q), std::out_of_range);
        CHECK_THROWS_AS(series.derivative(k, q), std::out_of_range);
    }
    CHECK_THROWS_AS(series.truncated(6, 0.5, 1), std::out_of_range);
    CHECK_THROWS_AS(series.truncated(-1, 0.5, 1), std::out_of_range);
}

TEST_CASE("overflow is reported, with the highest order that fits") {
    // c_{0,q} grows as (1 - e)^(-3q/2).
    CHECK(contains(refusal<std::out_of_range>(1 - 1e-12, 0, 30), "at most 17 at this base point"));
    CHECK(std::isfinite(taylor_series(1 - 1e-12, 0, 17).coefficient(0, 17)));
    CHECK_THROWS_AS(taylor_series(0.5F, 0.0F, 40).derivative(39, 1), std::out_of_range);
}

TEST_CASE("a coefficient that underflows is refused") {
    // On a hyperbola c_{0,q} tends to -(-M_c)^-q / q, and here M_c = 2.7e43.
    const taylor_series series(2.0, 100.0, 30);
    CHECK(relative_error(series.coefficient(0, 7), std::pow(series.base().M, -7) / 7) < 1e-13);
    CHECK(message_of<std::out_of_range>([&] { series.coefficient(0, 8); }) ==
          "anomalia::taylor_series::coefficient: k + q = 8, but it must be lower, or the type "
          "wider: this coefficient underflows");
    CHECK_THROWS_AS(series.derivative(0, 30), std::out_of_range);
    CHECK_THROWS_AS(series.underflows(1, 30), std::out_of_range);
    CHECK(relative_error(series.coefficient(30, 0), 0x1p-30 / 30) < 1e-13);
    CHECK(std::abs(series.coefficient(1, 1)) < 1e-58); // its terms cancel, which is no underflow
    CHECK(taylor_series<double, 2>(2, 400).underflows(0, 2));
}

TEST_CASE("underflow is told from an exact zero") {
    const auto [e, E] = GENERATE(table<float, float>(
        {{0, 0}, {0, 1}, {0.5, 1e-30F}, {1e-30F, 0}, {1e-30F, 2}, {1e9F, 0}, {1e9F, 1}, {2, 0}}));
    const taylor_series series(e, E, 40);
    const taylor_series<double> wide(e, E, 20 + 20 * (e < 1e9));
    for (int n = 0; n <= wide.order(); ++n) {
        for (int q = 0; q <= n; ++q) {
            const double c = std::abs(wide.coefficient(n - q, q));
            CAPTURE(e, E, n - q, q, c);
            CHECK(series.underflows(n - q, q) == (c != 0 && c < std::numeric_limits<float>::min()));
        }
    }
    const taylor_series<double> lagrange({0, half_pi, half_pi, 1, 0}, 9);
    CHECK(lagrange.coefficient(2, 0) == 0);
    CHECK(lagrange.coefficient(3, 5) == 0);
}

TEST_CASE("sums keep the terms whose coefficients underflow") {
    for (const auto& [e_c, E_c] : {std::pair{2.0, 100.0}, {1.5, -700.0}, {1e200, 1.0}}) {
        const taylor_series series(e_c, E_c, 40);
        const double e = 1.1 * e_c, M = 1.2 * series.base().M;
        CAPTURE(e_c, E_c);
        CHECK(series.underflows(0, 8));
        CHECK(oracle::ulps(series(e, M), oracle::root(e, M)) <= 2);
        CHECK(relative_error(series.truncated(1, e, M), taylor_series(e_c, E_c, 1)(e, M)) < 4e-16);
    }
}

TEST_CASE("the sum is NaN at a bad point") {
    const taylor_series series(GENERATE(0.5, 2.0), 1.0, GENERATE(0, 5));
    for (const double bad : {infinity, -infinity, not_a_number}) {
        CHECK(std::isnan(series(bad, 1)));
        CHECK(std::isnan(series(0.5, bad)));
    }
    CHECK(std::isnan(series(-0.1, 1)));
}
