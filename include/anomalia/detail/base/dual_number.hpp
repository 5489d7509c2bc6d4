// Dual numbers as dual_traits describes them: how they promote, and arithmetic on any of them.
#pragma once

#include "config.hpp"
#include "traits.hpp"

#include <type_traits>
#include <utility>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {
template <class D, class = void>
struct dual_traits; // see dual.hpp
} // namespace ANOMALIA_RELEASE
} // namespace anomalia

namespace anomalia::ANOMALIA_DETAIL {

template <class T, class = void>
inline constexpr bool is_dual = false;
template <class T>
inline constexpr bool is_dual<T, std::void_t<typename dual_traits<T>::scalar>> = true;

/// real_t, but not for dual numbers, which std::numeric_limits takes for floating-point types.
template <class Enable, class... Args>
struct plain_promotion {};
template <class... Args>
struct plain_promotion<std::enable_if_t<!(is_dual<Args> || ...), std::void_t<real_t<Args...>>>,
                       Args...> {
    using type = real_t<Args...>;
};

/// The number under all levels of derivatives.
template <class T>
auto plain_value(const T& x) {
    if constexpr (is_dual<T>) {
        return plain_value(dual_traits<T>::value(x));
    } else {
        return static_cast<typename evaluated<T>::type>(x);
    }
}

template <class T>
using plain_value_t = decltype(plain_value(std::declval<const T&>()));

/// The highest total order of the derivatives in T.
template <class T>
constexpr int derivative_order() noexcept {
    if constexpr (is_dual<T>) {
        return dual_traits<T>::order + derivative_order<typename dual_traits<T>::scalar>();
    } else {
        return 0;
    }
}

/// The type that holds the result of a dual expression.
template <class D, class = void>
struct dual_number {
    using type = D;
};
template <class D>
struct dual_number<D, std::void_t<typename dual_traits<D>::number>> {
    using type = typename dual_traits<D>::number;
};

template <class Enable, class Dual, class... Args>
struct dual_promotion : dual_number<Dual> {};
template <class Dual, class T, class... Args>
struct dual_promotion<std::enable_if_t<!is_dual<T>>, Dual, T, Args...>
    : dual_promotion<void, Dual, Args...> {};
template <class Dual, class T, class... Args>
struct dual_promotion<std::enable_if_t<!is_dual<Dual> && is_dual<T>>, Dual, T, Args...>
    : dual_promotion<void, T, Args...> {};
template <class Dual, class T, class... Args>
struct dual_promotion<std::enable_if_t<is_dual<Dual> && is_dual<T>>, Dual, T, Args...>
    : dual_promotion<void,
                     typename dual_number<std::decay_t<decltype(std::declval<const Dual&>() +
                                                                std::declval<const T&>())>>::type,
                     Args...> {};

template <class T>
inline constexpr bool is_number = is_dual<T> || is_real<typename evaluated<T>::type>;

/// The number that the arguments promote to. There is none unless they are all numbers.
template <class... Args>
using plain_or_dual_t =
    typename std::conditional_t<(is_dual<Args> || ...) && (is_number<Args> && ...),
                                dual_promotion<void, Args...>,
                                plain_promotion<void, Args...>>::type;

/// A plain value as a T with no derivatives.
template <class T, class Plain>
T as_constant(const Plain& value) {
    if constexpr (is_dual<T>) {
        return T(as_constant<typename dual_traits<T>::scalar>(value));
    } else {
        return value;
    }
}

/// A dual number that takes plain operands at any depth, and stores the result of each operation.
/// Eigen can match a constant's empty gradient to another only when both are stored.
template <class D>
struct eager {
    using plain = plain_value_t<D>;
    using scalar = typename dual_traits<D>::scalar;

    D number;

    explicit eager(const plain& value = 0) : number(as_constant<D>(value)) {}
    template <class Expression>
    eager(std::in_place_t, const Expression& x) : number(x) {}

    eager operator+(const eager& x) const { return {std::in_place, number + x.number}; }
    eager operator*(const eager& x) const { return {std::in_place, number * x.number}; }
    eager operator+(const plain& c) const {
        return {std::in_place, number + as_constant<scalar>(c)};
    }
    eager operator*(const plain& c) const {
        return {std::in_place, number * as_constant<scalar>(c)};
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
