// One solve in double, with FMA if the machine has it.
#pragma once

#include "patch_grid.hpp"
#include "rare.hpp"
#include "tables/nodes.hpp"
#include "tables/patches.hpp"
#include "target/portable.hpp"
#include "target/x86_fma.hpp"

namespace anomalia::ANOMALIA_DETAIL {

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

/// An x86-64 without FMA takes the rare inputs' way, which suits any input but is three times as
/// slow. Few are left, and tables for them would cost every caller a tenth more time to compile.
template <want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> solve_one(double e, double M) noexcept {
    return use_fma() ? with_fma::solve<Wanted...>(e, M) : portable::solve_rare<Wanted...>(e, M);
}

/// E, S, C, dE/de and dE/dM, in a struct of five doubles.
template <class Solution>
Solution solve_one_full(double e, double M) noexcept {
    const auto [E, S, C, dE_de, dE_dM] =
        solve_one<want::E, want::S, want::C, want::dE_de, want::dE_dM>(e, M).at;
    const Solution at{E, S, C, dE_de, dE_dM};
    return use_fma() ? with_fma::mend_apoapsis(e, M, at) : portable::mend_apoapsis(e, M, at);
}

} // namespace anomalia::ANOMALIA_DETAIL
