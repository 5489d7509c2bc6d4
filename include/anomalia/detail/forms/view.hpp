// The ranges of every library, recognised by their members and seen in one way.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "layout.hpp"

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string> // std::begin, std::data and std::size, at less cost than <iterator>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// Each alias is valid for the ranges that its name describes.
namespace sign {

using std::begin, std::end, std::declval;

template <class R>
using eigen = decltype(declval<typename R::StorageKind*>(), R::IsRowMajor, declval<R&>().rows());
template <class R>
using eigen_strides = // 0x40 is DirectAccessBit
    std::enable_if_t<(R::Flags & 0x40) != 0, decltype(declval<R&>().data())>;
template <class R>
using eigen_dense = decltype(declval<R&>()(0, 0));
template <class R>
using eigen_tensor = decltype(R::Layout, declval<R&>().dimensions(), *declval<R&>().data());
template <class R>
using armadillo = std::void_t<typename R::elem_type, typename R::pod_type>;
template <class R>
using armadillo_memory =
    std::enable_if_t<std::is_lvalue_reference_v<decltype(declval<R&>().n_rows,
                                                         declval<std::remove_const_t<R>&>()[0])>>;
template <class R>
using armadillo_cube = decltype(declval<R&>().n_slices);
template <class R>
using xtensor = decltype(declval<R&>().shape(), R::static_layout, declval<R&>().dimension());
template <class R>
using xtensor_memory = decltype(declval<R&>().strides(), declval<R&>().data());
template <class R>
using data = decltype(std::size(declval<R&>()), *std::data(declval<R&>()));
template <class R>
using iterator = decltype((void)end(declval<R&>()), begin(declval<R&>()));
template <class R>
using pointers = std::enable_if_t<std::is_pointer_v<iterator<R>>>;
template <class R>
using subscript = decltype(declval<R&>().size(), declval<R&>()[0]);
template <class R>
using stride = decltype(declval<R&>().stride(), &declval<R&>()[0]);
template <class R>
using allocator = decltype(declval<R&>().get_allocator());
template <class R>
using eval = decltype(declval<R&>().eval());

} // namespace sign

template <template <class> class Sign, class R, class = void>
inline constexpr bool shows = false;
template <template <class> class Sign, class R>
inline constexpr bool shows<Sign, R, std::void_t<Sign<R>>> = true;

template <class X, class Value = std::decay_t<X>>
inline constexpr bool is_one_value =
    (is_record<Value> && !shows<sign::data, Value>) || is_real<typename evaluated<Value>::type>;

enum class family { unknown, value, eigen, tensor, armadillo, xtensor, data, iterated, indexed };

/// The libraries come first: their views have a data() that does not tell the whole story.
template <class R>
constexpr family family_of() noexcept {
    if constexpr (is_one_value<R>) {
        return family::value;
    } else if constexpr (shows<sign::eigen, R>) {
        return shows<sign::eigen_dense, R> ? family::eigen : family::unknown;
    } else if constexpr (shows<sign::armadillo, R>) {
        return shows<sign::armadillo_memory, R> ? family::armadillo : family::unknown;
    } else if constexpr (shows<sign::xtensor, R>) {
        return family::xtensor;
    } else if constexpr (shows<sign::data, R> && !shows<sign::stride, R>) {
        return shows<sign::eigen_tensor, R> ? family::tensor : family::data;
    } else if constexpr (shows<sign::iterator, R>) {
        return family::iterated;
    } else {
        return shows<sign::subscript, R> ? family::indexed : family::unknown;
    }
}

/// Element i, counted by rows or by columns. What is iterated gives its first.
template <class R>
ANOMALIA_HOST_INLINE decltype(auto) element_at(R& r, [[maybe_unused]] std::size_t i,
                                               [[maybe_unused]] bool by_rows) {
    constexpr family kind = family_of<R>();
    if constexpr (kind == family::eigen && shows<sign::eigen_strides, R>) {
        return *r.data(); // its strides say the rest
    } else if constexpr (kind == family::eigen) {
        const auto k = static_cast<decltype(r.rows())>(i);
        return by_rows ? r(k / r.cols(), k % r.cols()) : r(k % r.rows(), k / r.rows());
    } else if constexpr (kind == family::armadillo) { // a const subview gives no reference
        using number = typename R::elem_type;
        return static_cast<std::conditional_t<std::is_const_v<R>, const number&, number&>>(
            const_cast<std::remove_const_t<R>&>(r)[static_cast<decltype(r.n_rows)>(i)]);
    } else if constexpr (kind == family::xtensor) {
        std::size_t index[layout::max_rank];
        const std::size_t rank = r.dimension();
        for (std::size_t j = 0; j < rank; ++j) {
            const std::size_t k = by_rows ? rank - 1 - j : j;
            index[k] = i % r.shape()[k];
            i /= r.shape()[k];
        }
        return r.element(index + 0, index + rank);
    } else if constexpr (kind == family::data || kind == family::tensor) {
        return std::data(r)[i];
    } else if constexpr (kind == family::iterated) {
        using std::begin;
        return *begin(r);
    } else if constexpr (kind == family::indexed) {
        return r[static_cast<decltype(r.size())>(i)];
    } else {
        return r;
    }
}

template <class R>
using reference_t = decltype(element_at(std::declval<R&>(), 0, false));

/// The number or record that an argument is, or is a range of.
template <class R>
using element_t = std::decay_t<reference_t<std::remove_reference_t<R>>>;

template <class R>
constexpr placement placement_of() noexcept {
    constexpr family kind = family_of<R>();
    if (kind == family::value || kind == family::unknown) {
        return placement::none;
    }
    if (!std::is_lvalue_reference_v<reference_t<R>>) {
        return placement::computed;
    }
    if (kind == family::eigen      ? shows<sign::eigen_strides, R>
        : kind == family::xtensor  ? shows<sign::xtensor_memory, R>
        : kind == family::iterated ? shows<sign::pointers, R>
        : kind == family::indexed  ? shows<sign::stride, R>
                                   : true) {
        return placement::strided;
    }
    return kind == family::iterated && shows<sign::allocator, R> ? placement::container
                                                                 : placement::scattered;
}

template <class R>
inline constexpr bool is_range = placement_of<R>() != placement::none;

/// An expression of Eigen or Armadillo as a matrix, since one element of a product costs as much
/// as all. Anything else stays as it is.
template <class R>
ANOMALIA_HOST_INLINE decltype(auto) materialised(R& r) {
    constexpr bool is_lazy = placement_of<R>() == placement::computed ||
                             (shows<sign::armadillo, R> && family_of<R>() == family::unknown);
    if constexpr (is_lazy && shows<sign::eval, R>) {
        return r.eval();
    } else {
        return r;
    }
}

template <class R>
class range_view : public layout {
    static constexpr family kind = family_of<R>();

public:
    using element = std::remove_reference_t<reference_t<R>>; ///< const if it is read-only
    static constexpr placement where = placement_of<R>();

    ANOMALIA_HOST_INLINE explicit range_view(R& r) : layout(where, sizeof(element)), range(r) {
        if constexpr (where != placement::none) {
            find_axes();
            find_memory();
        }
    }

    R& range;

    element* at(std::uintptr_t address) const noexcept {
        return reinterpret_cast<element*>(address); // NOLINT(performance-no-int-to-ptr)
    }

    /// Calls visit(j, element start + j) for each j < count. One call follows on from the last.
    template <class Visit>
    ANOMALIA_HOST_INLINE void for_each(std::size_t start, std::size_t count, Visit visit) {
        if constexpr (where == placement::strided) {
            for (std::size_t j = 0; j < count;) {
                std::uintptr_t address = first;
                for (std::size_t k = 0, i = start + j; k < rank; i /= extents[k++]) {
                    address += i % extents[k] * std::size_t(strides[k]);
                }
                const std::size_t run = rank > 1 ? extents[0] - (start + j) % extents[0] : count;
                const std::size_t step = rank > 0 ? std::size_t(strides[0]) : 0;
                for (const std::size_t stop = j + run < count ? j + run : count; j < stop; ++j) {
                    visit(j, *at(std::exchange(address, address + step)));
                }
            }
        } else if constexpr (kind == family::iterated) {
            for (std::size_t j = 0; j < count; ++j, ++next_) {
                visit(j, *next_);
            }
        } else {
            for (std::size_t j = 0; j < count; ++j) {
                visit(j, element_at(range, start + j, by_rows));
            }
        }
    }

private:
    static auto start_of([[maybe_unused]] R& r) {
        using std::begin;
        if constexpr (kind == family::iterated) {
            return begin(r);
        } else {
            return 0;
        }
    }

    ANOMALIA_HOST_INLINE void find_axes() {
        if constexpr (kind == family::eigen && where == placement::strided) {
            add_axis(range.rows(), range.rowStride());
            add_axis(range.cols(), range.colStride());
            by_rows = R::IsRowMajor;
        } else if constexpr (kind == family::eigen) {
            add_axis(range.rows());
            add_axis(range.cols());
            by_rows = R::IsRowMajor;
        } else if constexpr (kind == family::tensor) {
            for (std::size_t k = 0; k < std::size_t{R::NumIndices}; ++k) {
                add_axis(range.dimensions()[k]);
            }
            by_rows = int{R::Layout} != 0;
        } else if constexpr (kind == family::armadillo) {
            add_axis(range.n_rows);
            add_axis(range.n_cols);
            if constexpr (shows<sign::armadillo_cube, R>) {
                add_axis(range.n_slices);
            }
        } else if constexpr (kind == family::xtensor) {
            if (range.dimension() >= max_rank) {
                fail<std::invalid_argument>("ranges", "dimension()", range.dimension(), "below 32");
            }
            for (const auto extent : range.shape()) {
                add_axis(extent);
            }
            by_rows = range.layout() != decltype(range.layout())::column_major;
        } else if constexpr (kind == family::iterated) {
            using std::end;
            std::size_t count = 0;
            for (auto i = start_of(range); i != end(range); ++i) {
                ++count;
            }
            add_axis(count, 1);
        } else {
            add_axis(std::size(range), 1);
        }
    }

    /// From the addresses of elements, which no library can get wrong.
    ANOMALIA_HOST_INLINE void find_memory() {
        const auto address = [](element& x) { return reinterpret_cast<std::uintptr_t>(&x); };
        if constexpr (where == placement::strided) {
            first = size > 0 ? address(element_at(range, 0, by_rows)) : 0;
            if constexpr (kind != family::eigen && kind != family::data &&
                          kind != family::iterated) {
                for (std::size_t j = 0, i = 1; size > 0 && j < rank; ++j) {
                    const std::size_t k = by_rows ? rank - 1 - j : j;
                    strides[k] = std::ptrdiff_t(address(element_at(range, i, by_rows)) - first);
                    i *= extents[k];
                }
            }
        } else if constexpr (where != placement::computed) {
            low = UINTPTR_MAX;
            for_each(0, size, [&](std::size_t, element& x) {
                low = address(x) < low ? address(x) : low;
                high = address(x) + sizeof x > high ? address(x) + sizeof x : high;
            });
            next_ = start_of(range);
        }
    }

    decltype(start_of(std::declval<R&>())) next_ = start_of(range);
};

} // namespace anomalia::ANOMALIA_DETAIL
