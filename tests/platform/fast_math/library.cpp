#include "library.hpp"

#include <anomalia/checked.hpp>
#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>

#include "support/catch.hpp"
#include "support/tangent.hpp"

#include <stdexcept>

#if !defined(__FAST_MATH__)
#error "this file tests -ffast-math"
#endif

template <class T>
std::vector<T> fast_math<T>::series_and_slopes(T e, T M) {
    using tangent = support::tangent<T>;
    const anomalia::taylor_series<T> series(0, 0, 20);
    return {series(e, M),
            anomalia::lagrange_series(e, M, 20),
            anomalia::stumpff_series(e, M, 20),
            self_consistent_error(series, 20, e, M),
            anomalia::solve_kepler(tangent(e, 1), M).slope,
            anomalia::true_anomaly(e, tangent(M, 1)).slope};
}

template <class T>
std::vector<T> fast_math<T>::bad_constants() {
    const T one = 1;
    return {anomalia::solve_kepler(-one, one),
            anomalia::mean_anomaly(-one, one),
            anomalia::true_anomaly(one, one),
            anomalia::true_to_eccentric(2 * one, 3 * one),
            anomalia::true_to_mean(2 * one, 3 * one),
            anomalia::state_at(-one, one, one, one).r,
            anomalia::time_since_periapsis(one, one, 4 * one, one),
            anomalia::lagrange_series(2 * one, one, 5),
            anomalia::stumpff_series(one, one, 5),
            anomalia::stumpff_series(one / 2, T(1e30), 200)};
}

template <class T>
std::vector<std::string> fast_math<T>::refusals(T e, T M) {
    const auto message_of = [](auto call) { return support::message_of<std::domain_error>(call); };
    return {message_of([&] { return anomalia::checked::true_to_mean(e, M); }),
            message_of([&] { return anomalia::checked::state_at(T(1), e, M, T(1)); }),
            message_of([&] { return anomalia::taylor_series<T>(e, M, 3); })};
}

INSTANCES(template, float)
INSTANCES(template, double)
INSTANCES(template, long double)
