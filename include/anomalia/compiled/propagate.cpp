// The compiled mode: a state carried over a time.
#include "library.hpp"

#include "../detail/formulas/propagation.hpp"

ANOMALIA_COMPILE(propagate);
