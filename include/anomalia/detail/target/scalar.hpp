// The targets that hold one number, and how a function runs on them: on one double if it can, and
// else on an extended number.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/libm.hpp"
#include "../base/record.hpp"
#include "../math/constants.hpp"
#include "../math/tables/polynomials.hpp"
#include "../math/turns.hpp"
#include "../number/extended.hpp"
#include "linked.hpp"
#include "select.hpp"
#include "signature.hpp"

#if !defined(ANOMALIA_ON_DEVICE) && !defined(ANOMALIA_LINKED)
#define ANOMALIA_TABLES
#include "../solver/patch_grid.hpp"
#include "../solver/tables/nodes.hpp"
#include "../solver/tables/patches.hpp"
#endif

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#define ANOMALIA_FRAGMENT "core.inl"
#define ANOMALIA_ONLY ANOMALIA_ON_ONE_LANE
#include "each.inl"

namespace anomalia::ANOMALIA_DETAIL {
enum class outcome { served, handed_on, no_answer };
}

#define ANOMALIA_FRAGMENT "attempt.inl"
#define ANOMALIA_ONLY (ANOMALIA_ON_GENERAL | ANOMALIA_ON_COLD)
#include "each.inl"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

#if defined(ANOMALIA_LINKED)
namespace cold = general;
#endif

/// The fallback, for whatever a faster number hands on. False if there is no answer.
template <class Function, class T>
ANOMALIA_INLINE bool fall_back(int digits, const T* x, T* out) {
    if (first_fault<Function>(x) != Function::inputs) {
        return false;
    }
    if constexpr (!std::is_same_v<T, double>) {
        return general::attempt_in<Function, extended<T>>(digits, x, out) == outcome::served;
    } else {
        bool served = true;
        if constexpr (Function::own_fallback < Function::outputs) {
            served = cold::attempt_in<Function, extended<T>>(digits, x, out) == outcome::served;
        }
        if constexpr (Function::own_fallback > 0) {
            general::formula<Function>::fall_back(digits, x, out);
        }
        return served;
    }
}

/// Its results, or NaN.
template <class Function, class T, class... X>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE results<T, Function::outputs>
fallback_results(int digits, bool no_answer, X... x) noexcept {
    const T inputs[] = {x...};
    results<T, Function::outputs> found;
    if (no_answer || !fall_back<Function>(digits, inputs, found.at)) {
        for (T& output : found.at) {
            output = not_a_number<T>();
        }
    }
    return found;
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE

#define ANOMALIA_FRAGMENT "run.inl"
#define ANOMALIA_ONLY (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL)
#include "each.inl"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

#if !defined(ANOMALIA_LINKED)
/// On the scalar target, or on the general one.
template <class Function, bool on_scalar, class... Double>
ANOMALIA_INLINE results<double, Function::outputs> run_on_conic(int digits, Double... x) noexcept {
    constexpr int lambda = Function::conic < 0 ? 0 : 1;
    const double inputs[] = {x...};
    const bool closed = lambda == 0 || in_unit_interval(inputs[lambda * Function::conic]);
    if constexpr (on_scalar) {
        return closed ? scalar::run_on<Function, lambda>(digits, x...)
                      : scalar::run_on<Function, -lambda>(digits, x...);
    } else {
        return closed ? general::run_on<Function, lambda>(digits, x...)
                      : general::run_on<Function, -lambda>(digits, x...);
    }
}

/// A program's first call, and every call on a processor without FMA.
template <class Function, class... Double>
ANOMALIA_NOINLINE results<double, Function::outputs> run_after_choosing(int digits,
                                                                        Double... x) noexcept {
    return runs_scalar_target() ? run_on_conic<Function, true>(digits, x...)
                                : run_on_conic<Function, false>(digits, x...);
}
#endif

/// The function in double, for outputs that will be rounded to that many digits.
template <class Function, class... Double>
ANOMALIA_INLINE results<double, Function::outputs> run_in_double(int digits, Double... x) noexcept {
#if defined(ANOMALIA_LINKED)
    return linked<Function>::in_double(digits, x...);
#else
#if defined(ANOMALIA_CHOOSES_FMA)
    if constexpr (!Function::is_seldom_called) {
        if (ANOMALIA_UNLIKELY(!has_chosen_fma())) {
            return run_after_choosing<Function>(digits, x...);
        }
    }
#endif
    return run_on_conic<Function, !Function::is_seldom_called>(digits, x...);
#endif
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
