// The compiled mode: a state from elements, and the other functions of elements.hpp.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(from_keplerian);
ANOMALIA_COMPILE(from_cometary);
ANOMALIA_COMPILE(eccentric_longitude);
ANOMALIA_COMPILE(time_to_radius);
