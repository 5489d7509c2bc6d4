// The functions of kepler.inl, on one number at a time. anomalies.hpp adds the vectors.
#pragma once

#include "../target/scalar.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

/// A function of e and one angle.
template <std::size_t Outputs, domain Eccentricity, char Angle>
struct of_anomaly : signature<2, Outputs, 0> {
    static constexpr bool is_of_anomaly = true, solves = Angle == 'M';
    static constexpr argument arguments[] = {
        {"e", Eccentricity},
        {Angle == 'M'   ? "M"
         : Angle == 'E' ? "E"
                        : "nu",
         Angle == 'v' ? domain::true_anomaly : domain::anomaly}};
};

struct solve_kepler : of_anomaly<1, domain::eccentricity, 'M'> {
    static constexpr const char *name = "solve_kepler", *result = "E";
    static constexpr bool in_float = true, quiet = true;
    static constexpr std::size_t own_fallback = 1;
};

struct mean_anomaly : of_anomaly<1, domain::eccentricity, 'E'> {
    static constexpr const char *name = "mean_anomaly", *result = "M";
};

/// M, S and C at the base point of a series.
struct base_point : of_anomaly<3, domain::eccentricity, 'E'> {
    static constexpr const char* name = "taylor_series";
    static constexpr bool on_ranges = false, is_seldom_called = true;
    static constexpr std::size_t own_fallback = 3;
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/kepler.inl"
#define ANOMALIA_ONLY ANOMALIA_ON_ONE_LANE
#include "../target/each.inl"
