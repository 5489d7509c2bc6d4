// The way from (e, M) to a patch and its value: two exponents, one cell, no search.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../target/select.hpp"
#include "axis.hpp"
#include "patch.hpp"
#include "reduce.hpp"
#include "solver.hpp"
#include "stored.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// What the table leaves to the solver. With one variable, e is the request's.
template <variables V, class T>
ANOMALIA_NOINLINE T off_table(const patch_table<T>& table, T e, T M) noexcept {
    if constexpr (V == variables::M_only) {
        if (e != table.request.e.low) {
            return T(solved<long double>(table.request.e.low, M));
        }
    }
    return solved(e, M);
}

template <variables V, int Degree, class T>
ANOMALIA_INLINE T table_value(const patch_table<T>& table, T e, T M) noexcept {
    constexpr bool both = V == variables::e_and_M;
    const cell_grid<T>& grid = table.grid;
    if ((both && !lies_in(e, grid.e)) || !lies_in(std::abs(M), {0, grid.M_limit})) {
        return off_table<V>(table, e, M);
    }
    const T r = grid.is_elliptic ? principal_angle(M) : M;
    const axis_position down =
        both ? position_on(grid.e_axis, fence(e - grid.e_axis.start)) : axis_position{0, 0};
    const axis_position across = position_on(grid.M_axis, std::abs(r));
    // A rounding mode other than to nearest can lead off the grid.
    if (across.octave >= grid.M_axis.octaves || (both && down.octave >= grid.e_axis.octaves)) {
        return off_table<V>(table, e, M);
    }
    const auto& [first, parts] = table.cells[down.octave * grid.M_axis.octaves + across.octave];
    if (parts.columns == 0) {
        return off_table<V>(table, e, M);
    }
    const std::uint32_t i =
        first + down.part(parts.rows) * parts.columns + across.part(parts.columns);
    const T odd =
        fence(sum_patch<V, Degree>(table.patches, i, e, std::abs(r))) * std::copysign(T(1), r);
    return grid.is_elliptic ? M + odd : odd;
}

template <variables V, int Degree, class T>
T look_up(const patch_table<T>& table, T e, T M) noexcept {
    return table_value<V, Degree>(table, e, M);
}

#if defined(ANOMALIA_X86_FMA)
ANOMALIA_BEGIN_TARGET("avx2,fma")
#endif
/// The same code, where the compiler may fuse. The error bound holds whether it does or not.
template <variables V, int Degree, class T>
T look_up_fused(const patch_table<T>& table, T e, T M) noexcept {
    return table_value<V, Degree>(table, e, M);
}
#if defined(ANOMALIA_X86_FMA)
ANOMALIA_END_TARGET
#endif

} // namespace anomalia::ANOMALIA_DETAIL
