// The formulas on one double: with only what the command line allows, and on x86-64 with FMA too.
#pragma once

#include "general.hpp"
#include "select.hpp"

#if !defined(ANOMALIA_ON_DEVICE)
#include "../solver/patch_grid.hpp"
#include "../solver/tables/nodes.hpp"
#include "../solver/tables/patches.hpp"
#endif

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

namespace portable {
#if defined(ANOMALIA_ON_DEVICE)
inline constexpr bool has_fma = true, has_tables = false; // threads would wait for each other
#elif defined(__FMA__) || defined(__FP_FAST_FMA) || defined(__aarch64__)
inline constexpr bool has_fma = true, has_tables = true;
#else
inline constexpr bool has_fma = false, has_tables = true;
#endif

#include "one_lane.inl"

#if defined(ANOMALIA_X86_FMA) && defined(__FMA__)
#include "x86_fma.inl"
#endif

#include "scalar.inl"
} // namespace portable

#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
#define ANOMALIA_CHOOSES_FMA
ANOMALIA_BEGIN_TARGET("fma")
namespace with_fma {
inline constexpr bool has_fma = true, has_tables = true;

#include "one_lane.inl"
#include "x86_fma.inl"

#include "scalar.inl"
} // namespace with_fma
ANOMALIA_END_TARGET

ANOMALIA_INLINE bool use_fma() noexcept {
    return active_target() != target::scalar;
}
#else
namespace with_fma = portable;

ANOMALIA_INLINE constexpr bool use_fma() noexcept {
    return true;
}
#endif

/// The function on the best scalar target, for outputs that will be rounded to Result.
template <class Function, class Result, class... Double>
ANOMALIA_INLINE results<double, Function::outputs> run_in_double(Double... x) noexcept {
    return use_fma() ? with_fma::run<Function, Result>(x...)
                     : portable::run<Function, Result>(x...);
}

template <int lambda, bool with_sine>
results<double, 7> root_in_double(double e, double eps, double eps_lo, double r,
                                  double r_lo) noexcept {
    return use_fma() ? with_fma::root_in_double<lambda, with_sine>(e, eps, eps_lo, r, r_lo)
                     : portable::root_in_double<lambda, with_sine>(e, eps, eps_lo, r, r_lo);
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
