#include "library.hpp"

#include <anomalia/checked.hpp>
#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>

#include "support/tangent.hpp"

#if !defined(__FAST_MATH__)
#error "this file tests -ffast-math"
#endif

template <class T>
T fast_math<T>::solve_kepler(T e, T M) {
    return anomalia::solve_kepler(e, M);
}

template <class T>
T fast_math<T>::mean_anomaly(T e, T E) {
    return anomalia::mean_anomaly(e, E);
}

template <class T>
anomalia::kepler_solution<T> fast_math<T>::solve_kepler_full(T e, T M) {
    return anomalia::solve_kepler_full(e, M);
}

template <class T>
T fast_math<T>::true_anomaly(T e, T M) {
    return anomalia::true_anomaly(e, M);
}

template <class T>
anomalia::sin_cos<T> fast_math<T>::true_anomaly_sin_cos(T e, T M) {
    return anomalia::true_anomaly_sin_cos(e, M);
}

template <class T>
T fast_math<T>::eccentric_to_true(T e, T E) {
    return anomalia::eccentric_to_true(e, E);
}

template <class T>
T fast_math<T>::true_to_eccentric(T e, T nu) {
    return anomalia::true_to_eccentric(e, nu);
}

template <class T>
T fast_math<T>::true_to_mean(T e, T nu) {
    return anomalia::true_to_mean(e, nu);
}

template <class T>
T fast_math<T>::solve_barker(T M) {
    return anomalia::solve_barker(M);
}

template <class T>
anomalia::perifocal_state<T> fast_math<T>::state_at(T q, T e, T dt, T mu) {
    return anomalia::state_at(q, e, dt, mu);
}

template <class T>
T fast_math<T>::time_since_periapsis(T q, T e, T nu, T mu) {
    return anomalia::time_since_periapsis(q, e, nu, mu);
}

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
            anomalia::time_since_periapsis(one, 2 * one, 4 * one, one),
            anomalia::lagrange_series(2 * one, one, 5),
            anomalia::stumpff_series(one, one, 5),
            anomalia::stumpff_series(one / 2, T(1e30), 200)};
}

template <class T>
std::vector<void (*)(T, T)> fast_math<T>::throwing_calls() {
    return {[](T e, T M) { static_cast<void>(anomalia::checked::true_to_mean(e, M)); },
            [](T e, T M) { static_cast<void>(anomalia::checked::state_at(T(1), e, M, T(1))); },
            [](T e, T M) { static_cast<void>(anomalia::taylor_series<T>(e, M, 3)); }};
}

template struct fast_math<float>;
template struct fast_math<double>;
template struct fast_math<long double>;
