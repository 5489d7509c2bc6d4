#include "units.hpp"

#include <anomalia/batch.hpp>

void baseline::solve_loop(const double* e, const double* M, double* E, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        E[i] = anomalia::solve_kepler(e[i], M[i]);
    }
}

void baseline::solve_batch(const double* e, const double* M, double* E, std::size_t n) {
    anomalia::solve_kepler(e, M, E, n);
}
