// Each MISUSE must fail to compile, and the first error must say why. Without one, it compiles.
#include <anomalia/batch.hpp>
#include <anomalia/propagate.hpp>

#include <array>
#include <vector>

/// Nothing says what its strides count, and it has no other access to its elements.
struct with_strides {
    const double* data() const;
    int size() const;
    int strides(int axis) const;
};

void call(std::vector<double>& doubles, [[maybe_unused]] const std::vector<double>& constant,
          [[maybe_unused]] std::vector<float>& floats, [[maybe_unused]] std::vector<int>& ints,
          [[maybe_unused]] std::vector<anomalia::state_vector<double>>& states,
          [[maybe_unused]] std::vector<std::array<double, 6>>& arrays) {
#ifdef MISUSE
    anomalia::MISUSE;
#else
    anomalia::solve_kepler(0.5, doubles, doubles);
#endif
}
