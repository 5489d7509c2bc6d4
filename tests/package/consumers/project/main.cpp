// A user's program. It prints the library's version, if a scalar and a batch solve are right.
#include <anomalia/anomalia.hpp>

#include <cmath>
#include <cstdio>

int main() {
    const double M = 1;
    const double root = 1.4987011335178483; // at e = 0.5, from mpmath
    double E = 0;
    anomalia::solve_kepler(0.5, &M, &E, 1);
    if (!(std::abs(E - root) < 1e-15 && std::abs(anomalia::solve_kepler(0.5, M) - root) < 1e-15)) {
        return 1;
    }
    std::printf("%s %d.%d.%d\n", ANOMALIA_VERSION_STRING, ANOMALIA_VERSION / 10000,
                ANOMALIA_VERSION / 100 % 100, ANOMALIA_VERSION % 100);
}
