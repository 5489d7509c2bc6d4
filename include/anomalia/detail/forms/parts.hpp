// The parts that the arguments of a range call come down to: one value, a table in memory, or
// another library's range. Calls on different containers then share their code.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "exactly.hpp"
#include "layout.hpp"
#include "view.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// The record or number that an X flattens to.
template <class X>
using flat_t = std::decay_t<decltype(flattening<X>::of(std::declval<const X&>()))>;

template <class To, class From>
ANOMALIA_HOST_INLINE void copy_number(const From& from, To& to) {
    if constexpr (holds_every<To, From>) {
        to = static_cast<To>(from);
    } else {
        to = static_cast<To>(narrow<standard_t<To>>(from));
    }
}

/// Six fields at a time, as most records have, is a third faster than one.
template <class From, class To>
void copy_numbers(const number_grid& from, const number_grid& to, std::size_t n,
                  std::size_t fields) {
    const number_grid a = from, b = to;
    for (std::size_t k = 0; k < fields; k += fields - k >= 6 ? 6 : 1) {
        std::uintptr_t x = a.first + k * a.field_step, y = b.first + k * b.field_step;
        if (fields - k >= 6) {
            for (std::size_t i = 0; i < n; ++i, x += a.step, y += b.step) {
                ANOMALIA_UNROLL for (std::size_t j = 0; j < 6; ++j) {
                    copy_number(*pointer_to<From>(x + j * a.field_step),
                                *pointer_to<To>(y + j * b.field_step));
                }
            }
        } else {
            ANOMALIA_UNROLL_BY_4 for (std::size_t i = 0; i < n; ++i, x += a.step, y += b.step) {
                copy_number(*pointer_to<From>(x), *pointer_to<To>(y));
            }
        }
    }
}

/// Starts the layout of Elements in memory, for a call that computes in T.
template <bool Writes, class T, class Element, class Number = number_of_t<Element>>
ANOMALIA_HOST_INLINE void start_in_memory(layout& a) noexcept {
    using From = std::conditional_t<Writes, T, Number>;
    using To = std::conditional_t<Writes, Number, T>;
    start_layout(a, sizeof(Number), field_count<Element>);
    a.is_lent = std::is_same_v<Number, T>;
#if defined(ANOMALIA_LINKED)
    if constexpr (has_kernel<From> && has_kernel<To>) {
        a.copy = linked_copy<From, To>;
    } else {
        a.copy = copy_numbers<From, To>;
    }
#else
    a.copy = copy_numbers<From, To>;
#endif
}

// Each part has an `element`. It can describe itself in a layout. If it `may_be_arrays` of its
// numbers, find_arrays says whether it is, and of n each, and then sets its columns.

/// One value for all, copied before anything is written.
template <class T, std::size_t Count>
struct shared_numbers {
    using element = std::array<T, Count>;
    static constexpr bool may_be_arrays = true;
    T numbers[Count];

    ANOMALIA_HOST_INLINE bool find_arrays(std::size_t&, column<void>* to) const noexcept {
        ANOMALIA_UNROLL for (std::size_t k = 0; k < Count; ++k) {
            to[k] = {numbers + k, 0};
        }
        return true;
    }

    template <bool, class>
    ANOMALIA_HOST_INLINE void describe(layout& a) const noexcept {
        start_layout(a, sizeof(T), Count);
        a.placed = placement::shared;
        a.is_lent = true;
        a.size = unknown_size;
        a.first = address_of(numbers);
    }
};

/// Field k of element i is first[i * stride + k * field_stride]. Element is const if they are.
template <class Element>
struct number_table {
    using element = std::remove_const_t<Element>;
    using number = number_of_t<element>;
    static constexpr bool may_be_arrays = true;
    std::conditional_t<std::is_const_v<Element>, const number, number>* first;
    std::size_t count;
    std::ptrdiff_t stride = field_count<element>, field_stride = 1;

    std::size_t size() const noexcept { return count; }

    ANOMALIA_HOST_INLINE bool find_arrays(std::size_t& n, column<void>* to) const noexcept {
        n = n == unknown_size ? count : n;
        if (stride != 1 || count != n ||
            (is_record<element> && unsigned_stride(field_stride) < n)) {
            return false;
        }
        for (std::size_t k = 0; k < field_count<element>; ++k) {
            to[k] = {pointer_to<void>(address_of(first) +
                                      k * std::size_t(field_stride) * sizeof(number)),
                     1};
        }
        return true;
    }

    template <bool Writes, class T>
    ANOMALIA_HOST_INLINE void describe(layout& a) const noexcept {
        start_in_memory<Writes, T, element>(a);
        a.first = address_of(first);
        a.field_stride *= field_stride;
        add_axis(a, count, stride * std::ptrdiff_t(sizeof(number)));
    }
};

/// Another library's range. Held is a reference, or the matrix that an expression came to.
template <class Held, class R = std::remove_reference_t<Held>>
struct measured_range {
    using element = flat_t<std::decay_t<reference_t<R>>>;
    static constexpr bool may_be_arrays =
        !is_record<element> &&
        (has_even_axes<R>() || (family_of<R>() > family::numpy && matches<pattern::data, R>));
    Held range;

    ANOMALIA_HOST_INLINE bool find_arrays(std::size_t& n, column<void>* to) {
        layout a;
        start_layout(a, sizeof(element), 1);
        measure<false>(a, range);
        return is_dense(a) &&
               number_table<element>{pointer_to<element>(a.first), a.size}.find_arrays(n, to);
    }

    template <bool Writes, class T>
    void describe(layout& a) {
        start_in_memory<Writes, T, element>(a);
        measure<Writes>(a, range);
    }
};

/// One whose elements are copied through its own iterator or indices, in one pass.
template <class R>
struct walked_range : measured_range<R&> {
    using typename measured_range<R&>::element;
    start_t<R> next;

    template <bool Writes, class T>
    void describe(layout& a) {
        start_layout(a, sizeof(number_of_t<element>), field_count<element>);
        measure<Writes>(a, this->range);
        a.is_lent = std::is_same_v<std::decay_t<reference_t<R>>, T>;
        a.copy = nullptr;
        a.walk = walk<Writes, T>;
        a.walked = this;
    }

    template <bool Writes, class T>
    static void walk(layout& a, std::size_t n, void* columns, std::size_t length) {
        using std::end;
        auto& self = *static_cast<walked_range*>(a.walked);
        const auto has_ended = []([[maybe_unused]] auto& part) {
            if constexpr (!Writes && is_streamed<R>) {
                return !(part.next != end(part.range));
            } else {
                return false;
            }
        };
        if constexpr (family_of<R>() <= family::numpy) {
            self.next.by_rows = a.by_rows;
        }
        std::size_t j = 0;
        for (; j < n && !has_ended(self); ++j, ++self.next) {
            auto&& x = *self.next;
            const auto& flat = flattening<std::decay_t<decltype(x)>>::of(x);
            for (std::size_t k = 0; k < field_count<element>; ++k) {
                T& in_block = static_cast<T*>(columns)[k * length + j];
                if constexpr (Writes) {
                    copy_number(in_block, fields(x)[k]);
                } else {
                    copy_number(fields(flat)[k], in_block);
                }
            }
        }
        if (a.placed == placement::streamed) { // it may have no end, so it is counted no further
            a.size = has_ended(self) ? j : j + 1;
        }
    }
};

template <std::size_t Index, class R>
struct field_range {
    R range;
};

/// A range of S<T>, as one range of T for each field.
template <template <class> class S, class Indices, class... R>
struct field_ranges;
template <template <class> class S, std::size_t... Index, class... R>
struct field_ranges<S, std::index_sequence<Index...>, R...> : field_range<Index, R>... {
    template <class Visit>
    ANOMALIA_HOST_INLINE auto apply(Visit visit) {
        return visit(static_cast<field_range<Index, R>&>(*this).range...);
    }
    template <class Visit>
    ANOMALIA_HOST_INLINE auto apply(Visit visit) const {
        return visit(static_cast<const field_range<Index, R>&>(*this).range...);
    }

    std::size_t size() const {
        return apply([](auto& first, auto&...) { return std::size_t(std::size(first)); });
    }
};

/// An expression of Eigen or Armadillo as a matrix, since one element of a product costs as much
/// as all. Anything else stays as it is.
template <class R>
ANOMALIA_HOST_INLINE decltype(auto) materialised(R& r) {
    if constexpr ((family_of<R>() == family::eigen && !is_in_memory<R>) ||
                  (matches<pattern::armadillo, R> && family_of<R>() == family::unknown &&
                   matches<pattern::eval, R>)) {
        return r.eval();
    } else {
        return r;
    }
}

template <class Element>
ANOMALIA_HOST_INLINE auto table_at(Element* first, std::size_t count, std::ptrdiff_t stride = 1) {
    return number_table<Element>{
        reinterpret_cast<decltype(number_table<Element>::first)>(first), count,
        stride * std::ptrdiff_t(field_count<std::remove_const_t<Element>>)};
}

/// What a call needs to know of a range. strided.hpp adds its own.
template <class R, class Plain = std::remove_const_t<R>>
struct range_traits {
    using held = decltype(materialised(std::declval<R&>()));
    using element =
        std::remove_cv_t<std::remove_reference_t<reference_t<std::remove_reference_t<held>>>>;
    static constexpr std::size_t parts = 1;
    static constexpr bool is_range = family_of<std::remove_reference_t<held>>() != family::unknown;

    static constexpr bool writes_elements =
        std::is_same_v<reference_t<R>, element&> && std::is_copy_constructible_v<start_t<R>>;
    /// A range that only lets its elements be read may still be written through data().
    static constexpr bool is_writable = [] {
        if constexpr (!writes_elements && family_of<R>() > family::contiguous &&
                      claims_contiguity<R>()) {
            return std::is_same_v<pattern::data<R>, element&>;
        } else {
            return writes_elements;
        }
    }();

    template <bool Writes>
    ANOMALIA_HOST_INLINE static auto part(R& r) {
        constexpr bool is_flat = std::is_same_v<flat_t<element>, element>;
        if constexpr (Writes && !writes_elements) {
            return table_at(std::data(r), static_cast<std::size_t>(std::size(r)));
        } else if constexpr (family_of<R>() == family::contiguous && is_flat) {
            return table_at<std::conditional_t<Writes, element, const element>>(start_of(r),
                                                                                size_of(r));
        } else if constexpr (is_flat && has_even_axes<std::remove_reference_t<held>>()) {
            return measured_range<held>{materialised(r)};
        } else {
            return walked_range<R>{{r}, start_of(r)};
        }
    }
};

template <class R, class Element>
struct range_traits<R, number_table<Element>> {
    using element = std::remove_const_t<Element>;
    static constexpr std::size_t parts = 1;
    static constexpr bool is_range = true, is_writable = !std::is_const_v<Element>;

    template <bool Writes>
    ANOMALIA_HOST_INLINE static auto part(const number_table<Element>& r) noexcept {
        return number_table<std::conditional_t<Writes, element, const element>>{
            r.first, r.count, r.stride, r.field_stride};
    }
};

/// The number or record that an argument is, or is a range of.
template <class R>
using element_t = typename range_traits<std::remove_reference_t<R>>::element;

template <class T, class... R>
inline constexpr bool are_ranges_of = is_real<T> &&
                                      ((range_traits<std::remove_reference_t<R>>::is_range &&
                                        std::is_same_v<element_t<R>, T>)&&...);

template <class R, template <class> class S, class Indices, class First, class... Rest>
struct range_traits<R, field_ranges<S, Indices, First, Rest...>> {
    template <class Field> // a member that is no reference is as const as the whole
    using traits = range_traits<
        std::remove_reference_t<std::conditional_t<std::is_const_v<R>, const Field, Field>>>;

    using element = S<element_t<First>>;
    static constexpr std::size_t parts = 1 + sizeof...(Rest);
    static constexpr bool is_range = true, is_writable = (traits<First>::is_writable && ... &&
                                                          traits<Rest>::is_writable);

    template <bool Writes>
    ANOMALIA_HOST_INLINE static auto part(R& r) {
        return r.apply([](auto& first, auto&... rest) {
            return field_ranges<S, Indices, decltype(traits<First>::template part<Writes>(first)),
                                decltype(traits<Rest>::template part<Writes>(rest))...>{
                {traits<First>::template part<Writes>(first)},
                {traits<Rest>::template part<Writes>(rest)}...};
        });
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
