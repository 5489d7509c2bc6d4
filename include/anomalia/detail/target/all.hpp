// Every formula, on every target.
#pragma once

#include "../formulas/all.hpp"
#include "avx2.hpp"
#include "avx512.hpp"
#include "neon.hpp"
#include "set_aside.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

namespace general {
#include "begin_general.inl"

#include "../formulas/all.inl"

#include "end_general.inl"
} // namespace general

namespace portable {
#include "../formulas/all.inl"
} // namespace portable

#if defined(ANOMALIA_CHOOSES_FMA)
ANOMALIA_BEGIN_TARGET("fma")
namespace with_fma {
#include "../formulas/all.inl"
} // namespace with_fma
ANOMALIA_END_TARGET
#endif

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
