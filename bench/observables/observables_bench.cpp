// The time per epoch of the observables, with the batch solve_kepler at one e as the baseline.
#include "contest.hpp"

#include "support/random.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/observables.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace {

using anomalia::strided;
using contest::slice;

constexpr double two_pi = 6.283185307179586, P = 3.52, tp = 2452826.6, e = 0.5, K = 84;
constexpr const char* solve = "solve_kepler, one e";

/// Times model(t, omega, out) on dates in that span, `epochs` to a call. The contest's M serves as
/// omega.
template <class Out = double, class Model>
void enter(const char* name, std::size_t epochs, Model model, double first = 2.45e6,
           double last = 2.46e6) {
    support::random draw(1);
    std::vector<double> t(slice);
    for (double& date : t) {
        date = draw.uniform(first, last);
    }
    const auto calls = [=, out = std::vector<Out>(slice)](const double*, const double* omega,
                                                          double*, std::size_t n) mutable {
        for (std::size_t i = 0; i < n; i += epochs) {
            const std::size_t at = i + epochs <= n ? i : n - epochs;
            model(strided(&t[at], epochs, 1), omega + at, strided(&out[at], epochs, 1));
        }
    };
    contest::enter<double>(name, solve, contest::inputs::one_e, calls, nullptr);
}

const auto velocity = [](auto t, const double* omega, auto v) {
    anomalia::radial_velocity(t, P, tp, e, *omega, K, v);
};

const auto one_velocity = [](auto t, const double* omega, auto v) {
    v[0] = anomalia::radial_velocity(t[0], P, tp, e, *omega, K);
};

const auto gradient = [](auto t, const double* omega, auto out) {
    anomalia::radial_velocity_with_gradient(t, P, tp, e, *omega, K, out);
};

const auto one_gradient = [](auto t, const double* omega, auto out) {
    out[0] = anomalia::radial_velocity_with_gradient(t[0], P, tp, e, *omega, K);
};

const auto jacobian = [](auto t, const double* omega, auto out) {
    anomalia::sky_position_with_jacobian(t, P, tp, e, *omega, 1.0, 2.0, out);
};

const auto position = [](auto t, const double* omega, auto out) {
    anomalia::sky_position(t, P, tp, e, *omega, 1.0, 2.0, out);
};

/// What a fitter writes around a batch solver.
void by_hand(strided<double> t, const double* omega, strided<double> v) {
    for (std::size_t i = 0; i < t.size(); ++i) {
        const double turns = (t[i] - tp) / P;
        v[i] = two_pi * (turns - std::floor(turns));
    }
    anomalia::solve_kepler(e, &v[0], &v[0], v.size());
    const double stretch = std::sqrt((1 + e) / (1 - e)), offset = e * std::cos(*omega);
    for (std::size_t i = 0; i < t.size(); ++i) {
        v[i] = K * (std::cos(2 * std::atan(stretch * std::tan(v[i] / 2)) + *omega) + offset);
    }
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): ranges of one length
    contest::enter_units();
    contest::enter<double>(
        solve, contest::batch_solve, contest::inputs::one_e,
        [](const double*, const double* M, double* E, std::size_t n) {
            anomalia::solve_kepler(e, M, E, n);
        },
        nullptr);
    enter("radial_velocity", slice, velocity);
    enter("radial_velocity, 20 epochs a call", 20, velocity);
    enter("radial_velocity, an omega each", slice, [](auto t, const double* omega, auto v) {
        anomalia::radial_velocity(t, P, tp, e, strided(omega, t.size(), 1), K, v);
    });
    enter("radial_velocity, scalar", 1, one_velocity);
    enter("radial_velocity, 1e10 to 1e12 periods", slice, velocity, 1e10 * P, 1e12 * P);
    enter("the same, scalar", 1, one_velocity, 1e10 * P, 1e12 * P);
    enter<anomalia::velocity_gradient<double>>("radial_velocity_with_gradient", slice, gradient);
    enter<anomalia::velocity_gradient<double>>("with_gradient, scalar", 1, one_gradient);
    enter("solve_kepler, then tan, atan and cos", slice, by_hand);
    enter<anomalia::sky_offset<double>>("sky_position", slice, position);
    enter<anomalia::sky_offset<double>>("sky_position, 20 epochs a call", 20, position);
    enter<anomalia::sky_jacobian<double>>("sky_position_with_jacobian", slice, jacobian);
    return contest::run(argc, argv);
}
