// The functions of propagation.inl and transition.inl.
#pragma once

#include "common.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

template <std::size_t Outputs>
struct of_flight : signature<8, Outputs> {
    static constexpr int time = 6;
    static constexpr const char* result = "out";
    static constexpr argument arguments[] = {
        {"s", domain::finite, 6, "away from the centre, at the start and after dt"},
        {"dt", domain::finite},
        {"mu", domain::positive}};
};

struct propagate_with_jacobian : of_flight<6 + 6 * 8> {
    static constexpr const char* name = "propagate";
    static constexpr bool on_ranges = false;
};

struct propagate : of_flight<6> {
    using jacobian = propagate_with_jacobian;
    static constexpr const char* name = "propagate";
};

struct propagate_with_transition : of_flight<42> {
    static constexpr const char* name = "propagate_with_transition";
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/trajectory.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/propagation.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/transition.inl"
#include "../target/each.inl"
