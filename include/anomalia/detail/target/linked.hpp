// What the library of the compiled mode defines. The files in anomalia/compiled/ build it from the
// same headers, so these names cannot depend on how either side is compiled.
#pragma once

#include "../base/record.hpp"

#include <cstddef>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {
#if defined(ANOMALIA_LINKED)
inline constexpr bool is_linked = true;
#else
inline constexpr bool is_linked = false;
#endif
} // namespace anomalia::ANOMALIA_DETAIL

namespace anomalia::ANOMALIA_COMMON {

template <class T, std::size_t>
using repeated = T;

template <class Function, class = std::make_index_sequence<Function::inputs>>
struct linked;

/// The outputs will be rounded to `digits`.
template <class Function, std::size_t... Index>
struct linked<Function, std::index_sequence<Index...>> {
    static results<double, Function::outputs> in_double(int digits,
                                                        repeated<double, Index>... x) noexcept;
    static void scalar(double* out, repeated<double, Index>... x) noexcept;
    static void scalar(float* out, repeated<float, Index>... x) noexcept;
    static void on_columns(int digits, const column<double>* in, double* const* out,
                           std::size_t n) noexcept;
    static void on_columns(int digits, const column<float>* in, float* const* out,
                           std::size_t n) noexcept;
};

/// The root in double, from which long double and dual numbers start.
template <int lambda, bool with_sine>
struct linked_root {
    static results<double, 7> packed(double e, double eps, double eps_lo, double r,
                                     double r_lo) noexcept;
};

} // namespace anomalia::ANOMALIA_COMMON
