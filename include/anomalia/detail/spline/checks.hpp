// What a spline demands of its range and its tolerance.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../mean_anomaly.hpp"
#include "../ranges.hpp"
#include "../series/recursion.hpp"
#include "axis.hpp"

#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

template <variables V>
inline constexpr const char* spline_name =
    V == variables::e_and_M ? "bivariate_spline" : "univariate_spline";

/// Valid if these are the arguments of a batch call on ranges of T.
template <class T, class Eccentricity, class Input, class Output>
using enable_ranges_of_t = std::enable_if_t<std::is_same_v<data_t<Output>, T*>,
                                            enable_ranges_t<Eccentricity, Input, Output>>;

/// The arguments of a spline, known to be valid.
template <class T>
struct spline_request {
    interval<T> e;
    T tolerance;
    T M_max; ///< the largest T on an ellipse
};

template <variables V, class T>
T checked_eccentricity(const char* name, T e) {
    if (!is_eccentricity(e)) {
        fail<std::domain_error>(spline_name<V>, name, e, "finite and at least 0");
    }
    return std::abs(e); // not -0
}

template <variables V, class T>
interval<T> checked_range(T e_min, T e_max) {
    constexpr bool both = V == variables::e_and_M;
    const interval<T> e{checked_eccentricity<V>(both ? "e_min" : "e", e_min),
                        checked_eccentricity<V>("e_max", e_max)};
    if (both && e.high <= e.low) {
        fail<std::invalid_argument>(spline_name<V>, "e_max", e_max,
                                    "greater than e_min = " + to_text(e_min));
    }
    if (e.low <= 1 && e.high > 1) {
        fail<std::domain_error>(spline_name<V>, "e_max", e_max,
                                "at most 1, like e_min = " + to_text(e_min) +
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
T checked_M_max(T e, std::optional<T> M_max) {
    if (M_max && (is_nan(*M_max) || *M_max <= 0 || (e > 1 && !is_finite(*M_max)))) {
        fail<std::domain_error>(spline_name<V>, "M_max", *M_max, "positive and finite");
    }
    if (e <= 1) {
        return (std::numeric_limits<T>::max)();
    }
    if (!M_max) {
        fail<std::invalid_argument>(spline_name<V>, V == variables::e_and_M ? "e_min" : "e", e,
                                    "at most 1 unless M_max is given: a hyperbola has no period");
    }
    return *M_max;
}

template <variables V, class T>
spline_request<T> checked_request(T e_min, T e_max, T tolerance, std::optional<T> M_max) {
    return {checked_range<V>(e_min, e_max), checked_tolerance<V>(tolerance),
            checked_M_max<V>(e_min, M_max)};
}

} // namespace anomalia::ANOMALIA_DETAIL
