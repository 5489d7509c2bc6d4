// The compiled mode: the nearest root.
#include "library.hpp"

#include "../detail/formulas/nearest.hpp"

ANOMALIA_COMPILE(nearest_root);
