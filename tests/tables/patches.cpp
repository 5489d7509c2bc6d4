// Prints detail/solver/tables/patches.hpp.
#include "header.hpp"
#include "least_squares.hpp"
#include "support/oracle.hpp"

#include <anomalia/detail/solver/patch_grid.hpp>

#include <algorithm>
#include <iterator>

namespace {

using anomalia::detail::patch_grid;
using oracle::real;

// The first tick of each elliptic column. Each is about as wide as the series can make up for.
constexpr std::size_t first_tick[patch_grid<1>::columns + 1] = {
    0, 2, 4, 7, 8, 10, 13, 17, 22, 30, 41, 56, 77, 105, 144, 200, 257};

// The inverse of patch_grid<-1>::cell.
real octave_edge(std::size_t cell) {
    using grid = patch_grid<-1>;
    const real mantissa = 1 + real(cell % grid::per_octave) / grid::per_octave;
    return (ldexp(mantissa, static_cast<long>(cell / grid::per_octave)) - 1) * grid::offset;
}

real row_edge(int lambda, std::size_t row) {
    const real u = lambda > 0 ? (real(row) - 0.5) / (patch_grid<1>::rows - 1)
                              : octave_edge(row) / patch_grid<-1>::squeeze;
    return min(max(u, 0), 1);
}

real column_edge(int lambda, std::size_t column) {
    if (lambda < 0) {
        return octave_edge(column);
    }
    return max(real(first_tick[column]) - 0.5, 0) * 2 * oracle::pi() / patch_grid<1>::ticks;
}

void print_patch(int lambda, std::size_t row, std::size_t column) {
    const int points = 5;
    const int vanishing = column == 0 ? 3 : 0; // there E must vanish with v
    std::vector<tables::condition> conditions;
    for (int i = 0; i < points * points; ++i) {
        const real u = tables::chebyshev_point(row_edge(lambda, row), row_edge(lambda, row + 1),
                                               i / points, points);
        const real v = tables::chebyshev_point(column_edge(lambda, column),
                                               column_edge(lambda, column + 1), i % points, points);
        const real e = lambda > 0 ? 1 - u : 1 / (1 - u);
        const real w = 1 / oracle::root(e, lambda > 0 ? v : v * e), wv = w * v;
        const real basis[] = {w, w * u, w * u * u, wv, wv * u, wv * u * u, wv * v, wv * v * u};
        conditions.push_back({{std::begin(basis) + vanishing, std::end(basis)}, 1});
    }
    const char* separator = column == 0 ? "{0, 0, 0, " : "{";
    for (const float c : tables::least_squares<float>(conditions)) {
        std::printf("%s%af", separator, static_cast<double>(c));
        separator = ", ";
    }
    std::printf("},\n");
}

template <int lambda>
void print_table(const char* name) {
    using grid = patch_grid<lambda>;
    std::printf("alignas(32) inline constexpr float %s[%zu][%zu][8] = {\n", name, grid::rows,
                grid::columns);
    for (std::size_t row = 0; row < grid::rows; ++row) {
        std::printf("{\n");
        for (std::size_t column = 0; column < grid::columns; ++column) {
            if (grid::lacks(row, column)) {
                std::printf("{},\n");
            } else {
                print_patch(lambda, row, column);
            }
        }
        std::printf("},\n");
    }
    std::printf("};\n");
}

void print_columns() {
    const std::size_t ticks = patch_grid<1>::ticks;
    std::printf("inline constexpr unsigned char column_at_tick[%zu] = {", ticks);
    for (std::size_t t = 0; t < ticks; ++t) {
        const std::size_t* next =
            std::upper_bound(std::begin(first_tick), std::end(first_tick), std::min(t, ticks - t));
        std::printf("%s%td,", t % 24 == 0 ? "\n" : " ", next - first_tick - 1);
    }
    std::printf("\n};\n");
}

} // namespace

int main() {
    tables::open_header("Patches of E on the cells of patch_grid.hpp.", "patches");
    std::printf("\n// E ~ (c0 + c1 u + c2 u^2) + (c3 + c4 u + c5 u^2) v + (c6 + c7 u) v^2.\n");
    print_table<1>("elliptic_patches");
    print_table<-1>("hyperbolic_patches");
    print_columns();
    tables::close_header();
}
