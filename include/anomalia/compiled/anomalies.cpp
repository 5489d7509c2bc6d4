// The compiled mode: the derivatives of the root, and conversions between the anomalies.
#include "library.hpp"

#include "../detail/formulas/anomalies.hpp"

ANOMALIA_COMPILE(solve_kepler_full);
ANOMALIA_COMPILE(eccentric_to_true);
ANOMALIA_COMPILE(true_to_eccentric);
ANOMALIA_COMPILE(true_to_mean);
