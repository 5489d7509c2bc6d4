// Writes the patches of a bivariate spline as CSV.
#include <anomalia/spline.hpp>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <stdexcept>
#include <string>

namespace {

double number(const char* text) {
    char* end = nullptr;
    const double value = std::strtod(text, &end);
    if (end == text || *end != '\0') {
        throw std::invalid_argument("'" + std::string(text) + "' is not a number");
    }
    return value;
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 4 && argc != 5) {
        std::fputs("usage: spline_patches e_min e_max tolerance [M_max]\n"
                   "Writes the rectangle of each patch of that spline as CSV. Hyperbolas need\n"
                   "M_max. Try: spline_patches 0 0.99 1e-3\n",
                   stderr);
        return 2;
    }
    try {
        const double e_min = number(argv[1]), e_max = number(argv[2]), tolerance = number(argv[3]);
        const auto spline =
            argc == 4 ? anomalia::bivariate_spline(e_min, e_max, tolerance)
                      : anomalia::bivariate_spline(e_min, e_max, tolerance, number(argv[4]));
        std::puts("e_min,e_max,M_min,M_max");
        for (const anomalia::spline_patch<double>& patch : spline.patches()) {
            std::printf("%.17g,%.17g,%.17g,%.17g\n", patch.e_min, patch.e_max, patch.M_min,
                        patch.M_max);
        }
    } catch (const std::exception& error) {
        std::fprintf(stderr, "spline_patches: %s\n", error.what());
        return 1;
    }
}
