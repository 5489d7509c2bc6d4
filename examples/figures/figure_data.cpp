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

/// The true errors of three sums along a ray, with the true radius.
void write_true_ray(const quintic& quintic_series, real phi, const axis& distance) {
    const anomalia::taylor_series<real> series(quintic_series.base(), 100);
    const real radius = singularity_distance(series, phi);
    std::puts("rho,error5,error25,error100,radius");
    for (int i = 0; i <= intervals; ++i) {
        const real rho = distance.at(i);
        const real e = series.base().e + rho * std::cos(phi);
        const real M = series.base().M + rho * std::sin(phi);
        std::printf("%.6Lg", rho);
        for (const int n : {5, 25, 100}) {
            std::printf(",%.4Lg", true_error(series, n, e, M));
        }
        std::printf(",%.5Lf\n", radius);
    }
}

/// The true boundary, once round. The rays crowd towards the axes, for logarithmic scales.
void write_true_boundary(const quintic& series) {
    std::puts("e,M");
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
        for (int i = 0; i <= intervals; ++i) {
            const real slope = std::exp(std::sinh(axis{-3.3L, 3.3L, false}.at(i)));
            const real phi = quadrant * pi / 2 + std::atan(slope);
            const real rho = singularity_distance(series, phi);
            std::printf("%.6Lg,%.6Lg\n", series.base().e + rho * std::cos(phi),
                        series.base().M + rho * std::sin(phi));
        }
    }
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): the base points are valid
    const bool truth = argc == 3 && std::string(argv[2]) == "true";
    const std::string figure = argc == 2 || truth ? argv[1] : "";
    const auto map = [&](const quintic& series, const axis& e_axis, const axis& M_axis) {
        truth ? write_true_boundary(series) : write_map(series, e_axis, M_axis);
    };
    if (figure == "1" && truth) {
        write_true_ray({0, 0}, std::atan(pi), {0.9L, 1.3L, false});
    } else if (figure == "1") {
        write_ray({0, 0}, std::atan(pi), {1e-3L, 3.29L, true});
    } else if (figure == "2") {
        map({0, 0}, {1e-4L, 1, true}, {1e-4L, pi, true});
    } else if (figure == "3") {
        map({0.5, pi / 2}, {0, 1, false}, {0, pi, false});
    } else if (figure == "4") {
        map({2, 0}, {1.001L, 4, true}, {1e-4L, 2, true});
    } else {
        std::fputs("usage: figure_data 1|2|3|4 [true]\n"
                   "Prints the data of that figure as CSV; with `true`, its true boundary.\n",
                   stderr);
        return 2;
    }
}
