// The compiled mode: the time to a distance.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(time_to_radius);
