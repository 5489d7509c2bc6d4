// Builds splines of random ranges and tolerances. Each must keep its promise, raise no exception
// that traps, and give NaN for bad input, whatever flags this file is compiled with.
#include "promise.hpp"

#include <algorithm>
#include <cfenv>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <type_traits>

namespace {

template <class T>
T random_e(bool elliptic, support::random& draw) {
    const auto epsilon = static_cast<double>(std::numeric_limits<T>::epsilon());
    const double gap = draw.sign() > 0 ? draw.uniform(epsilon, 1) : draw.log_uniform(epsilon, 1);
    if (draw.bits() % 8 == 0) {
        return T(elliptic ? draw.sign() > 0 : 1 + draw.log_uniform(1, 1e14));
    }
    return elliptic ? 1 - T(gap) : 1 + T(gap);
}

template <class T>
support::promise<T> random_spline(bool bivariate, bool elliptic, support::random& draw) {
    const double least = std::is_same_v<T, float> ? 1e-6 : bivariate ? 1e-13 : 1e-15;
    const auto tolerance = T(draw.bits() % 3 == 0 ? least : draw.log_uniform(least, 1e-3));
    const auto M_max = T(draw.log_uniform(1e-3, draw.sign() > 0 ? 1e3 : 1e14));
    const T e = random_e<T>(elliptic, draw);
    if (!bivariate) {
        return support::promise<T>(anomalia::univariate_spline<T>(e, tolerance, M_max));
    }
    T other = e;
    while (other == e) {
        other = random_e<T>(elliptic, draw);
    }
    const auto [e_min, e_max] = std::minmax(e, other);
    const anomalia::memory_limit enough(std::size_t{1} << 29);
    return support::promise<T>(
        anomalia::bivariate_spline<T>(e_min, e_max, tolerance, M_max, enough));
}

/// Returns whether all the splines pass.
template <class T>
bool sweep(const char* type, bool bivariate, bool elliptic, long count, support::random& draw) {
    support::finding worst;
    long raised = 0, unrefused = 0;
    for (long i = 0; i < count; ++i) {
        std::feclearexcept(FE_ALL_EXCEPT);
        auto spline = random_spline<T>(bivariate, elliptic, draw);
        const support::finding found = spline.hunt(bivariate ? 20000 : 5000, draw.bits());
        raised += std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) != 0;
        unrefused += !spline.gives_nan_for_bad_input();
        worst = found.share > worst.share ? found : worst;
    }
    std::printf("%-11s %d-D %-9s worst share %.3f at e = %La, M = %La, tolerance %.2g\n", type,
                bivariate ? 2 : 1, elliptic ? "ellipse" : "hyperbola", worst.share, worst.e,
                worst.M, worst.tolerance);
    if (raised != 0 || unrefused != 0) {
        std::printf("  %ld raised an exception, %ld gave a number for bad input\n", raised,
                    unrefused);
    }
    return worst.share <= 1 && raised == 0 && unrefused == 0;
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): a spline that is refused should end the sweep
int main(int argc, char** argv) {
    const long count = argc > 1 ? std::strtol(argv[1], nullptr, 10) : 0;
    if (count <= 0 || argc > 3) {
        std::fputs("usage: spline_sweep SPLINES_OF_EACH_KIND [SEED]\n", stderr);
        return 2;
    }
    support::random draw(argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 1);
    bool passed = true;
    for (const bool bivariate : {false, true}) {
        for (const bool elliptic : {true, false}) {
            passed &= sweep<float>("float", bivariate, elliptic, count, draw);
            passed &= sweep<double>("double", bivariate, elliptic, count, draw);
            passed &= sweep<long double>("long double", bivariate, elliptic, count, draw);
        }
    }
    return passed ? 0 : 1;
}
