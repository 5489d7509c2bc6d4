// The solvers that lambert_bench compares. Any file linked into it may add to them before main.
#pragma once

#include <anomalia/lambert.hpp>

#include <array>
#include <string>
#include <vector>

namespace contenders {

using transfer = anomalia::transfer<double>;

/// Many problems, as the arrays that a range form takes. mu is 1.
struct problems {
    std::vector<std::array<double, 3>> r1, r2;
    std::vector<double> dt;
    std::vector<anomalia::route> way;
};

struct solver {
    std::string name;
    void (*run)(const problems& in, std::vector<transfer>& out); ///< a failure gives NaN
    bool batch = false; ///< whether its time is counted in solves of a batch
};

inline std::vector<solver>& solvers() {
    static std::vector<solver> all;
    return all;
}

} // namespace contenders
