// What every formula is written with. Each target includes this in a namespace of its own.

// Each builds on those before it.
// clang-format off
#include "../number/lanes.inl"
#include "../number/mask.inl"
#include "../number/two_word.inl"
#include "../math/polynomial.inl"
#include "../math/reduce.inl"
#include "../math/stumpff.inl"
#include "../math/sine.inl"
#include "context.inl"
#include "equation.inl"
#include "start.inl"
#include "refine.inl"
#include "root.inl"
// clang-format on
