// Kepler's equation over arrays of float or double, on vector instructions chosen at run time.
//
// Accuracy and special values are those of the scalar functions. Any length and alignment will do,
// conics may be mixed, and an output may overlap the inputs. An element's result depends on its own
// (e, M) alone. Only a lazy expression, or an output that partly overlaps an input, allocates.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/batch_of.hpp"
#include "detail/forms/range.hpp"
#include "solve.hpp"
#include "strided.hpp"

#include <cstddef>

namespace anomalia {
inline namespace ANOMALIA_BUILD {

/// solve_kepler(e, M, E): E[i] for (e[i], M[i]), within 1 ulp. e and M are numbers or ranges.
/// Throws std::invalid_argument, before it writes anything, if the ranges do not pair up.
template <class... Arguments, class = detail::if_range_call<3, Arguments...>>
void solve_kepler(Arguments&&... e_M_E) {
    using function = detail::batch_of<detail::want::E>;
    detail::over_ranges<function>(function{}, e_M_E...);
}

// In each call below, `e` is an array of n eccentricities, or one number for all. Out is T.

template <class T, class Eccentricity, class Out>
void solve_kepler(Eccentricity e, const T* M, Out* E, std::size_t n) noexcept {
    using function = detail::batch_of<detail::want::E>;
    detail::over_pointers<function>(function{}, n, e, M, E);
}

/// E, with its sine S and cosine C (sinh and cosh on a hyperbola). S and C belong to the unrounded
/// root and are within 4 epsilon, times C on a hyperbola.
template <class T, class Eccentricity, class Out>
void solve_kepler_sin_cos(Eccentricity e, const T* M, Out* E, Out* S, Out* C,
                          std::size_t n) noexcept {
    using function = detail::batch_of<detail::want::E, detail::want::S, detail::want::C>;
    detail::over_pointers<function>(function{}, n, e, M, E, S, C);
}

/// The sine and cosine of the true anomaly, within 4 epsilon. NaN at e = 1.
template <class T, class Eccentricity, class Out>
void true_anomaly_sin_cos(Eccentricity e, const T* M, Out* sin_nu, Out* cos_nu,
                          std::size_t n) noexcept {
    using function = detail::batch_of<detail::want::sin_nu, detail::want::cos_nu>;
    detail::over_pointers<function>(function{}, n, e, M, sin_nu, cos_nu);
}

/// The true anomaly, in the revolution of M, within 4 ulp. NaN at e = 1.
template <class T, class Eccentricity, class Out>
void true_anomaly(Eccentricity e, const T* M, Out* nu, std::size_t n) noexcept {
    using function = detail::batch_of<detail::want::nu>;
    detail::over_pointers<function>(function{}, n, e, M, nu);
}

/// The instruction set in use: "avx512", "avx2", "neon" or "scalar". The environment variable
/// ANOMALIA_SIMD, set to one of these names before the first solve, caps it.
[[nodiscard]] inline const char* simd_target() noexcept {
    return detail::vector_target_name();
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
