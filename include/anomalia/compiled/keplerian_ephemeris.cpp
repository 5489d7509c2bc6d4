// The compiled mode: a state at any time, from Keplerian elements.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(keplerian_ephemeris);
