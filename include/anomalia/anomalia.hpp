// The whole library. A file that needs less compiles faster with the one header it uses.
#pragma once

#include "anomaly.hpp"
#include "batch.hpp"
#include "checked.hpp"
#include "classical.hpp"
#include "convergence.hpp"
#include "dual.hpp"
#include "elements.hpp"
#include "number.hpp"
#include "orbit.hpp"
#include "propagate.hpp"
#include "series.hpp"
#include "solve.hpp"
#include "spline.hpp"
#include "state.hpp"
#include "strided.hpp"
#include "version.hpp"
