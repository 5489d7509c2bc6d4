// The functions that throw where the others return NaN.
#include <anomalia/checked.hpp>

#include "support/catch.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>

namespace checked = anomalia::checked;
using support::contains;

namespace {

constexpr double inf = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// The checked call throws, under its own name, just where the plain one gives NaN.
template <class Plain, class Checked>
void compare(const std::string& name, Plain plain, Checked with_checks) {
    for (const double e : {-1.0, -0.0, 0.5, 1.0, 2.0, 1e300, inf, not_a_number}) {
        for (const double x : {-inf, -3.0, 0.0, 1.0, 7.0, 1e300, inf, not_a_number}) {
            CAPTURE(name, e, x);
            if (std::isnan(plain(e, x))) {
                const std::string message =
                    support::message_of<std::domain_error>([&] { with_checks(e, x); });
                CHECK(message.rfind("anomalia::checked::" + name + ": ", 0) == 0);
            } else {
                CHECK(with_checks(e, x) == plain(e, x));
            }
        }
    }
}

} // namespace

#define COMPARE(name, call)                                                                        \
    compare(                                                                                       \
        name, []([[maybe_unused]] double e, double x) { return anomalia::call; },                  \
        []([[maybe_unused]] double e, double x) { return checked::call; })

#define MESSAGE(call)                                                                              \
    support::message_of<std::domain_error>([] { static_cast<void>(checked::call); })

TEST_CASE("Each function throws just where its twin gives NaN") {
    COMPARE("solve_kepler", solve_kepler(e, x));
    COMPARE("mean_anomaly", mean_anomaly(e, x));
    COMPARE("solve_kepler_full", solve_kepler_full(e, x).dE_dM);
    COMPARE("true_anomaly", true_anomaly(e, x));
    COMPARE("true_anomaly_sin_cos", true_anomaly_sin_cos(e, x).cos);
    COMPARE("eccentric_to_true", eccentric_to_true(e, x));
    COMPARE("true_to_eccentric", true_to_eccentric(e, x));
    COMPARE("true_to_mean", true_to_mean(e, x));
    COMPARE("solve_barker", solve_barker(x));
    COMPARE("state_at", state_at(2, e, x, 3).y);
    COMPARE("state_at", state_at(e, 0.5, 1, x).r);
    COMPARE("time_since_periapsis", time_since_periapsis(2, e, x, 3));
    COMPARE("time_since_periapsis", time_since_periapsis(e, 0.5, 1, x));
}

TEST_CASE("A message names the argument, its value and the allowed range") {
    CHECK(MESSAGE(solve_kepler(-0.1, 1)) ==
          "anomalia::checked::solve_kepler: e = -0.1, but it must be finite and at least 0");
    CHECK(contains(MESSAGE(solve_kepler(-0.1F, 1.F)), "e = -0.1, "));
    CHECK(contains(MESSAGE(mean_anomaly(0.5, -inf)),
                   "E = -inf, but it must be finite on an ellipse (e = 0.5)"));
    CHECK(contains(MESSAGE(true_anomaly(2, not_a_number)), "M = nan, but it must be a number"));
    CHECK(contains(MESSAGE(solve_barker(not_a_number)), "M = nan, but it must be a number"));
    CHECK(contains(MESSAGE(true_to_mean(2, -2.5)),
                   "nu = -2.5, but it must be between the asymptotes, at -2.094395102393195"));
    CHECK(contains(MESSAGE(time_since_periapsis(1, 2, 4, 1)), "give or take whole turns"));
    CHECK(
        contains(MESSAGE(state_at(0, 1, 1, 1)), "q = 0, but it must be finite and greater than 0"));
    CHECK(contains(MESSAGE(state_at(1, 1, 1, -2)), "mu = -2, but it must be finite and greater"));
    CHECK(contains(MESSAGE(state_at(1, 1, not_a_number, 1)), "dt = nan, but it must be a number"));
    CHECK(contains(MESSAGE(state_at(1e-200, 0.5, 1e200, 1)), "dt = 1e+200, but it must be small"));
}

TEST_CASE("At e = 1 the message points to state_at") {
    for (const std::string& message :
         {MESSAGE(true_anomaly(1, 1)), MESSAGE(true_anomaly_sin_cos(1, 1)),
          MESSAGE(eccentric_to_true(1, 1)), MESSAGE(true_to_eccentric(1, 1)),
          MESSAGE(true_to_mean(1.L, 1))}) {
        CHECK(contains(message, "e = 1, but it must be other than 1"));
        CHECK(contains(message, "state_at"));
    }
}
