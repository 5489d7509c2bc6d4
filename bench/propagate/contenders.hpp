// The propagators that propagate_bench compares. Any file linked into it may add to them before
// main.
#pragma once

#include <anomalia/state.hpp>

#include <string>
#include <vector>

namespace contenders {

using state = anomalia::state_vector<double>;

/// Many flights, as the arrays that a range form takes.
struct flights {
    std::vector<state> from;
    std::vector<double> dt;
    double mu = 1;
};

struct propagator {
    std::string name;
    void (*run)(const flights& in, std::vector<state>& out); ///< a failure gives NaN
};

inline std::vector<propagator>& propagators() {
    static std::vector<propagator> all;
    return all;
}

} // namespace contenders
