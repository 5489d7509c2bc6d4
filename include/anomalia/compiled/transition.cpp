// The compiled mode: a state carried over a time, with its derivatives.
#include "library.hpp"

#include "../detail/formulas/propagation.hpp"

ANOMALIA_COMPILE(propagate_with_transition);
ANOMALIA_COMPILE(propagate_with_jacobian);
