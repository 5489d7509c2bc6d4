// The functions of the package: their docstrings, and those of anomalia.h that compute them.
#pragma once

#include <anomalia/anomalia.h>

#include <cstddef>
#include <type_traits>
#include <utility>

/// A C function on n elements of the arrays given, the last of which takes the results.
using kernel = void (*)(void* const* arrays, std::size_t n);

template <class Argument>
Argument argument(void* array, std::size_t n) {
    if constexpr (std::is_pointer_v<Argument>) {
        return static_cast<Argument>(array);
    } else if constexpr (std::is_same_v<Argument, double>) {
        return *static_cast<const double*>(array);
    } else {
        return n;
    }
}

template <class... Arguments, std::size_t... Index>
void apply(void (*f)(Arguments...), void* const* arrays, std::size_t n,
           std::index_sequence<Index...>) {
    f(argument<Arguments>(Index + 1 < sizeof...(Index) ? arrays[Index] : nullptr, n)...);
}

template <class... Arguments>
constexpr auto indices_of(void (*)(Arguments...)) {
    return std::index_sequence_for<Arguments...>{};
}

template <auto f>
void call(void* const* arrays, std::size_t n) {
    apply(f, arrays, n, indices_of(f));
}

struct function {
    const char *name, *doc;
    int inputs, outputs;
    const char* signature; ///< of a generalised ufunc: its first input and output have 6 fields
    kernel array;
    kernel one_orbit = nullptr; ///< for when no input varies but that numbered `time`
    int time = 0;
    kernel float_array = nullptr; ///< without it, float32 is computed in float64
};

// clang-format off
inline constexpr function functions[] = {
    {"solve_kepler",
     "solve_kepler(e, M) -> E\n\n"
     "The E with M = E - e sin E, or M = e sinh E - E if e > 1, within 1 ulp. It stays in\n"
     "the revolution of M.",
     2, 1, nullptr, call<anomalia_solve_kepler_array>, call<anomalia_solve_kepler_one_orbit>, 1, call<anomalia_solve_kepler_float_array>},
    {"correctly_rounded_solve_kepler",
     "correctly_rounded_solve_kepler(e, M) -> E\n\n"
     "The float64 nearest to the root of Kepler's equation: the same bits on every\n"
     "machine.",
     2, 1, nullptr, call<anomalia_correctly_rounded_solve_kepler_array>},
    {"mean_anomaly",
     "mean_anomaly(e, E) -> M\n\n"
     "The inverse of solve_kepler, free of cancellation near e = 1.",
     2, 1, nullptr, call<anomalia_mean_anomaly_array>},
    {"solve_kepler_full",
     "solve_kepler_full(e, M) -> E, S, C, dE_de, dE_dM\n\n"
     "The root, its sine and cosine (sinh and cosh if e > 1), and its derivatives.",
     2, 5, nullptr, call<anomalia_solve_kepler_full_array>},
    {"true_anomaly",
     "true_anomaly(e, M) -> nu\n\n"
     "The true anomaly, in the revolution of M. NaN at e = 1.",
     2, 1, nullptr, call<anomalia_true_anomaly_array>},
    {"true_anomaly_sin_cos",
     "true_anomaly_sin_cos(e, M) -> sin_nu, cos_nu\n\n"
     "The sine and cosine of the true anomaly. NaN at e = 1.",
     2, 2, nullptr, call<anomalia_true_anomaly_sin_cos_array>},
    {"eccentric_to_true",
     "eccentric_to_true(e, E) -> nu\n\n"
     "The true anomaly at the eccentric or hyperbolic anomaly E.",
     2, 1, nullptr, call<anomalia_eccentric_to_true_array>},
    {"true_to_eccentric",
     "true_to_eccentric(e, nu) -> E\n\n"
     "The eccentric or hyperbolic anomaly at nu. NaN past an asymptote.",
     2, 1, nullptr, call<anomalia_true_to_eccentric_array>},
    {"true_to_mean",
     "true_to_mean(e, nu) -> M\n\n"
     "The mean anomaly at nu. NaN past an asymptote.",
     2, 1, nullptr, call<anomalia_true_to_mean_array>},
    {"solve_barker",
     "solve_barker(M) -> D\n\n"
     "The D with D + D**3 / 3 = M. On a parabola D = tan(nu / 2).",
     1, 1, nullptr, call<anomalia_solve_barker_array>},
    {"state_at",
     "state_at(q, e, dt, mu) -> x, y, vx, vy, r, nu\n\n"
     "The state in the plane of any conic, dt after periapsis, which lies on the x axis at\n"
     "the distance q. mu is the gravitational parameter.",
     4, 6, nullptr, call<anomalia_state_at_array>},
    {"time_since_periapsis",
     "time_since_periapsis(q, e, nu, mu) -> dt\n\n"
     "The time at which the true anomaly is nu, on any conic of periapsis distance q.",
     4, 1, nullptr, call<anomalia_time_since_periapsis_array>},
    {"propagate",
     "propagate(state, dt, mu) -> state\n\n"
     "The state dt later, on any conic. A state is x, y, z, vx, vy, vz along the last\n"
     "axis, and mu is the gravitational parameter.",
     3, 1, "(6),(),()->(6)", call<anomalia_propagate_array>, call<anomalia_propagate_one_orbit>, 1},
    {"propagate_with_transition",
     "propagate_with_transition(state, dt, mu) -> state, matrix\n\n"
     "The state dt later, and matrix[..., i, j], the derivative of its component i by the\n"
     "initial component j.",
     3, 2, "(6),(),()->(6),(6,6)", call<anomalia_propagate_with_transition_array>},
    {"to_keplerian",
     "to_keplerian(state, mu) -> elements\n\n"
     "a, e, i, Omega, omega, M along the last axis. a is negative on a hyperbola.",
     2, 1, "(6),()->(6)", call<anomalia_to_keplerian_array>},
    {"to_cometary",
     "to_cometary(state, mu) -> elements\n\n"
     "q, e, i, Omega, omega, dt along the last axis, for any conic. dt counts from the\n"
     "nearest periapsis.",
     2, 1, "(6),()->(6)", call<anomalia_to_cometary_array>},
    {"keplerian_to_state",
     "keplerian_to_state(elements, mu) -> state\n\n"
     "The state for a, e, i, Omega, omega, M along the last axis.",
     2, 1, "(6),()->(6)", call<anomalia_keplerian_to_state_array>},
    {"cometary_to_state",
     "cometary_to_state(elements, mu) -> state\n\n"
     "The state for q, e, i, Omega, omega, dt along the last axis.",
     2, 1, "(6),()->(6)", call<anomalia_cometary_to_state_array>},
    {"eccentric_longitude",
     "eccentric_longitude(h, k, lambda) -> F\n\n"
     "The F with F + h cos F - k sin F = lambda. NaN if h**2 + k**2 > 1.",
     3, 1, nullptr, call<anomalia_eccentric_longitude_array>},
    {"time_to_radius",
     "time_to_radius(q, e, r, mu) -> dt\n\n"
     "The time from periapsis out to the distance r. NaN if r is never reached.",
     4, 1, nullptr, call<anomalia_time_to_radius_array>},
    {"radial_velocity",
     "radial_velocity(t, P, tp, e, omega, K) -> v\n\n"
     "K (cos(omega + nu) + e cos omega) at t, for the period P and the time of periapsis\n"
     "tp. omega is that of the body observed, and positive is away. NaN unless P > 0 and 0\n"
     "<= e < 1.",
     6, 1, nullptr, call<anomalia_radial_velocity_array>, call<anomalia_radial_velocity_one_orbit>, 0},
    {"sky_position",
     "sky_position(t, P, tp, e, omega, i, Omega) -> north, east, away\n\n"
     "The offset from the focus at t, in semi-major axes, for the period P and the time of\n"
     "periapsis tp. Omega runs from north to east. NaN unless P > 0 and 0 <= e < 1.",
     7, 3, nullptr, call<anomalia_sky_position_array>, call<anomalia_sky_position_one_orbit>, 0},
    {"periapsis_time",
     "periapsis_time(tc, P, e, omega) -> tp\n\n"
     "The periapsis nearest to the transit at tc, where nu = pi/2 - omega. omega is the\n"
     "star's.",
     4, 1, nullptr, call<anomalia_periapsis_time_array>},
    {"transit_time",
     "transit_time(tp, P, e, omega) -> tc\n\n"
     "The transit nearest to the periapsis at tp, where nu = pi/2 - omega. omega is the\n"
     "star's.",
     4, 1, nullptr, call<anomalia_transit_time_array>},
    {"eclipse_time",
     "eclipse_time(tp, P, e, omega) -> te\n\n"
     "The secondary eclipse nearest to the periapsis at tp, where nu = 3 pi/2 - omega.\n"
     "omega is the star's.",
     4, 1, nullptr, call<anomalia_eclipse_time_array>},
};
// clang-format on
