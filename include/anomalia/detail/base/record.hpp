// Records: public structs S<T> made only of T's, which the forms flatten to that many numbers.
// A plain number counts as a record of one.
#pragma once

#include "config.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// The public header of a record sets this.
template <template <class> class S>
inline constexpr bool is_record_template = false;

/// Stands for a record's template where there is one number.
template <class T>
using one_number = T;

template <class S, class = void>
struct record_traits {
    using number = S;
};
template <template <class> class S, class T>
struct record_traits<S<T>, std::enable_if_t<is_record_template<S>>> {
    using number = T;
};

template <class S>
using number_of_t = typename record_traits<S>::number;

template <class S>
inline constexpr bool is_record = !std::is_same_v<number_of_t<S>, S>;

template <class S> // NOLINTNEXTLINE(bugprone-sizeof-expression)
inline constexpr std::size_t field_count = sizeof(S) / sizeof(number_of_t<S>);

/// The numbers of a record, in order. Members of one type leave no padding.
template <class S>
ANOMALIA_HOST_DEVICE const number_of_t<S>* fields(const S& record) noexcept {
    return reinterpret_cast<const number_of_t<S>*>(&record);
}
template <class S>
ANOMALIA_HOST_DEVICE number_of_t<S>* fields(S& record) noexcept {
    return reinterpret_cast<number_of_t<S>*>(&record);
}

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif
template <class S, std::size_t... Index>
ANOMALIA_HOST_DEVICE S make_record(const number_of_t<S>* numbers, std::index_sequence<Index...>) {
    return S{numbers[Index]...};
}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

template <class S>
ANOMALIA_HOST_DEVICE S make_record(const number_of_t<S>* numbers) {
    if constexpr (is_record<S>) {
        return make_record<S>(numbers, std::make_index_sequence<field_count<S>>{});
    } else {
        return *numbers;
    }
}

/// One number for each output of a formula.
template <class N, std::size_t Count>
struct results {
    N at[Count];
};

/// One field of many records: an array (step 1), or one number for all (step 0).
template <class T>
struct column {
    const T* first;
    std::size_t step;
};

} // namespace anomalia::ANOMALIA_DETAIL
