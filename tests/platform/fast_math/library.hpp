// The functions that library.cpp compiles with -ffast-math. No other file instantiates them.
#pragma once

#include <anomalia/orbit.hpp>

#include <string>
#include <vector>

// NOLINTBEGIN(bugprone-macro-parentheses)
#define INSTANCES(keyword, T)                                                                      \
    keyword T anomalia::solve_kepler(const T&, const T&) noexcept;                                 \
    keyword T anomalia::mean_anomaly(const T&, const T&) noexcept;                                 \
    keyword anomalia::kepler_solution<T> anomalia::solve_kepler_full(const T&, const T&) noexcept; \
    keyword T anomalia::true_anomaly(const T&, const T&) noexcept;                                 \
    keyword anomalia::sin_cos<T> anomalia::true_anomaly_sin_cos(const T&, const T&) noexcept;      \
    keyword T anomalia::eccentric_to_true(const T&, const T&) noexcept;                            \
    keyword T anomalia::true_to_eccentric(const T&, const T&) noexcept;                            \
    keyword T anomalia::true_to_mean(const T&, const T&) noexcept;                                 \
    keyword T anomalia::solve_barker(const T&) noexcept;                                           \
    keyword anomalia::perifocal_state<T> anomalia::state_at(const T&, const T&, const T&,          \
                                                            const T&) noexcept;                    \
    keyword T anomalia::time_since_periapsis(const T&, const T&, const T&, const T&) noexcept;     \
    keyword struct fast_math<T>;
// NOLINTEND(bugprone-macro-parentheses)

template <class T>
struct fast_math {
    /// The sum of a series, its error estimate, the classical series, and two derivatives.
    static std::vector<T> series_and_slopes(T e, T M);

    /// The results for bad arguments that the compiler can see.
    static std::vector<T> bad_constants();

    /// The messages of a checked call and of a constructor, or "" for one that returns.
    static std::vector<std::string> refusals(T e, T M);
};

INSTANCES(extern template, float)
INSTANCES(extern template, double)
INSTANCES(extern template, long double)
