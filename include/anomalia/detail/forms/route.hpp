// The scalar and checked forms of a function whose inputs begin with r1 and r2, and end with a
// route.
#pragma once

#include "../base/error.hpp"
#include "../base/record.hpp"
#include "call.hpp"

#include <array>
#include <cstddef>
#include <type_traits>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// The pole, the count of revolutions, and 1 for the long period or -1 for the short.
using flat_route = std::array<double, 5>;

/// As call(), but the route keeps its digits beside arguments in float.
template <class Function, class Out, class Route, class... Arguments>
ANOMALIA_INLINE Out call_on_route(const Route& way, const Arguments&... arguments) {
    using T = number_of_t<Out>;
    if constexpr (is_dual<T>) {
        return call<Function, Out>(arguments..., flattening<Route>::of(way));
    } else {
        working_t<T> x[Function::inputs];
        working_t<T>* next = x;
        ((next = flatten<T>(next, arguments)), ...);
        flatten<working_t<T>>(next, flattening<Route>::of(way));
        return make_record<Out>(evaluate<Function, T>(+x).at);
    }
}

template <class Function>
[[noreturn]] ANOMALIA_COLD void refuse(const char* argument, const text& value,
                                       const text& demand) {
    fail<domain_fault>(text("checked::", Function::name).c_str(), argument, value, demand);
}

template <class T>
ANOMALIA_COLD text in_braces(const T* a) {
    return "{" + to_text(a[0]) + ", " + to_text(a[1]) + ", " + to_text(a[2]) + "}";
}

/// Throws std::domain_error for the inputs x, which have no answer.
template <class Function, class T>
[[noreturn]] ANOMALIA_COLD ANOMALIA_NOINLINE void diagnose_route(T* x) {
    T *const r1 = x, *const r2 = x + 3, *const pole = x + Function::inputs - 5;
    if (const std::size_t fault = first_fault<Function>(x); x + fault < pole) {
        diagnose<Function>("checked::", x);
    } else if (fault < Function::inputs) {
        refuse<Function>("way.pole", in_braces(pole), "finite");
    }
    for (const T* r = r1; r <= r2; r += 3) {
        if (r[0] == 0 && r[1] == 0 && r[2] == 0) {
            refuse<Function>(r == r1 ? "r1" : "r2", in_braces(r), "away from the centre");
        }
    }
    if (r1[0] == r2[0] && r1[1] == r2[1] && r1[2] == r2[2]) {
        refuse<Function>("r2", in_braces(r2), "other than r1");
    }
    const text revolutions = to_text(pole[3]);
    if (pole[3] < 0) {
        refuse<Function>("way.revolutions", revolutions, "at least 0");
    }
    pole[3] = 0; // with no whole revolution any time will do, so only the pole can be at fault
    if (is_nan(evaluate<Function, T>(x).at[0])) {
        refuse<Function>("way.pole", in_braces(pole),
                         "out of the plane of r1 and r2, or off their line if they are opposite");
    }
    refuse<Function>("dt", to_text(x[6]),
                     "at least least_transfer_time for way.revolutions = " + revolutions);
}

/// The result of the function at those arguments, unless it is NaN.
template <class Function, class Out, class Route, class... Arguments>
Out unless_nan_on_route(const Out& result, const Route& way, const Arguments&... arguments) {
    if (is_nan(plain_value(*fields(result)))) {
        working_t<plain_value_t<number_of_t<Out>>> x[Function::inputs];
        std::size_t k = 0;
        const auto take = [&](const auto& argument) {
            for (std::size_t i = 0; i < field_count<std::decay_t<decltype(argument)>>; ++i) {
                x[k++] = plain_value(fields(argument)[i]);
            }
        };
        (take(arguments), ...);
        take(flattening<Route>::of(way));
        diagnose_route<Function>(+x);
    }
    return result;
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
