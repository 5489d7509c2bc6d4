// The compiled mode: the true anomaly at a mean anomaly.
#include "library.hpp"

#include "../detail/formulas/anomalies.hpp"

ANOMALIA_COMPILE(true_anomaly);
ANOMALIA_COMPILE(true_anomaly_sin_cos);
