// Any range call that is not on plain arrays. What the kernel cannot take as it lies is copied
// through blocks on the stack. Little of this depends on the call, so a program holds it once.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/record.hpp"
#include "exactly.hpp"
#include "layout.hpp"
#include "parts.hpp"
#include "view.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// A part of a call that computes in T.
template <class T>
struct operand : layout {
    /// Copies `count` elements, from `start` on, to or from columns that lie `length` apart. One
    /// call follows on from the last.
    using copier = void(operand&, std::size_t start, std::size_t count, T* columns,
                        std::size_t length);
    copier* copy;
    bool is_lent; ///< whether the kernel may take its memory, and in the end whether it does

    operand(std::size_t bytes, std::size_t field_count, copier* how, bool holds_T) noexcept
        : layout(placement::strided, bytes, field_count), copy(how), is_lent(holds_T) {}
};

template <bool Writes, class Number, class T>
ANOMALIA_HOST_INLINE void transfer_number(Number& outside, T& in_block) {
    if constexpr (Writes) {
        outside = static_cast<Number>(narrow<standard_t<Number>>(in_block));
    } else {
        in_block = static_cast<T>(outside);
    }
}

template <class Number>
Number* pointer_to(std::uintptr_t address) noexcept {
    return reinterpret_cast<Number*>(address); // NOLINT(performance-no-int-to-ptr)
}

/// The copier of strided memory. It takes one run along the fastest axis at a time.
template <bool Writes, class Number, class T>
void copy_memory(operand<T>& a, std::size_t start, std::size_t count, T* columns,
                 std::size_t length) {
    const std::size_t step = a.rank > 0 ? std::size_t(a.strides[0]) : 0;
    for (std::size_t j = 0, run = count; j < count; j += run) {
        std::uintptr_t first = a.first + (start + j) * step;
        if (a.rank > 1) {
            first = a.first;
            for (std::size_t k = 0, i = start + j; k < a.rank; i /= a.extents[k++]) {
                first += i % a.extents[k] * std::size_t(a.strides[k]);
            }
            run = a.extents[0] - (start + j) % a.extents[0];
            run = run < count - j ? run : count - j;
        }
        for (std::size_t k = 0; k < a.fields; ++k) {
            std::uintptr_t address = first + a.field_offset(k);
            T* const column = columns + k * length + j;
            ANOMALIA_UNROLL_BY_4 for (std::size_t i = 0; i < run; ++i, address += step) {
                transfer_number<Writes>(*pointer_to<Number>(address), column[i]);
            }
        }
    }
}

/// One value for all, as the kernel takes it.
template <class T, std::size_t Count>
struct shared_numbers {
    using element = std::array<T, Count>;
    T numbers[Count];
};

template <bool Writes, class T, class Part, class Number = number_of_t<typename Part::element>>
struct memory_operand : operand<T> {
    ANOMALIA_HOST_INLINE explicit memory_operand(Part& part)
        : operand<T>(sizeof(Number), field_count<typename Part::element>,
                     copy_memory<Writes, Number, T>, std::is_same_v<Number, T>) {
        describe(part);
    }

    template <std::size_t Count>
    ANOMALIA_HOST_INLINE void describe(const shared_numbers<T, Count>& value) noexcept {
        this->placed = placement::shared;
        this->size = unknown_size;
        this->first = reinterpret_cast<std::uintptr_t>(value.numbers);
    }
    template <class Element>
    ANOMALIA_HOST_INLINE void describe(const number_table<Element>& part) noexcept {
        this->first = reinterpret_cast<std::uintptr_t>(part.first);
        this->field_stride *= part.field_stride;
        this->add_axis(part.count, part.stride * std::ptrdiff_t(sizeof(Number)));
    }
    template <class R>
    void describe(foreign_range<R>& part) {
        measure<Writes>(*this, part.range);
    }
};

/// A range that is walked by its own iterator or indices.
template <bool Writes, class T, class Part>
struct walked_operand : operand<T> {
    using element = typename Part::element;
    using R = typename Part::type;
    R& range;
    start_t<R> next;

    explicit walked_operand(Part& part)
        : operand<T>(sizeof(number_of_t<element>), field_count<element>, walk,
                     std::is_same_v<element, T>),
          range(part.range), next(start_of(range)) {
        measure<Writes>(*this, range);
    }

    static void walk(operand<T>& base, std::size_t, std::size_t count, T* columns,
                     std::size_t length) {
        using std::end;
        auto& a = static_cast<walked_operand&>(base);
        constexpr bool is_streamed =
            !Writes && !is_in_memory<R> && family_of<R>() == family::iterated;
        if constexpr (family_of<R>() <= family::numpy) {
            a.next.by_rows = a.by_rows;
        }
        std::size_t j = 0;
        for (; j < count; ++j, ++a.next) {
            if constexpr (is_streamed) {
                if (!(a.next != end(a.range))) {
                    break;
                }
            }
            const auto transfer = [&](auto&& x) {
                for (std::size_t k = 0; k < field_count<element>; ++k) {
                    transfer_number<Writes>(fields(x)[k], columns[k * length + j]);
                }
            };
            if constexpr (Writes) {
                transfer(*a.next);
            } else {
                transfer(flattening<std::decay_t<reference_t<R>>>::of(*a.next));
            }
        }
        if constexpr (is_streamed) { // it may have no end, so it is not counted further
            a.size = a.next != end(a.range) ? j + 1 : j;
        }
    }
};

template <class Part>
inline constexpr bool is_walked = false;
template <class R>
inline constexpr bool is_walked<foreign_range<R>> =
    !has_even_axes<std::remove_reference_t<R>>() ||
    !std::is_same_v<element_t<R>, typename foreign_range<R>::element>;

template <bool Writes, class T, class Part>
using operand_t = std::conditional_t<is_walked<Part>, walked_operand<Writes, T, Part>,
                                     memory_operand<Writes, T, Part>>;

/// Calls pair_up with the names of a function.
using pairing = void(layout* const* all);

/// A call with its types taken off.
template <class T>
struct block_call {
    const void* kernel;
    void (*run_kernel)(const void* kernel, const column<T>* in, T* const* out, std::size_t n);
    pairing* pair; ///< null if the parts are known to pair up
    layout* const* all;
    std::size_t inputs, count; ///< of operands
    column<T>* in;
    T** out;
    T* stack;
    std::size_t columns, usual_length;
    T* heap = nullptr;

    ~block_call() { delete[] heap; }

    operand<T>& operator[](std::size_t i) const noexcept {
        return static_cast<operand<T>&>(*all[i]);
    }

    ANOMALIA_ONCE_A_CALL void run() {
        if (pair != nullptr) {
            pair(all);
        }
        const std::size_t n = all[count - 1]->size;
        bool copies = false;
        for (std::size_t i = 0; i < count; ++i) {
            operand<T>& a = (*this)[i];
            a.is_lent = a.is_lent && a.is_dense();
            copies = copies || (!a.is_lent && a.placed != placement::shared);
        }
        // If one block could overwrite the input of a later one, everything is copied at once.
        bool at_once = copies && n <= usual_length;
        for (std::size_t o = inputs; o < count; ++o) {
            for (std::size_t i = 0; i < inputs && !at_once; ++i) {
                at_once = may_overwrite(*all[o], *all[i]);
            }
        }
        const std::size_t length = at_once && n > usual_length ? n : usual_length;
        if (length > usual_length) {
            heap = new T[columns * n];
        }
        std::size_t start = 0;
        do { // even with no elements, to find a streamed range that has some
            const std::size_t some = n - start < length || !copies ? n - start : length;
            T* block = heap != nullptr ? heap : stack;
            column<T>* from = in;
            T** to = out;
            T* output_block = block;
            for (std::size_t i = 0; i < count; block += all[i++]->fields * length) {
                operand<T>& a = (*this)[i];
                const bool is_shared = a.placed == placement::shared;
                a.is_lent = is_shared || (a.is_lent && !at_once);
                output_block = i == inputs ? block : output_block;
                for (std::size_t k = 0; k < a.fields; ++k) {
                    T* const first = !a.is_lent
                                         ? block + k * length
                                         : pointer_to<T>(a.first + a.field_offset(k) +
                                                         (is_shared ? 0 : start * sizeof(T)));
                    i < inputs ? void(*from++ = {first, is_shared ? 0U : 1U}) : void(*to++ = first);
                }
                if (i < inputs && !a.is_lent) {
                    a.copy(a, start, some, block, length);
                    if (a.size != n) { // a streamed range now knows its size, and is refused
                        pair(all);
                    }
                }
            }
            run_kernel(kernel, in, out, some);
            for (std::size_t o = inputs; o < count; output_block += all[o++]->fields * length) {
                if (operand<T>& a = (*this)[o]; !a.is_lent) {
                    a.copy(a, start, some, output_block, length);
                }
            }
            start += some;
        } while (start < n);
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
