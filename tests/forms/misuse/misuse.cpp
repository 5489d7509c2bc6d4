// Each MISUSE must fail to compile, and the first error must say why. Without one, it compiles.
#include <anomalia/batch.hpp>
#include <anomalia/propagate.hpp>

#include <vector>

void call(std::vector<double>& doubles, [[maybe_unused]] const std::vector<double>& constant,
          [[maybe_unused]] std::vector<float>& floats, [[maybe_unused]] std::vector<int>& ints,
          [[maybe_unused]] std::vector<anomalia::state_vector<double>>& states) {
#ifdef MISUSE
    anomalia::MISUSE;
#else
    anomalia::solve_kepler(0.5, doubles, doubles);
#endif
}
