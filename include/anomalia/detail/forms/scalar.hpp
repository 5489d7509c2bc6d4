// The scalar form of every function, on plain numbers.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "../formulas/kepler.hpp"
#include "diagnose.hpp"

#include <cstddef>
#include <limits>
#include <type_traits>
#include <utility>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// The outputs of the function at the inputs x, computed in T and rounded to Result. Where there is
/// no answer they are NaN, or if T has none, std::domain_error is thrown.
template <class Function, class Result, class T, std::size_t... Index>
ANOMALIA_INLINE results<Result, Function::outputs> evaluate(const T* x, int digits,
                                                            std::index_sequence<Index...>) {
    results<T, Function::outputs> found;
    if constexpr (std::is_same_v<T, double>) {
        found = run_in_double<Function>(digits, x[Index]...);
    } else if constexpr (std::is_floating_point_v<T>) {
        const outcome ended = general::attempt_in<Function, T>(digits, x, found.at);
        if (ended != outcome::served) {
            found = fallback_results<Function, T>(digits, ended == outcome::no_answer, x[Index]...);
        }
    } else if constexpr (std::numeric_limits<T>::has_quiet_NaN) {
        found = fallback_results<Function, T>(digits, false, x[Index]...);
    } else if (!fall_back<Function>(digits, x, found.at)) {
        diagnose<Function>("", x);
    }
    results<Result, Function::outputs> narrowed;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::outputs; ++k) {
        narrowed.at[k] = narrow<Result>(found.at[k]);
    }
    return narrowed;
}

/// `digits` is fewer than Result has if the caller will round the outputs again.
template <class Function, class Result, class T>
ANOMALIA_INLINE results<Result, Function::outputs> evaluate(const T* x,
                                                            int digits = precision_bits<Result>) {
    return evaluate<Function, Result>(x, digits, std::make_index_sequence<Function::inputs>{});
}

/// Writes the numbers of an argument as they are in a Given, and returns where the next go.
template <class Given, class T, class Argument>
ANOMALIA_INLINE T* flatten(T* to, const Argument& x) {
    ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<Argument>; ++k) {
        to[k] = static_cast<Given>(fields(x)[k]);
    }
    return to + field_count<Argument>;
}

/// A call in the compiled mode. Its caller may be unoptimised, so numbers go straight to the
/// library.
template <class Function, class Out, std::size_t... Index, class... Arguments>
ANOMALIA_THIN Out call_linked(std::index_sequence<Index...>,
                              const Arguments&... arguments) noexcept {
    using T = number_of_t<Out>;
    Out out;
    if constexpr (sizeof...(Arguments) == Function::inputs) {
        linked<Function>::scalar(reinterpret_cast<T*>(&out), static_cast<T>(arguments)...);
    } else {
        T x[Function::inputs], *next = x;
        ((next = flatten<T>(next, arguments)), ...);
        linked<Function>::scalar(reinterpret_cast<T*>(&out), x[Index]...);
    }
    return out;
}

/// The function's value as an Out, which is a plain number or a record of them.
template <class Function, class Out, class... Arguments>
ANOMALIA_THIN Out call_plain(const Arguments&... arguments) {
    using T = number_of_t<Out>;
    if constexpr (is_linked && has_kernel<T>) {
        return call_linked<Function, Out>(std::make_index_sequence<Function::inputs>{},
                                          arguments...);
    } else {
        working_t<T> x[Function::inputs];
        working_t<T>* next = x;
        ((next = flatten<T>(next, arguments)), ...);
        return make_record<Out>(evaluate<Function, T>(+x).at);
    }
}

template <class T>
struct point_on_conic {
    T M, S, C;
};

/// M, S and C at E, for a plain T.
template <class T>
point_on_conic<T> point_at_anomaly(const T& e, const T& E) {
    const working_t<T> x[] = {e, E};
    const results<T, 3> found = evaluate<function::base_point, T>(+x);
    return {found.at[0], found.at[1], found.at[2]};
}

/// S and C at E, on an ellipse if lambda is 1 and on a hyperbola if it is -1. A dual number
/// has functions of its own.
template <class T>
auto sine_cosine(int lambda, const T& E) {
    struct values {
        T S, C;
    };
    if constexpr (is_dual<T>) {
        return lambda > 0 ? values{T(sin(E)), T(cos(E))} : values{T(sinh(E)), T(cosh(E))};
    } else {
        const point_on_conic<T> point = point_at_anomaly(T(1 - lambda), E);
        return values{point.S, point.C};
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
