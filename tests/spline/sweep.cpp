// Builds splines of random ranges and tolerances, and holds each to its promise.
#include "promise.hpp"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace {

template <class T>
T random_e(bool elliptic, support::random& draw) {
    const double epsilon = std::numeric_limits<T>::epsilon();
    const double gap = draw.sign() > 0 ? draw.uniform(epsilon, 1) : draw.log_uniform(epsilon, 1);
    if (draw.bits() % 8 == 0) {
        return T(elliptic ? draw.sign() > 0 : 1 + draw.log_uniform(1, 1e14));
    }
    return T(elliptic ? 1 - gap : 1 + gap);
}

/// Returns the worst share of the promise.
template <class T>
double sweep(const char* type, bool bivariate, bool elliptic, long count, support::random& draw) {
    const double least = sizeof(T) == sizeof(float) ? 1e-6 : bivariate ? 1e-13 : 1e-15;
    support::finding worst;
    double worst_tolerance = 0;
    for (long built = 0; built < count;) {
        const auto [e_min, e_max] =
            std::minmax({random_e<T>(elliptic, draw), random_e<T>(elliptic, draw)});
        const auto tolerance = T(draw.bits() % 3 == 0 ? least : draw.log_uniform(least, 1e-3));
        const auto M_max = T(draw.log_uniform(1e-3, draw.sign() > 0 ? 1e3 : 1e14));
        try {
            using promise = support::promise<T>;
            const support::finding found =
                (bivariate ? promise(anomalia::bivariate_spline<T>(e_min, e_max, tolerance, M_max))
                           : promise(anomalia::univariate_spline<T>(random_e<T>(elliptic, draw),
                                                                    tolerance, M_max)))
                    .hunt(bivariate ? 40000 : 10000, draw.bits());
            if (found.share > worst.share) {
                worst = found;
                worst_tolerance = tolerance;
            }
            ++built;
        } catch (const std::length_error&) {     // past the memory limit: draw again
        } catch (const std::invalid_argument&) { // an empty range
        }
    }
    std::printf("%-6s %d-D %-9s worst share %.3f at e = %a, M = %a, tolerance %.2g\n", type,
                bivariate ? 2 : 1, elliptic ? "ellipse" : "hyperbola", worst.share,
                static_cast<double>(worst.e), static_cast<double>(worst.M), worst_tolerance);
    return worst.share;
}

} // namespace

int main(int argc, char** argv) {
    const long count = argc > 1 ? std::strtol(argv[1], nullptr, 10) : 0;
    if (count <= 0 || argc > 3) {
        std::fputs("usage: spline_sweep SPLINES_OF_EACH_KIND [SEED]\n", stderr);
        return 2;
    }
    support::random draw(argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 1);
    double worst = 0;
    for (const bool bivariate : {false, true}) {
        for (const bool elliptic : {true, false}) {
            worst = (std::max)(worst, sweep<double>("double", bivariate, elliptic, count, draw));
            worst = (std::max)(worst, sweep<float>("float", bivariate, elliptic, count, draw));
        }
    }
    return worst <= 1 ? 0 : 1;
}
