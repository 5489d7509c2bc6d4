#include "cases.hpp"

#include <anomalia/batch.hpp>

using namespace against_release;

std::vector<timed> anomalia::solver_cases() {
    const auto solve = FORMS_OF(solve_kepler);
    const auto e = uniform(0, 1, 1), M = uniform(0, 6.28, 2);
    const auto open_e = uniform(1.01, 10, 3), open_M = uniform(-50, 50, 4);
    std::vector<timed> all;
    add_both(all, "solve_kepler", solve, e, M);
    add_both(all, "solve_kepler, hyperbolic", solve, open_e, open_M);
    add_both(all, "solve_kepler, near e = 1", solve, uniform(0.99, 1, 1), uniform(0, 0.01, 2));
    add_both(all, "solve_kepler, mixed", solve, uniform(0, 2, 1), M);
    add_both(all, "solve_kepler, float", solve, uniform<float>(0, 1, 1),
             uniform<float>(0, 6.28, 2));
    add_both(all, "solve_kepler, hyperbolic, float", solve, uniform<float>(1.01, 10, 3),
             uniform<float>(-50, 50, 4));
    add_both(all, "solve_kepler, M near 1e12", solve, e, uniform(1e11, 1e13, 2));
    add_both(all, "solve_kepler, M near 1e16", solve, e, uniform(2e15, 3e16, 2));
    add_both(all, "solve_kepler, M near 1e-300", solve, e, uniform(1e-300, 9e-300, 2));
    for (const std::size_t n : {1U, 8U, 12U, 20U, 50U, 100U}) {
        const std::size_t calls = 4000 / n;
        all.push_back({"solve_kepler, a call of " + std::to_string(n),
                       [=, E = M]() mutable {
                           for (std::size_t i = 0; i < calls * n; i += n) {
                               solve_kepler(&e[i], &M[i], &E[i], n);
                           }
                       },
                       calls});
    }
    return all;
}
