// The checked form of each scalar function, which throws std::domain_error in place of a NaN:
//
//     anomalia::checked::solve_kepler: e = -0.1, but it must be finite and at least 0
//
// Every other result is the same, bit for bit. Without exceptions it prints the message and aborts.
#pragma once

#include "anomaly.hpp"
#include "detail/forms/call.hpp"
#include "orbit.hpp"
#include "solve.hpp"

#include <stdexcept>

namespace anomalia {
inline namespace ANOMALIA_BUILD {

// Those of solve.hpp. Every other header declares its own.
ANOMALIA_CHECKED_FORM(solve_kepler);
ANOMALIA_CHECKED_FORM(mean_anomaly);

} // namespace ANOMALIA_BUILD
} // namespace anomalia
