// The kernel on one number at a time, with only what the command line allows.
#pragma once

#include "../kernel/prelude.hpp"

namespace anomalia::ANOMALIA_DETAIL {
namespace portable {

#if defined(__FMA__) || defined(__FP_FAST_FMA) || defined(__aarch64__)
inline constexpr bool has_fma = true;
#else
inline constexpr bool has_fma = false;
#endif

#include "one_lane.inl"

#include "../kernel/kernel.inl"

#include "../kernel/general.inl"

} // namespace portable
} // namespace anomalia::ANOMALIA_DETAIL
