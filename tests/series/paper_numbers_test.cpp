// The figures that docs/paper.md quotes. Each is worked out in MPFR from the polynomials and the
// inequalities as the paper prints them, and the library must then agree.
#include "support/catch.hpp"

#include <anomalia/convergence.hpp>

#include "support/oracle.hpp"
#include "support/paper.hpp"

#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

using oracle::real;

namespace {

/// The paper's "machine precision". The library measures errors that small in long double.
constexpr double machine = 2.23e-16;
constexpr double pi = 3.141592653589793;

bool within(const real& value, const real& expected, const real& margin) {
    return abs(value - expected) <= margin;
}

/// A series as it is printed, beside the library's.
struct printed_series {
    double e_c;
    real E_c, M_c;
    paper::terms terms;
    anomalia::taylor_series<long double, 5> library;

    printed_series(double e, const real& E, paper::terms printed)
        : e_c(e), E_c(E), M_c(oracle::mean_anomaly(e, E)), terms(std::move(printed)),
          library(e, static_cast<long double>(E)) {}

    /// Eq. (18).
    real S(int n, const real& e, const real& M) const {
        real sum = E_c;
        for (const paper::term& t : terms) {
            if (t.k + t.q <= n) {
                sum = sum + power(e - e_c, t.k) * power(M - M_c, t.q) * t.numerator / t.denominator;
            }
        }
        return sum;
    }

    /// Eq. (19).
    real error(int n, const real& e, const real& M) const {
        const real E = S(n, e, M);
        return abs(E - S(n, e, oracle::mean_anomaly(e, E)));
    }

    /// The same, once the library has given it to within rounding.
    real E_5(double e, double M) const {
        real truth = error(5, e, M);
        CAPTURE(e_c, e, M);
        CHECK(within(self_consistent_error(library, 5, e, M), truth,
                     16 * std::numeric_limits<long double>::epsilon() * (abs(S(5, e, M)) + truth)));
        return truth;
    }

    static real power(const real& x, const real& y) { return oracle::call(mpfr_pow, x, y); }
};

printed_series series_27() {
    return {0, 0, paper::equation_27()};
}
printed_series series_30() {
    return {0.5, oracle::pi() / 2, paper::equation_30()};
}
printed_series series_31() {
    return {2, 0, paper::equation_31()};
}

/// Eq. (20), and the two halves of Eq. (26).
struct verdict {
    bool decrease, first_half, second_half;
};

/// The printed inequalities at a point, once the library has given the same answers.
verdict criteria(const printed_series& series, double e, double M) {
    const auto E = [&](int n, int numerator = 1, int denominator = 1) {
        return printed_series::power(series.error(n, e, M), real(numerator) / denominator);
    };
    const real E_12 = (E(1, 3, 2) + E(2)) / 2, E_123 = (E(1, 2) + E(2, 4, 3) + E(3)) / 3;
    const real E_345 = (E(3, 3, 2) + E(4, 6, 5) + E(5)) / 3, E_45 = (E(4, 6, 5) + E(5)) / 2;
    const verdict printed{E(1) + E(2) + E(3) > 1.5 * (E(4) + E(5)), E_345 < E_12, E_45 < E_123};

    const auto scaled = scaled_errors(series.library, e, M);
    CAPTURE(series.e_c, e, M);
    CHECK(errors_decrease(series.library, e, M) == printed.decrease);
    CHECK((scaled.E_345 < scaled.E_12) == printed.first_half);
    CHECK((scaled.E_45 < scaled.E_123) == printed.second_half);
    CHECK(errors_scale(series.library, e, M) == (printed.first_half && printed.second_half));
    CHECK(converges(series.library, e, M) ==
          (printed.decrease && printed.first_half && printed.second_half));
    return printed;
}

bool all_hold(const verdict& v) {
    return v.decrease && v.first_half && v.second_half;
}

/// Where `holds` first fails past `start`: by steps of 10%, then to 1 part in 10^7.
template <class Predicate>
double end_of(double start, Predicate holds) {
    REQUIRE(holds(start));
    double low = start;
    while (low < 100 && holds(1.1 * low)) {
        low *= 1.1;
    }
    for (double step = low / 20; step > low * 5e-8; step /= 2) {
        low += holds(low + step) ? step : 0;
    }
    return low;
}

/// The largest E_5 on a grid over |e - e_c| <= de and 0 <= M <= dM, for a series that is odd in M.
real worst_in_box(const printed_series& series, double de, double dM) {
    real worst = 0;
    for (int i = series.e_c > 0 ? -20 : 0; i <= 20; ++i) {
        for (int j = 0; j <= 20; ++j) {
            worst = max(worst, series.E_5(series.e_c + de * i / 20, dM * j / 20));
        }
    }
    return worst;
}

} // namespace

TEST_CASE("the criteria are the printed ones all over Figures 2 to 4") {
    for (const printed_series& series : {series_27(), series_30(), series_31()}) {
        int inside = 0;
        for (int i = 0; i < 7; ++i) {
            for (int j = 0; j < 7; ++j) {
                const double e = series.e_c < 1 ? 0.03 + 0.15 * i : 1.1 + 0.4 * i;
                inside += all_hold(criteria(series, e, 0.05 + 0.07 * j * j));
            }
        }
        CHECK((inside > 0 && inside < 49));
    }
}

TEST_CASE("Figure 1: on M = pi e the criteria end at rho = 1.21") {
    const printed_series series = series_27();
    const double phi = std::atan(pi);
    const auto end_on_ray = [&](bool verdict::*test) {
        return end_of(0.1, [&](double rho) {
            return criteria(series, rho * std::cos(phi), rho * std::sin(phi)).*test;
        });
    };
    const double radius = end_on_ray(&verdict::first_half);
    CHECK(within(radius, 1.2104, 5e-5));
    CHECK(within(radius * std::cos(phi), 0.367, 5e-4));
    CHECK(within(end_on_ray(&verdict::second_half), 2.279, 1e-3));
    CHECK(within(end_on_ray(&verdict::decrease), 2.363, 1e-3));
    CHECK(within(convergence_radius(series.library, phi), radius, 2e-7));
    CHECK(within(convergence_radius(anomalia::taylor_series<float, 7>(0, 0), float(phi)), radius,
                 1e-4));
}

TEST_CASE("the estimated radii that are set beside the true ones") {
    const printed_series all[] = {series_27(), series_30(), series_31()};
    for (const auto& [index, degrees, quoted] : {std::tuple{0, 1, 0.672},
                                                 {0, 20, 0.968},
                                                 {0, 45, 0.719},
                                                 {0, 80, 1.805},
                                                 {1, 80, 2.311},
                                                 {1, 110, 1.158},
                                                 {2, 1, 0.803},
                                                 {2, 90, 0.841},
                                                 {2, 110, 1.844}}) {
        const printed_series& series = all[index];
        const double phi = degrees * pi / 180, M_c = static_cast<double>(series.M_c);
        const double radius = end_of(0.1, [&](double rho) {
            return all_hold(
                criteria(series, series.e_c + rho * std::cos(phi), M_c + rho * std::sin(phi)));
        });
        CAPTURE(index, degrees, radius);
        CHECK(within(radius, quoted, 5e-4));
        CHECK(within(convergence_radius(series.library, phi), radius, 1e-6));
    }
}

TEST_CASE("Figure 1: E_5 reaches machine precision at e = 0.0013") {
    CHECK(series_27().E_5(0.00129, pi * 0.00129) < machine);
    CHECK(series_27().E_5(0.00131, pi * 0.00131) > machine);
}

TEST_CASE("Section 3.1: for small M the limit is near Laplace's 0.6627, and not on it") {
    const printed_series series = series_27();
    for (const auto& [fixed_M, limit] : {std::pair{1e-2, 0.672}, {1e-3, 0.676}, {1e-6, 0.703}}) {
        const auto holds = [&, M = fixed_M](double e) { return all_hold(criteria(series, e, M)); };
        CHECK(within(end_of(0.1, holds), limit, 5e-4));
    }
}

TEST_CASE("Section 3.1: E_5 is not below 1e-4 on all of e <= 0.5, M <= pi/2, nor is it a bound") {
    const printed_series series = series_27();
    CHECK(within(series.E_5(0.01, pi / 1000), 2.65e-13, 5e-16));
    CHECK(within(series.E_5(0.3, 1), 0.027, 5e-4));
    CHECK(within(worst_in_box(series, 0.5, pi / 2), 0.2, 0.005));
    CHECK(within(series.E_5(0.5, pi / 2), 5.5e-4, 5e-6));
    const real error = abs(series.S(5, 0.5, pi / 2) - oracle::root(0.5, pi / 2));
    CHECK(within(error, 0.0535, 5e-5));
    CHECK(within(true_error(series.library, 5, 0.5, pi / 2), error, 1e-15));
}

TEST_CASE("Sections 3.1 and 3.3: the neighbourhoods of machine precision") {
    CHECK(within(worst_in_box(series_27(), 2e-3, 3e-3), 2.6e-16, 5e-18));
    CHECK(worst_in_box(series_27(), 1.9e-3, 2.9e-3) < machine);

    // The paper's 8e-3 by 2e-3, as a full width, is a fifth too large.
    CHECK(within(worst_in_box(series_31(), 4e-3, 1e-3), 7.1e-16, 5e-18));
    CHECK(worst_in_box(series_31(), 3.2e-3, 0.8e-3) < machine);
}

TEST_CASE("Section 3.2: machine precision in a band along M = pi/2 - e") {
    const printed_series series = series_30();
    const auto width = [&](double e) {
        const auto side = [&](double sign) {
            return end_of(1e-4,
                          [&](double x) { return series.E_5(e, pi / 2 - e + sign * x) < machine; });
        };
        return side(1) + side(-1);
    };
    CHECK(within(width(0.5), 1.2e-2, 5e-4));
    // The paper has 3e-3 at the ends.
    CHECK(within(width(0), 3.9e-4, 5e-6));
    CHECK(within(width(0.99), 3.3e-4, 5e-6));
    CHECK(converges(series.library, 0.01, series.library.base().E - 0.01L));
}
