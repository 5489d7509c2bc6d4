// The compiled mode: Keplerian and cometary elements from a state.
#include "library.hpp"

#include "../detail/formulas/elements.hpp"

ANOMALIA_COMPILE(to_keplerian);
ANOMALIA_COMPILE(to_cometary);
