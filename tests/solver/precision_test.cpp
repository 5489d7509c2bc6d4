// Long double and multiprecision types, against MPFR.
#include <anomalia/anomaly.hpp>
#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>
#include <anomalia/series.hpp>
#include <anomalia/solve.hpp>

#include "support/catch.hpp"
#include "support/edges.hpp"
#include "support/oracle.hpp"
#include "support/regions.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <climits>
#include <cmath>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace mp = boost::multiprecision;

using anomalia::mean_anomaly;
using anomalia::solve_kepler;
using anomalia::solve_kepler_full;
using mp::cpp_bin_float_50;
using oracle::real;
using oracle::ulps;
using support::precision_bits;
using support::rounded;
using support::sampler;
using support::to_real;
using support::worst_errors;

namespace {

/// The 113 bits of long double on AArch64, with expression templates on.
using lazy_quad = mp::number<mp::cpp_bin_float<113, mp::digit_base_2>, mp::et_on>;
#define MULTIPRECISION cpp_bin_float_50, mp::cpp_bin_float_100, lazy_quad

/// The errors on that many points of each pair of ranges.
template <class T, class Measure>
worst_errors sweep(int draws, Measure measure) {
    worst_errors worst;
    sampler<T>().for_each_point(draws, [&](const T& e, const T& x) { measure(worst, e, x); });
    return worst;
}

template <class T>
void measure_root(worst_errors& worst, const T& e, const T& M) {
    worst.at({to_real(e), to_real(M)});
    const T E = worst.quietly([&] { return solve_kepler(e, M); });
    worst.add("E", ulps(E, oracle::root(to_real(e), to_real(M))), 2);
}

/// S / (1 - e C) keeps the relative error of the root's distance from a multiple of pi, which the
/// rounding of E hides.
template <class T>
void measure_reduced_root(worst_errors& worst, const T& e, const T& M) {
    worst.at({to_real(e), to_real(M)});
    const oracle::solution truth = oracle::solve(to_real(e), to_real(M));
    const auto full = solve_kepler_full(e, M);
    if (e != 1 || M != 0) {
        worst.add("dE_de", ulps(full.dE_de, truth.dE_de), 4);
        worst.add("dE_dM", ulps(full.dE_dM, truth.dE_dM), 4);
    }
}

template <class T>
void measure_mean_anomaly(worst_errors& worst, const T& e, const T& E) {
    if (std::is_floating_point_v<T> || e <= 1 || abs(to_real(E)) < 1e8) { // or the oracle overflows
        worst.at({to_real(e), to_real(E)});
        const real truth = oracle::mean_anomaly(to_real(e), to_real(E));
        worst.add("M", ulps(worst.quietly([&] { return mean_anomaly(e, E); }), truth), 4);
    }
}

template <class T>
constexpr int samples = std::is_floating_point_v<T> ? 60 : 5;

} // namespace

TEMPLATE_TEST_CASE("roots are within 2 ulp", "", double, long double, MULTIPRECISION) {
    sweep<TestType>(samples<TestType>, measure_root<TestType>).check();
}

TEMPLATE_TEST_CASE("whole turns cost no digits", "", double, long double, cpp_bin_float_50) {
    using T = TestType;
    worst_errors worst = sweep<T>(samples<T>, measure_reduced_root<T>);
    // Of all doubles, this is the closest to a multiple of pi/2; four times it, to a whole turn.
    const double nearest = std::ldexp(6381956970095103.0, 797);
    for (const double M : {nearest, 2 * nearest, 4 * nearest}) {
        measure_reduced_root<T>(worst, 1, M);
        measure_reduced_root<T>(worst, 0.5, M);
    }
    worst.check();
}

TEMPLATE_TEST_CASE("mean anomalies are within 4 ulp", "", float, double, long double,
                   MULTIPRECISION) {
    sweep<TestType>(samples<TestType>, measure_mean_anomaly<TestType>).check();
}

TEMPLATE_TEST_CASE("the ends of the range are accurate, quiet and odd", "", double, long double) {
    using T = TestType;
    const support::product<T> edge = support::edges<T>();
    worst_errors worst;
    for (std::size_t i = 0; i < edge.e.size(); ++i) {
        const T e = edge.e[i], x = edge.M[i];
        measure_root(worst, e, x);
        measure_mean_anomaly(worst, e, x);
        worst.add("E not odd", solve_kepler(e, -x) != -solve_kepler(e, x), 0);
        worst.add("M not odd", mean_anomaly(e, -x) != -mean_anomaly(e, x), 0);
    }
    worst.check();
}

TEMPLATE_TEST_CASE("special values", "", long double, cpp_bin_float_50) {
    using T = TestType;
    using std::isnan, std::signbit;
    const T infinity = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    for (const auto function : {+[](const T&e, const T&M) { return solve_kepler(e, M); },
                                +[](const T&e, const T&E) { return mean_anomaly(e, E); }}) {
        for (const T& e : {T(-1e-300), infinity, nan}) {
            CHECK(isnan(function(e, 0)));
            CHECK(isnan(function(e, 1)));
        }
        for (const T& e : {T(0), T(0.5), T(1), T(2)}) {
            CHECK(isnan(function(e, nan)));
            CHECK(function(e, -T(0)) == 0);
            CHECK(signbit(function(e, -T(0))));
            CHECK((e > 1 ? function(e, -infinity) == -infinity : isnan(function(e, -infinity))));
        }
        CHECK(function(0, 100) == 100);
    }
}

TEST_CASE("the whole range of a multiprecision type") {
    using T = cpp_bin_float_50;
    const T largest = (std::numeric_limits<T>::max)();
    const T least = (std::numeric_limits<T>::min)();
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_set_emin(mpfr_get_emin_min());
    const auto exactly = [](const T& x) {
        int exponent = 0;
        const real fraction = to_real(T(frexp(x, &exponent)));
        return ldexp(fraction, exponent);
    };
    for (const auto& [e, M] : {std::pair<T, T>{2, largest}, {largest, largest}, {1, least}}) {
        const real truth = oracle::root(exactly(e), exactly(M));
        CHECK(oracle::ulps(exactly(solve_kepler(e, M)), truth, precision_bits<T>, INT_MIN) <= 2);
    }
}

TEST_CASE("an ellipse with too many turns to reduce gives NaN") {
    using T = cpp_bin_float_50;
    const T half = 0.5;
    for (const T& M : {T(ldexp(T(-1), 20000)), (std::numeric_limits<T>::max)()}) {
        CHECK(isnan(solve_kepler(half, M)));
        CHECK(isnan(solve_kepler_full(half, M).E));
        CHECK(isnan(solve_kepler_full(half, M).S));
    }
    const T last = ldexp(T(1), 16383);
    CHECK(solve_kepler(half, last) == last);
    CHECK(abs(solve_kepler_full(half, last).S) <= 1);
}

TEMPLATE_TEST_CASE("the series in any precision", "", long double, MULTIPRECISION) {
    using T = TestType;
    for (const char* text : {"0.5", "2", "0.999999999999999", "1.000000000000001"}) {
        const T e_c = rounded<T>(real(text));
        const T gap = e_c < 1 ? T(1 - e_c) : T(e_c - 1);
        for (const double E_c : {0x1p-25, 0.75, 2.5}) {
            CAPTURE(text, E_c);
            const anomalia::taylor_series<T> series(e_c, E_c, 12);
            CHECK(ulps(series.base().M, oracle::mean_anomaly(to_real(e_c), E_c)) <= 1);

            // So near that the terms past order 12 are below an ulp.
            const T reach = std::ldexp(1.0, -precision_bits<T> / 13 - 3);
            const T e = e_c + gap * reach;
            const T M = series.base().M * (1 - reach);
            CHECK(ulps(series(e, M), oracle::root(to_real(e), to_real(M))) <= 4);

            const oracle::solution truth =
                oracle::solve(to_real(e_c), oracle::mean_anomaly(to_real(e_c), E_c));
            CHECK(ulps(series.coefficient(0, 1), truth.dE_dM) <= 4);
            CHECK(ulps(series.coefficient(1, 0), truth.dE_de) <= 4);
        }
    }
}

TEST_CASE("expression templates serve as arguments everywhere") {
    const lazy_quad half = 0.5;
    const real truth = oracle::root(0.25, 0.0625);
    CHECK(ulps(solve_kepler(half * half, half / 8), truth) <= 2);
    CHECK(ulps(anomalia::lagrange_series(half * half, half / 8, 90), truth) <= 4);
    CHECK(ulps(anomalia::stumpff_series(half * half, half / 8, 40), truth) <= 4);

    const anomalia::taylor_series series(half * 0, 0, 5);
    CHECK(converges(series, half / 2, half / 2));
    CHECK(abs(convergence_radius(series, std::atan(3.141592653589793)) - 1.2104) < 1e-4);
}

TEMPLATE_TEST_CASE("worst errors of a long sweep", "[.sweep]", double, long double,
                   MULTIPRECISION) {
    sweep<TestType>(50 * samples<TestType>, measure_root<TestType>).report();
}
