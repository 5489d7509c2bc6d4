// What the forms do differently for the correctly rounded root.
#pragma once

#include "../solver/midpoints.hpp"
#include "all.hpp"

#include <cstddef>

namespace anomalia::ANOMALIA_DETAIL {

/// Its fallback needs more digits, not more range. The ordinary solver gives the special values.
template <class Result>
bool fall_back(function::nearest_root, in_type<Result>, const double* e_M, double* E) noexcept {
    *E = run_in_double<function::solve_kepler, double>(e_M[0], e_M[1]).at[0];
    if (is_finite(*E) && magnitude_bits(e_M[1]) != 0) {
        *E = search_midpoints(e_M[0], e_M[1], narrow<Result>(*E));
    }
    return true;
}

struct nearest_roots {
    template <class Result, class T>
    void operator()(in_type<Result>, const column<T>* in, T* const* out,
                    std::size_t n) const noexcept {
        static_assert(has_kernel<T>, "anomalia: only float and double are correctly rounded");
        if constexpr (has_kernel<T>) {
            run_columns<function::nearest_root>(in, out, n);
        }
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
