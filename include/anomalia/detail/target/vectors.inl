// What every vector target includes after its own primitives.

template <class R>
ANOMALIA_INLINE R product(R a, R b) {
    return a * b;
}

template <class R>
ANOMALIA_INLINE R chosen_if_less(R a, R b, R x, R y) {
    return a < b ? x : y;
}

// Each builds on those before it.
// clang-format off
#include "../solver/core.inl"
#include "../formulas/kepler.inl"
#include "../formulas/all.inl"
#include "passes.inl"
#include "block.inl"
#include "setup.inl"
// clang-format on
