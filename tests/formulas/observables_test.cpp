// The observables against their definitions in the true anomaly, in MPFR.
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"
#include "support/tangent.hpp"
#include "support/worst.hpp"

#include <anomalia/observables.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <vector>

namespace {

using oracle::real;
using support::epsilons_off;

constexpr double pi = 3.141592653589793;
constexpr double inf = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class T>
struct epoch {
    T t, P, tp, e, omega, i, Omega, K;
};

struct observed {
    real v, north, east, away;
};

observed observe(const epoch<real>& at) {
    const auto rest = [&](const real& t) { return oracle::call(mpfr_remainder, t, at.P); };
    const oracle::solution root =
        oracle::solve(at.e, 2 * oracle::pi() * rest(rest(at.t) - rest(at.tp)) / at.P);
    const real u = oracle::reduce(at.omega) + root.nu, r = 1 - at.e * root.C;
    const real along = r * cos(u), across = r * sin(u);
    return {at.K * (cos(u) + at.e * cos(at.omega)),
            along * cos(at.Omega) - across * cos(at.i) * sin(at.Omega),
            along * sin(at.Omega) + across * cos(at.i) * cos(at.Omega), across * sin(at.i)};
}

/// The time from periapsis to the nearest point where omega + nu = u.
real time_to(const real& u, const real& P, const real& e, const real& omega) {
    const real E = 2 * atan(sqrt((1 - e) / (1 + e)) * tan((u - oracle::reduce(omega)) / 2));
    return P * (E - e * sin(E)) / (2 * oracle::pi());
}

/// Julian dates, periods from 0.1 to 1e4 days, and e up to the last below 1. Every other epoch is
/// close to a periapsis, and the first of each five is within a period of tp.
template <class T>
std::vector<epoch<T>> sample(int count) {
    support::random draw(16);
    std::vector<epoch<T>> all;
    for (int n = 0; n < count; ++n) {
        const T gap = static_cast<T>(draw.log_uniform(std::numeric_limits<T>::epsilon(), 0.03));
        const T e = n % 3 == 0 ? 1 - gap : static_cast<T>(draw.uniform(0, 0.97));
        const T P = static_cast<T>(draw.log_uniform(0.1, 1e4));
        const T tp = static_cast<T>(n % 4 < 2 ? draw.uniform(2.44e6, 2.46e6) : draw.uniform(-1, 1));
        const T turns = n % 5 == 0 ? 0 : std::round((T(draw.uniform(2.44e6, 2.46e6)) - tp) / P);
        const double narrow = std::pow(static_cast<double>(1 - e), 1.5);
        const T phase = static_cast<T>(draw.uniform(-0.5, 0.5) * (n % 2 == 0 ? 1 : narrow));
        const auto angle = [&] { return static_cast<T>(draw.uniform(-7, 7)); };
        const double off = draw.sign() * draw.log_uniform(1e-17, 0.1);
        const T omega = n % 7 == 0 ? static_cast<T>(n / 7 % 5 * pi / 2 + off) : angle();
        all.push_back({tp + (turns + phase) * P, P, tp, e, omega, angle(), angle(),
                       static_cast<T>(draw.sign() * draw.log_uniform(0.01, 1e5))});
    }
    return all;
}

template <class T>
std::vector<T> column(const std::vector<epoch<T>>& all, T epoch<T>::*field) {
    std::vector<T> values(all.size());
    for (std::size_t n = 0; n < all.size(); ++n) {
        values[n] = all[n].*field;
    }
    return values;
}

/// The scalar and the range form of both functions of t.
template <class T>
void check_curves(const std::vector<epoch<T>>& all) {
    using E = epoch<T>;
    const std::vector<T> t = column(all, &E::t), P = column(all, &E::P), tp = column(all, &E::tp),
                         e = column(all, &E::e), omega = column(all, &E::omega);
    std::vector<T> v(all.size());
    std::vector<anomalia::sky_offset<T>> sky(all.size());
    anomalia::radial_velocity(t, P, tp, e, omega, column(all, &E::K), v);
    anomalia::sky_position(t, P, tp, e, omega, column(all, &E::i), column(all, &E::Omega), sky);

    support::worst_errors worst;
    for (std::size_t n = 0; n < all.size(); ++n) {
        const E& x = all[n];
        const observed truth = observe({x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K});
        worst.at({x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K});
        const T one_v = worst.quietly(
            [&] { return anomalia::radial_velocity(x.t, x.P, x.tp, x.e, x.omega, x.K); });
        const anomalia::sky_offset<T> one_sky = worst.quietly(
            [&] { return anomalia::sky_position(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega); });
        for (const T found : {one_v, v[n]}) {
            worst.add("radial_velocity", epsilons_off(found, truth.v, std::abs(x.K)), 16);
        }
        for (const auto& found : {one_sky, sky[n]}) {
            worst.add("sky_position", epsilons_off(found.north, truth.north), 16);
            worst.add("sky_position", epsilons_off(found.east, truth.east), 16);
            worst.add("sky_position", epsilons_off(found.away, truth.away), 16);
        }
    }
    worst.report();
}

void check_events(const std::vector<epoch<double>>& all) {
    using E = epoch<double>;
    const std::vector<double> t = column(all, &E::tp), P = column(all, &E::P),
                              e = column(all, &E::e), omega = column(all, &E::omega);
    std::vector<double> tp(all.size()), tc = tp, te = tp;
    anomalia::periapsis_time(t, P, e, omega, tp);
    anomalia::transit_time(t, P, e, omega, tc);
    anomalia::eclipse_time(t, P, e, omega, te);

    support::worst_errors worst;
    for (std::size_t n = 0; n < all.size(); ++n) {
        worst.at({t[n], P[n], e[n], omega[n]});
        const auto add = [&](const char* name, auto scalar, double in_range, const real& offset) {
            const double one = worst.quietly([&] { return scalar(t[n], P[n], e[n], omega[n]); });
            for (const double found : {one, in_range}) {
                worst.add(name, oracle::ulps(found, t[n] + offset, abs(offset) * 0x8p-52), 1);
            }
        };
        const real transit = time_to(oracle::pi() / 2, P[n], e[n], omega[n]);
        add(
            "periapsis_time", [](auto... x) { return anomalia::periapsis_time(x...); }, tp[n],
            -transit);
        add(
            "transit_time", [](auto... x) { return anomalia::transit_time(x...); }, tc[n], transit);
        add(
            "eclipse_time", [](auto... x) { return anomalia::eclipse_time(x...); }, te[n],
            time_to(-oracle::pi() / 2, P[n], e[n], omega[n]));
    }
    worst.report();
}

// clang-format off
const std::vector<epoch<double>> extremes = {
    {0, 1, 0, 0, 0, 0, 0, 1},
    {2.45e6, 0.125, 0, -0.0, -0.0, pi / 2, pi, 1},
    {0.5, 1, 0, 0x1.fffffffffffffp-1, pi / 2, 1, 2, 1},
    {-1.5, 1, 0, 0.97, -pi / 2, 1, 2, 1},
    {1e-25, 1, 0, 0x1.fffffffffffffp-1, 1, 1, 2, 1},
    {5e-324, 1, 0, 0.5, 5e-324, 1e-300, 1e-300, 1e-300},
    {0x1.45f306dcp31, 1, 0.1, 0.3, 1, 1, 2, 1},
    {1e10, 0.1, 0.3, 0.9, 1, 1, 2, 1},
    {1e300, 0.1, 1e100, 0.9, 1e300, -1e22, 1e11, 1e300},
    {1.7e308, 1e300, -1.6e308, 0.5, 1, 1, 2, 1},
    {1e-310, 3e-320, 0, 0.5, 1, 1, 2, 1},
    {1, 1e300, 0, 0.5, 1, 1, 2, 1}};
// clang-format on

} // namespace

TEMPLATE_TEST_CASE("velocity and position are within 16 epsilon", "", float, double, long double) {
    check_curves(sample<TestType>(sizeof(TestType) == sizeof(double) ? 1500 : 200));
}

TEST_CASE("the times of events are within their bound") {
    std::vector<epoch<double>> all = sample<double>(800);
    for (std::size_t n = 0; n < all.size(); n += 2) {
        all[n].tp = 0;
    }
    check_events(all);
}

TEST_CASE("extreme arguments keep the bounds") {
    check_curves(extremes);
    check_events(extremes);
}

TEST_CASE("the eccentricities of real planets", "[data]") {
    std::vector<epoch<double>> all;
    for (const support::data_row& row : support::read_data("exoplanets.csv")) {
        const auto n = static_cast<double>(all.size());
        if (row.number("e") > 0.3 && row.number("e") < 1) {
            all.push_back({2455000.3 + n, 0.1 + n / 7, 2450000.7, row.number("e"), n, 1, 2, 50});
        }
    }
    check_curves(all);
}

TEST_CASE("the signs are those of the manual") {
    // On a circle with omega = 0 the body starts at the node, receding, and then lies beyond the
    // sky.
    CHECK(anomalia::radial_velocity(0, 4, 0, 0, 0, 10) == 10);
    CHECK(anomalia::sky_position(0, 4, 0, 0, 0, 1, 0).north == 1);
    CHECK(anomalia::sky_position(0, 4, 0, 0, 0, 1, pi / 2).east == 1);
    CHECK(anomalia::sky_position(1, 4, 0, 0, 0, 0, 0).east == Approx(1));
    CHECK(anomalia::sky_position(1, 4, 0, 0, 0, pi / 2, 0).away == Approx(1));
    CHECK(anomalia::transit_time(0, 4, 0, 0) == 1);
    CHECK(anomalia::eclipse_time(0, 4, 0, 0) == -1);
    CHECK(anomalia::periapsis_time(1, 4, 0, 0) == 0);
}

TEST_CASE("one orbit and a range of equal orbits give the same bits, at any length and in place") {
    for (const std::size_t n : {0U, 1U, 7U, 8U, 20U, 129U, 300U}) {
        std::vector<double> t(n), once(n), each(n);
        for (std::size_t j = 0; j < n; ++j) {
            t[j] = j % 19 == 5 ? 1e20 : 2455000.1 + 0.37 * static_cast<double>(j);
        }
        std::vector<double> omega(n, 1.1), P(n, 3.3);
        anomalia::radial_velocity(t, 3.3, 2450000.2, 0.6, 1.1, 9.0, once);
        anomalia::radial_velocity(t, P, 2450000.2, 0.6, omega, 9.0, P);
        CHECK(P == once);
        for (std::size_t j = 0; j < n; ++j) {
            anomalia::radial_velocity(t[j], 3.3, 2450000.2, 0.6, 1.1, 9.0,
                                      anomalia::strided(&each[j], 1, 1));
        }
        CHECK(each == once);
        anomalia::radial_velocity(t, 3.3, 2450000.2, 0.6, 1.1, 9.0, t);
        CHECK(t == once);
    }
}

TEST_CASE("bad input gives NaN, and leaves its neighbours alone") {
    using E = epoch<double>;
    const E good{5, 3, 1, 0.5, 1, 1, 2, 7};
    std::vector<std::tuple<double E::*, double>> faults = {
        {&E::P, 0}, {&E::P, -3}, {&E::e, -1e-300}, {&E::e, 1}, {&E::e, 1.5}};
    for (double E::*field : {&E::t, &E::P, &E::tp, &E::e, &E::omega, &E::i, &E::Omega, &E::K}) {
        for (const double bad : {inf, -inf, not_a_number}) {
            faults.emplace_back(field, bad);
        }
    }
    for (const auto& [field, bad] : faults) {
        std::vector<E> all(11, good);
        E& x = all[4];
        x.*field = bad;
        CAPTURE(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K);
        const bool of_sky = field == &E::i || field == &E::Omega;
        std::vector<double> v(11), all_v(11);
        anomalia::radial_velocity(column(all, &E::t), column(all, &E::P), column(all, &E::tp),
                                  column(all, &E::e), column(all, &E::omega), column(all, &E::K),
                                  v);
        anomalia::radial_velocity(x.t, x.P, x.tp, x.e, x.omega, x.K, all_v);
        CHECK(v[3] == v[10]);
        for (const double found :
             {v[4], all_v[9], anomalia::radial_velocity(x.t, x.P, x.tp, x.e, x.omega, x.K)}) {
            CHECK(std::isnan(found) == !of_sky);
        }
        const auto [north, east, away] =
            anomalia::sky_position(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega);
        CHECK((std::isnan(north) && std::isnan(east) && std::isnan(away)) == (field != &E::K));
        CHECK(std::isnan(anomalia::periapsis_time(x.tp, x.P, x.e, x.omega)) ==
              !(of_sky || field == &E::K || field == &E::t));
    }
}

TEST_CASE("the checked forms name the argument at fault") {
    const auto message = [](auto... x) {
        return support::message_of<std::domain_error>(
            [&] { return anomalia::checked::radial_velocity(x...); });
    };
    CHECK(message(5.0, 3.0, 1.0, 0.5, 1.0, 7.0).empty());
    CHECK(support::contains(message(5.0, -3.0, 1.0, 0.5, 1.0, 7.0), "radial_velocity: P = -3"));
    CHECK(support::contains(message(5.0, 3.0, 1.0, 1.0, 1.0, 7.0), "less than 1"));
    CHECK(support::contains(message(1e300, 1e-300, 1.0, 0.5, 1.0, 7.0), "turns can be counted"));
}

TEST_CASE("dual numbers give the derivative by each argument") {
    using dual = support::tangent<double>;
    std::vector<epoch<double>> all = sample<double>(12);
    all.push_back({2, 3, 2, 0, 0, 0, 0, 1}); // at the periapsis of a circle
    all.push_back({1e12, 3, 2, 0.4, pi / 2, 1, 2, 1});
    support::worst_errors worst;
    for (epoch<double> x : all) {
        x.e = x.e > 0.97 ? 0.97 : x.e;
        worst.at({x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K});
        for (std::size_t k = 0; k < 8; ++k) {
            const auto d = [&](std::size_t j, double value) { return dual(value, j == k ? 1 : 0); };
            const real h = 0x1p-150;
            const auto moved = [&](const real& by) -> epoch<real> {
                const auto r = [&](std::size_t j, double value) {
                    return value + (j == k ? by : 0);
                };
                return {r(0, x.t),     r(1, x.P), r(2, x.tp),    r(3, x.e),
                        r(4, x.omega), r(5, x.i), r(6, x.Omega), r(7, x.K)};
            };
            const epoch<real> a = moved(0), b = moved(h);
            const observed here = observe(a), there = observe(b);
            // The size of the derivative of the phase.
            const double rate = k == 1 ? 1 + 7 * std::abs(x.t - x.tp) / (x.P * x.P) : 1 + 7 / x.P;
            const auto add = [&](const char* name, dual found, const real& change, double scale) {
                worst.add(name, epsilons_off(found.slope, change / h, abs(change / h) + scale), 64);
            };
            const dual t = d(0, x.t), P = d(1, x.P), tp = d(2, x.tp), e = d(3, x.e),
                       omega = d(4, x.omega);
            add("radial_velocity", anomalia::radial_velocity(t, P, tp, e, omega, d(7, x.K)),
                there.v - here.v, rate * (1 + std::abs(x.K)));
            add("sky_position",
                anomalia::sky_position(t, P, tp, e, omega, d(5, x.i), d(6, x.Omega)).east,
                there.east - here.east, rate);
            const auto tc = [](const epoch<real>& y) {
                return y.tp + time_to(oracle::pi() / 2, y.P, y.e, y.omega);
            };
            add("transit_time", anomalia::transit_time(tp, P, e, omega), tc(b) - tc(a), x.P);
        }
    }
    worst.report();
}
