// The range form of each function: f(arguments..., out).
//
// Each argument is a number or a range, and `out` is a range of what the scalar call returns.
// Elements pair up by their index, whatever the layout. If they cannot, std::invalid_argument is
// thrown before anything is written. float and double run on vector instructions, chosen at run
// time.
//
// Accuracy and special values are those of the scalar functions. Any length and alignment will do,
// conics may be mixed, and an output may overlap the inputs. An element's result depends on its own
// arguments alone. Only a lazy expression, or an output that partly overlaps an input, allocates.
#pragma once

#include "anomaly.hpp"
#include "detail/forms/all.hpp"
#include "orbit.hpp"
#include "solve.hpp"
#include "strided.hpp"

#include <cstddef>

namespace anomalia {
inline namespace ANOMALIA_BUILD {

// Those of solve.hpp. Every other header declares its own.
ANOMALIA_RANGE_FORM(solve_kepler, detail::one_number);
ANOMALIA_RANGE_FORM(mean_anomaly, detail::one_number);

// The pointer forms. In each, `e` is an array of n eccentricities, or one number for all. Out is T.

template <class T, class Eccentricity, class Out>
void solve_kepler(Eccentricity e, const T* M, Out* E, std::size_t n) noexcept {
    using function = detail::function::solve_kepler;
    detail::over_pointers<function>(detail::columns_of<function>{}, n, e, M, E);
}

/// E, with its sine S and cosine C (sinh and cosh on a hyperbola). S and C belong to the unrounded
/// root and are within 4 epsilon, times C on a hyperbola.
template <class T, class Eccentricity, class Out>
void solve_kepler_sin_cos(Eccentricity e, const T* M, Out* E, Out* S, Out* C,
                          std::size_t n) noexcept {
    using function = detail::function::solve_kepler_sin_cos;
    detail::over_pointers<function>(detail::columns_of<function>{}, n, e, M, E, S, C);
}

/// The sine and cosine of the true anomaly, within 4 epsilon. NaN at e = 1.
template <class T, class Eccentricity, class Out>
void true_anomaly_sin_cos(Eccentricity e, const T* M, Out* sin_nu, Out* cos_nu,
                          std::size_t n) noexcept {
    using function = detail::function::true_anomaly_sin_cos;
    detail::over_pointers<function>(detail::columns_of<function>{}, n, e, M, sin_nu, cos_nu);
}

/// The true anomaly, in the revolution of M, within 4 ulp. NaN at e = 1.
template <class T, class Eccentricity, class Out>
void true_anomaly(Eccentricity e, const T* M, Out* nu, std::size_t n) noexcept {
    using function = detail::function::true_anomaly;
    detail::over_pointers<function>(detail::columns_of<function>{}, n, e, M, nu);
}

/// The instruction set in use: "avx512", "avx2", "neon" or "scalar". The environment variable
/// ANOMALIA_SIMD, set to one of these names before the first solve, caps it.
[[nodiscard]] inline const char* simd_target() noexcept {
    return detail::vector_target_name();
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
