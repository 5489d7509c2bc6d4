// Every formula but those of kepler.inl, which solve.hpp needs alone.

// Each builds on those before it.
// clang-format off
#include "../math/arctangent.inl"
#include "../math/triple.inl"
#include "anomalies.inl"
#include "conics.inl"
#include "trajectory.inl"
#include "propagation.inl"
#include "transition.inl"
#include "elements.inl"
#include "setup.inl"
#include "observables.inl"
#include "../solver/enclose.inl"
#include "nearest.inl"
// clang-format on
