// The scalar functions again, throwing std::domain_error where they would return NaN:
//
//     anomalia::checked::solve_kepler: e = -0.1, but it must be finite and at least 0
//
// Every other result is the same, bit for bit. Without exceptions they print the message and abort.
#pragma once

#include "anomaly.hpp"
#include "detail/base/bits.hpp"
#include "detail/base/config.hpp"
#include "detail/base/error.hpp"
#include "detail/diagnose.hpp"
#include "detail/dual_number.hpp"
#include "orbit.hpp"
#include "solve.hpp"

#include <stdexcept>

namespace anomalia {
inline namespace ANOMALIA_BUILD {
namespace checked {

template <class Eccentricity, class Anomaly,
          class T = detail::plain_or_dual_t<Eccentricity, Anomaly>>
[[nodiscard]] T solve_kepler(const Eccentricity& e, const Anomaly& M) {
    T result = anomalia::solve_kepler(e, M);
    detail::check_result({"checked::solve_kepler", "M", detail::takes::anomaly}, result, e, M);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T mean_anomaly(const Eccentricity& e, const Anomaly& E) {
    T result = anomalia::mean_anomaly(e, E);
    detail::check_result({"checked::mean_anomaly", "E", detail::takes::anomaly}, result, e, E);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] kepler_solution<T> solve_kepler_full(const Eccentricity& e, const Anomaly& M) {
    kepler_solution<T> result = anomalia::solve_kepler_full(e, M);
    detail::check_result({"checked::solve_kepler_full", "M", detail::takes::anomaly}, result.S, e,
                         M);
    return result;
}

template <class Eccentricity, class Anomaly,
          class T = detail::plain_or_dual_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_anomaly(const Eccentricity& e, const Anomaly& M) {
    T result = anomalia::true_anomaly(e, M);
    detail::check_result({"checked::true_anomaly", "M", detail::takes::anomaly_for_nu}, result, e,
                         M);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] sin_cos<T> true_anomaly_sin_cos(const Eccentricity& e, const Anomaly& M) {
    sin_cos<T> result = anomalia::true_anomaly_sin_cos(e, M);
    detail::check_result({"checked::true_anomaly_sin_cos", "M", detail::takes::anomaly_for_nu},
                         result.sin, e, M);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T eccentric_to_true(const Eccentricity& e, const Anomaly& E) {
    T result = anomalia::eccentric_to_true(e, E);
    detail::check_result({"checked::eccentric_to_true", "E", detail::takes::anomaly_for_nu}, result,
                         e, E);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_to_eccentric(const Eccentricity& e, const Anomaly& nu) {
    T result = anomalia::true_to_eccentric(e, nu);
    detail::check_result({"checked::true_to_eccentric", "nu", detail::takes::nu}, result, e, nu);
    return result;
}

template <class Eccentricity, class Anomaly, class T = detail::plain_t<Eccentricity, Anomaly>>
[[nodiscard]] T true_to_mean(const Eccentricity& e, const Anomaly& nu) {
    T result = anomalia::true_to_mean(e, nu);
    detail::check_result({"checked::true_to_mean", "nu", detail::takes::nu}, result, e, nu);
    return result;
}

template <class Anomaly, class T = detail::plain_t<Anomaly>>
[[nodiscard]] T solve_barker(const Anomaly& M) {
    T D = anomalia::solve_barker(M);
    if (detail::is_nan(D)) {
        detail::fail<std::domain_error>("checked::solve_barker", "M", D, "a number");
    }
    return D;
}

template <class Length, class Eccentricity, class Time, class Gravity,
          class T = detail::plain_t<Length, Eccentricity, Time, Gravity>>
[[nodiscard]] perifocal_state<T> state_at(const Length& q, const Eccentricity& e, const Time& dt,
                                          const Gravity& mu) {
    constexpr detail::signature call{"checked::state_at", "dt", detail::takes::time};
    detail::check_units(call, static_cast<T>(q), static_cast<T>(mu));
    perifocal_state<T> state = anomalia::state_at(q, e, dt, mu);
    detail::check_result(call, state.nu, e, dt);
    return state;
}

template <class Length, class Eccentricity, class Anomaly, class Gravity,
          class T = detail::plain_t<Length, Eccentricity, Anomaly, Gravity>>
[[nodiscard]] T time_since_periapsis(const Length& q, const Eccentricity& e, const Anomaly& nu,
                                     const Gravity& mu) {
    constexpr detail::signature call{"checked::time_since_periapsis", "nu",
                                     detail::takes::nu_on_any_conic};
    detail::check_units(call, static_cast<T>(q), static_cast<T>(mu));
    T dt = anomalia::time_since_periapsis(q, e, nu, mu);
    detail::check_result(call, dt, e, nu);
    return dt;
}

} // namespace checked
} // namespace ANOMALIA_BUILD
} // namespace anomalia
