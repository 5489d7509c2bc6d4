// The functions of all.inl.
#pragma once

#include "anomalies.hpp"
#include "conics.hpp"
#include "elements.hpp"
#include "nearest.hpp"
#include "observables.hpp"
#include "propagation.hpp"
