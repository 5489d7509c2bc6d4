// A user's module, which wraps the library.
module;

#include <anomalia/anomalia.hpp>

export module kepler;

export namespace anomalia {
using anomalia::propagate;
using anomalia::radial_velocity;
using anomalia::solve_kepler;
using anomalia::state_vector;
using anomalia::true_anomaly;
namespace correctly_rounded {
using anomalia::correctly_rounded::solve_kepler;
}
} // namespace anomalia
