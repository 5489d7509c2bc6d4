// Built on release 1.0.0's headers, with -Danomalia=released.
#include "released.hpp"

#include <anomalia/batch.hpp>

void baseline::released_loop(const double* e, const double* M, double* E, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        E[i] = released::solve_kepler(e[i], M[i]);
    }
}

void baseline::released_batch(const double* e, const double* M, double* E, std::size_t n) {
    released::solve_kepler(e, M, E, n);
}
