// Release 1.0.0's solver. Its time on random ellipses is the unit "a solve".
#pragma once

#include <cstddef>

namespace baseline {

/// A loop of scalar calls, and one batch call.
void released_loop(const double* e, const double* M, double* E, std::size_t n);
void released_batch(const double* e, const double* M, double* E, std::size_t n);

} // namespace baseline
