// The compiled mode: what is observed.
#include "library.hpp"

#include "../detail/formulas/observables.hpp"

ANOMALIA_COMPILE(radial_velocity);
ANOMALIA_COMPILE(sky_position);
ANOMALIA_COMPILE(periapsis_time);
ANOMALIA_COMPILE(transit_time);
ANOMALIA_COMPILE(eclipse_time);
