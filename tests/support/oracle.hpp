// True values from MPFR. Nothing here uses the library, not even as a first guess.
#pragma once

#include "any_precision.hpp"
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

/// |value - truth| less `excused`, in ulps of `truth` in a binary format with `digits` bits and
/// that least exponent (as in std::numeric_limits). Infinite if either is NaN.
double ulps(const real& value, const real& truth, int digits, long min_exponent,
            const real& excused = 0);

/// The same in the format of T. A value that rightly overflows, or that the processor rightly
/// flushes to zero, has no error.
template <class T>
double ulps(const T& value, const real& truth, const real& excused = 0) {
    using limits = std::numeric_limits<T>;
    const real found = support::to_real(value);
    const bool overflows = mpfr_inf_p(found.get()) && found * truth > 0 &&
                           (abs(truth) + excused) * (1 + support::epsilon_of<T>() / 4) >
                               ldexp(real(1), limits::max_exponent);
    const bool flushed = found == 0 && support::flushes_subnormals<T>() &&
                         abs(truth) < ldexp(real(1), limits::min_exponent - 1);
    return overflows || flushed
               ? 0
               : ulps(found, truth, support::precision_bits<T>, limits::min_exponent, excused);
}

} // namespace oracle
