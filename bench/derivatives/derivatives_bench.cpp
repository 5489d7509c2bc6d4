// The value and both derivatives through ceres::Jet, beside the same call of release 1.0.0.
#include "contest.hpp"

#include <anomalia/anomaly.hpp>

#include <ceres/jet.h>

#include <string>

namespace {

using jet = ceres::Jet<double, 2>;

template <class Function>
void enter(const std::string& name, const std::string& version, Function function) {
    const auto call = contest::loop([=](double e, double M) {
        const jet x = function(jet(e, 0), jet(M, 1));
        return x.a + x.v.sum();
    });
    for (const auto drawn : {contest::inputs::elliptic, contest::inputs::hyperbolic}) {
        const std::string row = name + (drawn == contest::inputs::elliptic ? "" : ", hyperbolic");
        contest::enter(row + version,
                       version.empty() ? row + ", " RELEASED_NAME : contest::scalar_solve, drawn,
                       call, nullptr);
    }
}

void enter_both(const std::string& version) {
    enter("solve_kepler", version,
          [](const jet& e, const jet& M) { return anomalia::solve_kepler(e, M); });
    enter("true_anomaly", version,
          [](const jet& e, const jet& M) { return anomalia::true_anomaly(e, M); });
}

} // namespace

void enter_released();

#if defined(anomalia)
void enter_released() {
    enter_both(", " RELEASED_NAME);
}
#else
int main(int argc, char** argv) {
    contest::enter_units();
    enter_released();
    enter_both("");
    return contest::run(argc, argv);
}
#endif
