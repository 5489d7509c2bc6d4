// The functions that read a table, on each scalar target.
#pragma once

#include "../base/config.hpp"
#include "../forms/scalar.hpp"
#include "../target/scalar.hpp"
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

namespace general {
#include "lookup.inl"
}

namespace portable {
#include "lookup.inl"
}

#if defined(ANOMALIA_CHOOSES_FMA)
ANOMALIA_BEGIN_TARGET("fma")
namespace with_fma {
#include "lookup.inl"
}
ANOMALIA_END_TARGET
#endif

template <variables V, int Degree, class T, bool fused>
constexpr auto reader_for() noexcept {
    if constexpr (!std::is_same_v<T, double>) {
        return general::look_up<V, Degree, T>;
    } else {
        return fused ? with_fma::look_up<V, Degree, T> : portable::look_up<V, Degree, T>;
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
