// Lays out the cells of a spline, and divides each into patches.
#pragma once

#include "../base/config.hpp"
#include "../math/constants.hpp"
#include "axis.hpp"
#include "patch.hpp"
#include "sizing.hpp"
#include "stored.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

/// Hyperbolas are tabulated up to this e and this M, which keeps every coefficient in range.
inline constexpr double spline_reach = 0x1p40;

/// The grading follows |1 - e| down to here. A range that comes closer to the singular point leaves
/// the cell at that corner to the solver.
template <variables V>
inline constexpr double closest_to_one = V == variables::e_and_M ? 0x1p-20 : 0x1p-32;

/// On an ellipse the grid ends a little past pi, as an M up to 2^29 does once it is reduced.
template <variables V, class T>
cell_grid<T> lay_out(const spline_request& request) noexcept {
    const bool is_elliptic = request.e.low <= 1;
    const long double least = is_elliptic ? 0 : 1 + std::numeric_limits<T>::epsilon();
    const T low = T(std::clamp<long double>(request.e.low, least, 2 * spline_reach));
    const T high = (std::max)(low, T(std::min<long double>(request.e.high, spline_reach)));
    const T M_limit = T(is_elliptic ? 0x1p29 : std::min<long double>(request.M_max, spline_reach));

    // Roughly the radii of convergence at the corner nearest to e = 1, M = 0.
    const T nearest = is_elliptic ? high : low;
    const T e_radius = (std::max)(std::abs(1 - nearest), T(closest_to_one<V>));
    const T M_radius = e_radius * std::sqrt(e_radius / (std::max)(nearest, T(1)));
    return {is_elliptic,
            {low, high},
            M_limit,
            grade(nearest, is_elliptic ? low : high, e_radius),
            grade<T>(0, is_elliptic ? constants(in_type<double>{}).pi[0] + 0x1p-20 : M_limit,
                     M_radius / 2)};
}

template <class T>
std::uint32_t cell_count(const cell_grid<T>& grid) noexcept {
    return grid.e_axis.octaves * grid.M_axis.octaves;
}

template <class T>
rectangle<T> part_of(const cell_grid<T>& grid, std::uint32_t i, division parts, std::uint32_t row,
                     std::uint32_t column) noexcept {
    return {part_of(grid.e_axis, i / grid.M_axis.octaves, row, parts.rows),
            part_of(grid.M_axis, i % grid.M_axis.octaves, column, parts.columns)};
}

/// Divides the cells for patches of the table's degree and counts those, but stops past `most`.
/// Half the tolerance goes to truncation. The rest, and half an ulp, covers the roundings.
template <variables V, class T>
std::uint32_t plan_cells(const patch_table<T>& table, std::size_t most, cell* cells) {
    constexpr long double loosest = 1e-3; // beyond it most cells are one patch anyway
    const double bound = static_cast<double>((std::min)(table.request.tolerance, loosest)) / 2;
    const cell_grid<T>& grid = table.grid;
    const bool has_no_table =
        grid.e.low > spline_reach || (V == variables::M_only && grid.e.low != table.request.e.low);
    std::uint32_t count = 0;
    for (std::uint32_t i = 0; i < cell_count(grid) && count <= most; ++i) {
        division parts{0, 0};
        if (!has_no_table && (i > 0 || std::abs(1 - grid.e_axis.start) >= closest_to_one<V>)) {
            parts =
                divide(remainder_terms(part_of(grid, i, {1, 1}, 0, 0), table.degree + 1), bound);
        }
        cells[i] = {count, parts};
        count += parts.rows * parts.columns;
    }
    return count;
}

/// Calls visit(rectangle) for each patch, in the order of the table.
template <class T, class Visitor>
void for_each_patch(const patch_table<T>& table, Visitor visit) {
    for (std::uint32_t i = 0; i < cell_count(table.grid); ++i) {
        const division parts = table.cells[i].parts;
        for (std::uint32_t row = 0; row < parts.rows; ++row) {
            for (std::uint32_t column = 0; column < parts.columns; ++column) {
                visit(part_of(table.grid, i, parts, row, column));
            }
        }
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
