// Why a function gave NaN: finds the argument at fault, and reports it.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/error.hpp"
#include "conic.hpp"
#include "dual_number.hpp"
#include "half_angle.hpp"
#include "mean_anomaly.hpp"

#include <stdexcept>
#include <string>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// What a function takes beside e, which decides the ranges of both.
enum class takes {
    anomaly,        ///< M or E; e = 1 is a radial orbit
    anomaly_for_nu, ///< M or E; e = 1 is refused
    nu,             ///< e = 1 is refused
    time,           ///< e = 1 is a parabola
    nu_on_any_conic ///< e = 1 is a parabola
};

struct signature {
    const char* function;
    const char* argument;
    takes kind;
};

template <class T>
[[noreturn]] void refuse(const signature& call, const char* argument, const T& value,
                         const std::string& allowed) {
    fail<std::domain_error>(call.function, argument, value, allowed);
}

template <class T>
[[noreturn]] void diagnose(const signature& call, const T& e, const T& x) {
    if (!is_eccentricity(e)) {
        refuse(call, "e", e, "finite and at least 0");
    }
    if (e == 1 && (call.kind == takes::anomaly_for_nu || call.kind == takes::nu)) {
        refuse(call, "e", e,
               "other than 1, which is a radial orbit with no true anomaly; for a parabola, use "
               "state_at or time_since_periapsis");
    }
    const bool is_open = e > 1 || (e == 1 && call.kind != takes::anomaly);
    if (is_open && (call.kind == takes::nu || call.kind == takes::nu_on_any_conic)) {
        using Real = working_t<T>;
        const Real limit = e == 1 ? half_turn<Real>().hi : angle_of(tangent_ratio<Real>(e));
        refuse(call, call.argument, x,
               "between the asymptotes, at -" + to_text(limit) + " and " + to_text(limit) +
                   " for e = " + to_text(e));
    }
    refuse(call, call.argument, x,
           is_open        ? "a number"
           : is_finite(x) ? "small enough that the turns can be counted"
                          : "finite on an ellipse (e = " + to_text(e) + ")");
}

/// Throws if `result`, of the arguments e and x, is NaN.
template <class Result, class Eccentricity, class Argument>
void check_result(const signature& call, const Result& result, const Eccentricity& e,
                  const Argument& x) {
    using T =
        std::conditional_t<is_dual<Result>,
                           real_t<plain_value_t<Eccentricity>, plain_value_t<Argument>>, Result>;
    if (is_nan(plain_value(result))) {
        diagnose(call, static_cast<T>(plain_value(e)), static_cast<T>(plain_value(x)));
    }
}

/// Throws unless q and mu are positive and finite.
template <class T>
void check_units(const signature& call, const T& q, const T& mu) {
    if (!is_positive(q)) {
        refuse(call, "q", q, "finite and greater than 0");
    }
    if (!is_positive(mu)) {
        refuse(call, "mu", mu, "finite and greater than 0");
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
