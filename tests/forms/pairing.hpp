// What a range call must give, element by element.
#pragma once

#include <anomalia/batch.hpp>

namespace support {

/// The range form's result for one element alone, which no neighbour or layout may change.
template <class T, class Eccentricity>
T alone(Eccentricity e, T M) {
    T E = 0;
    anomalia::solve_kepler(e, &M, &E, 1);
    return E;
}

/// All that the range form needs to know of an argument of a test's own kernel.
struct argument {
    const char* name;
};

} // namespace support
