// The function of nearest.inl.
#pragma once

#include "kepler.hpp"

#include <cfloat>

namespace anomalia::ANOMALIA_DETAIL::function {

struct nearest_root : of_anomaly<1, domain::eccentricity, 'M'> {
    static constexpr const char *name = "correctly_rounded::solve_kepler", *result = "E";
    static constexpr bool in_float = true, long_chain = true;
};

} // namespace anomalia::ANOMALIA_DETAIL::function
