// Kepler's equation over arrays of float or double, on vector instructions chosen at run time.
//
// Accuracy and special values are those of the scalar functions. Any length and alignment will do,
// conics may be mixed, and an output may be one of the inputs (but must not overlap one otherwise).
// An element's result depends on its own (e, M) alone. Nothing is allocated.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/ranges.hpp"
#include "detail/solve_many.hpp"
#include "solve.hpp"

#include <cstddef>

namespace anomalia {
inline namespace ANOMALIA_BUILD {

// In each call below, `e` is an array of n eccentricities, or one number for all.

/// E[i] for (e[i], M[i]), within 1 ulp.
template <class T, class Eccentricity, class Source = detail::eccentricity_t<Eccentricity, T>>
void solve_kepler(Eccentricity e, const T* M, T* E, std::size_t n) noexcept {
    using detail::want;
    detail::solve_many(static_cast<Source>(e), M, detail::results<T*, want::E>{{E}}, n);
}

/// The same on anything with data() and size(); e is a range or a number. Throws
/// std::invalid_argument if the sizes differ.
template <class Eccentricity, class Input, class Output,
          class = detail::enable_ranges_t<Eccentricity, Input, Output>>
void solve_kepler(const Eccentricity& e, const Input& M, Output&& E) {
    const std::size_t n = detail::common_size("solve_kepler", e, M, E);
    solve_kepler(detail::data_or_number(e), M.data(), E.data(), n);
}

/// E, with its sine S and cosine C (sinh and cosh on a hyperbola). S and C belong to the unrounded
/// root and are within 4 epsilon, times C on a hyperbola.
template <class T, class Eccentricity, class Source = detail::eccentricity_t<Eccentricity, T>>
void solve_kepler_sin_cos(Eccentricity e, const T* M, T* E, T* S, T* C, std::size_t n) noexcept {
    using detail::want;
    detail::solve_many(static_cast<Source>(e), M,
                       detail::results<T*, want::E, want::S, want::C>{{E, S, C}}, n);
}

/// The sine and cosine of the true anomaly, within 4 epsilon. NaN at e = 1.
template <class T, class Eccentricity, class Source = detail::eccentricity_t<Eccentricity, T>>
void true_anomaly_sin_cos(Eccentricity e, const T* M, T* sin_nu, T* cos_nu,
                          std::size_t n) noexcept {
    using detail::want;
    detail::solve_many(static_cast<Source>(e), M,
                       detail::results<T*, want::sin_nu, want::cos_nu>{{sin_nu, cos_nu}}, n);
}

/// The true anomaly, in the revolution of M, within 4 ulp. NaN at e = 1.
template <class T, class Eccentricity, class Source = detail::eccentricity_t<Eccentricity, T>>
void true_anomaly(Eccentricity e, const T* M, T* nu, std::size_t n) noexcept {
    using detail::want;
    detail::solve_many(static_cast<Source>(e), M, detail::results<T*, want::nu>{{nu}}, n);
}

/// The instruction set in use: "avx512", "avx2", "neon" or "scalar". The environment variable
/// ANOMALIA_SIMD, set to one of these names before the first solve, caps it.
[[nodiscard]] inline const char* simd_target() noexcept {
    return detail::vector_target_name();
}

} // namespace ANOMALIA_BUILD
} // namespace anomalia
