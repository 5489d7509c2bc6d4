// Elements with their derivatives by the whole state, through Ceres's dual numbers.
#include "timing.hpp"

#include <ceres/jet.h>

namespace {

using jet = ceres::Jet<double, 6>;

bool enter_jets() {
    support::random draw(1);
    const auto states = timing::array_of([&] {
        const auto [r, v] = anomalia::to_state(timing::any_ellipse(draw), 1);
        return anomalia::state_vector<jet>{{jet(r[0], 0), jet(r[1], 1), jet(r[2], 2)},
                                           {jet(v[0], 3), jet(v[1], 4), jet(v[2], 5)}};
    });
    timing::enter_loop("to_keplerian, Jet", FUNCTION(to_keplerian), states, 1.0);
    timing::enter_loop("to_equinoctial, Jet", FUNCTION(to_equinoctial), states, 1.0);
    timing::enter_loop("to_modified_equinoctial, Jet", FUNCTION(to_modified_equinoctial), states,
                       1.0);
    return true;
}

[[maybe_unused]] const bool entered = enter_jets(); // NOLINT(cert-err58-cpp)

} // namespace
