// Runs any range call that is not on plain arrays: pairs the ranges up, looks for overlap, and
// copies what the kernel cannot take as it lies through blocks. A program holds this code once.
// ANOMALIA_COLD makes it quicker to compile, but is not for what a call always runs: the compiler
// would take the caller for cold too.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"
#include "layout.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <stdexcept>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

ANOMALIA_COLD inline bool have_same_axes(const layout& a, const layout& b,
                                         bool with_strides) noexcept {
    bool same = a.rank == b.rank;
    for (std::size_t k = 0; same && k < a.rank; ++k) {
        same = a.extents[k] == b.extents[k] && (!with_strides || a.strides[k] == b.strides[k]);
    }
    return same;
}

/// Whether two numbers of a range surely share their place. That is exact on one axis.
inline bool repeats_a_place(const layout& a) noexcept {
    bool repeats = a.fields > 1 && a.field_stride == 0;
    for (std::size_t k = 0; k < a.rank; ++k) {
        repeats = repeats || a.strides[k] == 0;
    }
    const std::size_t step = a.rank == 1 ? unsigned_stride(a.strides[0]) : 0,
                      apart = unsigned_stride(a.field_stride);
    for (std::size_t gap = (a.fields - 1) * apart; step > 0 && gap >= step; gap -= apart) {
        repeats = repeats || (gap % step == 0 && gap / step < a.size);
    }
    return repeats && a.placed == placement::strided && a.size > 0;
}

/// Puts the fastest axis of a strided range first, and joins axes that continue each other.
inline void order_axes(layout& a) noexcept {
    for (std::size_t k = 0; a.by_rows && k < a.rank / 2; ++k) {
        std::swap(a.extents[k], a.extents[a.rank - 1 - k]);
        std::swap(a.strides[k], a.strides[a.rank - 1 - k]);
    }
    std::size_t last = 0;
    for (std::size_t k = 1; k < a.rank; ++k) {
        if (std::size_t(a.strides[k]) == a.extents[last] * std::size_t(a.strides[last])) {
            a.extents[last] *= a.extents[k];
        } else {
            a.extents[++last] = a.extents[k];
            a.strides[last] = a.strides[k];
        }
    }
    a.rank = last + 1;
}

enum class mismatch { size, shape, order, stride };

/// Throws the error of range i, which disagrees with range `model`.
[[noreturn]] ANOMALIA_COLD ANOMALIA_NOINLINE inline void
refuse_ranges(const block_call& call, mismatch fault, std::size_t i, std::size_t model) {
    char name[2][64], value[2][96], subject[96], allowed[192];
    for (int side = 0; side < 2; ++side) {
        std::size_t k = side == 0 ? i : model;
        const layout& a = call.all[k];
        const named_ranges* argument = call.pairing->arguments;
        for (; k >= argument->count; ++argument) {
            k -= argument->count;
        }
        std::snprintf(name[side], 64, argument->count > 1 ? "%s[%zu]" : "%s", argument->name, k);
        const bool goes_on = a.placed == placement::streamed && a.size > call.all[model].size;
        int used = std::snprintf(value[side], 32, goes_on ? "%zu or more" : "%zu",
                                 fault == mismatch::size ? a.size : a.extents[0]);
        for (k = 1; fault == mismatch::shape && k < a.rank && used < 64; ++k) {
            used += std::snprintf(value[side] + used, 32, " x %zu", a.extents[k]);
        }
    }
    const char* const order = call.all[i].by_rows ? "row-major" : "column-major";
    const char* const words[][5] = {
        // the property and its value, then what it must be
        {".size()", value[0], name[1], ".size() = ", value[1]},
        {"'s shape", value[0], value[1], ", like ", name[1]},
        {"'s order", order, name[1], "'s, since both pair with a vector", ""},
        {"'s stride", "0", "such that its elements are distinct", "", ""}};
    const char* const* const word = words[int(fault)];
    std::snprintf(subject, sizeof subject, "%s%s", name[0], word[0]);
    std::snprintf(allowed, sizeof allowed, "%s%s%s", word[2], word[3], word[4]);
    report<std::invalid_argument>(call.pairing->function, subject, word[1], allowed);
}

/// Sets all ranges to be walked in one order, or refuses them. Matrices pair by index. With a
/// vector they pair in the order of their storage, which must then agree.
inline void pair_up(const block_call& call) {
    layout* const all = call.all;
    std::size_t model = call.count - 1,
                matrix = call.count; // the last input with a size; the last matrix
    bool has_vector = false;
    for (std::size_t i = 0; i < call.count; ++i) {
        if (all[i].placed == placement::streamed && all[i].size != unknown_size &&
            all[i].size != all[call.count - 1].size) { // it has been read
            refuse_ranges(call, mismatch::size, i, call.count - 1);
        }
        model = i < call.inputs && all[i].size != unknown_size ? i : model;
        matrix = all[i].rank > 1 ? i : matrix;
        has_vector = has_vector || all[i].rank == 1;
    }
    for (std::size_t i = 0; i < call.count; ++i) {
        const layout& a = all[i];
        const bool is_matrix = a.rank > 1 && a.size > 0;
        if (a.size != all[model].size && a.size != unknown_size) {
            refuse_ranges(call, mismatch::size, i, model);
        } else if (is_matrix && !have_same_axes(a, all[matrix], false)) {
            refuse_ranges(call, mismatch::shape, i, matrix);
        } else if (is_matrix && has_vector && a.by_rows != all[matrix].by_rows) {
            refuse_ranges(call, mismatch::order, i, matrix);
        } else if (i >= call.inputs && repeats_a_place(a)) {
            refuse_ranges(call, mismatch::stride, i, i);
        }
    }
    for (std::size_t i = 0; i <= matrix && matrix < call.count; ++i) {
        all[i].by_rows = all[matrix].by_rows;
        if (all[i].rank > 1 && all[i].placed == placement::strided) {
            order_axes(all[i]);
        }
    }
}

/// The bytes from `low` up to `high`, which the first `fields` of a range span.
struct byte_span {
    std::uintptr_t low, high;

    ANOMALIA_COLD byte_span(const layout& a, std::size_t fields) noexcept
        : low(a.first), high((a.placed == placement::strided ? a.first : a.last) + a.number_bytes) {
        (a.field_stride < 0 ? low : high) += (fields - 1) * std::size_t(a.field_stride);
        for (std::size_t k = 0; k < a.rank; ++k) {
            (a.strides[k] < 0 ? low : high) += (a.extents[k] - 1) * std::size_t(a.strides[k]);
        }
    }

    /// Whether it misses the other, when that is moved up by `shift`.
    bool misses(const byte_span& other, std::size_t shift = 0) const noexcept {
        return high <= other.low + shift || other.high + shift <= low;
    }
};

/// False only if writing an element of `out` surely leaves all other elements of `in` alone.
ANOMALIA_COLD inline bool may_overwrite(const layout& out, const layout& in) noexcept {
    if (in.placed == placement::shared || in.placed >= placement::computed) {
        return in.placed != placement::shared;
    }
    if (in.size < 2 || byte_span(in, in.fields).misses(byte_span(out, out.fields))) {
        return false;
    }
    if (in.placed != placement::strided || out.placed != placement::strided) {
        // The nodes of a container may lie all round another range, but are its own.
        return in.placed == placement::scattered || out.placed == placement::scattered;
    }
    const bool in_step = have_same_axes(in, out, true);
    if (in_step && in.first == out.first && in.field_stride == out.field_stride &&
        in.fields <= out.fields) {
        return false;
    }
    std::size_t period = 0; // the greatest common divisor of all strides
    for (std::size_t k = 0; k < in.rank + out.rank; ++k) {
        std::size_t rest = unsigned_stride(k < in.rank ? in.strides[k] : out.strides[k - in.rank]);
        while (rest != 0) {
            period = std::exchange(rest, period % rest);
        }
    }
    const byte_span read(in, 1), written(out, 1);
    for (std::size_t k = 0; k < in.fields * out.fields; ++k) { // each field against each
        const std::size_t shift = k % out.fields * std::size_t(out.field_stride) -
                                  k / out.fields * std::size_t(in.field_stride);
        const std::size_t distance = unsigned_stride(std::ptrdiff_t(out.first + shift - in.first));
        const std::size_t gap =
            distance % period; // NOLINT(clang-analyzer-core.DivideZero): out has strides
        const bool interleave = gap >= in.number_bytes && gap + in.number_bytes <= period;
        if (!interleave && !(in_step && distance == 0) && !read.misses(written, shift)) {
            return true;
        }
    }
    return false;
}

/// Settles which ranges are lent to the kernel, and the length of a block. If one block could
/// overwrite the input of a later one, everything is copied as one. Says whether that is too long
/// for the stack.
ANOMALIA_NOINLINE inline bool plan_blocks(block_call& call) {
    if (call.pairing != nullptr) {
        call.pairing->pair_up(call);
    }
    const std::size_t n = call.all[call.count - 1].size;
    bool copies = false;
    for (layout* a = call.all; a != call.all + call.count; ++a) {
        a->is_lent = a->is_lent && is_dense(*a);
        copies = copies || (!a->is_lent && a->placed != placement::shared);
    }
    bool at_once = copies && n <= call.length;
    for (std::size_t o = call.inputs; o < call.count; ++o) {
        for (std::size_t i = 0; i < call.inputs && !at_once; ++i) {
            at_once = may_overwrite(call.all[o], call.all[i]);
        }
    }
    for (layout* a = call.all; a != call.all + call.count; ++a) {
        a->is_lent = a->placed == placement::shared || (a->is_lent && !at_once);
    }
    const bool needs_heap = at_once && n > call.length;
    call.length = at_once || !copies ? n : call.length;
    return needs_heap;
}

/// Copies n elements, from `start` on, between a range and its columns in the block.
ANOMALIA_HOST_INLINE void copy_block(layout& a, bool writes, std::size_t start, std::size_t n,
                                     number_grid inside) {
    if (a.copy == nullptr) {
        return a.walk(a, n, pointer_to<void>(inside.first), inside.field_step / inside.step);
    }
    const std::size_t step = a.rank > 0 ? std::size_t(a.strides[0]) : 0;
    for (std::size_t run = n; n > 0; n -= run, start += run, inside.first += run * inside.step) {
        number_grid outside{a.first + start * step, step, std::size_t(a.field_stride)};
        if (a.rank > 1) { // one run along the fastest axis at a time
            outside.first = a.first;
            for (std::size_t k = 0, i = start; k < a.rank; i /= a.extents[k++]) {
                outside.first += i % a.extents[k] * std::size_t(a.strides[k]);
            }
            run = a.extents[0] - start % a.extents[0];
            run = run < n ? run : n;
        }
        a.copy(writes ? inside : outside, writes ? outside : inside, run, a.fields);
    }
}

/// `block` has room for call.length numbers in each column.
ANOMALIA_NOINLINE inline void run_blocks(const block_call& call, void* block) {
    const std::size_t size = call.all[call.count - 1].size, bytes = call.number_bytes;
    std::size_t start = 0;
    do { // even with no elements, to find a streamed range that has some
        const std::size_t n = size - start < call.length ? size - start : call.length;
        number_grid inside{address_of(block), bytes, call.length * bytes};
        column<void>* next = call.columns;
        for (std::size_t i = 0; i < call.count; ++i) {
            layout& a = call.all[i];
            const std::size_t step = a.placed == placement::shared ? 0 : 1;
            const std::size_t apart = a.is_lent ? std::size_t(a.field_stride) : inside.field_step;
            std::uintptr_t first = a.is_lent ? a.first + start * step * bytes : inside.first;
            for (column<void>* const end = next + a.fields; next != end; first += apart) {
                *next++ = {pointer_to<void>(first), step};
            }
            if (i < call.inputs && !a.is_lent) {
                copy_block(a, false, start, n, inside);
                if (a.size != size && call.pairing != nullptr) { // a streamed range, to be refused
                    call.pairing->pair_up(call);
                }
            }
            inside.first += a.fields * inside.field_step;
        }
        call.run_kernel(call.kernel, call.columns, n);
        for (std::size_t o = call.count; o-- > call.inputs;) {
            inside.first -= call.all[o].fields * inside.field_step;
            if (!call.all[o].is_lent) {
                copy_block(call.all[o], true, start, n, inside);
            }
        }
        start += n;
    } while (start < size);
}

} // namespace anomalia::ANOMALIA_DETAIL
