// Which types count as numbers, and how mixed arguments promote.
#pragma once

#include "config.hpp"

#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// float and double: the types that have kernels.
template <class T>
inline constexpr bool has_kernel = std::is_same_v<T, float> || std::is_same_v<T, double>;

/// A floating-point type, built in or multiprecision.
template <class T>
inline constexpr bool is_real =
    std::numeric_limits<T>::is_specialized && !std::numeric_limits<T>::is_exact;

/// The precision of T in bits, rounded up for a decimal type.
template <class T>
inline constexpr int precision_bits =
    std::numeric_limits<T>::radix == 2 ? std::numeric_limits<T>::digits
                                       : std::numeric_limits<T>::digits * 10 / 3 + 1;

/// float or double for a type of the same format, such as std::float64_t. Others stay as they are.
template <class T, int Digits = std::is_floating_point_v<T> && !std::is_same_v<T, long double>
                                    ? std::numeric_limits<T>::digits
                                    : 0>
using standard_t =
    std::conditional_t<Digits == 24, float, std::conditional_t<Digits == 53, double, T>>;

/// The type that a result in T is computed in. The range of float is too narrow for two words.
template <class T>
using working_t = std::conditional_t<has_kernel<standard_t<T>>, double, T>;

/// The number that an argument stands for. Integers count as double, as in <cmath>, and an
/// expression template as its result.
template <class T, class = void>
struct evaluated {
    using type = std::conditional_t<std::is_integral_v<T>, double, T>;
};
template <class T>
struct evaluated<T, std::void_t<typename T::result_type>> {
    using type = typename T::result_type;
};

template <class... Args>
using common_t = std::common_type_t<typename evaluated<Args>::type...>;

/// The floating-point type that Args promote to. Other arguments match no overload.
template <class... Args>
using real_t = std::enable_if_t<is_real<common_t<Args...>>, common_t<Args...>>;

/// Names a type in an overload: that of a table, or that which a result is rounded to.
template <class T>
struct in_type {
    using type = T;
};

/// T, in a position that takes no part in deduction.
template <class T>
using same_t = std::enable_if_t<true, T>;

} // namespace anomalia::ANOMALIA_DETAIL
