// The form of every function on dual numbers. The formula runs on Taylor series in the inputs that
// are dual, and those series are summed on the inputs less their values. These offsets have the
// value 0, so series of their order give exact derivatives.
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

/// A function may have kinks: points where some outputs have derivatives only in the directions
/// that stay on a surface. Its signature then names another, `with_kinks`, whose further outputs
/// are 0 on such a surface, and have no series if the inputs are off it. Bit k of kinked[j] says
/// that output k has no derivative in a direction that moves the j-th of them.
template <class Function, class = void>
struct differentiated {
    using type = Function;
};
template <class Function>
struct differentiated<Function, std::void_t<typename Function::with_kinks>> {
    using type = typename Function::with_kinks;
};

/// The derivatives of each output about the inputs x, in those that `vary`. False if there are
/// none, or if an X lacks the range.
template <class Function, class X, class Real, class T, int Variables, int Order>
bool run_on_series(const Real* x, const bool* vary, taylor<T, Variables, Order>* series) {
    using N = general::lanes<taylor<X, Variables, Order>>;
    N inputs[Function::inputs];
    for (std::size_t k = 0, v = 0; k < Function::inputs; ++k) {
        inputs[k] = N::of(x[k]);
        if (vary[k]) {
            inputs[k].r[0].c[++v] = X(Real(1));
        }
    }
    results<N, Function::outputs> found;
    if (general::attempt<Function>(precision_bits<T>, inputs, found) != outcome::served) {
        return false;
    }
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        for (int i = 1; i < monomials(Variables, Order); ++i) {
            series[k].c[i] = narrow<T>(nearest_number(found.at[k].r[0].c[i]));
        }
    }
    return true;
}

/// The same in a built-in Real. The gradient of an anomaly is small enough to inline whole, and
/// then what only its value needs is dropped.
template <class Function, class Real, class Series>
ANOMALIA_FLATTEN ANOMALIA_FAST_KERNEL bool run_on_series_inlined(const Real* x, const bool* vary,
                                                                 Series* series) {
    return run_on_series<Function, Real>(x, vary, series);
}

/// The outputs, as the values of their series. False if they have no derivatives.
template <class Function, class Real, class T, int Variables, int Order>
bool find_series(const Real* x, const bool* vary, taylor<T, Variables, Order>* series) {
    constexpr bool closed_form = Order == 1 && !std::is_void_v<typename Function::jacobian>;
    const auto found =
        evaluate<std::conditional_t<closed_form, typename Function::jacobian, Function>, T>(x);
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        series[k].c[0] = found.at[k];
        for (std::size_t i = 0, v = 0; closed_form && i < Function::inputs; ++i) {
            if (vary[i]) {
                series[k].c[++v] = found.at[Function::outputs + k * Function::inputs + i];
            }
        }
    }
    if (is_nan(found.at[0])) {
        return false;
    }
    if constexpr (closed_form) {
        return true;
    } else {
        using Formula = typename differentiated<Function>::type;
        bool served = false;
        if constexpr (std::is_same_v<Real, double> && Function::inputs <= 2 && Order == 1) {
            served = run_on_series_inlined<Formula>(x, vary, series);
        } else if constexpr (std::is_floating_point_v<Real>) {
            served = run_on_series<Formula, Real>(x, vary, series);
        }
        return served || run_on_series<Formula, extended<Real>>(x, vary, series);
    }
}

/// The terms of degree n >= 1 of a series, whose coefficients start at c, at the offsets d.
template <int Variables, class T, class U>
U terms_of_degree(int n, const T* c, const U* d) {
    U sum = *d * *c;
    for (int i = 1; i <= n; ++i) {
        sum = i > 1 ? sum * *d : sum;
        if constexpr (Variables > 1) {
            sum =
                sum + terms_of_degree<Variables - 1>(i, c + monomials(Variables - 1, i - 1), d + 1);
        }
    }
    return sum;
}

/// Out of line, so that -ffast-math cannot gather the factors of several calls.
template <class U>
ANOMALIA_NOINLINE U times_largest(const U& x) {
    return x * fence(largest<typename U::plain>());
}

/// The value 0, with NaN for every derivative of an offset: squaring multiplies 0 by infinity.
template <class U>
ANOMALIA_NOINLINE U undefined_at(const U* d, int variables) {
    return untrapped([&] {
        U steep;
        for (int v = 0; v < variables; ++v) {
            steep = steep + times_largest(times_largest(times_largest(d[v])));
        }
        return steep * steep;
    });
}

/// The series at the offsets d. If one derivative is not finite, all are NaN.
template <class T, int Variables, int Order, class U>
U summed(bool smooth, const taylor<T, Variables, Order>& series, const U* d) {
    for (int i = 1; i < series.size; ++i) {
        smooth = smooth && is_finite(series.c[i]);
    }
    U change = smooth ? terms_of_degree<Variables>(1, series.c + 1, d) : undefined_at(d, Variables);
    for (int n = 2; smooth && n <= Order; ++n) {
        change = change + terms_of_degree<Variables>(n, series.c + series.start(n), d);
    }
    const T& value = series.c[0];
    const bool negative_zero = value == 0 && has_sign(value); // which a sum with 0 would lose
    return negative_zero ? (change * T(-1) + T(0)) * T(-1) : change + value;
}

/// Out of line, so that -ffast-math cannot cancel the terms of two calls.
template <class U>
ANOMALIA_NOINLINE U rounded_sum(const U& x, const U& y) {
    return x + y;
}

/// The value -0, with NaN for each derivative of the series `gap` at the offsets d that is not 0 to
/// within the roundings of its terms. A dual number cannot be asked for its derivatives. So each
/// offset, times far more than its slope, is added and taken away, which wipes out such roundings.
template <class T, int Variables, int Order, class U>
U undefined_if_moved(const taylor<T, Variables, Order>& gap,
                     const taylor<T, Variables, Order>& steepest, const U* d) {
    U moved = summed(true, gap, d);
    for (int v = 0; v < Variables; ++v) {
        if (const T& slope = steepest.c[1 + v]; slope > 0) {
            const U term = d[v] * scaled(T(1), exponent_of(slope));
            U large = term * T(64);
            for (int n = 1; n <= Order; ++n, large = large * term) {
                moved = rounded_sum(rounded_sum(moved, large), large * T(-1));
            }
        }
    }
    return undefined_at(&moved, 1) * T(-1);
}

/// Gives the outputs NaN for the derivatives that they lack at a kink.
template <class Function, std::size_t Gaps, class T, int Variables, int Order, class U>
void mark_kinks(const taylor<T, Variables, Order>* gaps, const U* d, U* outputs) {
    taylor<T, Variables, Order> steepest; // the largest size of each slope
    bool at_kink[Gaps] = {};
    for (std::size_t j = 0; j < Gaps; ++j) {
        for (int i = 1; i <= Variables; ++i) {
            const T size = gaps[j].c[i] < 0 ? T(-gaps[j].c[i]) : gaps[j].c[i];
            steepest.c[i] = size > steepest.c[i] ? size : steepest.c[i];
        }
        for (int i = 1; i < steepest.size; ++i) {
            at_kink[j] = at_kink[j] || gaps[j].c[i] != 0;
        }
    }
    for (std::size_t j = 0; j < Gaps; ++j) {
        if (at_kink[j]) {
            const U undefined = undefined_if_moved(gaps[j], steepest, d);
            for (std::size_t k = 0; k < Function::outputs; ++k) {
                if ((Function::kinked[j] >> k & 1) != 0) {
                    outputs[k] = outputs[k] + undefined;
                }
            }
        }
    }
}

/// The function's value as an Out, which is a dual number or a record of them.
template <class Function, class Out, std::size_t... K, class... Arguments>
Out call_dual(std::index_sequence<K...>, const Arguments&... arguments) {
    using Dual = number_of_t<Out>;
    using T = plain_value_t<Dual>;
    using Real = working_t<real_t<T, plain_value_t<number_of_t<Arguments>>...>>;
    constexpr std::size_t variables =
        ((is_dual<number_of_t<Arguments>> * field_count<Arguments>)+...);
    constexpr int order = derivative_order<Dual>() > 1 ? derivative_order<Dual>() : 1;

    Real x[Function::inputs];
    bool vary[Function::inputs];
    eager<Dual> offsets[variables]; // not const, as Eigen resizes an empty gradient in place
    std::size_t k = 0, v = 0;
    const auto take = [&](const auto& argument) {
        using Argument = std::decay_t<decltype(argument)>;
        for (std::size_t i = 0; i < field_count<Argument>; ++i, ++k) {
            x[k] = static_cast<Real>(plain_value(fields(argument)[i]));
            vary[k] = is_dual<number_of_t<Argument>>;
            if constexpr (is_dual<number_of_t<Argument>>) {
                offsets[v++] =
                    eager<Dual>(std::in_place, fields(argument)[i]) + fence(static_cast<T>(-x[k]));
            }
        }
    };
    (take(arguments), ...);

    constexpr std::size_t gaps = differentiated<Function>::type::outputs - Function::outputs;
    taylor<T, int{variables}, order> series[Function::outputs + gaps];
    const bool smooth = find_series<Function>(+x, +vary, +series);
    for (k = v = 0; smooth && k < Function::inputs; v += vary[k++] ? 1U : 0U) {
        if (vary[k] && !is_finite(x[k])) { // the result is a limit, which this input cannot move
            offsets[v] = eager<Dual>();
        }
    }
    eager<Dual> sums[] = {summed(smooth, series[K], +offsets)...};
    if constexpr (gaps > 0) {
        mark_kinks<Function, gaps>(series + Function::outputs, +offsets, +sums);
    }
    const Dual outputs[] = {std::move(sums[K].number)...};
    return make_record<Out>(outputs);
}

} // namespace anomalia::ANOMALIA_DETAIL
