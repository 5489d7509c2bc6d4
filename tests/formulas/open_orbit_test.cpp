// True anomalies on open orbits: given in any turn, or as near the asymptote as they come.
#include <anomalia/anomaly.hpp>
#include <anomalia/checked.hpp>
#include <anomalia/orbit.hpp>

#include "support/anomaly_errors.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/edges.hpp"
#include "support/orbit_errors.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>

using anomalia::time_since_periapsis;
using anomalia::true_to_eccentric;
using anomalia::true_to_mean;
using oracle::real;
using oracle::ulps;
using support::e_range;
using support::M_range;
using support::worst_errors;

namespace {

/// Each way back from a true anomaly that the library gave is a number on the same leg.
template <class T>
void measure_way_back(worst_errors& worst, T e, T x) {
    worst.at({e, x});
    const auto lost = [&](T back) { return std::isnan(back) || (x > 0 ? back < 0 : back > 0); };
    const T one = 1;
    const T of_state = anomalia::state_at(one, e, x, one).nu;
    worst.add("time of a state", lost(time_since_periapsis(one, e, of_state, one)), 0);
    if (e > 1) {
        for (const T nu :
             {anomalia::true_anomaly(e, x), anomalia::eccentric_to_true(e, x), of_state}) {
            worst.add("true_to_mean", lost(true_to_mean(e, nu)), 0);
            worst.add("true_to_eccentric", lost(true_to_eccentric(e, nu)), 0);
            worst.add("time_since_periapsis", lost(time_since_periapsis(one, e, nu, one)), 0);
        }
    }
}

} // namespace

TEST_CASE("An inbound body may be given between pi and 2 pi") {
    CHECK(ulps(true_to_eccentric(1.5, 6), real("-0.12767063898017945")) <= 4);
    CHECK(ulps(true_to_mean(1.5, 6), real("-0.064355994870819285")) <= 4);
    CHECK(ulps(time_since_periapsis(1, 1.5, 6, 1), real("-0.18202624153265195")) <= 16);
    CHECK(ulps(time_since_periapsis(1, 1, 6, 1), real("-0.20295666678869557")) <= 16);
    CHECK(anomalia::checked::true_to_mean(1.5, 6) == true_to_mean(1.5, 6));
    CHECK(anomalia::checked::time_since_periapsis(1, 1, 6, 1) == time_since_periapsis(1, 1, 6, 1));
}

TEST_CASE("Beyond the asymptotes there is no orbit, in any turn") {
    for (const double nu : {2.4, 3.8, -3.8, 2.4 + 200 * support::pi}) { // they are at 2.3
        CAPTURE(nu);
        CHECK(std::isnan(true_to_eccentric(1.5, nu)));
        CHECK(std::isnan(true_to_mean(1.5, nu)));
        CHECK(std::isnan(time_since_periapsis(1, 1.5, nu, 1)));
        CHECK_THROWS_AS(anomalia::checked::true_to_mean(1.5, nu), std::domain_error);
    }
}

TEMPLATE_TEST_CASE("Whole turns cost no accuracy", "", float, double, long double) {
    using T = TestType;
    support::sampler<T> draw;
    worst_errors worst;
    for (int i = 0; i < 400; ++i) {
        const T e = draw.eccentricity(i % 5 == 0 ? e_range::one : e_range::unbound);
        const real inside = i % 2 == 0 ? draw.nearly_one() : 1 - draw.nearly_one();
        const int turns = i % 3 == 0 ? 1 : i * i;
        const T nu = support::rounded<T>(2 * oracle::pi() * turns - oracle::asymptote(e) * inside);
        support::measure_conversions(worst, e, nu);
        support::measure_time(worst, T(1), e, nu, T(1));
    }
    worst.check();
}

TEST_CASE("The inbound hyperbolas of JPL Horizons, as given", "[data]") {
    const real degree = oracle::pi() / 180;
    worst_errors worst;
    for (const support::data_row& row : support::read_data("horizons.csv")) {
        const double e = row.number("e");
        if (e > 1 && row.number("TA_deg") > 180) {
            const auto nu = static_cast<double>(row.number("TA_deg") * degree);
            support::measure_conversions(worst, e, nu);
            support::measure_time(worst, 1.0, e, nu, 1.0);
            const real miss = true_to_mean(e, nu) / (row.number("MA_deg") * degree) - 1;
            worst.add("relative miss", static_cast<double>(abs(miss)), 1e-12);
        }
    }
    worst.check();
}

TEMPLATE_TEST_CASE("Every true anomaly that comes out may go back in", "", float, double,
                   long double) {
    using T = TestType;
    const T inf = std::numeric_limits<T>::infinity();
    support::sampler<T> draw;
    worst_errors worst;
    for (int i = 0; i < 1500; ++i) {
        const T e = draw.eccentricity(e_range(int(e_range::one) + i % 5));
        measure_way_back(worst, e, draw.anomaly(i % 2 == 0 ? M_range::wide : M_range::any_octave));
        measure_way_back(worst, e, i % 2 == 0 ? inf : -inf);
    }
    const support::product<T> at = support::landmarks<T>();
    for (std::size_t i = 0; i < at.e.size(); ++i) {
        if (at.e[i] >= 1) {
            measure_way_back(worst, at.e[i], at.M[i]);
        }
    }
    worst.check();
}
