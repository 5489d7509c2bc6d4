// The solver, as the splines call it.
#pragma once

#include "../base/config.hpp"
#include "../batch_of.hpp"
#include "../forms/exactly.hpp"

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
T solved(T e, T M) noexcept {
    if constexpr (has_kernel<T>) {
        return solve_one<want::E>(e, M).at[0];
    } else {
        return solve_generic(e, M);
    }
}

/// E, S and C.
template <class T>
results<T, want::E, want::S, want::C> solved_with_sine(T e, T M) noexcept {
    return solve_for<want::E, want::S, want::C>(e, M);
}

template <class T>
void solve_columns(const column<T>* in, T* const* out, std::size_t n) noexcept {
    batch_of<want::E>{}(in, out, n);
}

} // namespace anomalia::ANOMALIA_DETAIL
