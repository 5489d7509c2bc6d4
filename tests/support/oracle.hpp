// True values from MPFR. Nothing here uses the library, not even as a first guess.
#pragma once

#include "real.hpp"

#include <limits>

namespace oracle {

/// f(e, E) of Eq. (1), free of cancellation.
real mean_anomaly(const real& e, const real& E);

/// M less its nearest whole number of turns, at full precision however large M is.
real reduce(const real& M);

/// The root of Kepler's equation for e >= 0 and finite M, to 400 bits.
real root(const real& e, const real& M);

/// The root, and all that follows from it.
struct solution {
    real E, S, C, dE_de, dE_dM, nu, sin_nu, cos_nu;
};
solution solve(const real& e, const real& M);

/// |value - truth| in units of the last place of `truth`, in a binary format with `digits` bits
/// and that least exponent (as in std::numeric_limits). Infinite if either is NaN.
double ulps(const real& value, const real& truth, int digits, long min_exponent);

template <class T>
double ulps(T value, const real& truth) {
    using limits = std::numeric_limits<T>;
    return ulps(value, truth, limits::digits, limits::min_exponent);
}

} // namespace oracle
