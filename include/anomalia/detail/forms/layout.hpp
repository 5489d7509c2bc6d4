// A range call with its types taken off: where the elements of each range lie, and how to copy
// them. blocks.hpp runs it, in the library if there is one.
#pragma once

#include "../base/config.hpp"
#include "../base/record.hpp"

#include <cstddef>
#include <cstdint>

namespace anomalia::ANOMALIA_COMMON {

inline constexpr std::size_t max_rank = 32;

/// The size of one value for all, and of a range that has yet to be read.
inline constexpr std::size_t unknown_size = SIZE_MAX;

enum class placement {
    shared,    ///< one value for all
    strided,   ///< at first + sum of index * stride
    container, ///< in a standard container that is not contiguous
    scattered, ///< somewhere from first to last
    computed,  ///< on demand, from nobody knows what
    streamed,  ///< likewise, and its size is not known until it has been read
};

/// Field k of element i is at the address first + i * step + k * field_step.
struct number_grid {
    std::uintptr_t first;
    std::size_t step, field_step;
};

/// Copies and converts the fields of n elements.
using copier = void(const number_grid& from, const number_grid& to, std::size_t n,
                    std::size_t fields);

struct layout {
    placement placed;
    bool by_rows; ///< whether the last index runs fastest
    bool is_lent; ///< whether the kernel may take its memory, and in the end whether it does
    std::size_t size, rank, fields, number_bytes;
    std::uintptr_t first, last;       ///< addresses of first fields
    std::ptrdiff_t field_stride;      ///< in bytes
    std::size_t extents[max_rank];    ///< without those of 1, so that a row matches a column
    std::ptrdiff_t strides[max_rank]; ///< in bytes

    /// Memory has a copier. A range that is left to its own access has none, but a `walk`, which
    /// copies its next n elements to or from columns that lie `length` apart.
    copier* copy;
    void (*walk)(layout&, std::size_t n, void* columns, std::size_t length);
    void* walked;
};

/// An argument of a call. It is several ranges if it is a record that has one for each field.
struct named_ranges {
    const char* name;
    std::size_t count;
};

struct block_call;

/// What pairs up the ranges of a function, and the names for its messages.
struct range_pairing {
    void (*pair_up)(const block_call&);
    const char* function;
    const named_ranges* arguments;
};

struct block_call {
    const range_pairing* pairing; ///< null for pointers, which need none
    const void* kernel;
    void (*run_kernel)(const void* kernel, const column<void>* all, std::size_t n);
    layout* all; ///< the inputs, then the outputs
    std::size_t inputs, count;
    column<void>* columns;
    std::size_t number_bytes; ///< in the kernel
    std::size_t length;       ///< of a block
};

#if defined(ANOMALIA_LINKED)
void pair_up(const block_call& call);
bool plan_blocks(block_call& call);
void run_blocks(const block_call& call, void* block);
template <class From, class To>
void linked_copy(const number_grid& from, const number_grid& to, std::size_t n, std::size_t fields);
#endif

} // namespace anomalia::ANOMALIA_COMMON

namespace anomalia::ANOMALIA_DETAIL {

/// Starts the layout of a strided range that has no axes yet.
ANOMALIA_HOST_INLINE void start_layout(layout& a, std::size_t number_bytes,
                                       std::size_t fields) noexcept {
    a.placed = placement::strided;
    a.by_rows = false;
    a.size = 1;
    a.rank = a.first = a.last = 0;
    a.fields = fields;
    a.number_bytes = number_bytes;
    a.field_stride = std::ptrdiff_t(number_bytes);
}

ANOMALIA_HOST_INLINE void add_axis(layout& a, std::size_t extent,
                                   std::ptrdiff_t stride = 0) noexcept {
    a.extents[a.rank] = extent;
    a.strides[a.rank] = stride;
    a.size *= extent;
    a.rank += extent != 1;
}

/// Whether each field is a plain array.
ANOMALIA_HOST_INLINE bool is_dense(const layout& a) noexcept {
    return a.placed == placement::strided &&
           (a.rank == 0 || (a.rank == 1 && std::size_t(a.strides[0]) == a.number_bytes));
}

ANOMALIA_HOST_INLINE std::size_t unsigned_stride(std::ptrdiff_t stride) noexcept {
    return std::size_t(stride < 0 ? -stride : stride);
}

template <class T>
ANOMALIA_HOST_INLINE T* pointer_to(std::uintptr_t address) noexcept {
    return reinterpret_cast<T*>(address); // NOLINT(performance-no-int-to-ptr)
}

ANOMALIA_HOST_INLINE std::uintptr_t address_of(const void* pointer) noexcept {
    return reinterpret_cast<std::uintptr_t>(pointer);
}

} // namespace anomalia::ANOMALIA_DETAIL
