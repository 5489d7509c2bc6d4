// The arguments of the batch calls: arrays, ranges, and an e that may be one number for all.
#pragma once

#include "base/config.hpp"
#include "base/error.hpp"
#include "base/traits.hpp"

#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// How a batch of T takes its e: as a T for any number, a literal 0 too, or else as an array.
template <class Eccentricity, class T>
using eccentricity_t =
    std::enable_if_t<has_kernel<T> && (std::is_arithmetic_v<Eccentricity> ||
                                       std::is_convertible_v<Eccentricity, const T*>),
                     std::conditional_t<std::is_arithmetic_v<Eccentricity>, T, const T*>>;

template <class Range, class = decltype(std::declval<Range&>().size())>
using data_t = decltype(std::declval<Range&>().data());

/// A range's elements, or the number itself.
template <class Range>
data_t<const Range> data_or_number(const Range& range) {
    return range.data();
}
template <class Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0>
Number data_or_number(Number number) noexcept {
    return number;
}

/// Valid if Input and Output are ranges of one type T with a kernel, and so is e, or a number.
template <class Eccentricity, class Input, class Output,
          class T = std::remove_pointer_t<data_t<Output>>>
using enable_ranges_t = std::enable_if_t<
    std::is_convertible_v<data_t<const Input>, const T*>,
    eccentricity_t<decltype(data_or_number(std::declval<const Eccentricity&>())), T>>;

template <class Range>
void require_size(const char* function, const char* argument, const Range& range, std::size_t n) {
    if constexpr (!std::is_arithmetic_v<Range>) {
        if (static_cast<std::size_t>(range.size()) != n) {
            fail<std::invalid_argument>(function, argument, range.size(),
                                        "M.size() = " + to_text(n));
        }
    }
}

/// The size of M, which the others must share.
template <class Eccentricity, class Input, class Output>
std::size_t common_size(const char* function, const Eccentricity& e, const Input& M,
                        const Output& E) {
    const auto n = static_cast<std::size_t>(M.size());
    require_size(function, "e.size()", e, n);
    require_size(function, "E.size()", E, n);
    return n;
}

} // namespace anomalia::ANOMALIA_DETAIL
