// The least that a user writes. Its compile time is measured against that of an empty file.
#include <anomalia/solve.hpp>

double eccentric_anomaly(double e, double M) {
    return anomalia::solve_kepler(e, M);
}
