// Run under `ulimit -v`, with less memory than the large table here would take.
#include <anomalia/spline.hpp>

#include <cstdio>
#include <exception>

namespace {

void build(double e_max, double M_max, anomalia::memory_limit limit) {
    try {
        const anomalia::bivariate_spline<double> s(1.001, e_max, 1e-13, M_max, limit);
        std::printf("built: E = %.9f\n", s(2, 1));
    } catch (const std::exception& error) {
        std::puts(error.what());
    }
}

} // namespace

int main() {
    build(1e12, 1e12, anomalia::default_memory_limit);
    build(1e12, 1e12, anomalia::memory_limit(std::size_t{1} << 31));
    build(3, 10, anomalia::default_memory_limit);
}
