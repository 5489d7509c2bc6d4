// A number type without NaN, where every refusal must be an exception.
#include <anomalia/checked.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <boost/multiprecision/gmp.hpp>

#include <limits>
#include <stdexcept>

using T = boost::multiprecision::mpf_float_50;
static_assert(!std::numeric_limits<T>::has_quiet_NaN);

#define CHECK_BOTH_THROW(call)                                                                     \
    CHECK_THROWS_AS(anomalia::call, std::domain_error);                                            \
    CHECK_THROWS_AS(anomalia::checked::call, std::domain_error)

TEST_CASE("Bad input throws from plain and checked calls alike") {
    const T one = 1, two = 2, three = 3, negative = -0.5;
    CHECK_BOTH_THROW(solve_kepler(negative, one));
    CHECK_BOTH_THROW(mean_anomaly(negative, one));
    CHECK_BOTH_THROW(solve_kepler_full(negative, one));
    CHECK_BOTH_THROW(true_anomaly(one, one));
    CHECK_BOTH_THROW(true_anomaly_sin_cos(one, one));
    CHECK_BOTH_THROW(eccentric_to_true(one, one));
    CHECK_BOTH_THROW(true_to_eccentric(two, three));
    CHECK_BOTH_THROW(true_to_mean(two, three));
    CHECK_BOTH_THROW(state_at(negative, one, one, one));
    CHECK_BOTH_THROW(time_since_periapsis(one, two, three, one));
    CHECK_BOTH_THROW(time_since_periapsis(one, one, one, negative));
}

TEST_CASE("So does an ellipse with too many turns to reduce") {
    const T half = 0.5, M = ldexp(T(1), 20000);
    CHECK_BOTH_THROW(solve_kepler(half, M));
    CHECK_BOTH_THROW(solve_kepler_full(half, M));
}

TEST_CASE("Good input gives all 50 digits") {
    for (const double e : {0.0, 0.5, 1.0, 3.0}) {
        CAPTURE(e);
        const T E = anomalia::checked::solve_kepler(T(e), T(7));
        CHECK(abs(support::to_real(E) / oracle::root(e, 7) - 1) < 1e-49);
        CHECK(anomalia::solve_kepler(T(e), T(0)) == 0);
    }
}
