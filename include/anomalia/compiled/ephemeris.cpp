// The compiled mode: a state from elements at any time.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(keplerian_ephemeris);
ANOMALIA_COMPILE(cometary_ephemeris);
