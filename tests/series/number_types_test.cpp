// The series on dual numbers, and on a type that has neither NaN nor infinity.
#include "support/catch.hpp"

#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>

#include "support/oracle.hpp"

#include <Eigen/Core>
#include <boost/math/differentiation/autodiff.hpp>
#include <boost/multiprecision/gmp.hpp>
#include <ceres/jet.h>
#include <unsupported/Eigen/AutoDiff>

#include <cmath>
#include <limits>
#include <stdexcept>

using anomalia::lagrange_series;
using anomalia::stumpff_series;
using anomalia::taylor_series;
using oracle::real;

namespace {

/// The derivative of the root, k times by e and q times by M, from differences in MPFR.
real root_derivative(const real& e, const real& M, int k, int q) {
    const real h = 0x1p-80;
    if (k > 0) {
        return (root_derivative(e + h, M, k - 1, q) - root_derivative(e, M, k - 1, q)) / h;
    }
    return q > 0 ? (root_derivative(e, M + h, 0, q - 1) - root_derivative(e, M, 0, q - 1)) / h
                 : oracle::root(e, M);
}

bool is_close(double value, const real& truth) {
    return abs(value - truth) < 1e-14 * max(abs(truth), 1);
}

} // namespace

TEST_CASE("the classical series have the derivatives of the root, also at e = 0 and M = 0") {
    const double e = GENERATE(0.0, 0.1), M = GENERATE(0.0, 0.2);
    const auto [e_dual, M_dual] = boost::math::differentiation::make_ftuple<double, 1, 2>(e, M);
    const auto in_e = lagrange_series(e_dual, M_dual, 30),
               in_M = stumpff_series(e_dual, M_dual, 30);
    for (int k = 0; k <= 1; ++k) {
        for (int q = 0; q <= 2; ++q) {
            CAPTURE(e, M, k, q);
            CHECK(is_close(in_e.derivative(k, q), root_derivative(e, M, k, q)));
            CHECK(is_close(in_M.derivative(k, q), root_derivative(e, M, k, q)));
        }
    }

    const ceres::Jet<double, 2> e_jet(e, 0), M_jet(M, 1);
    CHECK(is_close(lagrange_series(e_jet, M_jet, 30).v[1], root_derivative(e, M, 0, 1)));
    CHECK(is_close(stumpff_series(e_jet, M, 30).v[0], root_derivative(e, M, 1, 0)));

    using dual = Eigen::AutoDiffScalar<Eigen::VectorXd>; // whose constants have no gradient
    const dual x(e, 2, 0), y(M, 2, 1);
    for (const dual& E :
         {lagrange_series(x, y, 30), lagrange_series(x, M, 30), stumpff_series(x, M, 30)}) {
        CHECK(is_close(E.derivatives()[0], root_derivative(e, M, 1, 0)));
    }
    for (const dual& E :
         {stumpff_series(x, y, 30), lagrange_series(e, y, 30), stumpff_series(e, y, 30)}) {
        CHECK(is_close(E.derivatives()[1], root_derivative(e, M, 0, 1)));
    }
}

TEST_CASE("the derivatives are those of the partial sum, and NaN for bad input") {
    const auto M = boost::math::differentiation::make_fvar<double, 2>(0);
    CHECK(is_close(lagrange_series(0.5, M, 2).derivative(1), 1.75));
    CHECK(is_close(stumpff_series(3, M, 9).derivative(1), 0.5));
    CHECK(std::isnan(lagrange_series(1.5, M, 9).derivative(1)));
    CHECK(std::isnan(stumpff_series(1, M, 9).derivative(2)));
}

TEST_CASE("in a type without NaN bad input throws") {
    using T = boost::multiprecision::mpf_float_50;
    const auto refusal = [](auto call) { return support::message_of<std::domain_error>(call); };
    using support::contains;
    const T half = 0.5;
    CHECK(refusal([&] { lagrange_series(3 * half, half, 5); }) ==
          "anomalia::lagrange_series: e = 1.5, but it must be from 0 to 1");
    CHECK(contains(refusal([&] { lagrange_series(half, half, -1); }), "order = -1"));
    CHECK(contains(refusal([&] { stumpff_series(1, half, 5); }), "stumpff_series: e = 1,"));
    CHECK(contains(refusal([&] { stumpff_series(-half, half, 5); }), "e = -0.5"));

    const taylor_series<T> series(0, 0, 5);
    CHECK(contains(refusal([&] { series(-1, 1); }), "taylor_series: e = -1"));
    CHECK(contains(refusal([&] { series.truncated(2, -1, 1); }), "taylor_series: e = -1"));
    CHECK(contains(refusal([&] { true_error(series, 5, 2, 1); }), "true_error: e = 2"));
    CHECK(contains(refusal([&] { self_consistent_error(series, 5, 2, 1); }), "error: e = 2"));
    CHECK(contains(refusal([&] { scaled_errors(series, -1, 1); }), "scaled_errors: e = -1"));
    CHECK_FALSE(converges(series, 2, 0));
    CHECK_FALSE(converges(series, -1, 0));

    // Good input works, and the largest number stands for infinity.
    CHECK(abs(stumpff_series(half / 2, half / 8, 60) - lagrange_series(half / 2, half / 8, 120)) <
          1e-48);
    CHECK(converges(series, 0.25, 0.25));
    CHECK(abs(singularity_distance(series, std::atan(3.141592653589793)) - 1.1298) < 1e-5);
    CHECK(singularity_distance(series, 0) == std::numeric_limits<T>::max());
}
TEST_CASE("a series about a dual base point") {
    const double e = GENERATE(0.0, 0.5, 2.0), E = GENERATE(0.0, 1.0);
    const auto E_dual = boost::math::differentiation::make_fvar<double, 2>(E);
    const taylor_series series(E_dual * 0 + e, E_dual, 5);
    const real M = oracle::mean_anomaly(e, E), slope = 1 / root_derivative(e, M, 0, 1);
    CAPTURE(e, E);
    CHECK(is_close(series.base().M.derivative(1), slope));
    CHECK(is_close(series.derivative(0, 2).derivative(1), root_derivative(e, M, 0, 3) * slope));
    CHECK(is_close(series.derivative(1, 0).derivative(1), root_derivative(e, M, 1, 1) * slope));

    // The root does not depend on the base point, so the error moves as the sum does.
    const auto M_0 = static_cast<double>(M) + 0.25;
    const auto sum = series.truncated(1, e + 0.125, M_0);
    CHECK(is_close(std::abs(true_error(series, 1, e + 0.125, M_0).derivative(1)),
                   std::abs(sum.derivative(1))));
}
