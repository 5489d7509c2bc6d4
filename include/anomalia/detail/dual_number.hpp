// Dual numbers as dual_traits describes them: how they promote, and arithmetic on any of them.
#pragma once

#include "../dual.hpp"
#include "base/config.hpp"
#include "base/traits.hpp"

#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

template <class T, class = void>
inline constexpr bool is_dual = false;
template <class T>
inline constexpr bool is_dual<T, std::void_t<typename dual_traits<T>::scalar>> = true;

template <class Enable, class... Args>
struct plain_promotion {};
template <class... Args>
struct plain_promotion<std::enable_if_t<!(is_dual<Args> || ...), std::void_t<real_t<Args...>>>,
                       Args...> {
    using type = real_t<Args...>;
};

/// real_t, but not for dual numbers, which std::numeric_limits takes for floating-point types.
template <class... Args>
using plain_t = typename plain_promotion<void, Args...>::type;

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

template <class A, class B, class = void>
struct dual_promotion {};
template <class A, class B>
struct dual_promotion<A, B, std::enable_if_t<is_dual<A> && !is_dual<B>, std::void_t<real_t<B>>>>
    : dual_number<A> {};
template <class A, class B>
struct dual_promotion<A, B, std::enable_if_t<!is_dual<A> && is_dual<B>, std::void_t<real_t<A>>>>
    : dual_number<B> {};
template <class A, class B>
struct dual_promotion<A, B, std::enable_if_t<is_dual<A> && is_dual<B>>>
    : dual_number<std::decay_t<decltype(std::declval<const A&>() + std::declval<const B&>())>> {};

/// The dual number that two arguments promote to. Two plain ones match no overload.
template <class A, class B>
using dual_t = typename dual_promotion<A, B>::type;

template <class A, class B>
using plain_or_dual_t = typename std::conditional_t<is_dual<A> || is_dual<B>, dual_promotion<A, B>,
                                                    plain_promotion<void, A, B>>::type;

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

    explicit eager(const plain& value) : number(as_constant<D>(value)) {}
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
