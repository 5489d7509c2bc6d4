// With -ffast-math, the scalar functions keep their bounds on normal numbers, and their NaNs.
#include "library.hpp"

#include "support/anomaly_errors.hpp"
#include "support/catch.hpp"
#include "support/edges.hpp"
#include "support/orbit_errors.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

using oracle::real;
using oracle::ulps;
using support::worst_errors;

namespace {

template <class T>
worst_errors sweep_both_ways(int draws) {
    worst_errors worst;
    const auto measure = [&](T e, T x) {
        worst.at({e, x});
        worst.add("solve_kepler", ulps(fast_math<T>::solve_kepler(e, x), oracle::root(e, x)), 2);
        worst.add("mean_anomaly",
                  ulps(fast_math<T>::mean_anomaly(e, x), oracle::mean_anomaly(e, x)), 4);
    };
    support::sampler<T>().for_each_point(draws, measure);
    const support::product<T> edge = support::edges<T>();
    for (std::size_t i = 0; i < edge.e.size(); ++i) {
        measure(edge.e[i], edge.M[i]);
    }
    return worst;
}

/// -ffast-math lets the compiler raise exceptions that the source does not.
template <class T>
std::vector<worst_errors> sweeps(int draws) {
    return {sweep_both_ways<T>(4 * draws).without("exceptions"),
            support::sweep_anomalies<T>(draws).without("exceptions"),
            support::sweep_orbits<T>(draws).without("exceptions")};
}

/// The message of each call that can throw, or "" for one that returns.
template <class T>
std::vector<std::string> refusals(T e, T M) {
    std::vector<std::string> messages;
    for (const auto call : fast_math<T>::throwing_calls()) {
        messages.push_back(support::message_of<std::domain_error>([&] { call(e, M); }));
    }
    return messages;
}

template <class Results>
void check_all_nan(const Results& results) {
    for (std::size_t i = 0; i < results.size(); ++i) {
        CAPTURE(i);
        CHECK(std::isnan(results[i]));
    }
}

} // namespace

TEMPLATE_TEST_CASE("Every function is within its bound", "", float, double, long double) {
    for (const worst_errors& worst : sweeps<TestType>(12)) {
        worst.check();
    }
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double, long double) {
    for (const worst_errors& worst : sweeps<TestType>(300)) {
        worst.report();
    }
}

TEMPLATE_TEST_CASE("Series and derivatives", "", float, double, long double) {
    using T = TestType;
    const T e = 0.0625;
    const T M = 0.03125;
    const oracle::solution truth = oracle::solve(e, M);
    const std::vector<T> found = fast_math<T>::series_and_slopes(e, M);
    CHECK(oracle::ulps(found[0], truth.E) <= 4);
    CHECK(oracle::ulps(found[1], truth.E) <= 4);
    CHECK(oracle::ulps(found[2], truth.E) <= 4);
    CHECK(found[3] <= 4 * M * std::numeric_limits<T>::epsilon());
    CHECK(oracle::ulps(found[4], truth.dE_de) <= 4);
    CHECK(oracle::ulps(found[5], sqrt(1 - real(e) * e) * truth.dE_dM * truth.dE_dM) <= 16);
    CHECK(refusals(e, M) == std::vector<std::string>(3));
}

TEMPLATE_TEST_CASE("Bad input gives NaN, or an error", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const T nan = std::numeric_limits<T>::quiet_NaN();
    const T one = 1;
    for (const auto& [e, x] : support::bad_anomaly_inputs<T>()) {
        CAPTURE(e, x);
        check_all_nan(support::everything(e, x));
        check_all_nan(fast_math<T>::series_and_slopes(e, x));
        CHECK(std::isnan(fast_math<T>::solve_kepler(e, x)));
        CHECK(std::isnan(fast_math<T>::mean_anomaly(e, x)));
    }
    for (const auto& [q, e, x, mu] : support::bad_orbit_inputs<T>()) {
        CAPTURE(q, e, x, mu);
        check_all_nan(support::as_array(fast_math<T>::state_at(q, e, x, mu)));
        CHECK(std::isnan(fast_math<T>::time_since_periapsis(q, e, x, mu)));
    }
    check_all_nan(fast_math<T>::bad_constants());
    CHECK(std::isnan(fast_math<T>::solve_barker(nan)));
    CHECK(std::isnan(fast_math<T>::true_to_mean(2 * one, inf)));
    for (const T bad : {nan, inf, -inf}) {
        for (const std::string& message : refusals(bad, one)) {
            CHECK(support::contains(message, "must be finite"));
        }
        for (const std::string& message : refusals(one / 2, bad)) {
            CHECK(support::contains(message, "must be finite"));
        }
    }
}

TEMPLATE_TEST_CASE("An infinite anomaly gives the limit", "", float, double, long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    const T two = 2;
    CHECK(fast_math<T>::solve_kepler(two, -inf) == -inf);
    CHECK(fast_math<T>::mean_anomaly(two, -inf) == -inf);
    CHECK(fast_math<T>::solve_barker(inf) == inf);
    CHECK(fast_math<T>::state_at(two, two, inf, two).r == inf);
    CHECK(oracle::ulps(fast_math<T>::true_anomaly(two, inf), 2 * oracle::pi() / 3) <= 4);
    CHECK(oracle::ulps(fast_math<T>::eccentric_to_true(two, inf), 2 * oracle::pi() / 3) <= 4);
}
