// The functions of anomalies.inl.
#pragma once

#include "common.hpp"
#include "kepler.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

struct solve_kepler_sin_cos : of_anomaly<3, domain::eccentricity, 'M'> {
    static constexpr const char *name = "solve_kepler_sin_cos", *result = "out";
    static constexpr bool in_float = true;
    static constexpr std::size_t own_fallback = 1;
    static constexpr bool quiet = true;
};

struct solve_kepler_full : of_anomaly<5, domain::eccentricity, 'M'> {
    static constexpr const char *name = "solve_kepler_full", *result = "out";
    static constexpr std::size_t own_fallback = 1;
};

struct true_anomaly : of_anomaly<1, domain::eccentricity_not_one, 'M'> {
    static constexpr const char *name = "true_anomaly", *result = "nu";
    static constexpr bool in_float = true;
    static constexpr std::size_t own_fallback = 1;
};

struct true_anomaly_sin_cos : of_anomaly<2, domain::eccentricity_not_one, 'M'> {
    static constexpr const char *name = "true_anomaly_sin_cos", *result = "out";
    static constexpr bool in_float = true;
    static constexpr bool quiet = true;
};

struct eccentric_to_true : of_anomaly<1, domain::eccentricity_not_one, 'E'> {
    static constexpr const char *name = "eccentric_to_true", *result = "nu";
};

struct true_to_eccentric : of_anomaly<1, domain::eccentricity_not_one, 'v'> {
    static constexpr const char *name = "true_to_eccentric", *result = "E";
};

struct true_to_mean : of_anomaly<1, domain::eccentricity_not_one, 'v'> {
    static constexpr const char *name = "true_to_mean", *result = "M";
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/kepler.inl"
#define ANOMALIA_ONLY ANOMALIA_ON_VECTORS
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/anomalies.inl"
#include "../target/each.inl"
