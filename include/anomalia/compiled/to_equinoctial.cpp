// The compiled mode: both kinds of equinoctial elements from a state.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(to_equinoctial);
ANOMALIA_COMPILE(to_modified_equinoctial);
ANOMALIA_COMPILE(to_equinoctial::jacobian);
ANOMALIA_COMPILE(to_modified_equinoctial::jacobian);
