// The grids of the scalar solver's patches, in coordinates u (rows) and v (columns). Both leave out
// a corner at the singular point u = v = 0, where no low degree comes close enough.
#pragma once

#include "../base/config.hpp"

#include <cstddef>
#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// a < a_end && b < b_end, without the first branch, which the processor could not predict.
constexpr bool both_below(std::size_t a, std::size_t a_end, std::size_t b,
                          std::size_t b_end) noexcept {
    return ((a - a_end) & (b - b_end)) > ~std::size_t{0} / 2;
}

template <int lambda>
struct patch_grid;

/// u = 1 - e and v = |r|. The row is the nearest whole number to 24 u. A table gives the column for
/// each of the ticks that M passes in a turn, so finding the patch need not wait for r.
template <>
struct patch_grid<1> {
    static constexpr std::size_t rows = 25, columns = 16, ticks = 512;

    static constexpr bool lacks(std::size_t row, std::size_t column) noexcept {
        return both_below(row, 7, column, 4);
    }
};

/// u = 1 - 1/e and v = M/e, up to 28. Each octave of x + offset has four cells, where x is v, or u
/// squeezed to end within its fourth octave.
template <>
struct patch_grid<-1> {
    static constexpr std::size_t rows = 16, columns = 35, per_octave = 4;
    static constexpr double offset = 0x1p-4, squeeze = 0.9374;

    /// The cell of x, from the bits of x + offset.
    static constexpr std::size_t cell(std::uint64_t bits) noexcept {
        return static_cast<std::size_t>(bits >> 50) - (1023 - 4) * per_octave;
    }

    static constexpr bool lacks(std::size_t row, std::size_t column) noexcept {
        return both_below(row, 9, column, 5) || column >= columns;
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
