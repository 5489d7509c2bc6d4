// The functions of observables.inl and gradients.inl.
#pragma once

#include "anomalies.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

inline constexpr argument epoch{"t", domain::finite, 1,
                                "near enough to tp that the turns can be counted"};

template <std::size_t Outputs>
struct of_velocity : signature<6, Outputs> {
    static constexpr argument arguments[] = {epoch,
                                             {"P", domain::positive},
                                             {"tp", domain::finite},
                                             {"e", domain::bound_eccentricity},
                                             {"omega", domain::angle},
                                             {"K", domain::finite}};
    static constexpr bool solves = true;
    static constexpr int time = 0;
};

struct radial_velocity_with_gradient : of_velocity<1 + 6> {
    static constexpr const char *name = "radial_velocity_with_gradient", *result = "out";
};

struct radial_velocity : of_velocity<1> {
    using jacobian = radial_velocity_with_gradient;
    static constexpr const char *name = "radial_velocity", *result = "v";
};

template <std::size_t Outputs>
struct of_position : signature<7, Outputs> {
    static constexpr const char* result = "out";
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

struct sky_position_with_jacobian : of_position<3 + 3 * 7> {
    static constexpr const char* name = "sky_position_with_jacobian";
};

struct sky_position : of_position<3> {
    using jacobian = sky_position_with_jacobian;
    static constexpr const char* name = "sky_position";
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

#define ANOMALIA_FRAGMENT "../formulas/gradients.inl"
#include "../target/each.inl"
