// The compiled mode: M from E, and the base point of a series.
#include "library.hpp"

#include "../detail/formulas/anomalies.hpp"

ANOMALIA_COMPILE(mean_anomaly);
ANOMALIA_COMPILE(base_point);
