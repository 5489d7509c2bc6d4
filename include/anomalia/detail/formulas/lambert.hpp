// The functions of lambert.inl.
#pragma once

#include "common.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

// forms/route.hpp gives the five numbers of `way`, and tells apart the faults that `otherwise` sums
// up.

struct solve_lambert : signature<13, 6> {
    static constexpr const char *name = "solve_lambert", *result = "out";
    static constexpr argument arguments[] = {
        {"r1", domain::finite, 3},
        {"r2", domain::finite, 3, "within reach of r1 by that route, in that time"},
        {"dt", domain::positive},
        {"mu", domain::positive},
        {"way", domain::finite, 5}};
};

struct least_transfer_time : signature<12, 1> {
    static constexpr const char *name = "least_transfer_time", *result = "out";
    static constexpr argument arguments[] = {
        {"r1", domain::finite, 3},
        {"r2", domain::finite, 3, "within reach of r1 by that route"},
        {"mu", domain::positive},
        {"way", domain::finite, 5}};
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/transfer_time.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/transfer_root.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/lambert.inl"
#include "../target/each.inl"
