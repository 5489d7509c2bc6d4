// The solver, which each benchmark times in the same run as a measure of the machine.
#pragma once

#include <cstddef>

namespace baseline {

/// A loop of scalar calls, and one batch call.
void solve_loop(const double* e, const double* M, double* E, std::size_t n);
void solve_batch(const double* e, const double* M, double* E, std::size_t n);

} // namespace baseline
