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
    real v_across; ///< v with omega a quarter turn less
};

observed observe(const epoch<real>& at) {
    const auto rest = [&](const real& t) { return oracle::call(mpfr_remainder, t, at.P); };
    const oracle::solution root =
        oracle::solve(at.e, 2 * oracle::pi() * rest(rest(at.t) - rest(at.tp)) / at.P);
    const real u = oracle::reduce(at.omega) + root.nu, r = 1 - at.e * root.C;
    const real along = r * cos(u), across = r * sin(u);
    return {at.K * (cos(u) + at.e * cos(at.omega)),
            along * cos(at.Omega) - across * cos(at.i) * sin(at.Omega),
            along * sin(at.Omega) + across * cos(at.i) * cos(at.Omega), across * sin(at.i),
            at.K * (sin(u) + at.e * sin(at.omega))};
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

/// The place of each argument in an epoch.
enum argument : std::size_t { by_t, by_P, by_tp, by_e, by_omega, by_i, by_Omega, by_K };

template <class T>
epoch<real> exactly(const epoch<T>& x) {
    return {x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K};
}

/// The true derivative by one argument. The step moves the phase by 2^-200 at most, which
/// leaves 100 bits at the sharpest periapsis.
observed derivative(const epoch<real>& at, const observed& here, std::size_t k) {
    epoch<real> x = at;
    real* const arguments[] = {&x.t, &x.P, &x.tp, &x.e, &x.omega, &x.i, &x.Omega, &x.K};
    const real unit = k == by_P    ? x.P / (1 + abs(x.t - x.tp) / x.P)
                      : k <= by_tp ? x.P
                      : k == by_K  ? x.K
                                   : real(1);
    const real h = ldexp(unit, -200);
    *arguments[k] = *arguments[k] + h;
    const observed there = observe(x);
    return {(there.v - here.v) / h, (there.north - here.north) / h, (there.east - here.east) / h,
            (there.away - here.away) / h, (there.v_across - here.v_across) / h};
}

real amplitude(const observed& x) {
    return sqrt(x.v * x.v + x.v_across * x.v_across);
}

real length(const observed& x) {
    return sqrt(x.north * x.north + x.east * x.east + x.away * x.away);
}

/// The error in epsilons of a scale, which may be 0 where the value must be.
template <class T>
double error_in(T found, const real& truth, const real& scale) {
    return epsilons_off(found, truth, scale + std::numeric_limits<T>::min());
}

/// The gradient and the Jacobian, in the scalar and the range form.
template <class T>
void check_derivatives(const std::vector<epoch<T>>& all) {
    using E = epoch<T>;
    const std::vector<T> t = column(all, &E::t), P = column(all, &E::P), tp = column(all, &E::tp),
                         e = column(all, &E::e), omega = column(all, &E::omega),
                         i = column(all, &E::i), Omega = column(all, &E::Omega),
                         K = column(all, &E::K);
    std::vector<T> v(all.size());
    std::vector<anomalia::sky_offset<T>> sky(all.size());
    std::vector<anomalia::velocity_gradient<T>> gradients(all.size());
    std::vector<anomalia::sky_jacobian<T>> jacobians(all.size());
    anomalia::radial_velocity(t, P, tp, e, omega, K, v);
    anomalia::sky_position(t, P, tp, e, omega, i, Omega, sky);
    anomalia::radial_velocity_with_gradient(t, P, tp, e, omega, K, gradients);
    anomalia::sky_position_with_jacobian(t, P, tp, e, omega, i, Omega, jacobians);

    support::worst_errors worst;
    for (std::size_t n = 0; n < all.size(); ++n) {
        const E& x = all[n];
        worst.at({x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K});
        const auto gradient = worst.quietly([&] {
            return anomalia::radial_velocity_with_gradient(x.t, x.P, x.tp, x.e, x.omega, x.K);
        });
        const auto jacobian = worst.quietly([&] {
            return anomalia::sky_position_with_jacobian(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega);
        });
        const bool same =
            gradients[n].v == v[n] && jacobians[n].offset == sky[n] &&
            gradient.v == anomalia::radial_velocity(x.t, x.P, x.tp, x.e, x.omega, x.K) &&
            jacobian.offset == anomalia::sky_position(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega);
        worst.add("other values", same ? 0 : 1, 0);

        const observed here = observe(exactly(x));
        for (std::size_t k = by_t; k <= by_K; ++k) {
            const observed truth = derivative(exactly(x), here, k);
            if (k != by_i && k != by_Omega) {
                for (const auto& found : {gradient, gradients[n]}) {
                    const T slope = found.gradient[k == by_K ? 5 : k];
                    worst.add("gradient", error_in(slope, truth.v, amplitude(truth)), 32);
                }
            }
            if (k != by_K) {
                const real scale = length(k < by_omega ? truth : here);
                for (const auto& found : {jacobian, jacobians[n]}) {
                    worst.add("Jacobian", error_in(found.matrix[0][k], truth.north, scale), 32);
                    worst.add("Jacobian", error_in(found.matrix[1][k], truth.east, scale), 32);
                    worst.add("Jacobian", error_in(found.matrix[2][k], truth.away, scale), 32);
                }
            }
        }
    }
    worst.report();
}

/// The sample, with a share of it on circles, next to apoapsis, and exactly at an apsis.
template <class T>
std::vector<epoch<T>> sample_with_apsides(int count) {
    support::random draw(23);
    std::vector<epoch<T>> all = sample<T>(count);
    for (std::size_t n = 0; n < all.size(); ++n) {
        epoch<T>& x = all[n];
        x.e = n % 11 == 1 ? 0 : x.e;
        if (n % 4 == 1) {
            x.tp = n % 8 == 1 ? 0 : static_cast<T>(draw.uniform(-1, 1));
            const double off = n % 5 == 1 ? 0 : draw.sign() * draw.log_uniform(1e-17, 0.3);
            x.t = x.tp + x.P * static_cast<T>(static_cast<double>(n % 7) / 2 - 1.5 + off);
        }
    }
    return all;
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
        const observed truth = observe(exactly(x));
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

TEMPLATE_TEST_CASE("the derivatives are within 32 epsilon", "", float, double, long double) {
    check_derivatives(sample_with_apsides<TestType>(sizeof(TestType) == sizeof(double) ? 500 : 60));
}

TEST_CASE("the derivatives of many more orbits", "[.sweep]") {
    check_derivatives(sample_with_apsides<double>(20000));
}

TEST_CASE("the bounds hold after 1e9 to 1e15 periods") {
    support::random draw(21);
    std::vector<epoch<double>> all = sample<double>(300);
    for (std::size_t n = 0; n < all.size(); ++n) {
        const double periods = draw.sign() * draw.log_uniform(1e9, 1e15);
        all[n].t = all[n].tp + all[n].P * (n % 2 == 0 ? periods : std::round(2 * periods) / 2);
    }
    check_curves(all);
    all.resize(100);
    check_derivatives(all);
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
    std::vector<epoch<double>> finite(extremes.begin(), extremes.begin() + 8);
    finite.push_back({1e40, 3, 2, 0.9, 1e11, -1e22, 1e11, 1e-200});
    check_derivatives(finite);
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
        CHECK(std::isnan(anomalia::radial_velocity_with_gradient(x.t, x.P, x.tp, x.e, x.omega, x.K)
                             .gradient[5]) == !of_sky);
        CHECK(std::isnan(
                  anomalia::sky_position_with_jacobian(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega)
                      .matrix[2][6]) == (field != &E::K));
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

TEST_CASE("dual numbers of the first order give the closed forms") {
    using dual = support::tangent<double>;
    for (const epoch<double>& x : sample_with_apsides<double>(30)) {
        const auto v = anomalia::radial_velocity_with_gradient(x.t, x.P, x.tp, x.e, x.omega, x.K);
        const auto sky =
            anomalia::sky_position_with_jacobian(x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega);
        for (std::size_t k = 0; k < 7; ++k) {
            const auto d = [&](std::size_t j, double value) { return dual(value, j == k ? 1 : 0); };
            const dual t = d(0, x.t), P = d(1, x.P), tp = d(2, x.tp), e = d(3, x.e),
                       omega = d(4, x.omega);
            CHECK(anomalia::radial_velocity(t, P, tp, e, omega, d(5, x.K)).slope ==
                  (k < 6 ? v.gradient[k] : 0));
            CHECK(anomalia::sky_position(t, P, tp, e, omega, d(5, x.i), d(6, x.Omega)).east.slope ==
                  sky.matrix[1][k]);
        }
    }
}

TEST_CASE("the derivatives of the times of events are within 32 epsilon") {
    using dual = support::tangent<double>;
    support::worst_errors worst;
    for (const epoch<double>& x : sample_with_apsides<double>(150)) {
        worst.at({x.P, x.e, x.omega});
        for (std::size_t k = 0; k < 4; ++k) {
            const auto d = [&](std::size_t j, double value) { return dual(value, j == k ? 1 : 0); };
            const auto moved = [&](std::size_t j) { return real(j == k ? 0x1p-200 : 0); };
            const auto add = [&](const char* name, dual found, int sign, const real& u) {
                const real change = time_to(u, x.P + moved(1), x.e + moved(2), x.omega + moved(3)) -
                                    time_to(u, x.P, x.e, x.omega);
                const real truth = (moved(0) + sign * change) / 0x1p-200;
                worst.add(name, error_in(found.slope, truth, abs(truth) + (k < 2 ? 0 : x.P)), 32);
            };
            const dual t = d(0, x.tp), P = d(1, x.P), e = d(2, x.e), omega = d(3, x.omega);
            add("periapsis_time", anomalia::periapsis_time(t, P, e, omega), -1, oracle::pi() / 2);
            add("transit_time", anomalia::transit_time(t, P, e, omega), 1, oracle::pi() / 2);
            add("eclipse_time", anomalia::eclipse_time(t, P, e, omega), 1, -oracle::pi() / 2);
        }
    }
    worst.report();
}

TEST_CASE("dual numbers of the second order keep their digits near e = 1") {
    using first = support::tangent<double>;
    using dual = support::tangent<first>;
    support::worst_errors worst;
    for (const epoch<double>& x : sample_with_apsides<double>(200)) {
        worst.at({x.t, x.P, x.tp, x.e, x.omega, x.i, x.Omega, x.K});
        const dual e(first(x.e, 1), first(1));
        const dual v = anomalia::radial_velocity(x.t, x.P, x.tp, e, x.omega, x.K);
        const dual east = anomalia::sky_position(x.t, x.P, x.tp, e, x.omega, x.i, x.Omega).east;

        const real h = 0x1p-130;
        epoch<real> at = exactly(x);
        const observed here = derivative(at, observe(at), by_e);
        at.e = at.e + h;
        const observed there = derivative(at, observe(at), by_e);
        // A derivative by e may gain 1 / (1 - e) with each order, and starts from 1 / b at
        // apoapsis.
        const real gap = 1 - at.e, v_scale = amplitude(here) + abs(at.K) / sqrt(gap),
                   sky_scale = length(here) + 1 / sqrt(gap);
        worst.add("first, of v", error_in(v.value.slope, here.v, v_scale), 32);
        worst.add("first, of east", error_in(east.value.slope, here.east, sky_scale), 32);
        worst.add("second, of v", error_in(v.slope.slope, (there.v - here.v) / h, v_scale / gap),
                  32);
        worst.add("second, of east",
                  error_in(east.slope.slope, (there.east - here.east) / h, sky_scale / gap), 32);
    }
    worst.report();

    for (const double e : {0.5, 1 - 1e-8, 1 - 1e-12}) { // at periapsis v = K (1 + e) cos omega
        const dual v = anomalia::radial_velocity(0, 1, 0, dual(first(e, 1), first(1)), 1, 1);
        CHECK(epsilons_off(v.value.slope, cos(real(1))) <= 1);
        CHECK(v.slope.slope == 0);
    }
}
