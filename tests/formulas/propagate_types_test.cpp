// Propagation in other precisions, and on dual numbers.
#include "support/catch.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/propagate.hpp>

#include "support/state_oracle.hpp"
#include "support/state_sets.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <ceres/jet.h>

#include <type_traits>
#include <vector>

namespace {

using oracle::component;
using oracle::real;
using support::flight;

template <class T>
anomalia::state_vector<T> in_type(const anomalia::state_vector<double>& s) {
    return {{T(s.r[0]), T(s.r[1]), T(s.r[2])}, {T(s.v[0]), T(s.v[1]), T(s.v[2])}};
}

/// Some of each set, and the points where a formula might have a seam.
std::vector<flight> assorted(std::size_t each) {
    std::vector<flight> all = {{{{2, 0, 0}, {0, 1, 0}}, 10},         // a parabola
                               {{{1, 0, 0}, {0, 1, 0}}, 5},          // a circle
                               {{{1, 0, 0}, {0, 0, 0}}, 0.5},        // from rest
                               {{{1, 0, 0}, {-3e3, 1e-2, 0}}, 1e-3}, // a fast, close pass
                               {{{1, 2, 0}, {0, 0.5, 0.1}}, 0}};
    for (const support::flight_set& set : support::flight_sets) {
        const std::vector<flight> more = set.sample(each);
        all.insert(all.end(), more.begin(), more.end());
    }
    return all;
}

double error(const oracle::vector& value, const oracle::vector& truth) {
    return oracle::relative_error(value, truth) / 0x1p-52;
}

/// The derivatives of the final state by mu, at mu = 1.
oracle::state_vector slope_in_mu(const anomalia::state_vector<double>& s, const real& dt) {
    const oracle::state_vector end = oracle::propagate(oracle::exactly(s), dt, 1);
    const auto heavier = oracle::propagate(oracle::exactly(s), dt, 1 + real(0x1p-150));
    return {oracle::combine(0x1p150, heavier.r, -0x1p150, end.r),
            oracle::combine(0x1p150, heavier.v, -0x1p150, end.v)};
}

template <class T>
void check_precision(std::size_t each) {
    support::worst_errors worst;
    for (const flight& f : assorted(each)) {
        const anomalia::state_vector<T> s = in_type<T>(f.from);
        const T dt = T(f.dt), mu = 1;
        worst.at({f.from.r[0], f.from.v[0], f.dt});
        const auto truth = oracle::propagate(oracle::exactly(s), support::to_real(dt), 1);
        const auto both = anomalia::propagate_with_transition(s, dt, mu);
        worst.add("state", oracle::state_error(both.state, truth), 1);
        const auto exact = oracle::transition(oracle::exactly(s), support::to_real(dt), 1);
        const auto epsilon = static_cast<double>(support::epsilon_of<T>());
        worst.add("matrix", oracle::frobenius_error(both.matrix, exact) / epsilon, 450);
        if constexpr (std::is_floating_point_v<T>) {
            anomalia::state_vector<T> states[] = {s, s};
            anomalia::propagate(states, dt, mu, states);
            worst.add("range", oracle::state_error(states[1], truth), 1);
        }
    }
    worst.check();
}

} // namespace

TEST_CASE("float, long double and 40 digits are each within 1 epsilon") {
    using namespace boost::multiprecision;
    check_precision<float>(10);
    check_precision<long double>(10);
    check_precision<number<cpp_bin_float<40>, et_off>>(2);
}

TEST_CASE("arguments promote") {
    const anomalia::state_vector<float> s{{1, 0, 0}, {0, 1, 0}};
    static_assert(std::is_same_v<decltype(anomalia::propagate(s, 1.0f, 1.0f).r[0]), float&>);
    const anomalia::state_vector<double> end = anomalia::propagate(s, 1.0, 1);
    CHECK(oracle::ulps(end.r[0], cos(real(1))) < 1);
}

TEST_CASE("dual numbers give the derivatives by the state, dt and mu") {
    using jet = ceres::Jet<double, 8>;
    support::worst_errors worst;
    for (const flight& f : assorted(8)) {
        anomalia::state_vector<jet> s;
        for (std::size_t i = 0; i < 6; ++i) {
            component(s, i) = jet(component(f.from, i), static_cast<int>(i));
        }
        const auto end = anomalia::propagate(s, jet(f.dt, 6), jet(1, 7));
        std::array<std::array<double, 6>, 6> matrix{};
        oracle::state_vector value, by_dt, by_mu;
        for (std::size_t i = 0; i < 6; ++i) {
            const jet& x = component(end, i);
            std::copy_n(x.v.data(), 6, matrix[i].begin());
            component(value, i) = x.a;
            component(by_dt, i) = x.v[6];
            component(by_mu, i) = x.v[7];
        }
        worst.at({f.from.r[0], f.from.v[0], f.dt});
        const oracle::state_vector from = oracle::exactly(f.from);
        const oracle::state_vector truth = oracle::propagate(from, f.dt, 1);
        const real r = oracle::length(truth.r);
        const oracle::vector gravity = oracle::combine(-1 / (r * r * r), truth.r, 0, truth.r);
        worst.add("r", error(value.r, truth.r), 1);
        const oracle::matrix exact = oracle::transition(from, f.dt, 1);
        worst.add("matrix", oracle::frobenius_error(matrix, exact) / 0x1p-52, 450);
        worst.add("dr/dt", error(by_dt.r, truth.v), 1);
        worst.add("dv/dt", error(by_dt.v, gravity), 16);
        if (f.dt != 0) {
            const oracle::state_vector slope = slope_in_mu(f.from, f.dt);
            worst.add("dr/dmu", error(by_mu.r, slope.r), 4500);
            worst.add("dv/dmu", error(by_mu.v, slope.v), 4500);
        }
    }
    worst.check();
}

TEST_CASE("the derivatives by mu keep their digits on a fast pass") {
    using jet = ceres::Jet<double, 8>;
    std::vector<flight> all = {{{{1, 0, 0}, {-1e6, 0, 0}}, 2e-6},
                               {{{1, 0, 0}, {-1e3, 0, 0}}, 2e-3}};
    support::random draw(3);
    for (int i = 0; i < 100; ++i) {
        const double v = draw.log_uniform(1, 1e12), way = draw.sign();
        const double tilt = i % 2 == 0 ? 0 : draw.log_uniform(1e-25, 1);
        all.push_back({{{1, 0, 0}, {-way * v, v * tilt, 0}}, way * draw.log_uniform(0.1, 1e3) / v});
        all.push_back(support::flights::flyby_from(draw, draw.log_uniform(10, 1e15)));
        all.push_back(support::flights::radial(draw));
    }
    support::worst_errors worst;
    for (const flight& f : all) {
        worst.at({f.from.r[0], f.from.v[0], f.from.v[1], f.dt});
        const auto end = anomalia::propagate(in_type<jet>(f.from), jet(f.dt), jet(1, 7));
        oracle::state_vector found;
        for (std::size_t i = 0; i < 6; ++i) {
            component(found, i) = component(end, i).v[7];
        }
        const oracle::state_vector truth = slope_in_mu(f.from, f.dt);
        const oracle::state_vector later = slope_in_mu(f.from, f.dt * (1 + real(0x1p-52)));
        worst.add("dr/dmu", error(found.r, truth.r) / (1 + error(later.r, truth.r)), 4500);
        worst.add("dv/dmu", error(found.v, truth.v) / (1 + error(later.v, truth.v)), 4500);
    }
    worst.check();
}

TEST_CASE("dual numbers pass through the matrix with no exception, on a circle too") {
    using jet = ceres::Jet<double, 1>;
    std::vector<flight> all = assorted(2);
    all.push_back({{{1, 0, 0}, {0, 1, 0}}, 3});
    support::worst_errors worst;
    for (const flight& f : all) {
        worst.at({f.from.r[0], f.from.v[0], f.dt});
        const auto end = worst.quietly(
            [&] { return anomalia::propagate_with_transition(f.from, jet(f.dt, 0), 1.0); });
        // The first three rows of the matrix change at the rate of the last three.
        const oracle::matrix exact = oracle::transition(oracle::exactly(f.from), f.dt, 1);
        std::array<std::array<double, 6>, 6> found{};
        for (std::size_t i = 0; i < 36; ++i) {
            const jet& entry = end.matrix[i / 6 % 3][i % 6];
            found[i / 6][i % 6] = i < 18 ? entry.a : entry.v[0];
        }
        worst.add("rate of the matrix", oracle::frobenius_error(found, exact), 1e-9);
    }
    worst.check();
}

TEST_CASE("the second derivative by dt is gravity") {
    using jet = ceres::Jet<double, 1>;
    using nested = ceres::Jet<jet, 1>;
    for (const flight& f : assorted(3)) {
        const auto end = anomalia::propagate(f.from, nested(jet(f.dt, 0), 0), 1.0);
        const oracle::vector r = oracle::propagate(oracle::exactly(f.from), f.dt, 1).r;
        const real distance = oracle::length(r);
        const oracle::vector found{end.r[0].v[0].v[0], end.r[1].v[0].v[0], end.r[2].v[0].v[0]};
        const oracle::vector gravity =
            oracle::combine(-1 / (distance * distance * distance), r, 0, r);
        CHECK(oracle::relative_error(found, gravity) < 1e-9);
    }
}
