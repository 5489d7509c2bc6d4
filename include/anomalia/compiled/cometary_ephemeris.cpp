// The compiled mode: a state at any time, from cometary elements.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(cometary_ephemeris);
