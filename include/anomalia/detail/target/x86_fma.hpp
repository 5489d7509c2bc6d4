// The kernel on one number at a time, for x86-64 with FMA.
#pragma once

#include "../kernel/prelude.hpp"

#if defined(ANOMALIA_X86_FMA)
ANOMALIA_BEGIN_TARGET("avx2,fma")
namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {
namespace with_fma {

inline constexpr bool has_fma = true;

#include "one_lane.inl"

#include "../kernel/kernel.inl"

} // namespace with_fma
} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
ANOMALIA_END_TARGET
#endif
