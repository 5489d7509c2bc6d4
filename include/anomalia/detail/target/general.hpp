// The formulas on the slow numbers: long double, extended numbers and Taylor series. Here inlining
// is left to the compiler, since forcing it would only cost time to compile.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/libm.hpp"
#include "../base/record.hpp"
#include "../formulas/kepler.hpp"
#include "../math/constants.hpp"
#include "../math/tables/polynomials.hpp"
#include "../math/turns.hpp"
#include "../number/extended.hpp"

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// The root of the fastest scalar target, for the slow numbers to start from: E_c, the step's two
/// factors, and if `with_sine`, S and the versine in two words each.
template <int lambda, bool with_sine>
ANOMALIA_NOINLINE results<double, 7> root_in_double(double e, double eps, double eps_lo, double r,
                                                    double r_lo) noexcept;

namespace general {

inline constexpr bool has_fma = false, has_tables = true;

#include "begin_general.inl"

#include "one_lane.inl"

/// The conversion to an integer would reload the control word of the x87.
inline long double nearest_integer(long double a) {
    const long double rounder = 3 * two_to_the<long double, precision_bits<long double> - 2>();
    return fence(a + rounder) - rounder;
}

#include "../solver/core.inl"

#include "../formulas/kepler.inl"
#include "../solver/any_precision.inl"

template <class W, int lambda, class N>
ANOMALIA_INLINE root<W, N> root_from_tables(conic<lambda, N> orbit, N, two_word<N> r) {
    constexpr bool with_sine = !std::is_same_v<W, unwanted>;
    const auto [E_c, x, factor, S, S_lo, versine, versine_lo] =
        root_in_double<lambda, with_sine>(first(orbit.e), first(orbit.eps.hi), first(orbit.eps.lo),
                                          first(r.hi), first(r.lo))
            .at;
    if constexpr (with_sine) {
        return {{{S, S_lo}, {versine, versine_lo}}, r, E_c, {x, factor}};
    } else {
        return {{}, r, E_c, {x, factor}};
    }
}

#include "end_general.inl"

enum class outcome { served, declined, refused };

template <class Function, class Result, int lambda, class N, std::size_t... Index>
ANOMALIA_HOST_DEVICE outcome attempt_on(const N* x, results<N, Function::outputs>& found,
                                        std::index_sequence<Index...>) {
    context<lambda, N, Result> at;
    found = formula<Function>::compute(at, x[Index]...);
    return at.refused ? outcome::refused : any(at.declined) ? outcome::declined : outcome::served;
}

/// Runs the formula on the inputs x, for outputs that will be rounded to Result.
template <class Function, class Result, class N>
ANOMALIA_HOST_DEVICE outcome attempt(const N* x, results<N, Function::outputs>& found) {
    constexpr std::make_index_sequence<Function::inputs> inputs{};
    if constexpr (Function::conic < 0) {
        return attempt_on<Function, Result, 0>(x, found, inputs);
    } else {
        const N e = x[Function::conic];
        return any(N::bounded ? outside(e, 0, 1) : e > 1)
                   ? attempt_on<Function, Result, -1>(x, found, inputs)
                   : attempt_on<Function, Result, 1>(x, found, inputs);
    }
}

/// The same on plain numbers, each held in an X.
template <class Function, class Result, class X, class T>
ANOMALIA_HOST_DEVICE outcome attempt_in(const T* x, T* out) {
    lanes<X> numbers[Function::inputs];
    for (std::size_t k = 0; k < Function::inputs; ++k) {
        numbers[k] = lanes<X>::of(x[k]);
    }
    results<lanes<X>, Function::outputs> found;
    const outcome ended = attempt<Function, Result>(numbers, found);
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        out[k] = nearest_number(first(found.at[k]));
    }
    return ended;
}

} // namespace general

/// The one fallback, for whatever a faster number declines. False if there is no answer.
template <class Function, class Result, class T>
ANOMALIA_HOST_DEVICE bool fall_back(Function, in_type<Result>, const T* x, T* out) {
    return first_fault<Function>(x) == Function::inputs &&
           general::attempt_in<Function, Result, extended<T>>(x, out) == general::outcome::served;
}

/// Its results, or NaN.
template <class Function, class Result, class T, class... X>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE results<T, Function::outputs>
fallback_results(bool refused, X... x) noexcept {
    const T inputs[] = {x...};
    results<T, Function::outputs> found;
    if (refused || !fall_back(Function{}, in_type<Result>{}, inputs, found.at)) {
        for (T& output : found.at) {
            output = not_a_number<T>();
        }
    }
    return found;
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
