// The compiled mode: what is observed, with its derivatives.
#include "library.hpp"

#include "../detail/formulas/observables.hpp"

ANOMALIA_COMPILE(radial_velocity_with_gradient);
ANOMALIA_COMPILE(sky_position_with_jacobian);
