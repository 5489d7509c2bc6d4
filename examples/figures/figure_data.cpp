// Writes the data of one of the paper's four figures, as CSV. Errors are computed in long double,
// so that the contour at the precision of double is not rounding noise.
#include <anomalia/convergence.hpp>

#include <cmath>
#include <cstdio>
#include <string>

namespace {

using real = long double;
using quintic = anomalia::taylor_series<real, 5>;

constexpr real pi = 3.14159265358979323846264338327950288L;
constexpr int intervals = 400;

struct axis {
    real low, high;
    bool logarithmic;

    real at(int i) const {
        const real t = real(i) / intervals;
        return logarithmic ? low * std::pow(high / low, t) : low + (high - low) * t;
    }
};

/// E_1 to E_5 along a ray, with the radius of convergence in that direction.
void write_ray(const quintic& series, real phi, const axis& distance) {
    const real radius = convergence_radius(series, phi);
    std::puts("rho,E1,E2,E3,E4,E5,radius");
    for (int i = 0; i <= intervals; ++i) {
        const real rho = distance.at(i);
        const real e = series.base().e + rho * std::cos(phi);
        const real M = series.base().M + rho * std::sin(phi);
        std::printf("%.6Lg", rho);
        for (int n = 1; n <= 5; ++n) {
            std::printf(",%.4Lg", self_consistent_error(series, n, e, M));
        }
        std::printf(",%.4Lf\n", radius);
    }
}

/// E_5 on a square grid, and whether the series converges.
void write_map(const quintic& series, const axis& e_axis, const axis& M_axis) {
    std::puts("e,M,E5,converges");
    for (int i = 0; i <= intervals; ++i) {
        for (int j = 0; j <= intervals; ++j) {
            const real e = e_axis.at(i);
            const real M = M_axis.at(j);
            std::printf("%.6Lg,%.6Lg,%.4Lg,%d\n", e, M, self_consistent_error(series, 5, e, M),
                        static_cast<int>(converges(series, e, M)));
        }
    }
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): the base points are valid
    const std::string figure = argc == 2 ? argv[1] : "";
    if (figure == "1") {
        write_ray({0, 0}, std::atan(pi), {1e-3L, 3.29L, true});
    } else if (figure == "2") {
        write_map({0, 0}, {1e-4L, 1, true}, {1e-4L, pi, true});
    } else if (figure == "3") {
        write_map({0.5, pi / 2}, {0, 1, false}, {0, pi, false});
    } else if (figure == "4") {
        write_map({2, 0}, {1.001L, 4, true}, {1e-4L, 2, true});
    } else {
        std::fputs("usage: figure_data 1|2|3|4\nPrints the data of that figure as CSV.\n", stderr);
        return 2;
    }
}
