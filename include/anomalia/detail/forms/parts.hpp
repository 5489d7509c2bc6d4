// The parts that the arguments of a range call come down to: one value, a table in memory, or a
// range that is left to its own access. Calls on different containers then share their code.
#pragma once

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "view.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// The record or number that an X flattens to.
template <class X>
using flat_t = std::decay_t<decltype(flattening<X>::of(std::declval<const X&>()))>;

template <class X>
struct one_value {
    using element = flat_t<X>;
    decltype(flattening<X>::of(std::declval<const X&>())) value;
};

/// Field k of element i is first[i * stride + k * field_stride]. Element is const if they are.
template <class Element>
struct number_table {
    using element = std::remove_const_t<Element>;
    std::conditional_t<std::is_const_v<Element>, const number_of_t<element>, number_of_t<element>>*
        first;
    std::size_t count;
    std::ptrdiff_t stride = field_count<element>, field_stride = 1;
};

/// R is a reference, or the matrix that an expression came to.
template <class R>
struct foreign_range {
    using type = std::remove_reference_t<R>;
    using element = flat_t<std::decay_t<reference_t<type>>>;
    R range;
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
    template <class Self, class Visit>
    ANOMALIA_HOST_INLINE static auto apply(Self& self, Visit visit) {
        return visit(self.field_range<Index, R>::range...);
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
        if constexpr (Writes && !writes_elements) {
            return table_at(std::data(r), static_cast<std::size_t>(std::size(r)));
        } else if constexpr (family_of<R>() == family::contiguous &&
                             std::is_same_v<flat_t<element>, element>) {
            return table_at<std::conditional_t<Writes, element, const element>>(start_of(r),
                                                                                size_of(r));
        } else {
            return foreign_range<held>{materialised(r)};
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

template <class R>
using number_in_t = number_of_t<element_t<R>>;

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
        return R::apply(r, [](auto& first, auto&... rest) {
            return field_ranges<S, Indices, decltype(traits<First>::template part<Writes>(first)),
                                decltype(traits<Rest>::template part<Writes>(rest))...>{
                {traits<First>::template part<Writes>(first)},
                {traits<Rest>::template part<Writes>(rest)}...};
        });
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
