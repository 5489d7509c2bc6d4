// The compiled mode: the root with its sine and cosine.
#include "library.hpp"

#include "../detail/formulas/anomalies.hpp"

ANOMALIA_COMPILE(solve_kepler_sin_cos);
