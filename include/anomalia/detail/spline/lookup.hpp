// The way from (e, M) to a patch and its value: two exponents, one cell, no search.
#pragma once

#include "../../solve.hpp"
#include "../arithmetic.hpp"
#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../target/select.hpp"
#include "grid.hpp"
#include "patch.hpp"
#include "reduce.hpp"

#include <cmath>
#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

template <class T, variables V>
struct patch_lookup {
    using number = working_t<T>;

    cell_grid<number, V> grid;
    const cell* cells;
    const number_pair<number>* patches;

    /// For one variable, e must be the grid's own.
    template <int Degree>
    ANOMALIA_INLINE T value(T e, T M) const noexcept {
        constexpr bool both = V == variables::e_and_M;
        if ((both && !grid.e_range().contains(e)) || !is_within(number(M), grid.M_limit())) {
            return solve(e, M);
        }
        const number r = grid.is_elliptic() ? without_turns<number>(M) : M;
        const axis_position down = both ? grid.e_axis().locate(e) : axis_position{0, 0};
        const axis_position across = grid.M_axis().locate_offset(std::abs(r));
        // A rounding mode other than to nearest can lead off the grid.
        if (across.octave >= grid.M_axis().octaves() ||
            (both && down.octave >= grid.e_axis().octaves())) {
            return solve(e, M);
        }
        const auto& [first, parts] = cells[down.octave * grid.M_axis().octaves() + across.octave];
        if (parts.columns == 0) {
            return solve(e, M);
        }
        const std::uint32_t i =
            first + down.part(parts.rows) * parts.columns + across.part(parts.columns);
        const number sum = fence(sum_patch<V, Degree, number>(patches, i, e, std::abs(r)));
        const number odd = sum * std::copysign(number(1), r);
        return static_cast<T>(grid.is_elliptic() ? M + odd : odd);
    }

    ANOMALIA_NOINLINE static T solve(T e, T M) noexcept { return anomalia::solve_kepler(e, M); }
};

template <int Degree, class T, variables V>
T look_up(const patch_lookup<T, V>& table, T e, T M) noexcept {
    return table.template value<Degree>(e, M);
}

#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
ANOMALIA_BEGIN_TARGET("avx2,fma")
/// The same code, where the compiler may fuse. The error bound holds whether it does or not.
template <int Degree, class T, variables V>
T look_up_with_fma(const patch_lookup<T, V>& table, T e, T M) noexcept {
    return table.template value<Degree>(e, M);
}
ANOMALIA_END_TARGET
#endif

template <class T, variables V>
using look_up_t = T (*)(const patch_lookup<T, V>&, T, T) noexcept;

/// The best version for this machine.
template <int Degree, class T, variables V>
look_up_t<T, V> choose_look_up() noexcept {
#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
    if (active_target() != target::scalar) {
        return look_up_with_fma<Degree, T, V>;
    }
#endif
    return look_up<Degree, T, V>;
}

} // namespace anomalia::ANOMALIA_DETAIL
