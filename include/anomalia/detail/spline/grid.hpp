// The cells of a spline: octaves of |1 - e| by octaves of M, graded toward e = 1, M = 0.
#pragma once

#include "../base/config.hpp"
#include "../tables/constants.hpp"
#include "axis.hpp"
#include "patch.hpp"
#include "reduce.hpp"
#include "sizing.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anomalia::ANOMALIA_DETAIL {

/// A cell's patches follow each other in the table, row by row. A cell with none is the solver's.
struct cell {
    std::uint32_t first;
    division parts;

    std::uint32_t end() const noexcept { return first + parts.rows * parts.columns; }
};

template <class T, variables V>
class cell_grid {
public:
    /// Hyperbolas are tabulated up to this e and this M, which keeps every coefficient in range.
    static constexpr T reach = 0x1p40;

    /// The grading follows |1 - e| down to here. A range that comes closer to the singular point
    /// leaves the cell at that corner to the solver.
    static constexpr T closest = V == variables::e_and_M ? 0x1p-20 : 0x1p-32;

    /// On an ellipse M_max counts for nothing: the grid ends a little past pi, as the reduced M
    /// does.
    cell_grid(interval<T> e, T M_max) noexcept
        : is_elliptic_(e.low <= 1), e_range_{e.low, (std::max)(e.low, (std::min)(e.high, reach))},
          M_limit_(is_elliptic_ ? reducible_limit : (std::min)(M_max, reach)),
          e_axis_(nearest_e(), is_elliptic_ ? e_range_.low : e_range_.high, e_radius()),
          M_axis_(0, is_elliptic_ ? constants<double>::pi + 0x1p-20 : M_limit_, M_radius() / 2) {}

    bool is_elliptic() const noexcept { return is_elliptic_; }
    const interval<T>& e_range() const noexcept { return e_range_; }
    T M_limit() const noexcept { return M_limit_; }
    const graded_axis<T>& e_axis() const noexcept { return e_axis_; }
    const graded_axis<T>& M_axis() const noexcept { return M_axis_; }
    std::uint32_t size() const noexcept { return e_axis_.octaves() * M_axis_.octaves(); }

    /// Divides the cells for patches of that degree, but stops once they pass `most` patches.
    std::vector<cell> plan(int degree, double bound, std::size_t most) const {
        std::vector<cell> cells;
        for (std::uint32_t i = 0, count = 0; i < size() && count <= most; ++i) {
            const bool is_left_out =
                e_range_.low > reach || (i == 0 && std::abs(1 - nearest_e()) < closest);
            const rectangle<T> whole = part(i, {1, 1}, 0, 0);
            cells.push_back({count, is_left_out
                                        ? division{0, 0}
                                        : divide(remainder_terms(whole, degree + 1), bound)});
            count = cells.back().end();
        }
        return cells;
    }

    /// Calls visit(rectangle) for each patch, in the order of the table.
    template <class Visitor>
    void for_each_patch(const cell* cells, Visitor visit) const {
        for (std::uint32_t i = 0; i < size(); ++i) {
            for (std::uint32_t row = 0; row < cells[i].parts.rows; ++row) {
                for (std::uint32_t column = 0; column < cells[i].parts.columns; ++column) {
                    visit(part(i, cells[i].parts, row, column));
                }
            }
        }
    }

private:
    T nearest_e() const noexcept { return is_elliptic() ? e_range_.high : e_range_.low; }

    /// Roughly the radii of convergence at the corner nearest to e = 1, M = 0.
    T e_radius() const noexcept { return (std::max)(std::abs(1 - nearest_e()), closest); }
    T M_radius() const noexcept {
        return e_radius() * std::sqrt(e_radius() / (std::max)(nearest_e(), T(1)));
    }

    rectangle<T> part(std::uint32_t i, division parts, std::uint32_t row,
                      std::uint32_t column) const noexcept {
        return {e_axis_.part(i / M_axis_.octaves(), row, parts.rows),
                M_axis_.part(i % M_axis_.octaves(), column, parts.columns)};
    }

    bool is_elliptic_;
    interval<T> e_range_;
    T M_limit_; ///< of |M|, before any reduction
    graded_axis<T> e_axis_, M_axis_;
};

} // namespace anomalia::ANOMALIA_DETAIL
