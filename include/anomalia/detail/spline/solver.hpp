// The solver, as the splines call it.
#pragma once

#include "../base/config.hpp"
#include "../forms/columns.hpp"
#include "../forms/exactly.hpp"

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
T solved(T e, T M) noexcept {
    return call_plain<function::solve_kepler, T>(e, M);
}

/// E, S and C.
template <class T>
results<T, 3> solved_with_sine(T e, T M) noexcept {
    const T x[] = {e, M};
    return evaluate<function::solve_kepler_sin_cos, T>(+x);
}

template <class T>
void solve_columns(const column<T>* in, T* const* out, std::size_t n) noexcept {
    run_columns<function::solve_kepler>(in, out, n);
}

} // namespace anomalia::ANOMALIA_DETAIL
