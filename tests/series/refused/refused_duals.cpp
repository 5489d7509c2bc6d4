// With REFUSED these calls would give wrong derivatives, so the compiler must reject each, and say
// why. Without it they are on plain numbers.
#include <anomalia/convergence.hpp>

#ifdef REFUSED
#include <boost/math/differentiation/autodiff.hpp>
#include <ceres/jet.h>

using jet = ceres::Jet<double, 1>;
using fvar = boost::math::differentiation::autodiff_fvar<double, 1>;
#else
using jet = double;
using fvar = double;
#endif

static_assert(sizeof(anomalia::taylor_series<jet>) > 0); // NOLINT(bugprone-sizeof-expression)

fvar both_radii(const anomalia::taylor_series<fvar>& series) {
    const fvar estimated = convergence_radius(series, 1);
    return estimated + singularity_distance(series, 1);
}
