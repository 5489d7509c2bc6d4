// The kernel on one number at a time, for an x86-64 that has FMA although the command line does
// not say so.
#pragma once

#include "../kernel/prelude.hpp"

#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
ANOMALIA_BEGIN_TARGET("fma")
namespace anomalia::ANOMALIA_DETAIL {
namespace with_fma {

inline constexpr bool has_fma = true;

#include "one_lane.inl"

#include "../kernel/kernel.inl"

#include "../kernel/general.inl"

} // namespace with_fma
} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_TARGET
#endif
