#include "baselines.hpp"
#include "markley.hpp"

#include <cmath>

double baseline::newton(double e, double M) {
    const bool elliptic = e <= 1;
    const double r = elliptic ? markley::reduce(M) : M;
    double E = elliptic ? r + std::copysign(0.85 * e, r)
                        : std::copysign(std::log(2 * std::abs(r) / e + 1.8), r);
    for (int i = 0; i < 100; ++i) {
        const double step = elliptic ? (E - e * std::sin(E) - r) / (1 - e * std::cos(E))
                                     : (e * std::sinh(E) - E - r) / (e * std::cosh(E) - 1);
        E -= step;
        if (std::abs(step) < 1e-14) {
            break;
        }
    }
    return (M - r) + E;
}

double baseline::scalar_markley(double e, double M) {
    const double r = markley::reduce(M), m = std::abs(r);
    const markley::cubic cubic = markley::make_cubic(e, m);
    const double E = markley::start(cubic, std::cbrt(markley::radicand(cubic)), m);
    return (M - r) + std::copysign(markley::correct(e, m, E, std::sin(E), std::cos(E)), r);
}
