// The ranges of every library, seen in one way: their shape, their elements, and where those lie.
// A range's own access to its elements is the truth. Its strides are never asked for, but measured.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "layout.hpp"

#include <array> // std::begin, std::data and the iterators' tags, at less cost than <iterator>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// Each alias is valid for the types that its name describes.
namespace pattern {

using std::begin, std::end, std::declval, std::enable_if_t, std::void_t;

// clang-format off
template <class R> using iterator = decltype((void)end(declval<R&>()), begin(declval<R&>()));
template <class R> using pointers = enable_if_t<std::is_pointer_v<iterator<R>>, decltype(end(declval<R&>()) - begin(declval<R&>()))>;
template <class R> using subscript = decltype((void)declval<R&>().size(), declval<R&>()[0]);
template <class R> using data = decltype((void)std::size(declval<R&>()), *std::data(declval<R&>()));
template <class R> using allocator = decltype(declval<R&>().get_allocator());
template <class R> using vector = void_t<data<R>, allocator<R>, decltype(declval<R&>().capacity())>;
template <class R> using stride_member = decltype(&R::stride);
template <class R> using strides_member = decltype(&R::strides);
template <class R> using stride_of_axis = decltype(declval<R&>().stride(0));
template <class R> using strides_of_axis = decltype(declval<R&>().strides(0));
template <class R> using stride = decltype(declval<R&>().stride());
template <class R> using strides = decltype(declval<R&>().strides());
template <class R> using eval = decltype(declval<R&>().eval());

template <class R> using eigen = decltype(declval<typename R::StorageKind*>(), R::IsRowMajor);
template <class R> using eigen_dense = decltype((void)declval<R&>().rows(), declval<R&>()(0, 0));
template <class R> using eigen_direct = enable_if_t<(R::Flags & 0x40) != 0>; // DirectAccessBit
template <class R> using eigen_reference = decltype(&declval<const R&>().coeffRef(0, 0));
template <class R> using eigen_nested = std::decay_t<decltype(declval<R&>().nestedExpression())>;
template <class R> using tensor = decltype(R::Layout, declval<R&>().dimensions(), declval<R&>().data());
template <class R> using armadillo = void_t<typename R::elem_type, typename R::pod_type>;
template <class R> using armadillo_memory = decltype(&declval<std::remove_const_t<R>&>()[declval<R&>().n_rows]);
template <class R> using armadillo_cube = decltype(declval<R&>().n_slices);
template <class R> using xtensor = decltype(R::static_layout, declval<R&>().dimension());
template <class R> using xtensor_storage = std::remove_reference_t<decltype((void)declval<R&>().strides(), declval<R&>().storage())>;
template <class R> using multi_array = decltype(R::dimensionality, declval<R&>().index_bases());
template <class R> using numpy = decltype(declval<R&>().itemsize() + declval<R&>().ndim() + declval<R&>().shape(0) + declval<R&>().strides(0), *declval<R&>().data());

template <class Tag> using forward = enable_if_t<std::is_convertible_v<Tag, std::forward_iterator_tag>>;
template <class R> using forward_category = forward<typename iterator<R>::iterator_category>;
template <class R> using forward_concept = forward<typename iterator<R>::iterator_concept>;
#if defined(__cpp_lib_ranges)
template <class R> using contiguous = enable_if_t<std::contiguous_iterator<iterator<R>>, data<R>>;
#else
template <class R> using contiguous = vector<R>;
#endif
// clang-format on

} // namespace pattern

template <template <class> class Pattern, class R, class = void>
inline constexpr bool matches = false;
template <template <class> class Pattern, class R>
inline constexpr bool matches<Pattern, R, std::void_t<Pattern<R>>> = true;

template <class R, template <class> class... Patterns>
inline constexpr bool matches_any = (matches<Patterns, R> || ...);

/// Whether its type proves that it is a plain array.
template <class R>
inline constexpr bool is_contiguous =
    matches_any<R, pattern::pointers, pattern::vector, pattern::contiguous>;

/// Whether it promises one by data() and size(), and does not take that back by having strides.
template <class R>
constexpr bool claims_contiguity() noexcept {
    return matches<pattern::data, R> &&
           !matches_any<R, pattern::stride_member, pattern::strides_member, pattern::stride,
                        pattern::strides, pattern::stride_of_axis, pattern::strides_of_axis>;
}

/// From eigen to numpy, an element has several indices.
enum class family {
    unknown,
    eigen,
    tensor,
    armadillo,
    xtensor,
    multi_array,
    numpy,
    contiguous,
    iterated,
    indexed
};

template <class R>
constexpr family family_of() noexcept {
    if constexpr (matches<pattern::eigen, R>) {
        return matches<pattern::eigen_dense, R> ? family::eigen : family::unknown;
    } else if constexpr (matches<pattern::armadillo, R>) {
        return matches<pattern::armadillo_memory, R> ? family::armadillo : family::unknown;
    } else if constexpr (matches<pattern::tensor, R>) {
        return family::tensor;
    } else if constexpr (matches<pattern::xtensor, R>) {
        return family::xtensor;
    } else if constexpr (matches<pattern::multi_array, R>) {
        return family::multi_array;
    } else if constexpr (matches<pattern::numpy, R>) {
        return family::numpy;
    } else if constexpr (matches<pattern::iterator, R>) {
        return is_contiguous<R> ? family::contiguous : family::iterated;
    } else if constexpr (!claims_contiguity<R>()) {
        return matches<pattern::subscript, R> ? family::indexed : family::unknown;
    } else if constexpr (matches<pattern::subscript, R>) { // unless [] gives a row or a proxy
        using element = std::decay_t<pattern::subscript<R>>;
        return std::is_same_v<element, std::decay_t<pattern::data<R>>> ? family::indexed
                                                                       : family::contiguous;
    } else {
        return family::contiguous;
    }
}

/// The extents of a range, and a place in it.
struct multi_index {
    bool by_rows = true;
    std::size_t rank = 0, extents[max_rank], index[max_rank];

    template <class Extent>
    ANOMALIA_HOST_INLINE void add_axis(Extent extent) {
        if (rank + 1 == max_rank) {
            fail<std::invalid_argument>("ranges", "dimension()", max_rank, "below 32");
        }
        extents[rank] = static_cast<std::size_t>(extent);
        index[rank++] = 0;
    }

    void advance() noexcept {
        for (std::size_t j = 0; j < rank; ++j) {
            const std::size_t k = by_rows ? rank - 1 - j : j;
            if (++index[k] < extents[k]) {
                return;
            }
            index[k] = 0;
        }
    }

    /// How many elements come before it, by rows or by columns.
    std::size_t position(bool rows) const noexcept {
        std::size_t before = 0;
        for (std::size_t j = 0; j < rank; ++j) {
            const std::size_t k = rows ? j : rank - 1 - j;
            before = before * extents[k] + index[k];
        }
        return before;
    }
};

/// Whether a view of a constant Eigen matrix, whose () gives copies, can say where they are from.
template <class R>
constexpr bool eigen_has_addresses() noexcept {
    if constexpr (matches<pattern::eigen_nested, R>) {
        if (!eigen_has_addresses<pattern::eigen_nested<R>>()) {
            return false;
        }
    }
    return matches<pattern::eigen_direct, R> && matches<pattern::eigen_reference, R>;
}

/// An iterator over any range that has indices.
template <class R>
struct cursor : multi_index {
    static constexpr family kind = family_of<R>();
    R& r;

    ANOMALIA_HOST_INLINE explicit cursor(R& range) : r(range) {
        if constexpr (kind == family::eigen) {
            add_axis(r.rows());
            add_axis(r.cols());
            by_rows = R::IsRowMajor;
        } else if constexpr (kind == family::tensor) {
            for (std::size_t k = 0; k != std::size_t{R::NumIndices}; ++k) {
                add_axis(r.dimensions()[k]);
            }
            by_rows = int{R::Layout} != 0;
        } else if constexpr (kind == family::armadillo) {
            add_axis(r.n_rows);
            add_axis(r.n_cols);
            if constexpr (matches<pattern::armadillo_cube, R>) {
                add_axis(r.n_slices);
            }
            by_rows = false;
        } else if constexpr (kind == family::xtensor) {
            for (const auto extent : r.shape()) {
                add_axis(extent);
            }
            by_rows = r.layout() != decltype(r.layout())::column_major;
        } else if constexpr (kind == family::multi_array) {
            for (std::size_t k = 0; k < R::dimensionality; ++k) {
                add_axis(r.shape()[k]);
            }
        } else if constexpr (kind == family::numpy) {
            for (decltype(r.ndim()) k = 0; k < r.ndim(); ++k) {
                add_axis(r.shape(k));
            }
        } else {
            add_axis(r.size());
        }
    }

    ANOMALIA_HOST_INLINE void operator++() noexcept {
        kind == family::indexed ? void(++index[0]) : advance();
    }

    ANOMALIA_HOST_INLINE decltype(auto) operator*() const {
        if constexpr (kind == family::eigen) {
            const auto i = decltype(r.rows())(index[0]), j = decltype(r.rows())(index[1]);
            if constexpr (!std::is_reference_v<decltype(r(i, j))> && eigen_has_addresses<R>()) {
                return std::as_const(r).coeffRef(i, j);
            } else {
                return r(i, j);
            }
        } else if constexpr (kind == family::tensor) {
            return r(static_cast<typename R::Index>(position(int{R::Layout} != 0)));
        } else if constexpr (kind == family::armadillo) { // a const subview gives no reference
            using number = typename R::elem_type;
            return static_cast<std::conditional_t<std::is_const_v<R>, const number&, number&>>(
                const_cast<std::remove_const_t<R>&>(
                    r)[static_cast<decltype(r.n_rows)>(position(false))]);
        } else if constexpr (kind == family::xtensor) {
            return r.element(index + 0, index + rank);
        } else if constexpr (kind == family::multi_array) {
            std::array<std::ptrdiff_t, R::dimensionality> indices{};
            for (std::size_t k = 0; k < rank; ++k) {
                indices[k] = r.index_bases()[k] + std::ptrdiff_t(index[k]);
            }
            return r(indices);
        } else if constexpr (kind ==
                             family::numpy) { // it has no access for any rank but its strides
            auto address = address_of(r.data());
            for (std::size_t k = 0; k < rank; ++k) {
                address += index[k] * std::size_t(r.strides(decltype(r.ndim())(k)));
            }
            return *pointer_to<std::remove_pointer_t<decltype(r.data())>>(address);
        } else {
            return r[static_cast<decltype(r.size())>(index[0])];
        }
    }
};

/// A pointer, iterator or cursor to the first element. What is no range gives its own address.
template <class R>
ANOMALIA_HOST_INLINE auto start_of(R& r) {
    using std::begin;
    if constexpr (family_of<R>() == family::unknown) {
        return &r;
    } else if constexpr (family_of<R>() == family::contiguous && !matches<pattern::pointers, R>) {
        return std::data(r);
    } else if constexpr (family_of<R>() == family::contiguous ||
                         family_of<R>() == family::iterated) {
        return begin(r);
    } else {
        return cursor<R>(r);
    }
}

/// The size of a contiguous range.
template <class R>
ANOMALIA_HOST_INLINE std::size_t size_of(R& r) {
    using std::begin, std::end;
    if constexpr (matches<pattern::pointers, R>) {
        return static_cast<std::size_t>(end(r) - begin(r));
    } else {
        return static_cast<std::size_t>(std::size(r));
    }
}

template <class R>
using start_t = decltype(start_of(std::declval<R&>()));
template <class R>
using reference_t = decltype(*std::declval<start_t<R>&>());

/// Whether its library keeps the elements evenly spaced along each axis.
template <class R>
constexpr bool has_even_axes() noexcept {
    constexpr family kind = family_of<R>();
    if constexpr (!std::is_lvalue_reference_v<reference_t<R>> || kind > family::numpy) {
        return false;
    } else if constexpr (matches<pattern::xtensor_storage, R>) {
        return is_contiguous<pattern::xtensor_storage<R>>; // that of flatten() is a view itself
    } else {
        return kind != family::xtensor &&
               (kind != family::eigen || matches<pattern::eigen_direct, R>);
    }
}

/// Whether it can be read twice, and has its elements in memory.
template <class R>
inline constexpr bool
    is_in_memory = std::is_lvalue_reference_v<reference_t<R>> &&
                   (family_of<R>() != family::iterated || std::is_pointer_v<start_t<R>> ||
                    matches_any<R, pattern::forward_category, pattern::forward_concept>);

template <class R>
inline constexpr bool is_streamed = family_of<R>() == family::iterated && !is_in_memory<R>;

/// Visits every element of a range whose type proves nothing, to find where they lie.
template <class R>
ANOMALIA_HOST_INLINE void survey(layout& a, R& r) {
    if (a.rank == 1 && a.size > 1) {
        auto i = start_of(r);
        const std::uintptr_t first = address_of(&*i);
        ++i;
        const std::uintptr_t step = address_of(&*i) - first;
        bool is_even = true; // for a plain array the compiler sees that, and drops the loop
        for (std::size_t j = 1; j < a.size; ++j, ++i) {
            is_even &= address_of(&*i) - first == j * step;
        }
        if (is_even) {
            a.first = first;
            a.strides[0] = std::ptrdiff_t(step);
            return;
        }
    }
    a.placed = family_of<R>() == family::iterated && matches<pattern::allocator, R>
                   ? placement::container
                   : placement::scattered;
    a.first = UINTPTR_MAX;
    auto i = start_of(r);
    for (std::size_t j = 0; j < a.size; ++j, ++i) {
        const std::uintptr_t address = address_of(&*i);
        a.first = address < a.first ? address : a.first;
        a.last = address > a.last ? address : a.last;
    }
}

/// Gives a fresh layout the axes and places of r. An output can be walked twice, whatever it says.
template <bool Writes, class R>
ANOMALIA_HOST_INLINE void measure(layout& a, R& r) {
    using std::end;
    constexpr family kind = family_of<R>();
    if constexpr (kind == family::contiguous) {
        add_axis(a, size_of(r));
    } else if constexpr (!Writes && is_streamed<R>) {
        add_axis(a, unknown_size);
    } else if constexpr (kind == family::iterated) {
        std::size_t count = 0;
        for (auto i = start_of(r); i != end(r); ++i) {
            ++count;
        }
        add_axis(a, count);
    } else {
        cursor<R> i(r);
        for (std::size_t k = 0; k < i.rank; ++k) {
            add_axis(a, i.extents[k]);
        }
        a.by_rows = i.by_rows;
        if constexpr (has_even_axes<R>()) {
            a.first = a.size > 0 ? address_of(&*i) : 0;
            for (std::size_t k = 0, axis = 0; k < i.rank && a.size > 0; ++k) {
                if (i.extents[k] > 1) {
                    i.index[k] = 1;
                    a.strides[axis++] = std::ptrdiff_t(address_of(&*i) - a.first);
                    i.index[k] = 0;
                }
            }
            if (kind >= family::multi_array && a.rank > 1) { // only their strides tell the order
                a.by_rows = unsigned_stride(a.strides[0]) >= unsigned_stride(a.strides[a.rank - 1]);
            }
            return;
        }
    }
    if constexpr (Writes || is_in_memory<R>) {
        survey(a, r);
    } else {
        a.placed = is_streamed<R> ? placement::streamed : placement::computed;
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
