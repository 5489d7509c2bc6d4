// The functions of observables.inl.
#pragma once

#include "anomalies.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

inline constexpr argument epoch{"t", domain::finite, 1,
                                "near enough to tp that the turns can be counted"};

struct radial_velocity : signature<6, 1> {
    static constexpr const char *name = "radial_velocity", *result = "v";
    static constexpr argument arguments[] = {epoch,
                                             {"P", domain::positive},
                                             {"tp", domain::finite},
                                             {"e", domain::bound_eccentricity},
                                             {"omega", domain::angle},
                                             {"K", domain::finite}};
    static constexpr bool solves = true;
    static constexpr int time = 0;
};

struct sky_position : signature<7, 3> {
    static constexpr const char *name = "sky_position", *result = "out";
    static constexpr argument arguments[] = {epoch,
                                             {"P", domain::positive},
                                             {"tp", domain::finite},
                                             {"e", domain::bound_eccentricity},
                                             {"omega", domain::angle},
                                             {"i", domain::angle},
                                             {"Omega", domain::angle}};
    static constexpr bool solves = true;
    static constexpr int time = 0;
};

/// The time of one event from that of another.
template <bool FromTransit>
struct of_event : signature<4, 1> {
    static constexpr argument arguments[] = {{FromTransit ? "tc" : "tp", domain::finite},
                                             {"P", domain::positive},
                                             {"e", domain::bound_eccentricity},
                                             {"omega", domain::angle}};
};

struct periapsis_time : of_event<true> {
    static constexpr const char *name = "periapsis_time", *result = "tp";
};

struct transit_time : of_event<false> {
    static constexpr const char *name = "transit_time", *result = "tc";
};

struct eclipse_time : of_event<false> {
    static constexpr const char *name = "eclipse_time", *result = "te";
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/observables.inl"
#include "../target/each.inl"
