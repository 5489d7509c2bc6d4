// Ranges over numbers that lie elsewhere: evenly spaced ones, such as a column of a C array, and
// records, such as states, whose fields are in a matrix or in separate columns.
#pragma once

#include "detail/base/namespaces.hpp"
#include "detail/forms/parts.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// first[0], first[stride], ..., `count` elements in all, which it does not own. The stride counts
/// elements, and may be negative. An input's may be 0.
template <class T>
class strided {
public:
    ANOMALIA_PER_BUILD constexpr strided(T* first, std::size_t count,
                                         std::ptrdiff_t stride) noexcept
        : first_(first), count_(count), stride_(stride) {}

    ANOMALIA_PER_BUILD constexpr T& operator[](std::size_t i) const noexcept {
        return first_[static_cast<std::ptrdiff_t>(i) * stride_];
    }
    ANOMALIA_PER_BUILD constexpr std::size_t size() const noexcept { return count_; }
    ANOMALIA_PER_BUILD constexpr std::ptrdiff_t stride() const noexcept { return stride_; }

private:
    T* first_;
    std::size_t count_;
    std::ptrdiff_t stride_;
};

} // namespace ANOMALIA_RELEASE

template <class R, class T>
struct detail::range_traits<R, strided<T>> : detail::range_traits<detail::number_table<T>> {
    template <bool Writes>
    static auto part(R& r) {
        using element = std::conditional_t<Writes, T, const T>;
        if constexpr (std::is_same_v<const flat_t<std::remove_const_t<T>>, const T>) {
            return table_at<element>(r.size() > 0 ? &r[0] : nullptr, r.size(), r.stride());
        } else {
            return walked_range<R>{{r}, start_of(r)};
        }
    }
};

inline namespace ANOMALIA_BUILD {

/// A range of `count` Records, for the input or output of a range form, in a table that it does not
/// own. Field k of record i is first[i * record_stride + k * field_stride]. So double[n][6] and
/// Eigen's 6 x n have the strides 6 and 1, and Eigen's n x 6 has 1 and n.
template <template <class> class Record, class T, class Count,
          class = std::enable_if_t<std::is_convertible_v<Count, std::size_t>>>
[[nodiscard]] auto records(T* first, Count count, std::ptrdiff_t record_stride,
                           std::ptrdiff_t field_stride) noexcept {
    using number = std::remove_all_extents_t<T>;
    using record = Record<std::remove_const_t<number>>;
    static_assert(detail::is_record<record>, "anomalia: records takes a struct of this library");
    return detail::number_table<std::conditional_t<std::is_const_v<number>, const record, record>>{
        reinterpret_cast<number*>(first), static_cast<std::size_t>(count), record_stride,
        field_stride};
}

/// The same from one range for each field, in the fields' order. It refers to those that have
/// names, and keeps those that are temporary.
template <
    template <class> class Record, class First, class Second, class... Rest,
    class = std::enable_if_t<!std::is_arithmetic_v<std::decay_t<Second>> || sizeof...(Rest) != 2>>
[[nodiscard]] auto records(First&& first, Second&& second, Rest&&... rest) {
    using T = detail::element_t<First>;
    static_assert(
        detail::field_count<Record<float>> == 2 + sizeof...(Rest) &&
            detail::is_record<Record<float>> && detail::are_ranges_of<T, First, Second, Rest...>,
        "anomalia: records takes one range for each field, all of one floating-point type");
    return detail::field_ranges<Record, std::index_sequence_for<First, Second, Rest...>, First,
                                Second, Rest...>{{std::forward<First>(first)},
                                                 {std::forward<Second>(second)},
                                                 {std::forward<Rest>(rest)}...};
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
