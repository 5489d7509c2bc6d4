// Kepler's equation with the same bits on every machine: the float or double nearest the true root.
//
// That holds for every e >= 0 and every finite M, on both conics, whatever the instruction set, the
// compiler and its flags, and the form of the call. It assumes rounding to nearest. Where the
// processor flushes subnormal numbers to zero, it holds if e, M and E are normal.
// docs/correct_rounding.md says how much of this is proved.
//
// Special values, ranges and errors are those of solve.hpp and batch.hpp. Each call takes bounded
// time, but about one input in a million, and any of extreme size, takes microseconds.
#pragma once

#include "detail/forms/all.hpp"
#include "detail/formulas/nearest.hpp"
#include "number.hpp"
#include "strided.hpp"

#include <cstddef>
#include <type_traits>

namespace anomalia {
inline namespace ANOMALIA_BUILD {
namespace correctly_rounded {

/// The T nearest to the root. The arguments promote as in <cmath>, and T must be float or double.
template <class Eccentricity, class Anomaly, class T = number_t<Eccentricity, Anomaly>,
          class = std::enable_if_t<std::is_same_v<T, float> || std::is_same_v<T, double>>>
[[nodiscard]] T solve_kepler(const Eccentricity& e, const Anomaly& M) noexcept {
    return detail::call<detail::function::nearest_root, T>(e, M);
}

/// solve_kepler(e, M, E): e and M are numbers or ranges, and E is a range of float or double.
template <class... Arguments, class = std::enable_if_t<sizeof...(Arguments) == 3>>
void solve_kepler(Arguments&&... e_M_E) {
    using function = detail::function::nearest_root;
    detail::over_ranges<function>(detail::columns_of<function>{}, e_M_E...);
}

/// `e` is an array of n eccentricities, or one number for all. Out is T.
template <class T, class Eccentricity, class Out>
void solve_kepler(Eccentricity e, const T* M, Out* E, std::size_t n) noexcept {
    using function = detail::function::nearest_root;
    detail::over_pointers<function>(detail::columns_of<function>{}, n, e, M, E);
}

} // namespace correctly_rounded
} // namespace ANOMALIA_BUILD
} // namespace anomalia
