// Derivatives through the dual numbers of Ceres, Eigen and Boost.Math, against differences in MPFR.
#include <anomalia/anomaly.hpp>
#include <anomalia/checked.hpp>
#include <anomalia/elements.hpp>
#include <anomalia/lambert.hpp>
#include <anomalia/observables.hpp>
#include <anomalia/orbit.hpp>
#include <anomalia/propagate.hpp>

#include "support/any_precision.hpp"
#include "support/catch.hpp"
#include "support/conic_oracle.hpp"
#include "support/regions.hpp"
#include "support/tangent.hpp"
#include "support/worst.hpp"

#include <Eigen/Core>
#include <boost/math/differentiation/autodiff.hpp>
#include <ceres/jet.h>
#include <unsupported/Eigen/AutoDiff>

#include <array>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

using anomalia::solve_kepler;
using anomalia::true_anomaly;
using boost::math::differentiation::make_ftuple;
using boost::math::differentiation::make_fvar;
using oracle::real;
using support::worst_errors;
using jet = ceres::Jet<double, 2>;

namespace {

using quantity = real oracle::solution::*;
constexpr quantity E_true = &oracle::solution::E;
constexpr quantity nu_true = &oracle::solution::nu;

constexpr std::pair<double, double> points[] = {{0, 0},
                                                {0, 1},
                                                {0, support::pi},
                                                {0.3, 0},
                                                {0.3, support::pi},
                                                {0.7, -2},
                                                {0.5, 1e15},
                                                {0.99, 0.01},
                                                {1 - 0x1p-40, 1e-17},
                                                {1 - 0x1p-53, 3},
                                                {2, 0},
                                                {1.5, -4},
                                                {1 + 0x1p-40, 1e-17},
                                                {1 + 0x1p-52, 1},
                                                {30, 500}};

real binomial(int n, int k) {
    return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k;
}

/// About how far M is from the nearest singularity.
real reach_in_M(double e, double M) {
    const real eps = abs(1 - real(e));
    return min(1, eps * sqrt(eps) + abs(real(M)));
}

/// The same for e. Only the true anomaly is singular all along e = 1.
real reach_in_e(quantity f, double e, double M) {
    const real eps = abs(1 - real(e));
    return f == nu_true ? eps : max(eps, cbrt(reach_in_M(e, M) * reach_in_M(e, M)));
}

/// The partial derivative k times by e and q times by M, as a forward difference with steps of
/// 2^-64 of the distance to a singularity. For k + q <= 6 the oracle has the digits for that.
real derivative(quantity f, double e, double M, int k, int q) {
    const real de = ldexp(reach_in_e(f, e, M), -64);
    const real dM = ldexp(reach_in_M(e, M), -64);
    const real M_reduced = e < 1 ? oracle::reduce(M) : M;
    real sum = 0;
    for (int i = 0; i <= k; ++i) {
        for (int j = 0; j <= q; ++j) {
            const real term = oracle::solve(e + i * de, M_reduced + j * dM).*f;
            sum = sum + ((k + q - i - j) % 2 == 0 ? term : -term) * binomial(k, i) * binomial(q, j);
        }
    }
    for (int n = 0; n < k + q; ++n) {
        sum = sum / (n < k ? de : dM);
    }
    return sum;
}

/// Through Jets, against the closed forms of the first derivatives.
template <class T>
void measure_gradients(worst_errors& worst, T e, T M) {
    using dual = ceres::Jet<T, 2>;
    worst.at({e, M});
    const oracle::solution truth = oracle::solve(e, M);
    const dual E = worst.quietly([&] { return solve_kepler(dual(e, 0), dual(M, 1)); });
    if (e == 1 && M == 0) { // the derivatives are infinite
        return;
    }
    worst.add("value unlike plain", E.a != solve_kepler(e, M), 0);
    worst.add("dE/de", oracle::ulps(E.v[0], truth.dE_de), 4);
    worst.add("dE/dM", oracle::ulps(E.v[1], truth.dE_dM), 4);
    if (e != 1) {
        const real b2 = 1 - real(e) * e;
        const real b = sqrt(abs(b2));
        const real sin_nu = b * truth.S * truth.dE_dM;
        const dual nu = worst.quietly([&] { return true_anomaly(dual(e, 0), dual(M, 1)); });
        worst.add("value unlike plain", nu.a != true_anomaly(e, M), 0);
        worst.add("dnu/de", oracle::ulps(nu.v[0], sin_nu * (2 + e * truth.cos_nu) / b2), 16);
        worst.add("dnu/dM", oracle::ulps(nu.v[1], b * truth.dE_dM * truth.dE_dM), 16);
    }
}

template <class T>
worst_errors sweep_gradients(std::size_t draws) {
    worst_errors worst;
    for (int where = 0; where < support::region_count; ++where) {
        const support::sample<T> drawn(support::region(where), draws, 5);
        for (std::size_t i = 0; i < draws; ++i) {
            if (drawn.e[i] < 1e30) { // past that, 2 + e cos nu cancels even in the oracle
                measure_gradients(worst, drawn.e[i], drawn.M[i]);
            }
        }
    }
    for (const auto& [e, M] : points) {
        measure_gradients(worst, static_cast<T>(e), static_cast<T>(M));
    }
    measure_gradients<T>(worst, 1, 0);
    return worst;
}

/// Each derivative through order 5. One that vanishes by symmetry, or nearly so by chance, has no
/// relative error to speak of. So its size includes what the next derivative in M adds over a
/// sixteenth of the reach, and the size of the previous one in e, spread over that reach.
template <class Dual>
void measure_high_orders(worst_errors& worst, const char* name, const Dual& found, quantity f,
                         double e, double M) {
    worst.at({e, M});
    for (int q = 0; q <= 5; ++q) {
        real size = 0;
        for (int k = q == 0 ? 1 : 0; k + q <= 5; ++k) {
            const real truth = derivative(f, e, M, k, q);
            const real change = derivative(f, e, M, k, q + 1) * reach_in_M(e, M) / 16;
            size = max(abs(truth) + abs(change), size / reach_in_e(f, e, M)) + 0x1p-40;
            const double value = found.derivative(std::size_t(k), std::size_t(q));
            worst.add(name + std::to_string(k + q), support::epsilons_off(value, truth, size), 64);
        }
    }
}

worst_errors sweep_high_orders() {
    worst_errors worst;
    for (const auto& [e, M] : points) {
        const auto [e_dual, M_dual] = make_ftuple<double, 5, 5>(e, M);
        measure_high_orders(worst, "E, order ", solve_kepler(e_dual, M_dual), E_true, e, M);
        measure_high_orders(worst, "nu, order ", true_anomaly(e_dual, M_dual), nu_true, e, M);
    }
    return worst;
}

/// The numbers of every result, each with the name of its function.
template <class T>
struct results_of_all {
    std::vector<T> numbers;
    std::vector<const char*> names;

    template <class Record>
    void add(const char* name, const Record& result) {
        const T* const first = reinterpret_cast<const T*>(&result);
        numbers.insert(numbers.end(), first, reinterpret_cast<const T*>(&result + 1));
        names.resize(numbers.size(), name);
    }
};

/// Every function that takes dual numbers, at arguments that depend on x, which is near 0.4. One
/// argument of each is a T, so all three libraries share a few Taylor series, and compile quickly.
template <class T>
results_of_all<T> call_every_function(const T& x) {
    const T a(1.3), b(0.2), c(0.9);
    const anomalia::state_vector<T> s{{a, x, b}, {b, c, x}};
    const anomalia::keplerian_elements<T> keplerian{a, x, c, b, a, x};
    const anomalia::cometary_elements<T> cometary{a, x, c, b, a, x};
    const anomalia::equinoctial_elements<T> equinoctial{a, x, b, c, b, x};
    const anomalia::modified_equinoctial_elements<T> modified{a, x, b, c, b, x};
    const std::array<T, 3> r1{a, x, b};
    const std::array<double, 3> r2{-0.5, 1.1, 0.3};
    results_of_all<T> all;
#define CALL(function, ...) all.add(#function "(" #__VA_ARGS__ ")", anomalia::function(__VA_ARGS__))
    CALL(solve_kepler, x, 2);
    CALL(solve_kepler_full, x, 2);
    CALL(mean_anomaly, x, 2);
    CALL(true_anomaly, x, 2);
    CALL(true_anomaly_sin_cos, x, 2);
    CALL(eccentric_to_true, x, 2);
    CALL(true_to_eccentric, x, 2);
    CALL(true_to_mean, x, 2);
    CALL(solve_barker, x);
    CALL(state_at, 1, x, 2, 1);
    CALL(time_since_periapsis, 1, x, 2, 1);
    CALL(time_to_radius, 1, x, 2, 1);
    CALL(eccentric_longitude, x, 0.2, 2);
    CALL(to_keplerian, s, 1);
    CALL(to_cometary, s, 1);
    CALL(to_equinoctial, s, 1);
    CALL(to_modified_equinoctial, s, 1);
    CALL(to_state, keplerian, 1);
    CALL(to_state, cometary, 1);
    CALL(to_state, equinoctial, 1);
    CALL(to_state, modified, 1);
    CALL(ephemeris, keplerian, 2, 1);
    CALL(ephemeris, cometary, 2, 1);
    CALL(propagate, s, 2, 1);
    CALL(propagate_with_transition, s, 2, 1);
    CALL(solve_lambert, r1, r2, 2, 1);
    CALL(least_transfer_time, r1, r2, 1, anomalia::route{{0, 0, 1}, 1});
    CALL(radial_velocity, 2, 7, 0, x, 1, 3);
    CALL(radial_velocity_with_gradient, 2, 7, 0, x, 1, 3);
    CALL(sky_position, 2, 7, 0, x, 1, 0.5, 3);
    CALL(sky_position_with_jacobian, 2, 7, 0, x, 1, 0.5, 3);
    CALL(periapsis_time, 2, 7, x, 1);
    CALL(transit_time, 2, 7, x, 1);
    CALL(eclipse_time, 2, 7, x, 1);
#undef CALL
    return all;
}

/// Against central differences of the plain functions. This shows that a library is served, and
/// each function's own test holds its derivatives to their bound.
template <class Dual, class Slope>
void check_every_function(const Dual& x, Slope slope_of) {
    constexpr double step = 0x1p-20;
    const results_of_all<Dual> found = call_every_function(x);
    const std::vector<double> at = call_every_function(0.4).numbers;
    const std::vector<double> above = call_every_function(0.4 + step).numbers;
    const std::vector<double> below = call_every_function(0.4 - step).numbers;
    REQUIRE(found.numbers.size() == at.size());
    for (std::size_t i = 0; i < at.size(); ++i) {
        INFO(found.names[i]);
        const double difference = (above[i] - below[i]) / (2 * step);
        CHECK(anomalia::dual_traits<Dual>::value(found.numbers[i]) == at[i]);
        CHECK(std::abs(slope_of(found.numbers[i]) - difference) <
              1e-7 * (1 + std::abs(difference)));
    }
}

} // namespace

TEST_CASE("Every function takes the numbers of each library") {
    using eigen = Eigen::AutoDiffScalar<Eigen::Vector2d>;
    check_every_function(jet(0.4, 0), [](const jet& y) { return y.v[0]; });
    check_every_function(eigen(0.4, 2, 0), [](const eigen& y) { return y.derivatives()[0]; });
    check_every_function(make_fvar<double, 1>(0.4), [](const auto& y) { return y.derivative(1); });
}

TEMPLATE_TEST_CASE("Ceres: the gradients over the plane", "", float, double) {
    sweep_gradients<TestType>(100).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double) {
    sweep_gradients<TestType>(10000).report();
}

TEST_CASE("Ceres: the chain rule, plain arguments and second derivatives") {
    const jet nu = true_anomaly(jet(0.3, 0), jet(2, 1));
    CHECK(true_anomaly(0.3, jet(2, 1)).v == Eigen::Vector2d(0, nu.v[1]));
    CHECK(true_anomaly(jet(0.3, 0), 2).v == Eigen::Vector2d(nu.v[0], 0));
    const jet t(1, 0);
    CHECK(true_anomaly(0.3 * t, 2.0 * t).v[0] ==
          Approx(0.3 * nu.v[0] + 2 * nu.v[1]).epsilon(1e-15));

    using nested = ceres::Jet<jet, 2>;
    const nested twice = true_anomaly(nested(jet(0.3, 0), 0), nested(jet(2, 1), 1));
    CHECK(twice.a.v == nu.v);
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) {
            CHECK(oracle::ulps(twice.v[i].v[j], derivative(nu_true, 0.3, 2, 2 - i - j, i + j)) <
                  32);
        }
    }
}

TEMPLATE_TEST_CASE("Eigen: numbers, constants and expressions", "", Eigen::Vector2d,
                   Eigen::VectorXd) {
    using dual = Eigen::AutoDiffScalar<TestType>;
    for (const auto& [e_value, M_value] : points) {
        CAPTURE(e_value, M_value);
        const dual e(e_value, 2, 0);
        const dual M(M_value, 2, 1);
        const jet E = solve_kepler(jet(e_value, 0), jet(M_value, 1));
        const jet nu = true_anomaly(jet(e_value, 0), jet(M_value, 1));
        STATIC_REQUIRE(std::is_same_v<decltype(solve_kepler(e * 1.0, M + M)), dual>);
        CHECK(solve_kepler(e, M).value() == E.a);
        CHECK(solve_kepler(e, M).derivatives() == E.v);
        CHECK(true_anomaly(e + 0.0, 0.5 * M + 0.5 * M).derivatives() == nu.v);
        CHECK(solve_kepler(e_value, -M).derivatives() == Eigen::Vector2d(0, -E.v[1]));
        CHECK(solve_kepler(dual(e_value), M).derivatives() == Eigen::Vector2d(0, E.v[1]));
        CHECK(true_anomaly(e, dual(M_value)).derivatives() == Eigen::Vector2d(nu.v[0], 0));
    }
}

TEST_CASE("Eigen: second derivatives by nesting") {
    using inner = Eigen::AutoDiffScalar<Eigen::Vector2d>;
    using outer = Eigen::AutoDiffScalar<Eigen::Matrix<inner, 2, 1>>;
    const outer E = solve_kepler(outer(inner(0.3, 2, 0), 2, 0), outer(inner(2, 2, 1), 2, 1));
    CHECK(oracle::ulps(E.derivatives()[0].derivatives()[1], derivative(E_true, 0.3, 2, 1, 1)) < 32);
}

TEST_CASE("Boost: every derivative through order 5") {
    sweep_high_orders().check();
}

TEST_CASE("The largest errors of the higher derivatives", "[.sweep][.orders]") {
    sweep_high_orders().report();
}

TEST_CASE("Boost: order 20 in e gives Lagrange's series") {
    const auto E = solve_kepler(make_fvar<double, 20>(0), 1.5);
    for (int n = 1; n <= 20; ++n) {
        real truth = 0; // the (n - 1)th derivative of sin^n M
        for (int k = 0; 2 * k < n; ++k) {
            real term = binomial(n, k) * sin((n - 2 * k) * real(1.5));
            for (int power = 1; power < n; ++power) {
                term = term * (n - 2 * k) / 2;
            }
            truth = truth + (k % 2 == 0 ? term : -term);
        }
        CAPTURE(n);
        CHECK(oracle::ulps(E.derivative(std::size_t(n)), truth) < 64);
    }
}

TEST_CASE("Boost: long double, in M alone") {
    const auto nu = true_anomaly(0.5, make_fvar<long double, 3>(1));
    CHECK(nu.derivative(0) == true_anomaly(0.5, 1.0L));
    CHECK(oracle::ulps(nu.derivative(3), derivative(nu_true, 0.5, 1, 0, 3)) < 64);
}

TEST_CASE("Ceres: a record in and a record out") {
    // Along the orbit only dt moves, and at the rate 1.
    const anomalia::cometary_elements<double> comet{0.7, 1, 2.5, 4, 1, 3};
    const auto [r, v] = anomalia::to_state(comet, 1);
    const double pull = -1 / std::pow(std::hypot(r[0], r[1], r[2]), 3);
    anomalia::state_vector<jet> s;
    for (std::size_t k = 0; k < 3; ++k) {
        s.r[k] = jet(r[k], Eigen::Vector2d(v[k], 0));
        s.v[k] = jet(v[k], Eigen::Vector2d(pull * r[k], 0));
    }
    const anomalia::cometary_elements<jet> found = anomalia::checked::to_cometary(s, 1);
    CHECK(found.dt.v[0] == Approx(1).epsilon(1e-14));
    for (const jet& fixed : {found.q, found.e, found.i, found.Omega, found.omega}) {
        CHECK(fixed.v.norm() < 1e-14);
    }
}

TEST_CASE("Eigen: a record out, beside a constant with no gradient") {
    using dual = Eigen::AutoDiffScalar<Eigen::VectorXd>;
    const auto [sin, cos] = anomalia::true_anomaly_sin_cos(dual(0.3), dual(2, 2, 1));
    const real rate = derivative(nu_true, 0.3, 2, 0, 1);
    const oracle::solution truth = oracle::solve(0.3, 2);
    CHECK(oracle::ulps(sin.derivatives()[1], truth.cos_nu * rate) < 16);
    CHECK(oracle::ulps(cos.derivatives()[1], -truth.sin_nu * rate) < 16);
    CHECK((sin.derivatives()[0] == 0 && cos.derivatives()[0] == 0));
}

TEST_CASE("Boost: a record out, through order 5 in e across the parabola") {
    for (const double e : {1 - 0x1p-53, 1.0, 1 + 0x1p-52}) {
        const auto state = anomalia::state_at(0.7, make_fvar<double, 5>(e), 3, 1.3);
        for (int n = 1; n <= 5; ++n) {
            real sum = 0;
            for (int i = 0; i <= n; ++i) {
                const real term = oracle::state_at(0.7, e + ldexp(real(i), -64), 3, 1.3).y;
                sum = sum + ((n - i) % 2 == 0 ? term : -term) * binomial(n, i);
            }
            CAPTURE(e, n);
            CHECK(oracle::ulps(state.y.derivative(std::size_t(n)), ldexp(sum, 64L * n)) < 64);
        }
    }
}

TEST_CASE("A type of the user's own") {
    using tangent = support::tangent<double>;
    const auto full = anomalia::solve_kepler_full(0.5, 1.0);
    CHECK(solve_kepler(tangent(0.5, 1), tangent(1)).slope == full.dE_de);
    CHECK(solve_kepler(0.5, tangent(1, 2)).slope == 2 * full.dE_dM);
    CHECK(true_anomaly(tangent(0.5, 1), 1).slope == true_anomaly(jet(0.5, 0), 1).v[0]);
}

TEST_CASE("Special values") {
    const double inf = std::numeric_limits<double>::infinity();
    const auto undefined = [](const jet& x) { return x.v.array().isNaN().all(); };
    for (const auto& [e, M] : {std::pair{-0.1, 1.0}, {0.5, inf}, {inf, 1.0}, {std::nan(""), 1.0}}) {
        for (const jet& x :
             {solve_kepler(jet(e, 0), jet(M, 1)), true_anomaly(jet(e, 0), jet(M, 1))}) {
            CHECK((std::isnan(x.a) && undefined(x)));
        }
    }
    CHECK(std::isnan(solve_kepler(0.5, jet(inf, 1)).v[1]));
    CHECK(undefined(true_anomaly(jet(1, 0), jet(1, 1))));

    const jet collision = solve_kepler(jet(1, 0), jet(0, 1));
    CHECK((collision.a == 0 && undefined(collision)));
    const auto steep = solve_kepler(1, make_fvar<double, 3>(1e-300));
    CHECK(steep.derivative(0) == solve_kepler(1, 1e-300));
    CHECK(std::isnan(steep.derivative(3)));

    const jet far = solve_kepler(jet(2, 0), jet(inf, 1));
    CHECK((far.a == inf && far.v == Eigen::Vector2d(-0.5, 0)));
    const jet zero = solve_kepler(jet(0.5, 0), jet(-0.0, 1));
    CHECK((std::signbit(zero.a) && zero.v[1] == 2));
    CHECK(!std::signbit(solve_kepler(jet(0.5, 0), jet(0, 1)).a));
}

TEST_CASE("The checked functions take dual numbers") {
    CHECK(anomalia::checked::solve_kepler(0.5, jet(0, 1)).v[1] == 2);
    CHECK_THROWS_AS(anomalia::checked::true_anomaly(jet(1, 0), 2.0), std::domain_error);
}
