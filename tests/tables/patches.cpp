// Prints detail/tables/patches.hpp.
#include "header.hpp"
#include "least_squares.hpp"
#include "support/oracle.hpp"

#include <anomalia/detail/patch_grid.hpp>

namespace {

using oracle::real;
using grid = anomalia::detail::patch_grid;

// The lower edge of a cell: the inverse of patch_grid::cell.
real edge(int cell) {
    const real mantissa = 1 + real(cell % grid::per_octave) / grid::per_octave;
    return (ldexp(mantissa, cell / grid::per_octave) - 1) * grid::offset;
}

void print_patch(int lambda, int row, int column) {
    const int points = 4;
    const real u_max = min(edge(row + 1), 1);
    const real v_max = lambda > 0 ? min(edge(column + 1), oracle::pi()) : edge(column + 1);
    std::vector<tables::condition> conditions;
    for (int i = 0; i < points * points; ++i) {
        const real u = tables::chebyshev_point(edge(row), u_max, i / points, points);
        const real v = tables::chebyshev_point(edge(column), v_max, i % points, points);
        const real e = lambda > 0 ? 1 - u : 1 / (1 - u);
        const real w = v / oracle::root(e, lambda > 0 ? v : v * e);
        conditions.push_back({{w, w * u, w * u * u, w * v, w * u * v, w * v * v}, 1});
    }
    const char* separator = "{";
    for (const float c : tables::least_squares<float>(conditions)) {
        std::printf("%s%#.7gf", separator, static_cast<double>(c));
        separator = ", ";
    }
    std::printf("},\n");
}

void print_table(const char* name, int lambda, unsigned columns) {
    std::printf("inline constexpr float %s[%u][%u][6] = {\n", name, grid::rows, columns);
    for (unsigned row = 0; row < grid::rows; ++row) {
        std::printf("{\n");
        for (unsigned column = 0; column < columns; ++column) {
            if (grid::covers(row, column)) {
                print_patch(lambda, static_cast<int>(row), static_cast<int>(column));
            } else {
                std::printf("{},\n");
            }
        }
        std::printf("},\n");
    }
    std::printf("};\n");
}

} // namespace

int main() {
    tables::open_header("Quadratic patches of E on the cells of patch_grid.hpp.", "patches");
    std::printf("\n// E / v ~ c0 + c1 u + c2 u^2 + v (c3 + c4 u + c5 v).\n");
    print_table("elliptic_patches", 1, grid::elliptic_columns);
    print_table("hyperbolic_patches", -1, grid::hyperbolic_columns);
    tables::close_header();
}
