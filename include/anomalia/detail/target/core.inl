// What every formula is written with, on one target. Each part builds on those before it.
// clang-format off

// The cold target does its arithmetic with the general one's, which is optimised and out of line.
#if ANOMALIA_TARGET == ANOMALIA_ON_COLD
using namespace general::arithmetic;
#else
namespace arithmetic {
#if ANOMALIA_TARGET & ANOMALIA_ON_ONE_LANE
#include "one_lane.inl"
#elif ANOMALIA_TARGET == ANOMALIA_ON_NEON
#include "neon.inl"
#elif ANOMALIA_TARGET == ANOMALIA_ON_AVX512 && defined(ANOMALIA_EMULATED_PRIMITIVES) // by a test
#include ANOMALIA_EMULATED_PRIMITIVES
#else
#include "x86_vectors.inl"
#endif
#if ANOMALIA_TARGET == ANOMALIA_ON_SCALAR && defined(ANOMALIA_X86_FMA)
#include "x86_fma.inl"
#endif

#include "../number/lanes.inl"
#include "../number/mask.inl"
#include "../number/two_word.inl"
}
using namespace arithmetic;
#endif

#include "../math/polynomial.inl"
#include "../math/reduce.inl"
#include "../math/stumpff.inl"
#include "../math/sine.inl"
#include "../solver/equation.inl"
#include "../solver/start.inl"
#include "../solver/refine.inl"

#if ANOMALIA_TARGET & (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL) && defined(ANOMALIA_TABLES)
#include "../solver/lookup.inl"
#endif

#if ANOMALIA_TARGET & ANOMALIA_ON_ONE_LANE
/// The root in plain doubles, for a slower number to start from: E_c, the step's two factors, and
/// if `with_sine`, S and the versine in two words each.
template <int lambda, bool with_sine>
ANOMALIA_KERNEL results<double, 7> packed_root(double e, double eps, double eps_lo, double r,
                                                 double r_lo) noexcept {
    using N = lanes<std::enable_if_t<lambda != 0, double>>;
    const auto E = solve_reduced<std::conditional_t<with_sine, two_word<N>, unwanted>>(
        conic<lambda, N>{e, {eps, eps_lo}}, abs(N(r)), two_word<N>{r, r_lo});
    if constexpr (with_sine) {
        return {{first(E.E_c), first(E.d.x), first(E.d.factor), first(E.S.hi), first(E.S.lo),
                 first(E.versine.hi), first(E.versine.lo)}};
    } else {
        return {{first(E.E_c), first(E.d.x), first(E.d.factor)}};
    }
}
#endif

#if ANOMALIA_TARGET & (ANOMALIA_ON_GENERAL | ANOMALIA_ON_COLD)
/// packed_root, on the fastest target that there is.
template <int lambda, bool with_sine, class... Double>
results<double, 7> fastest_root(Double... x) noexcept {
#if defined(ANOMALIA_LINKED)
    return linked_root<lambda, with_sine>::packed(x...);
#else
    return runs_scalar_target() ? scalar::packed_root<lambda, with_sine>(x...)
                                : general::packed_root<lambda, with_sine>(x...);
#endif
}

#include "../solver/any_precision.inl"
#endif

#include "../solver/root.inl"

#if ANOMALIA_TARGET == ANOMALIA_ON_GENERAL
#include "../solver/derivatives.inl"
#include "../solver/rescaled.inl"
#endif

#include "stages.inl"
// clang-format on
