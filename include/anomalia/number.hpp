// The numbers that the functions take.
#pragma once

#include "detail/base/dual_number.hpp"
#include "dual.hpp"

#include <limits>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// The type that a call with those arguments computes in and returns. Each may be an integer, a
/// built-in or multiprecision floating-point number, or a dual number (see dual.hpp). Plain ones
/// promote as in <cmath>, and a dual one makes the result dual. Others match no overload.
template <class... Arguments>
using number_t = detail::plain_or_dual_t<Arguments...>;

/// Whether a call in T is noexcept. Bad input gives NaN; in a type that has none, such as GMP's, it
/// throws std::domain_error. A dual number may allocate.
template <class T>
inline constexpr bool never_throws = std::numeric_limits<T>::has_quiet_NaN && !detail::is_dual<T>;

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
