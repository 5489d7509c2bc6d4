// The form of every function on dual numbers. The formula runs on Taylor series in the arguments
// that are dual, and those series are summed on the arguments less their values. These offsets have
// the value 0, so series of their order give exact derivatives.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "../base/untrapped.hpp"
#include "../number/taylor.hpp"
#include "scalar.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// The terms of degree n of a series, at the offsets d.
template <int Variables, class T, class U>
U terms_of_degree(int n, const T* c, const U* d) {
    if constexpr (Variables == 1) {
        U term = n == 0 ? U(*c) : *d * *c;
        for (; n > 1; --n) {
            term = term * *d;
        }
        return term;
    } else {
        U sum = terms_of_degree<1>(n > 0 ? 1 : 0, c, d);
        for (int i = 1; i <= n; ++i) {
            sum = (i == 1 ? sum : sum * *d) +
                  terms_of_degree<Variables - 1>(i, c + monomials(Variables - 1, i - 1), d + 1);
        }
        return sum;
    }
}

/// Out of line, so that -ffast-math cannot gather the factors of several calls.
template <class T, class U>
ANOMALIA_NOINLINE U times_largest(const U& x) {
    return x * fence(largest<T>());
}

template <class Function, class Dual, class... Arguments>
class differentiation {
    using T = plain_value_t<Dual>;
    using Real = working_t<real_t<T, plain_value_t<number_of_t<Arguments>>...>>;
    static constexpr int order = derivative_order<Dual>() > 1 ? derivative_order<Dual>() : 1;
    static constexpr int variables =
        int{((is_dual<number_of_t<Arguments>> ? field_count<Arguments> : 0) + ...)};
    static constexpr auto count = std::size_t{variables};

public:
    /// Not const, as Eigen resizes an empty gradient in place.
    template <std::size_t... V>
    differentiation(std::index_sequence<V...>, const Arguments&... arguments)
        : offsets_{(static_cast<void>(V), eager<Dual>(T(0)))...} {
        std::size_t k = 0, v = 0;
        (take(arguments, k, v), ...);
        using Jacobian = typename Function::jacobian;
        if constexpr (order == 1 && !std::is_void_v<Jacobian>) {
            const results<T, Jacobian::outputs> found = evaluate<Jacobian, T>(+x_);
            for (k = 0; k < Function::outputs; ++k) {
                values_.at[k] = found.at[k];
                for (v = 0; v < count; ++v) {
                    series_[k].c[1 + v] =
                        found.at[Function::outputs + k * Function::inputs + input_of_[v]];
                }
            }
            smooth_ = !is_nan(values_.at[0]);
        } else {
            values_ = evaluate<Function, T>(+x_);
            smooth_ =
                !is_nan(values_.at[0]) && ((std::is_floating_point_v<Real> && expand_in<Real>()) ||
                                           expand_in<extended<Real>>());
        }
    }

    /// Output k. If one of its derivatives is infinite, all are NaN.
    Dual output(std::size_t k) {
        const T* const c = series_[k].c;
        bool finite = smooth_;
        for (int i = 1; finite && i < monomials(variables, order); ++i) {
            finite = is_finite(c[i]);
        }
        eager<Dual> change = finite ? terms_of_degree<variables>(1, c + 1, offsets_) : undefined();
        for (int n = 2; finite && n <= order; ++n) {
            change =
                change + terms_of_degree<variables>(n, c + monomials(variables, n - 1), offsets_);
        }
        const T& value = values_.at[k];
        if (value == 0 && has_sign(value)) { // 0 + -0 would lose the sign
            return ((change * T(-1) + T(0)) * T(-1)).number;
        }
        return (change + value).number;
    }

private:
    /// An infinite argument, where the result has a limit, has no offset.
    template <class Argument>
    void take(const Argument& argument, std::size_t& k, std::size_t& v) {
        for (std::size_t i = 0; i < field_count<Argument>; ++i, ++k) {
            const number_of_t<Argument>& x = fields(argument)[i];
            x_[k] = static_cast<Real>(plain_value(x));
            if constexpr (is_dual<number_of_t<Argument>>) {
                const T value = static_cast<T>(plain_value(x));
                offsets_[v] = eager<Dual>(std::in_place, x) + fence<T>(-value);
                input_of_[v++] = k;
            }
        }
    }

    template <class X>
    bool expand_in() {
        if constexpr (std::is_floating_point_v<Real> || !std::is_same_v<X, Real>) {
            using N = general::lanes<taylor<X, variables, order>>;
            N x[Function::inputs];
            for (std::size_t k = 0; k < Function::inputs; ++k) {
                x[k] = N::of(x_[k]);
            }
            for (std::size_t v = 0; v < count; ++v) {
                x[input_of_[v]].r[0].c[1 + v] = X(Real(1));
            }
            results<N, Function::outputs> found;
            if (general::attempt<Function, T>(x, found) == general::outcome::served) {
                for (std::size_t k = 0; k < Function::outputs; ++k) {
                    for (int i = 1; i < monomials(variables, order); ++i) {
                        series_[k].c[i] = narrow<T>(nearest_number(found.at[k].r[0].c[i]));
                    }
                }
                for (std::size_t v = 0; v < count; ++v) {
                    if (!is_finite(x_[input_of_[v]])) {
                        offsets_[v] = eager<Dual>(T(0));
                    }
                }
                return true;
            }
        }
        return false;
    }

    /// The value 0, with NaN for every derivative of an offset: squaring multiplies 0 by infinity.
    eager<Dual> undefined() {
        return untrapped([&] {
            eager<Dual> steep(T(0));
            for (eager<Dual>& d : offsets_) {
                steep = steep + times_largest<T>(times_largest<T>(times_largest<T>(d)));
            }
            return steep * steep;
        });
    }

    Real x_[Function::inputs];
    eager<Dual> offsets_[count];
    std::size_t input_of_[count];
    results<T, Function::outputs> values_;
    coefficients<T, std::size_t{monomials(variables, order)}> series_[Function::outputs];
    bool smooth_;

public:
    using variable_indices = std::make_index_sequence<count>;
};

/// The function's value as an Out, which is a dual number or a record of them.
template <class Function, class Out, std::size_t... K, class... Arguments>
Out call_dual(std::index_sequence<K...>, const Arguments&... arguments) {
    using work = differentiation<Function, number_of_t<Out>, Arguments...>;
    work at(typename work::variable_indices{}, arguments...);
    const number_of_t<Out> outputs[] = {at.output(K)...};
    return make_record<Out>(outputs);
}

} // namespace anomalia::ANOMALIA_DETAIL
