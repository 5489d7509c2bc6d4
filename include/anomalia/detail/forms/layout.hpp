// Where the elements of a range lie, whatever its type: which ranges pair up, and which overlap.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <stdexcept>
#include <utility>

#if defined(__GNUC__) || defined(__clang__) // code that runs once a call is compiled for size
#define ANOMALIA_ONCE_A_CALL __attribute__((cold, noinline))
#else
#define ANOMALIA_ONCE_A_CALL
#endif

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr std::size_t max_rank = 32;

/// The size of one value for all, and of a range that has yet to be read.
inline constexpr std::size_t unknown_size = SIZE_MAX;

enum class placement {
    shared,    ///< one value for all, which is copied before anything is written
    strided,   ///< at first + sum of index * stride
    container, ///< in a standard container that is not contiguous
    scattered, ///< somewhere from first to last
    computed,  ///< on demand, from nobody knows what
    streamed,  ///< likewise, and its size is not known until it has been read
};

struct layout {
    placement placed;
    bool by_rows = false; ///< whether the last index runs fastest
    std::size_t size = 1, rank = 0;
    std::uintptr_t first = 0, last = 0; ///< addresses of first fields
    std::size_t number_bytes, fields;
    std::ptrdiff_t field_stride;      ///< in bytes
    std::size_t extents[max_rank];    ///< without those of 1, so that a row matches a column
    std::ptrdiff_t strides[max_rank]; ///< in bytes

    layout(placement where, std::size_t bytes, std::size_t field_count) noexcept
        : placed(where), number_bytes(bytes), fields(field_count),
          field_stride(std::ptrdiff_t(bytes)) {}

    ANOMALIA_HOST_INLINE void add_axis(std::size_t extent, std::ptrdiff_t stride = 0) noexcept {
        extents[rank] = extent;
        strides[rank] = stride;
        size *= extent;
        rank += extent != 1;
    }

    /// Whether each field is a plain array.
    ANOMALIA_HOST_INLINE bool is_dense() const noexcept {
        return placed == placement::strided &&
               (rank == 0 || (rank == 1 && std::size_t(strides[0]) == number_bytes));
    }

    bool has_axes_of(const layout& other, bool with_strides) const noexcept {
        bool same = rank == other.rank;
        for (std::size_t k = 0; same && k < rank; ++k) {
            same =
                extents[k] == other.extents[k] && (!with_strides || strides[k] == other.strides[k]);
        }
        return same;
    }

    /// Puts the fastest axis of a strided range first, and joins axes that continue each other.
    void order_axes(bool rows) noexcept {
        by_rows = rows;
        if (placed != placement::strided || rank < 2) {
            return;
        }
        for (std::size_t k = 0; rows && k < rank / 2; ++k) {
            std::swap(extents[k], extents[rank - 1 - k]);
            std::swap(strides[k], strides[rank - 1 - k]);
        }
        std::size_t kept = 0;
        for (std::size_t k = 1; k < rank; ++k) {
            if (std::size_t(strides[k]) == extents[kept] * std::size_t(strides[kept])) {
                extents[kept] *= extents[k];
            } else {
                extents[++kept] = extents[k];
                strides[kept] = strides[k];
            }
        }
        rank = kept + 1;
    }

    std::size_t field_offset(std::size_t k) const noexcept { return k * std::size_t(field_stride); }

    /// Whether two numbers surely share their place. That is exact on one axis.
    bool repeats_a_place() const noexcept {
        bool repeats = fields > 1 && field_stride == 0;
        for (std::size_t k = 0; k < rank; ++k) {
            repeats = repeats || strides[k] == 0;
        }
        const auto step = rank == 1 ? magnitude(strides[0]) : 0, apart = magnitude(field_stride);
        for (std::size_t gap = (fields - 1) * apart; step > 0 && gap >= step; gap -= apart) {
            repeats = repeats || (gap % step == 0 && gap / step < size);
        }
        return repeats && placed == placement::strided && size > 0;
    }

    static std::size_t magnitude(std::ptrdiff_t x) noexcept { return std::size_t(x < 0 ? -x : x); }
};

/// The bytes from `low` up to `high`.
struct byte_span {
    std::uintptr_t low, high;

    /// Those that the first field of a range spans.
    explicit byte_span(const layout& a) noexcept
        : low(a.first), high((a.placed == placement::strided ? a.first : a.last) + a.number_bytes) {
        for (std::size_t k = 0; k < a.rank; ++k) {
            extend(a.extents[k], a.strides[k]);
        }
    }

    void extend(std::size_t count, std::ptrdiff_t stride) noexcept {
        (stride < 0 ? low : high) += (count - 1) * std::size_t(stride);
    }

    /// Whether it misses the other, when that is moved up by `shift`.
    bool misses(const byte_span& other, std::size_t shift) const noexcept {
        return high <= other.low + shift || other.high + shift <= low;
    }
};

/// False only if writing an element of `out` surely leaves all other elements of `in` alone.
ANOMALIA_ONCE_A_CALL inline bool may_overwrite(const layout& out, const layout& in) noexcept {
    if (in.placed == placement::shared || in.placed >= placement::computed) {
        return in.placed != placement::shared;
    }
    const byte_span read(in), written(out);
    byte_span all_read = read, all_written = written;
    all_read.extend(in.fields, in.field_stride);
    all_written.extend(out.fields, out.field_stride);
    if (all_read.misses(all_written, 0)) {
        return false;
    }
    if (in.placed != placement::strided || out.placed != placement::strided) {
        // The nodes of a container may lie all round another range, but are its own.
        return in.placed == placement::scattered || out.placed == placement::scattered;
    }
    const bool in_step = in.has_axes_of(out, true);
    if (in.size < 2 || (in_step && in.first == out.first && in.fields <= out.fields &&
                        in.field_stride == out.field_stride)) {
        return false;
    }
    std::size_t period = 0; // the greatest common divisor of all strides
    for (std::size_t k = 0; k < in.rank + out.rank; ++k) {
        auto rest = layout::magnitude(k < in.rank ? in.strides[k] : out.strides[k - in.rank]);
        while (rest != 0) {
            period = std::exchange(rest, period % rest);
        }
    }
    for (std::size_t k = 0; k < in.fields * out.fields; ++k) { // each field against each
        const std::size_t shift =
            out.field_offset(k % out.fields) - in.field_offset(k / out.fields);
        const std::size_t distance =
            layout::magnitude(std::ptrdiff_t(out.first + shift - in.first));
        const std::size_t gap = distance % period;
        const bool interleave = gap >= in.number_bytes && gap + in.number_bytes <= period;
        if (!interleave && !(in_step && distance == 0) && !read.misses(written, shift)) {
            return true;
        }
    }
    return false;
}

/// An argument of a call. It is several ranges if it is a record that has one for each field.
struct named_ranges {
    const char* name;
    std::size_t count;
};

/// Throws the error of range i, which disagrees with range `model`.
enum class mismatch { size, shape, order, stride };
[[noreturn]] ANOMALIA_ONCE_A_CALL inline void refuse(const char* function,
                                                     const named_ranges* arguments,
                                                     const layout* const* all, mismatch fault,
                                                     std::size_t i, std::size_t model) {
    char names[2][40], values[2][80];
    for (std::size_t side = 0; side < 2; ++side) {
        std::size_t k = side == 0 ? i : model;
        const layout& range = *all[k];
        const named_ranges* argument = arguments;
        for (; k >= argument->count; ++argument) {
            k -= argument->count;
        }
        std::snprintf(names[side], sizeof names[side], argument->count > 1 ? "%s[%zu]" : "%s",
                      argument->name, k);
        int length = std::snprintf(
            values[side], 80, "%zu%s", fault == mismatch::size ? range.size : range.extents[0],
            range.placed == placement::streamed && range.size > all[model]->size ? " or more" : "");
        for (k = 1; fault == mismatch::shape && k < range.rank && length < 50; ++k) {
            length += std::snprintf(values[side] + length, 30, " x %zu", range.extents[k]);
        }
    }
    const text name = names[0], other = names[1], value = values[0];
    using error = std::invalid_argument;
    switch (fault) {
    case mismatch::size:
        fail<error>(function, (name + ".size()").c_str(), value, other + ".size() = " + values[1]);
    case mismatch::shape:
        fail<error>(function, (name + "'s shape").c_str(), value, values[1] + (", like " + other));
    case mismatch::order:
        fail<error>(function, (name + "'s order").c_str(),
                    text(all[i]->by_rows ? "row-major" : "column-major"),
                    other + "'s, since both pair with a vector");
    default:
        fail<error>(function, (name + "'s stride").c_str(), text("0"),
                    "such that its elements are distinct");
    }
}

/// Sets all ranges to be walked in one order, or refuses them. Matrices pair by index. With a
/// vector they pair in the order of their storage, which must then agree. The outputs come last.
ANOMALIA_ONCE_A_CALL inline void pair_up(const char* function, const named_ranges* arguments,
                                         layout* const* all, std::size_t inputs,
                                         std::size_t count) {
    std::size_t model = count - 1, matrix = count; // the last input of known size; the last matrix
    bool has_vector = false;
    for (std::size_t i = 0; i < count; ++i) {
        const placement placed = all[i]->placed;
        model =
            placed != placement::shared && placed != placement::streamed && i < inputs ? i : model;
        matrix = all[i]->rank > 1 ? i : matrix;
        has_vector = has_vector || all[i]->rank == 1;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const layout& range = *all[i];
        if (range.size != all[model]->size && range.size != unknown_size) {
            refuse(function, arguments, all, mismatch::size, i, model);
        }
        if (range.rank > 1 && range.size > 0 && !range.has_axes_of(*all[matrix], false)) {
            refuse(function, arguments, all, mismatch::shape, i, matrix);
        }
        if (range.rank > 1 && range.size > 0 && has_vector &&
            range.by_rows != all[matrix]->by_rows) {
            refuse(function, arguments, all, mismatch::order, i, matrix);
        }
        if (i >= inputs && range.repeats_a_place()) {
            refuse(function, arguments, all, mismatch::stride, i, i);
        }
    }
    for (std::size_t i = 0; i < count && matrix < count; ++i) {
        all[i]->order_axes(all[matrix]->by_rows);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
