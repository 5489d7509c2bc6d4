// The shape of a range and where its elements lie, whatever its type.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

enum class placement {
    none,      ///< one value for all, which is copied before anything is written
    strided,   ///< at first + sum of index * stride
    container, ///< in a standard container that is not contiguous
    scattered, ///< somewhere between low and high
    computed,  ///< on demand, from nobody knows what
};

struct layout {
    static constexpr std::size_t max_rank = 32;

    placement placed;
    bool by_rows = false; ///< whether the last index runs fastest
    std::size_t size = 1, rank = 0;
    std::uintptr_t first = 0, low = 0, high = 0;
    std::size_t element_bytes;
    std::size_t extents[max_rank];    ///< without those of 1, so that a row matches a column
    std::ptrdiff_t strides[max_rank]; ///< in bytes

    layout(placement where, std::size_t bytes) noexcept : placed(where), element_bytes(bytes) {}

    template <class Extent>
    ANOMALIA_HOST_INLINE void add_axis(Extent extent, std::ptrdiff_t stride = 0) noexcept {
        extents[rank] = static_cast<std::size_t>(extent);
        strides[rank] = stride * static_cast<std::ptrdiff_t>(element_bytes);
        size *= extents[rank];
        rank += extent != 1;
    }

    /// Whether it is a plain array.
    ANOMALIA_HOST_INLINE bool is_dense() const noexcept {
        return placed == placement::strided &&
               (rank == 0 || (rank == 1 && std::size_t(strides[0]) == element_bytes));
    }

    bool has_axes_of(const layout& other, bool with_strides) const noexcept {
        bool same = rank == other.rank;
        for (std::size_t k = 0; same && k < rank; ++k) {
            same =
                extents[k] == other.extents[k] && (!with_strides || strides[k] == other.strides[k]);
        }
        return same;
    }

    std::string shape() const {
        std::string text = to_text(extents[0]);
        for (std::size_t k = 1; k < rank; ++k) {
            text += " x " + to_text(extents[k]);
        }
        return text;
    }

    /// Puts the fastest axis of a strided range first, and joins axes that continue each other.
    void walk(bool rows) noexcept {
        by_rows = rows;
        if (placed != placement::strided) {
            return;
        }
        for (std::size_t k = 0; rows && k < rank / 2; ++k) {
            std::swap(extents[k], extents[rank - 1 - k]);
            std::swap(strides[k], strides[rank - 1 - k]);
        }
        std::size_t last = 0;
        for (std::size_t k = 1; k < rank; ++k) {
            if (std::size_t(strides[k]) == extents[last] * std::size_t(strides[last])) {
                extents[last] *= extents[k];
            } else {
                extents[++last] = extents[k];
                strides[last] = strides[k];
            }
        }
        rank = rank > 0 ? last + 1 : 0;
    }

    /// The address past its highest byte (direction 1), or of its lowest (direction -1).
    std::uintptr_t edge(int direction) const noexcept {
        if (placed != placement::strided) {
            return direction > 0 ? high : low;
        }
        std::uintptr_t address = first + (direction > 0 ? element_bytes : 0);
        for (std::size_t k = 0; k < rank; ++k) {
            address += strides[k] * direction > 0 ? (extents[k] - 1) * std::size_t(strides[k]) : 0;
        }
        return address;
    }

    /// The greatest common divisor of `period` and the strides.
    std::size_t common_period(std::size_t period) const noexcept {
        for (std::size_t k = 0; k < rank; ++k) {
            for (auto rest = std::size_t(strides[k] < 0 ? -strides[k] : strides[k]); rest != 0;) {
                period = std::exchange(rest, period % rest);
            }
        }
        return period;
    }
};

/// False only if writing an element of `out` surely leaves the later ones of `in` alone.
inline bool may_overwrite(const layout& out, const layout& in) noexcept {
    if (in.placed == placement::none || in.placed == placement::computed) {
        return in.placed == placement::computed;
    }
    if (in.edge(1) <= out.edge(-1) || out.edge(1) <= in.edge(-1)) {
        return false;
    }
    if (in.placed == placement::strided && out.placed == placement::strided) {
        const std::size_t period = in.common_period(out.common_period(0));
        if (period == 0 || (in.first == out.first && in.has_axes_of(out, true))) {
            return false;
        }
        const std::size_t gap = (out.first % period + period - in.first % period) % period;
        return gap < in.element_bytes || gap + out.element_bytes > period; // or they interleave
    }
    // The nodes of a container may lie all round another range, but are its own.
    return in.placed == placement::scattered || out.placed == placement::scattered;
}

/// A value in words, for a message.
struct phrase {
    std::string text;
};
inline std::string to_text(const phrase& value) {
    return value.text;
}

/// Sets all ranges to be walked in one order, or refuses them. Matrices pair by index. With a
/// vector they pair in the order of their storage, which must then agree. The output is last.
ANOMALIA_NOINLINE inline void pair_up(const char* function, const char* const* names,
                                      layout* const* all, std::size_t count) {
    const auto refuse = [&](std::size_t i, const char* property, const std::string& value,
                            const std::string& allowed) {
        fail<std::invalid_argument>(function, (names[i] + std::string(property)).c_str(),
                                    phrase{value}, allowed);
    };
    std::size_t model = count - 1, matrix = count; // the last range of input; the last matrix
    bool has_vector = false;
    for (std::size_t i = 0; i < count; ++i) {
        const bool is_range = all[i]->placed != placement::none;
        model = is_range && i + 1 < count ? i : model;
        matrix = all[i]->rank > 1 ? i : matrix;
        has_vector = has_vector || all[i]->rank == 1;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const layout& range = *all[i];
        if (range.placed != placement::none && range.size != all[model]->size) {
            refuse(i, ".size()", to_text(range.size),
                   names[model] + (".size() = " + to_text(all[model]->size)));
        }
        if (range.rank > 1 && range.size > 0 && !range.has_axes_of(*all[matrix], false)) {
            refuse(i, "'s shape", range.shape(), all[matrix]->shape() + ", like " + names[matrix]);
        }
        if (range.rank > 1 && range.size > 0 && has_vector &&
            range.by_rows != all[matrix]->by_rows) {
            refuse(i, "'s order", range.by_rows ? "row-major" : "column-major",
                   names[matrix] + std::string("'s, since both pair with a vector"));
        }
    }
    const layout& out = *all[count - 1];
    for (std::size_t k = 0; out.placed == placement::strided && out.size > 0 && k < out.rank; ++k) {
        if (out.strides[k] == 0) {
            refuse(count - 1, "'s stride", "0", "such that its elements are distinct");
        }
    }
    for (std::size_t i = 0; i < count && matrix < count; ++i) {
        all[i]->walk(all[matrix]->by_rows);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
