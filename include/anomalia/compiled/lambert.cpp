// The compiled mode: Lambert's problem.
#include "library.hpp"

#include "../detail/formulas/lambert.hpp"

ANOMALIA_COMPILE(solve_lambert);
ANOMALIA_COMPILE(least_transfer_time);
