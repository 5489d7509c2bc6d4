// Solvers timed on the same inputs in one run, with the worst error of each beside its time.
#pragma once

#include "support/oracle.hpp"

#include <cstddef>
#include <functional>
#include <string>

namespace contest {

/// e is uniform in [0, 1) and M in [0, 2 pi), unless it says otherwise.
enum class inputs {
    elliptic,
    one_e,            ///< e = 0.5
    near_parabolic,   ///< 1 - e in [1e-12, 1e-2] and M in [1e-12, 0.1], uniform in their logarithms
    hyperbolic,       ///< e in (1, 10] and M in [-50, 50]
    hyperbolic_angle, ///< the same e, and an angle between its asymptotes
    mixed,            ///< elliptic or hyperbolic, at random
    some_zeros        ///< 2% of M are 0
};

/// How many values a solver gets in one call.
inline constexpr std::size_t slice = 4096;

template <class T>
using solver = std::function<void(const T* e, const T* M, T* result, std::size_t n)>;

/// What a solver's result should be, or null if it is none of these.
using quantity = oracle::real oracle::solution::*;

/// Enters a solver, whose time is reported as a ratio to that of the entry named `baseline`. Any
/// file linked into the program may call this before main.
template <class T>
void enter(const std::string& name, const std::string& baseline, inputs drawn,
           const solver<T>& solve, quantity result = &oracle::solution::E);

/// A loop of independent calls.
template <class Scalar>
solver<double> loop(Scalar solve) {
    return [solve](const double* e, const double* M, double* E, std::size_t n) {
        for (std::size_t i = 0; i < n; ++i) {
            E[i] = solve(e[i], M[i]);
        }
    };
}

/// The names under which enter_units() enters solve_kepler on random ellipses.
inline constexpr const char* scalar_solve = "solve_kepler";
inline constexpr const char* batch_solve = "solve_kepler, range";
void enter_units();

/// Runs every entry under Google Benchmark's flags, and prints the table.
int run(int argc, char** argv);

} // namespace contest
