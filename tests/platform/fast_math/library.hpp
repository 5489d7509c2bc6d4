// The library as library.cpp compiles it, with -ffast-math, for a file built without.
#pragma once

#include <anomalia/orbit.hpp>

#include <vector>

template <class T>
struct fast_math {
    static T solve_kepler(T e, T M);
    static T mean_anomaly(T e, T E);
    static anomalia::kepler_solution<T> solve_kepler_full(T e, T M);
    static T true_anomaly(T e, T M);
    static anomalia::sin_cos<T> true_anomaly_sin_cos(T e, T M);
    static T eccentric_to_true(T e, T E);
    static T true_to_eccentric(T e, T nu);
    static T true_to_mean(T e, T nu);
    static T solve_barker(T M);
    static anomalia::perifocal_state<T> state_at(T q, T e, T dt, T mu);
    static T time_since_periapsis(T q, T e, T nu, T mu);

    /// The sum of a series, its error estimate, the classical series, and two derivatives.
    static std::vector<T> series_and_slopes(T e, T M);

    /// The results for bad arguments that the compiler can see.
    static std::vector<T> bad_constants();

    /// Two checked calls and a constructor.
    static std::vector<void (*)(T e, T M)> throwing_calls();
};

#define TESTED(T, function) fast_math<T>::function
