// The functions that read a table, on each target that holds one number.
#pragma once

#include "../base/config.hpp"
#include "../forms/scalar.hpp"
#include "axis.hpp"
#include "patch.hpp"
#include "stored.hpp"

#include <cstddef>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// What the table leaves to the solver. With one variable, e is the request's.
template <variables V, class T>
ANOMALIA_NOINLINE T off_table(const patch_table<T>& table, T e, T M) noexcept {
    if constexpr (V == variables::M_only) {
        if (e != table.request.e.low) {
            return T(call_plain<function::solve_kepler, long double>(table.request.e.low, M));
        }
    }
    return call_plain<function::solve_kepler, T>(e, M);
}

} // namespace anomalia::ANOMALIA_DETAIL

#define ANOMALIA_FRAGMENT "../spline/lookup.inl"
#define ANOMALIA_ONLY (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL)
#include "../target/each.inl"

namespace anomalia::ANOMALIA_DETAIL {

/// `fused` says whether the processor runs the scalar target.
template <variables V, int Degree, class T, bool fused>
constexpr auto reader_for() noexcept {
    if constexpr (!std::is_same_v<T, double>) {
        return general::look_up<V, Degree, T>;
    } else {
#if defined(ANOMALIA_LINKED)
        return linked_reader<V == variables::e_and_M, Degree>::look_up;
#else
        return fused ? scalar::look_up<V, Degree, T> : general::look_up<V, Degree, T>;
#endif
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
