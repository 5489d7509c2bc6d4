// The compiled mode: a state from Keplerian or cometary elements, and the time to a distance.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(from_keplerian);
ANOMALIA_COMPILE(from_cometary);
ANOMALIA_COMPILE(time_to_radius);
