// Prints the worst error of the double solver in each cell of a grid over (e, M), for draw.py.
// A line is: panel, row, column, ulps of the batch, ulps of the scalar call.
#include <anomalia/batch.hpp>

#include "support/oracle.hpp"
#include "support/regions.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

int main() {
    constexpr int cells = 48, samples = 100;
    support::random draw(1);
    for (int panel = 0; panel < 3; ++panel) {
        for (int cell = 0; cell < cells * cells; ++cell) {
            const int row = cell / cells, column = cell % cells;
            double batch = 0, scalar = 0;
            for (int i = 0; i < samples; ++i) {
                const double y = draw.uniform(row, row + 1) / cells;
                const double x = draw.uniform(column, column + 1) / cells;
                const double e = panel == 0   ? y
                                 : panel == 1 ? 1 - std::pow(10, 16 * y - 16)
                                              : 1 + std::pow(10, 18 * y - 15);
                const double M = panel == 0 ? 2 * support::pi * x
                                            : std::pow(10, (panel == 1 ? 20 : 28) * x - 20);
                double E = 0;
                anomalia::solve_kepler(&e, &M, &E, 1);
                const oracle::real root = oracle::root(e, M);
                batch = std::max(batch, oracle::ulps(E, root));
                scalar = std::max(scalar, oracle::ulps(anomalia::solve_kepler(e, M), root));
            }
            std::printf("%d %d %d %.3f %.3f\n", panel, row, column, batch, scalar);
        }
    }
}
