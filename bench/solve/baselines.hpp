// What we are timed against, written from the published methods.
#pragma once

#include <cstddef>

namespace baseline {

/// Newton's method from Danby's starters, until the step is below 1e-14. Both conics.
double newton(double e, double M);

/// Markley (1995). Ellipses only.
double scalar_markley(double e, double M);
void vector_markley_native(const double* e, const double* M, double* E, std::size_t n);
void vector_markley_avx2(const double* e, const double* M, double* E, std::size_t n);

} // namespace baseline
