// The compiled mode: a state from Keplerian or cometary elements.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(from_keplerian);
ANOMALIA_COMPILE(from_cometary);
