// The function of nearest.inl.
#pragma once

#include "../solver/midpoints.hpp"
#include "../target/vectors.hpp"
#include "kepler.hpp"

#include <cfloat>

namespace anomalia::ANOMALIA_COMMON::function {

struct nearest_root : of_anomaly<1, domain::eccentricity, 'M'> {
    static constexpr const char *name = "correctly_rounded::solve_kepler", *result = "E";
    static constexpr bool in_float = true, long_chain = true;
    static constexpr std::size_t own_fallback = 1;
    static constexpr bool in_any_type = false;
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../solver/enclose.inl"
#define ANOMALIA_ONLY (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL | ANOMALIA_ON_VECTORS)
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/nearest.inl"
#define ANOMALIA_ONLY (ANOMALIA_ON_SCALAR | ANOMALIA_ON_GENERAL | ANOMALIA_ON_VECTORS)
#include "../target/each.inl"
