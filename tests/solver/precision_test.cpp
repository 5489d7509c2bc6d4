// Long double and multiprecision types, against MPFR.
#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>
#include <anomalia/series.hpp>
#include <anomalia/solve.hpp>

#include "support/any_precision.hpp"
#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cerrno>
#include <cfenv>
#include <climits>
#include <cmath>
#include <iomanip>
#include <limits>
#include <type_traits>

namespace mp = boost::multiprecision;

using anomalia::mean_anomaly;
using anomalia::detail::precision_bits;
using anomalia::detail::reduced_root;
using mp::cpp_bin_float_50;
using oracle::real;
using support::rounded;
using support::sampler;
using support::to_real;
using support::ulps_off;

namespace {

/// The 113 bits of long double on AArch64, with expression templates on.
using lazy_quad = mp::number<mp::cpp_bin_float<113, mp::digit_base_2>, mp::et_on>;
#define MULTIPRECISION cpp_bin_float_50, mp::cpp_bin_float_100, lazy_quad

/// The public solver; but double stands in for a long double of 53 bits, as some platforms have.
template <class T>
T solve(const T& e, const T& M) {
    if constexpr (std::is_same_v<T, double>) {
        return anomalia::detail::solve_generic(e, M);
    } else {
        return anomalia::solve_kepler(e, M);
    }
}

/// Checks that error(e, M) <= bound on `count` points of each region, and returns the worst.
template <class T, class Error>
double sweep(int count, double bound, Error error) {
    sampler<T> draw;
    double worst = 0;
    for (int e_region = 0; e_region < draw.e_regions; ++e_region) {
        for (int M_region = 0; M_region < draw.M_regions; ++M_region) {
            for (int i = 0; i < count; ++i) {
                const T e = draw.eccentricity(e_region);
                const T M = draw.anomaly(M_region);
                const double found = error(e, M);
                worst = std::max(worst, found);
                if (found > bound) {
                    FAIL("e = " << std::setprecision(110) << e << ", M = " << M << ": " << found);
                }
            }
        }
    }
    return worst;
}

template <class T>
double root_error(const T& e, const T& M) {
    return ulps_off(solve(e, M), oracle::root(to_real(e), to_real(M)));
}

template <class T>
double reduced_root_error(const T& e, const T& M) {
    const real reduced = e <= 1 ? oracle::reduce(to_real(M)) : to_real(M);
    return ulps_off(reduced_root(e, M).E.hi, oracle::root(to_real(e), reduced));
}

template <class T>
double mean_anomaly_error(const T& e, const T& E) {
    const T M = mean_anomaly(e, E);
    const real truth = oracle::mean_anomaly(to_real(e), to_real(E));
    if (!anomalia::detail::is_finite(M)) {
        static const real largest = to_real((std::numeric_limits<T>::max)());
        return (M > 0 ? truth > largest : truth < -largest) ? 0 : HUGE_VAL;
    }
    return ulps_off(M, truth);
}

template <class T>
constexpr int samples = std::is_floating_point_v<T> ? 60 : 5;

} // namespace

TEMPLATE_TEST_CASE("roots are within 2 ulp", "", double, long double, MULTIPRECISION) {
    CHECK(sweep<TestType>(samples<TestType>, 2, root_error<TestType>) <= 2);
}

TEMPLATE_TEST_CASE("reduced roots are within 2 ulp", "", double, long double, cpp_bin_float_50) {
    CHECK(sweep<TestType>(samples<TestType>, 2, reduced_root_error<TestType>) <= 2);
    // Of all doubles, this is the closest to a multiple of pi/2; four times it, to a whole turn.
    CHECK(reduced_root_error<TestType>(1, std::ldexp(6381956970095103.0, 799)) <= 2);
}

TEMPLATE_TEST_CASE("mean anomalies are within 4 ulp", "", float, double, long double,
                   MULTIPRECISION) {
    using T = TestType;
    CHECK(sweep<T>(samples<T>, 4, [](const T& e, const T& E) {
              // The oracle overflows before Boost's types do.
              const bool too_far = !std::is_floating_point_v<T> && e > 1 && abs(E) > 1e8;
              return too_far ? 0 : mean_anomaly_error(e, E);
          }) <= 4);
}

TEMPLATE_TEST_CASE("the ends of the range are accurate and quiet", "", double, long double) {
    using T = TestType;
    for (const T e : support::edges<T>()) {
        for (const T M : support::edges<T>()) {
            CAPTURE(e, M);
            errno = 0;
            std::feclearexcept(FE_ALL_EXCEPT);
            const volatile T E = solve(e, M);
            const volatile T f = mean_anomaly(e, M);
            const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
            const int written = errno;
            CHECK(raised == 0);
            CHECK(written == 0);
            CHECK(solve(e, -M) == -E);
            CHECK(mean_anomaly(e, -M) == -f);
            CHECK(root_error(e, M) <= 2);
            CHECK(mean_anomaly_error(e, M) <= 4);
        }
    }
}

TEMPLATE_TEST_CASE("special values", "", long double, cpp_bin_float_50) {
    using T = TestType;
    using std::isnan, std::signbit;
    const T infinity = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    for (const auto function :
         {solve<T>, +[](const T&e, const T&E) { return mean_anomaly(e, E); }}) {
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
        CHECK(oracle::ulps(exactly(solve(e, M)), truth, precision_bits<T>, INT_MIN) <= 2);
    }
    CHECK(solve<T>(0.5, largest) == largest);
    CHECK(isnan(reduced_root<T>(0.5, largest).E.hi));
}

TEMPLATE_TEST_CASE("the series in any precision", "", long double, MULTIPRECISION) {
    using T = TestType;
    for (const char* text : {"0.5", "2", "0.999999999999999", "1.000000000000001"}) {
        const T e_c = rounded<T>(real(text));
        const T gap = e_c < 1 ? T(1 - e_c) : T(e_c - 1);
        for (const double E_c : {0x1p-25, 0.75, 2.5}) {
            CAPTURE(text, E_c);
            const anomalia::taylor_series<T> series(e_c, E_c, 12);
            CHECK(ulps_off(series.base().M, oracle::mean_anomaly(to_real(e_c), E_c)) <= 1);

            // So near that the terms past order 12 are below an ulp.
            const T reach = std::ldexp(1.0, -precision_bits<T> / 13 - 3);
            const T e = e_c + gap * reach;
            const T M = series.base().M * (1 - reach);
            CHECK(ulps_off(series(e, M), oracle::root(to_real(e), to_real(M))) <= 4);

            const oracle::solution truth =
                oracle::solve(to_real(e_c), oracle::mean_anomaly(to_real(e_c), E_c));
            CHECK(ulps_off(series.coefficient(0, 1), truth.dE_dM) <= 4);
            CHECK(ulps_off(series.coefficient(1, 0), truth.dE_de) <= 4);
        }
    }
}

TEST_CASE("expression templates serve as arguments everywhere") {
    const lazy_quad half = 0.5;
    const real truth = oracle::root(0.25, 0.0625);
    CHECK(ulps_off(anomalia::solve_kepler(half * half, half / 8), truth) <= 2);
    CHECK(ulps_off(anomalia::lagrange_series(half * half, half / 8, 90), truth) <= 4);
    CHECK(ulps_off(anomalia::stumpff_series(half * half, half / 8, 40), truth) <= 4);

    const anomalia::taylor_series series(half * 0, 0, 5);
    CHECK(converges(series, half / 2, half / 2));
    CHECK(abs(convergence_radius(series, std::atan(3.141592653589793)) - 1.2104) < 1e-4);
}

TEMPLATE_TEST_CASE("worst errors of a long sweep", "[.sweep]", double, long double,
                   MULTIPRECISION) {
    WARN("solve_kepler: " << sweep<TestType>(50 * samples<TestType>, 2, root_error<TestType>));
}
