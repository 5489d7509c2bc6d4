// A user's file. It calls only what release 1.0.0 has, so that it builds against that too.
#include "part.hpp"

#include <anomalia/anomalia.hpp>

#include <cmath>
#include <vector>

namespace {

// At e = 0.5 and M = 1, from mpmath.
constexpr double root = 1.4987011335178483, nu = 2.030806214849156;
volatile double e = 0.5, M = 1;

bool is_near(double value, double truth, double tolerance = 2e-15) {
    return std::abs(value - truth) <= tolerance;
}

/// A container's code is named after its elements, so their types must carry the version too.
template <class Record>
Record stored(const Record& record) {
    return std::vector<Record>(1, record).back();
}

bool works() {
    const double e_now = e, M_now = M;
    std::vector<double> E(9, M_now);
    anomalia::solve_kepler(e_now, E, E);
    return is_near(E[8], root) && is_near(anomalia::checked::solve_kepler(e_now, M_now), root) &&
           is_near(stored(anomalia::solve_kepler_full(e_now, M_now)).E, root) &&
           is_near(stored(anomalia::true_anomaly_sin_cos(e_now, M_now)).sin, std::sin(nu)) &&
           is_near(stored(anomalia::state_at(0.5, e_now, M_now, 1.0)).nu, nu, 1e-14) &&
           is_near(anomalia::lagrange_series(e_now, M_now, 120), root, 1e-12) &&
           is_near(anomalia::univariate_spline<double>(e_now, 1e-6)(M_now), root, 1e-6);
}

anomalia::taylor_series<double> make_series() {
    return {0.5, 1.5, 8};
}

anomalia::bivariate_spline<double> make_spline() {
    return {0.4, 0.6, 1e-6};
}

bool accepts(const anomalia::taylor_series<double>& series,
             const anomalia::bivariate_spline<double>& spline) {
    anomalia::taylor_series<double> own_series = make_series();
    anomalia::bivariate_spline<double> own_spline = spline;
    own_series = series;
    own_spline = make_spline();
    const double e_now = e, M_now = M;
    return stored(series.base()).e == e_now && converges(own_series, e_now, M_now) &&
           is_near(own_series(e_now, M_now), root) && is_near(spline(e_now, M_now), root, 1e-6) &&
           spline.size_bytes() == own_spline.size_bytes();
}

} // namespace

extern "C" const part PART{works, make_series, make_spline, accepts};
