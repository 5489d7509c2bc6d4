// What a spline demands of its range and its tolerance.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../forms/exactly.hpp"
#include "../series/checks.hpp"
#include "stored.hpp"

#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

template <variables V>
inline constexpr const char* spline_name =
    V == variables::e_and_M ? "bivariate_spline" : "univariate_spline";

/// x in the digits of the shortest type that holds it, which is how it was written.
inline text as_written(long double x) {
    return {holds<float>(x) && to_text(double(x)).size() > 12 ? to_text(float(x))
            : holds<double>(x)                                ? to_text(double(x))
                                                              : to_text(x)};
}

template <variables V>
long double checked_eccentricity(const char* name, long double e) {
    if (!is_eccentricity(e)) {
        fail<std::domain_error>(spline_name<V>, name, as_written(e), "finite and at least 0");
    }
    return std::abs(e); // not -0
}

template <variables V>
interval<long double> checked_range(long double e_min, long double e_max) {
    constexpr bool both = V == variables::e_and_M;
    const interval<long double> e{checked_eccentricity<V>(both ? "e_min" : "e", e_min),
                                  checked_eccentricity<V>("e_max", e_max)};
    if (both && e.high <= e.low) {
        fail<std::invalid_argument>(spline_name<V>, "e_max", as_written(e_max),
                                    "greater than e_min = " + as_written(e_min));
    }
    if (e.low <= 1 && e.high > 1) {
        fail<std::domain_error>(spline_name<V>, "e_max", as_written(e_max),
                                "at most 1, like e_min = " + as_written(e_min) +
                                    ": a spline covers ellipses (e <= 1) or hyperbolas, not both");
    }
    return e;
}

template <variables V, class T>
T checked_tolerance(T tolerance) {
    const T least = T(std::is_same_v<T, float> ? 1e-6 : V == variables::e_and_M ? 1e-13 : 1e-15);
    // The slack admits that figure however it was rounded.
    if (!is_finite(tolerance) || tolerance < T(0.999999) * least) {
        using shown = std::conditional_t<std::is_same_v<T, float>, float, double>;
        fail<std::domain_error>(spline_name<V>, "tolerance", tolerance,
                                "finite and at least " + to_text(static_cast<shown>(least)));
    }
    return tolerance;
}

template <variables V, class T>
T checked_M_max(long double e, std::optional<T> M_max) {
    if (M_max && (is_nan(*M_max) || *M_max <= 0 || (e > 1 && !is_finite(*M_max)))) {
        fail<std::domain_error>(spline_name<V>, "M_max", *M_max, "positive and finite");
    }
    if (e <= 1) {
        return (std::numeric_limits<T>::max)();
    }
    if (!M_max) {
        fail<std::invalid_argument>(spline_name<V>, V == variables::e_and_M ? "e_min" : "e",
                                    as_written(e),
                                    "at most 1 unless M_max is given: a hyperbola has no period");
    }
    return *M_max;
}

template <variables V, class T>
spline_request checked_request(long double e_min, long double e_max, T tolerance,
                               std::optional<T> M_max) {
    return {checked_range<V>(e_min, e_max), checked_tolerance<V>(tolerance),
            checked_M_max<V>(e_min, M_max)};
}

} // namespace anomalia::ANOMALIA_DETAIL
