// Each MISUSE must fail to compile, and the first error must say why. Without one, it compiles.
#include <anomalia/batch.hpp>

#include <vector>

void call(std::vector<double>& doubles, [[maybe_unused]] const std::vector<double>& constant,
          [[maybe_unused]] std::vector<float>& floats, [[maybe_unused]] std::vector<int>& ints) {
#ifdef MISUSE
    anomalia::MISUSE;
#endif
    anomalia::solve_kepler(0.5, doubles, doubles);
}
