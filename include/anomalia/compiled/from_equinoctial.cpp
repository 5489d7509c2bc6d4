// The compiled mode: a state from equinoctial elements, and the eccentric longitude.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(from_equinoctial);
ANOMALIA_COMPILE(from_modified_equinoctial);
ANOMALIA_COMPILE(eccentric_longitude);
