// The value and both derivatives through ceres::Jet.
#include "contest.hpp"

#include <anomalia/anomaly.hpp>

#include <ceres/jet.h>

#include <string>

namespace {

using jet = ceres::Jet<double, 2>;

template <class Function>
void enter(const std::string& name, Function function) {
    const auto call = contest::loop([=](double e, double M) {
        const jet x = function(jet(e, 0), jet(M, 1));
        return x.a + x.v.sum();
    });
    for (const auto drawn : {contest::inputs::elliptic, contest::inputs::hyperbolic}) {
        const std::string row = name + (drawn == contest::inputs::elliptic ? "" : ", hyperbolic");
        contest::enter(row, contest::scalar_solve, drawn, call, nullptr);
    }
}

} // namespace

int main(int argc, char** argv) {
    contest::enter_units();
    enter("solve_kepler, dual",
          [](const jet& e, const jet& M) { return anomalia::solve_kepler(e, M); });
    enter("true_anomaly, dual",
          [](const jet& e, const jet& M) { return anomalia::true_anomaly(e, M); });
    enter("eccentric_to_true, dual",
          [](const jet& e, const jet& M) { return anomalia::eccentric_to_true(e, M); });
    enter("true_to_mean, dual",
          [](const jet& e, const jet& M) { return anomalia::true_to_mean(e, M); });
    return contest::run(argc, argv);
}
