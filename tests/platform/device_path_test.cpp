// The code that the scalar functions run on a CUDA device, run on the host instead.
// Header-only: a GPU cannot call the library.
#define ANOMALIA_DEVICE_PATH
#include <anomalia/anomaly.hpp>
#include <anomalia/orbit.hpp>

#include "support/anomaly_errors.hpp"
#include "support/catch.hpp"
#include "support/contract.hpp"
#include "support/orbit_errors.hpp"

TEMPLATE_TEST_CASE("Roots are within 1 ulp, and bad input gives NaN", "", float, double) {
    support::check_regions<TestType>(support::solve_each<TestType>);
    support::check_special_values<TestType>(support::solve_each<TestType>);
}

TEMPLATE_TEST_CASE("Every other function is within its bound", "", float, double) {
    support::sweep_anomalies<TestType>(8).check();
    support::sweep_orbits<TestType>(8).check();
}
