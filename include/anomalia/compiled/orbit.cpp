// The compiled mode: motion on any conic.
#include "library.hpp"

#include "../detail/formulas/conics.hpp"

ANOMALIA_COMPILE(solve_barker);
ANOMALIA_COMPILE(state_at);
ANOMALIA_COMPILE(time_since_periapsis);
