// The functions of conics.inl.
#pragma once

#include "anomalies.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

struct solve_barker : signature<1, 1> {
    static constexpr const char *name = "solve_barker", *result = "D";
    static constexpr argument arguments[] = {{"M", domain::number}};
};

struct state_at : signature<4, 6, 1> {
    static constexpr const char *name = "state_at", *result = "out";
    static constexpr argument arguments[] = {
        {"q", domain::positive},
        {"e", domain::eccentricity},
        {"dt", domain::time, 1, "small enough that the turns can be counted"},
        {"mu", domain::positive}};
    static constexpr bool solves = true;
};

struct time_since_periapsis : signature<4, 1, 1> {
    static constexpr const char *name = "time_since_periapsis", *result = "dt";
    static constexpr argument arguments[] = {{"q", domain::positive},
                                             {"e", domain::eccentricity},
                                             {"nu", domain::true_anomaly},
                                             {"mu", domain::positive}};
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/conics.inl"
#include "../target/each.inl"
