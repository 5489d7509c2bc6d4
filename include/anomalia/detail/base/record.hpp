// Records: public structs S<T> made only of T's, which the forms flatten to that many numbers.
// A std::array of T's counts as one too, and a plain number as a record of one.
#pragma once

#include "config.hpp"
#include "traits.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

/// Follows the definition of a record, in namespace anomalia. The record then compares with ==, and
/// deduces its T from numbers, from arrays and records, or from two triples in braces.
#define ANOMALIA_RECORD(S)                                                                         \
    inline namespace ANOMALIA_RELEASE {                                                            \
    template <class... Members>                                                                    \
    S(Members...) -> S<detail::common_t<detail::number_of_t<Members>...>>;                         \
    template <class A, class B>                                                                    \
    S(const A (&)[3], const B (&)[3]) -> S<detail::common_t<A, B>>;                                \
    S(const double (&)[3], const double (&)[3])->S<double>;                                        \
    }                                                                                              \
    template <>                                                                                    \
    inline constexpr bool detail::is_record_template<S> = true

namespace anomalia::ANOMALIA_DETAIL {

template <template <class> class S>
inline constexpr bool is_record_template = false;

/// This stands for a record's template where there is one number.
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
/// A std::array is known by its shape, so that a file with a scalar call need not parse <array>.
template <template <class, std::size_t> class Array, class T, std::size_t Count>
struct record_traits<Array<T, Count>,
                     std::enable_if_t<sizeof(T) * std::tuple_size<Array<T, Count>>::value ==
                                      sizeof(Array<T, Count>)>> : record_traits<T> {};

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

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif
template <class S, class T, std::size_t... Index>
ANOMALIA_HOST_DEVICE S make_record(const T* numbers, std::index_sequence<Index...>) {
    if constexpr (!is_record<S>) {
        return *numbers;
    } else if constexpr (std::is_class_v<T> && std::is_default_constructible_v<T>) {
        // Without braces, GCC 12 takes a number that converts to anything for a whole member array.
        S record{};
        ((fields(record)[Index] = numbers[Index]), ...);
        return record;
    } else {
        return S{numbers[Index]...};
    }
}
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <class S>
ANOMALIA_HOST_DEVICE S make_record(const number_of_t<S>* numbers) {
    return make_record<S>(numbers, std::make_index_sequence<field_count<S>>{});
}

/// Specialise this for an argument that is not made of T's, so that `of` gives a record for it.
template <class X>
struct flattening {
    ANOMALIA_HOST_DEVICE static const X& of(const X& x) noexcept { return x; }
};

} // namespace anomalia::ANOMALIA_DETAIL

namespace anomalia::ANOMALIA_COMMON {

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

} // namespace anomalia::ANOMALIA_COMMON

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// Records are equal if all their numbers are, so one that holds NaN equals nothing.
template <template <class> class S, class T, class = std::enable_if_t<detail::is_record<S<T>>>>
[[nodiscard]] ANOMALIA_PER_BUILD ANOMALIA_HOST_DEVICE bool operator==(const S<T>& a,
                                                                      const S<T>& b) {
    bool equal = true;
    for (std::size_t k = 0; k < detail::field_count<S<T>>; ++k) {
        equal = equal && detail::fields(a)[k] == detail::fields(b)[k];
    }
    return equal;
}

template <template <class> class S, class T, class = std::enable_if_t<detail::is_record<S<T>>>>
[[nodiscard]] ANOMALIA_PER_BUILD ANOMALIA_HOST_DEVICE bool operator!=(const S<T>& a,
                                                                      const S<T>& b) {
    return !(a == b);
}

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
