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
    std::vector<flight> all = {{{{2, 0, 0}, {0, 1, 0}}, 10},  // a parabola
                               {{{1, 0, 0}, {0, 1, 0}}, 5},   // a circle
                               {{{1, 0, 0}, {0, 0, 0}}, 0.5}, // from rest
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
        const oracle::state_vector heavier = oracle::propagate(from, f.dt, 1 + real(0x1p-150));
        const real r = oracle::length(truth.r);
        const oracle::vector gravity = oracle::combine(-1 / (r * r * r), truth.r, 0, truth.r);
        worst.add("r", error(value.r, truth.r), 1);
        const oracle::matrix exact = oracle::transition(from, f.dt, 1);
        worst.add("matrix", oracle::frobenius_error(matrix, exact) / 0x1p-52, 450);
        worst.add("dr/dt", error(by_dt.r, truth.v), 1);
        worst.add("dv/dt", error(by_dt.v, gravity), 16);
        if (f.dt != 0) {
            const auto slope = [](const oracle::vector& moved, const oracle::vector& x) {
                return oracle::combine(0x1p150, moved, -0x1p150, x);
            };
            worst.add("dr/dmu", error(by_mu.r, slope(heavier.r, truth.r)), 1e5);
            worst.add("dv/dmu", error(by_mu.v, slope(heavier.v, truth.v)), 1e5);
        }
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
