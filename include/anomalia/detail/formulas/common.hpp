// What every family of functions builds on, but for that of solve.hpp: all the targets, and the
// mathematics that the solver does not need.
#pragma once

#include "../target/vectors.hpp"

#define ANOMALIA_FRAGMENT "../math/arctangent.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../math/triple.inl"
#include "../target/each.inl"
