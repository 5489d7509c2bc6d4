// The scalar form of every function, on plain numbers.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "../target/rescaled.hpp"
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
ANOMALIA_INLINE results<Result, Function::outputs> evaluate(const T* x,
                                                            std::index_sequence<Index...>) {
    results<T, Function::outputs> found;
    if constexpr (std::is_same_v<T, double>) {
        found = run_in_double<Function, Result>(x[Index]...);
    } else if constexpr (std::is_floating_point_v<T>) {
        const general::outcome ended = general::attempt_in<Function, Result, T>(x, found.at);
        if (ended != general::outcome::served) {
            found = fallback_results<Function, Result, T>(ended == general::outcome::refused,
                                                          x[Index]...);
        }
    } else if constexpr (std::numeric_limits<T>::has_quiet_NaN) {
        found = fallback_results<Function, Result, T>(false, x[Index]...);
    } else if (!fall_back(Function{}, in_type<Result>{}, x, found.at)) {
        diagnose<Function>("", x);
    }
    results<Result, Function::outputs> narrowed;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::outputs; ++k) {
        narrowed.at[k] = narrow<Result>(found.at[k]);
    }
    return narrowed;
}

template <class Function, class Result, class T>
ANOMALIA_INLINE results<Result, Function::outputs> evaluate(const T* x) {
    return evaluate<Function, Result>(x, std::make_index_sequence<Function::inputs>{});
}

/// Writes the numbers of an argument as they are in a Given, and returns where the next go.
template <class Given, class T, class Argument>
ANOMALIA_INLINE T* flatten(T* to, const Argument& x) {
    ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<Argument>; ++k) {
        to[k] = static_cast<Given>(fields(x)[k]);
    }
    return to + field_count<Argument>;
}

/// The function's value as an Out, which is a plain number or a record of them.
template <class Function, class Out, class... Arguments>
ANOMALIA_INLINE Out call_plain(const Arguments&... arguments) {
    using T = number_of_t<Out>;
    working_t<T> x[Function::inputs];
    working_t<T>* next = x;
    ((next = flatten<T>(next, arguments)), ...);
    return make_record<Out>(evaluate<Function, T>(+x).at);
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
        const working_t<T> x[] = {T(1 - lambda), E};
        const results<T, 2> found = evaluate<function::sine_cosine, T>(+x);
        return values{found.at[0], found.at[1]};
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
