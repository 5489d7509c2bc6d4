// The anomalies and state_at. The angle, or the time, is the contest's M.
#include "contest.hpp"

#include <anomalia/batch.hpp>

#include <cstdio>
#include <string>
#include <vector>

namespace {

using anomalia::strided;
using contest::enter, contest::inputs, contest::loop;

template <class Scalar>
void enter_scalar(const std::string& name, Scalar call) {
    enter(name, contest::scalar_solve, inputs::elliptic, loop(call), nullptr);
    enter(name + ", hyperbolic", contest::scalar_solve, inputs::hyperbolic_angle, loop(call),
          nullptr);
}

template <class Range>
void enter_range(const std::string& name, Range call) {
    const auto on_arrays = [=](const double* e, const double* M, double* out, std::size_t n) {
        call(strided(e, n, 1), strided(M, n, 1), strided(out, n, 1));
    };
    enter<double>(name + ", range", contest::batch_solve, inputs::elliptic, on_arrays, nullptr);
    enter<double>(name + ", range, hyperbolic", contest::batch_solve, inputs::hyperbolic_angle,
                  on_arrays, nullptr);
}

} // namespace

#define ENTER_BOTH(name)                                                                           \
    enter_scalar(#name, [](double e, double x) { return anomalia::name(e, x); });                  \
    enter_range(#name, [](auto e, auto x, auto out) { anomalia::name(e, x, out); })

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): ranges of one length
    contest::enter_units();
    ENTER_BOTH(mean_anomaly);
    ENTER_BOTH(eccentric_to_true);
    ENTER_BOTH(true_to_eccentric);
    ENTER_BOTH(true_anomaly);
    ENTER_BOTH(true_to_mean);
    enter_scalar("solve_kepler_full", [](double e, double M) {
        const auto [E, S, C, dE_de, dE_dM] = anomalia::solve_kepler_full(e, M);
        return E + S + C + dE_de + dE_dM;
    });

    // q and mu are not constants that the compiler could fold, and M runs to 2 pi at e = 0.
    static volatile double unit = 1;
    static std::vector<anomalia::perifocal_state<double>> states(contest::slice);
    enter_scalar("state_at", [](double e, double dt) {
        const auto [x, y, vx, vy, r, nu] = anomalia::state_at(+unit, e, dt, +unit);
        return x + y + vx + vy + r + nu;
    });
    enter_range("state_at",
                [](auto e, auto dt, auto) { anomalia::state_at(+unit, e, dt, +unit, states); });
    enter_scalar("time_since_periapsis", [](double e, double nu) {
        return anomalia::time_since_periapsis(+unit, e, nu, +unit);
    });
    enter_scalar("solve_kepler, long double", [](long double e, long double M) {
        return static_cast<double>(anomalia::solve_kepler(e, M));
    });
    enter_scalar("solve_kepler, M near 1e-300",
                 [](double e, double M) { return anomalia::solve_kepler(e, M * 1e-300); });
    for (const double size : {1e12, 1e16}) {
        const std::string name =
            size < 1e15 ? "solve_kepler, M near 1e12" : "solve_kepler, M near 1e16";
        enter_scalar(name, [=](double e, double M) { return anomalia::solve_kepler(e, M * size); });
    }
    enter_scalar("true_anomaly, M near 1e-200",
                 [](double e, double M) { return anomalia::true_anomaly(e, M * 1e-200); });
    enter_scalar("true_anomaly, M near 1e30",
                 [](double e, double M) { return anomalia::true_anomaly(e, M * 1e30); });
    enter_scalar("mean_anomaly, E near 1e12",
                 [](double e, double E) { return anomalia::mean_anomaly(e, E * 1e12); });
    std::printf("Instruction set: %s\n", anomalia::simd_target());
    return contest::run(argc, argv);
}
