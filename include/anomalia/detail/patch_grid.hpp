// The grid of the scalar solver's patches. Its coordinates are u = 1 - e and v = M on an ellipse,
// and u = 1 - 1/e and v = M/e on a hyperbola. Cells shrink toward the singular point u = v = 0.
#pragma once

#include "bits.hpp"
#include "config.hpp"

#include <cstdint>

namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {

struct patch_grid {
    /// Each octave of x + offset has four cells. The offset is the first edge, 2^-4.
    static constexpr int per_octave = 4;
    static constexpr double offset = 0x1p-4;
    static constexpr unsigned rows = 17, elliptic_columns = 23, hyperbolic_columns = 36;

    /// The cell of x, given x + offset.
    static ANOMALIA_INLINE std::size_t cell(double shifted) noexcept {
        return static_cast<std::size_t>(bit_cast<std::uint64_t>(shifted) >> 50) - (1023 - 4) * 4;
    }

    /// In the corner a quadratic is not close enough.
    static constexpr bool covers(std::size_t row, std::size_t column) noexcept {
        return ((row - 9) & (column - 5)) <= ~std::size_t{0} / 2;
    }
};

} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
