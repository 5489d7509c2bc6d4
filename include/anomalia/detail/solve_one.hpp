// One solve in double, with FMA if the machine has it.
#pragma once

#include "patch_grid.hpp"
#include "rare.hpp"
#include "tables/nodes.hpp"
#include "tables/patches.hpp"
#include "target/portable.hpp"
#include "target/x86_fma.hpp"

namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {

namespace portable {
#include "kernel/scalar.inl"
} // namespace portable

#if defined(ANOMALIA_X86_FMA) && !defined(__FMA__)
ANOMALIA_BEGIN_TARGET("fma")
namespace with_fma {
#include "kernel/scalar.inl"
} // namespace with_fma
ANOMALIA_END_TARGET

ANOMALIA_INLINE bool use_fma() noexcept {
    return active_target() != target::scalar;
}
#else
namespace with_fma = portable;

constexpr bool use_fma() noexcept {
    return true;
}
#endif

template <want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> solve_one(double e, double M) noexcept {
    return use_fma() ? with_fma::solve<Wanted...>(e, M) : portable::solve<Wanted...>(e, M);
}

/// E, S, C, dE/de and dE/dM, in a struct of five doubles.
template <class Solution>
Solution solve_one_full(double e, double M) noexcept {
    return use_fma() ? with_fma::solve_full<Solution>(e, M) : portable::solve_full<Solution>(e, M);
}

} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
