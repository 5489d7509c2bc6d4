// Built twice, at -O0 as the MAKER and at -O2: splines pass from one file to the other.
#include <anomalia/spline.hpp>

#include <cmath>

anomalia::univariate_spline<float> make_one();
void remake(anomalia::bivariate_spline<double>& spline);

#ifdef MAKER
anomalia::univariate_spline<float> make_one() {
    return {0.5, 1e-6F};
}

void remake(anomalia::bivariate_spline<double>& spline) {
    spline = {0, 0.9, spline(2, 1) * 1e-6};
}
#else
// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
    anomalia::bivariate_spline two(1.5, 3.0, 1e-3, 5.0);
    remake(two);
    const double root = 1.4987011335178484; // at e = 0.5, M = 1
    return std::abs(make_one()(1) - root) < 2e-6 && std::abs(two(0.5, 1) - root) < 1e-6 &&
                   two.e_max() == 0.9 && !two.patches().empty()
               ? 0
               : 1;
}
#endif
