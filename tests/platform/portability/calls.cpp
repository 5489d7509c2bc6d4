// The one file of the probe that includes the library. It uses no inline function of its own from
// the standard library, so that copies built with different -march can share a program.
#include "calls.hpp"
#include "forms.hpp"

#include <anomalia/anomalia.hpp>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstring>
#include <type_traits>

// Building every call takes minutes, so PROBE_PARTS may name some of the parts.
#ifndef PROBE_PARTS
#define PROBE_PARTS solver | anomalies | states | in_float | in_double
#endif

namespace portability {
namespace {

enum part { solver = 1, anomalies = 2, states = 4, in_float = 8, in_double = 16 };

FUNCTION(solve_kepler, solve_kepler, e, given, x);
FUNCTION(solve_kepler_full, solve_kepler_full, e, given, x);
FUNCTION(true_anomaly, true_anomaly, e, given, x);
FUNCTION(true_anomaly_sin_cos, true_anomaly_sin_cos, e, given, x);
FUNCTION(mean_anomaly, mean_anomaly, e, given, x);
FUNCTION(eccentric_to_true, eccentric_to_true, e, given, x);
FUNCTION(true_to_eccentric, true_to_eccentric, e, given, x);
FUNCTION(true_to_mean, true_to_mean, e, given, x);
FUNCTION(checked_root, checked::solve_kepler, e, given, x);
FUNCTION(nearest_root, correctly_rounded::solve_kepler, e, given, x);
FUNCTION(solve_barker, solve_barker, e, x);
FUNCTION(state_at, state_at, e, T(1), given, x, T(1));
FUNCTION(time_since_periapsis, time_since_periapsis, e, T(1), given, x, T(1));
FUNCTION(lagrange, lagrange_series, e, given, x, 24);
FUNCTION(stumpff, stumpff_series, e, given, x, 25);

template <class T>
anomalia::state_vector<T> launched(T speed) {
    return {{1, 0, 0}, {0.25, speed, 0.5}};
}

FUNCTION(propagate, propagate, launched(e), given, x, T(1));
FUNCTION(transition, propagate_with_transition, launched(e), given, x, T(1));
FUNCTION(solve_lambert, solve_lambert, (std::array<T, 3>{1, e, 0.5}), given,
         (std::array<T, 3>{-0.5, 2, 1}), x, T(1), anomalia::route{});
FUNCTION(least_transfer_time, least_transfer_time, (std::array<T, 3>{1, e, 0.5}), given,
         (std::array<T, 3>{-0.5, 2, 1}), x, (anomalia::route{{0, 0, -1}, 2}));
FUNCTION(to_keplerian, to_keplerian, launched(e), given, T(1));
FUNCTION(to_cometary, to_cometary, launched(e), given, T(1));
FUNCTION(from_keplerian, to_state,
         (anomalia::keplerian_elements<T>{T(e < 1 ? 1 : -1), e, 1, 2, 3, x}), given, T(1));
FUNCTION(from_cometary, to_state, (anomalia::cometary_elements<T>{1, e, 1, 2, 3, x}), given, T(1));
FUNCTION(keplerian_ephemeris, ephemeris,
         (anomalia::keplerian_elements<T>{T(e < 1 ? 1 : -1), e, 1, 2, 3, 0}), given, x, T(1));
FUNCTION(cometary_ephemeris, ephemeris, (anomalia::cometary_elements<T>{1, e, 1, 2, 3, 0}), given,
         x, T(1));
FUNCTION(to_equinoctial, to_equinoctial, launched(e), given, T(1));
FUNCTION(to_modified, to_modified_equinoctial, launched(e), given, T(1));
FUNCTION(from_equinoctial, to_state,
         (anomalia::equinoctial_elements<T>{1, e / 16, 0.25, 0.5, 0.25, x}), given, T(1));
FUNCTION(from_modified, to_state,
         (anomalia::modified_equinoctial_elements<T>{1, e / 16, 0.25, 0.5, 0.25, x}), given, T(1));
FUNCTION(eccentric_longitude, eccentric_longitude, e / 2, given, given, x);
FUNCTION(time_to_radius, time_to_radius, e, T(1), given, x, T(1));
FUNCTION(radial_velocity, radial_velocity, e, x, T(3), T(0.5), given, T(1), T(1));
FUNCTION(sky_position, sky_position, e, x, T(3), T(0.5), given, T(1), T(2), T(3));
FUNCTION(gradient, radial_velocity_with_gradient, e, x, T(3), T(0.5), given, T(1), T(1));
FUNCTION(jacobian, sky_position_with_jacobian, e, x, T(3), T(0.5), given, T(1), T(2), T(3));
FUNCTION(periapsis_time, periapsis_time, e, T(0), T(3), given, x);
FUNCTION(transit_time, transit_time, e, T(0), T(3), given, x);
FUNCTION(eclipse_time, eclipse_time, e, T(0), T(3), given, x);

template <class T, T (*f)(T, T)>
void each(const T* e, const T* angle, T* out, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        out[i] = f(e[i], angle[i]);
    }
}

[[maybe_unused]] constexpr double spline_tolerance = 1e-6, comet = 0.96875;
template <class T>
[[maybe_unused]] constexpr double series_tolerance = sizeof(T) == sizeof(float) ? 1e-6 : 1e-14;

template <class T>
struct stored {
    // A thread that waits for another to make one of these statics may get its errno set.

    static T series(T e, T M) {
        const int before = errno;
        static const anomalia::taylor_series<T> about(T(0.5), T(1), 16);
        errno = before;
        return anomalia::converges(about, e, M) ? about(e, M) : T(0);
    }

    static T spline_in_M(T, T M) {
        const int before = errno;
        static const anomalia::univariate_spline<T> spline{T(comet), T(spline_tolerance)};
        errno = before;
        return spline(M);
    }

    static T spline(T e, T M) {
        const int before = errno;
        static const anomalia::bivariate_spline<T> ellipses{T(0), T(1), T(spline_tolerance)};
        errno = before;
        return ellipses(e, M);
    }
};

template <class T>
struct batch {
    static void E(const T* e, const T* M, T* out, std::size_t n) {
        anomalia::solve_kepler(e, M, out, n);
    }

    static void E_in_place(const T* e, const T* M, T* out, std::size_t n) {
        std::memcpy(out, M, n * sizeof(T));
        E(e, out, out, n);
    }

    /// One call for each run of equal e.
    static void E_with_one_e(const T* e, const T* M, T* out, std::size_t n) {
        for (std::size_t begin = 0, end = 1; begin < n; begin = end++) {
            while (end < n && same_bits(e[begin], e[end])) {
                ++end;
            }
            anomalia::solve_kepler(e[begin], M + begin, out + begin, end - begin);
        }
    }

    template <quantity Wanted>
    static void sin_cos(const T* e, const T* M, T* out, std::size_t n) {
        T* const columns = new T[2 * n];
        T* const sin = Wanted == sine || Wanted == sin_nu ? out : columns;
        T* const cos = sin == out ? columns : out;
        if constexpr (Wanted == sine || Wanted == cosine) {
            anomalia::solve_kepler_sin_cos(e, M, columns + n, sin, cos, n);
        } else {
            anomalia::true_anomaly_sin_cos(e, M, sin, cos, n);
        }
        delete[] columns;
    }

    static void nu(const T* e, const T* M, T* out, std::size_t n) {
        anomalia::true_anomaly(e, M, out, n);
    }

private:
    static bool same_bits(T a, T b) {
        return std::memcmp(&a, &b, sizeof a) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
    }
};

// clang-format off
[[maybe_unused]] bool anywhere(double, double) { return true; }
[[maybe_unused]] bool on_comet(double e, double) { return e == comet; }
[[maybe_unused]] bool near_base(double e, double M) { return e == 0.5 && M > 0.56 && M < 0.6; }
[[maybe_unused]] bool small_e(double e, double M) { return e < 0.1 && M > -7 && M < 7; }
[[maybe_unused]] bool small_M(double e, double M) { return e < 0.3 && M > -0.11 && M < 0.11; }
// clang-format on

template <class T>
[[maybe_unused]] constexpr call<T> long_double_calls[] = {
    {"solve_kepler", forms<T, solve_kepler>::template scalar<0>, root, 2},
    {"true_anomaly", forms<T, true_anomaly>::template scalar<0>, nu, 4},
    {},
};

template <class T>
[[maybe_unused]] constexpr call<T> solver_calls[] = {
    BOTH_FORMS("solve_kepler", solve_kepler, 0, root, 1),
    {"solve_kepler, batch", batch<T>::E, root, 1},
    {"solve_kepler, in place", batch<T>::E_in_place, root, 1},
    {"solve_kepler, one e", batch<T>::E_with_one_e, root, 1},
    {"checked::solve_kepler", forms<T, checked_root>::template scalar<0>, root, 1, anywhere},
    BOTH_FORMS("correctly rounded", nearest_root, 0, nearest, 0),
    {"taylor_series", each<T, stored<T>::series>, root, 2, near_base},
    {"lagrange_series", forms<T, lagrange>::template scalar<0>, root, 1, small_e,
     series_tolerance<T>},
    {"stumpff_series", forms<T, stumpff>::template scalar<0>, root, 1, small_M,
     series_tolerance<T>},
    {"univariate_spline", each<T, stored<T>::spline_in_M>, root, 1, on_comet, spline_tolerance},
    {"bivariate_spline", each<T, stored<T>::spline>, root, 1, nullptr, spline_tolerance},
    {},
};

template <class T>
[[maybe_unused]] constexpr call<T> anomaly_calls[] = {
    BOTH_FORMS("S", solve_kepler_full, 1, sine, 4),
    BOTH_FORMS("C", solve_kepler_full, 2, cosine, 4),
    BOTH_FORMS("dE_dM", solve_kepler_full, 4, slope, 4),
    {"S, batch", batch<T>::template sin_cos<sine>, sine, 4},
    {"C, batch", batch<T>::template sin_cos<cosine>, cosine, 4},
    BOTH_FORMS("true_anomaly", true_anomaly, 0, nu, 4),
    {"true_anomaly, batch", batch<T>::nu, nu, 4},
    BOTH_FORMS("sin nu", true_anomaly_sin_cos, 0, sin_nu, 4),
    BOTH_FORMS("cos nu", true_anomaly_sin_cos, 1, cos_nu, 4),
    {"sin nu, batch", batch<T>::template sin_cos<sin_nu>, sin_nu, 4},
    {"cos nu, batch", batch<T>::template sin_cos<cos_nu>, cos_nu, 4},
    BOTH_FORMS("mean_anomaly", mean_anomaly, 0, mean_of_E, 4),
    BOTH_FORMS("eccentric_to_true", eccentric_to_true, 0, nu_of_E, 4),
    BOTH_FORMS("true_to_eccentric", true_to_eccentric, 0, E_of_nu, 4),
    BOTH_FORMS("true_to_mean", true_to_mean, 0, mean_of_nu, 4),
    BOTH_FORMS("solve_barker", solve_barker, 0, barker, 1),
    BOTH_FORMS("state_at, r", state_at, 4, distance, 32),
    BOTH_FORMS("time_since_periapsis", time_since_periapsis, 0, time_of_nu, 16),
    {},
};

template <class T>
[[maybe_unused]] constexpr call<T> state_calls[] = {
    BOTH_FORMS("propagate, r[0]", propagate, 0, x_later, 1),
    BOTH_FORMS("propagate_with_transition, matrix[0][3]", transition, 9, dx_dvx, 450),
    BOTH_FORMS("solve_lambert, v1[0]", solve_lambert, 0, vx_to_arrive, 16),
    BOTH_FORMS("least_transfer_time", least_transfer_time, 0, least_time, 2),
    BOTH_FORMS("to_keplerian, M", to_keplerian, 5, mean_of_state, 8),
    BOTH_FORMS("to_cometary, dt", to_cometary, 5, time_of_state, 8),
    BOTH_FORMS("to_state of keplerian, r[2]", from_keplerian, 2, z_at_M, 32),
    BOTH_FORMS("to_state of cometary, r[2]", from_cometary, 2, z_at_dt, 32),
    BOTH_FORMS("ephemeris of keplerian, r[2]", keplerian_ephemeris, 2, z_at_M, 32),
    BOTH_FORMS("ephemeris of cometary, r[2]", cometary_ephemeris, 2, z_at_dt, 32),
    BOTH_FORMS("to_equinoctial, lambda", to_equinoctial, 5, lambda_of_state, 3),
    BOTH_FORMS("to_modified_equinoctial, f", to_modified, 1, f_of_state, 1),
    BOTH_FORMS("to_state of equinoctial, r[2]", from_equinoctial, 2, z_at_lambda, 32),
    BOTH_FORMS("to_state of modified, r[2]", from_modified, 2, z_at_L, 32),
    BOTH_FORMS("eccentric_longitude", eccentric_longitude, 0, longitude, 1),
    BOTH_FORMS("time_to_radius", time_to_radius, 0, time_of_r, 8),
    BOTH_FORMS("radial_velocity", radial_velocity, 0, velocity, 16),
    BOTH_FORMS("sky_position, away", sky_position, 2, away, 16),
    BOTH_FORMS("radial_velocity_with_gradient, by e", gradient, 4, dv_de, 32),
    BOTH_FORMS("sky_position_with_jacobian, away by e", jacobian, 20, daway_de, 32),
    BOTH_FORMS("periapsis_time", periapsis_time, 0, periapsis, 9),
    BOTH_FORMS("transit_time", transit_time, 0, transit, 9),
    BOTH_FORMS("eclipse_time", eclipse_time, 0, eclipse, 9),
    {},
};

} // namespace

template <class T>
tables<T> calls() {
    constexpr int parts = PROBE_PARTS;
    constexpr int built =
        (parts & (std::is_same_v<T, float> ? in_float : in_double)) != 0 ? parts : 0;
    tables<T> found{};
    if constexpr (std::is_same_v<T, long double>) {
        if constexpr ((built & anomalies) != 0) {
            found.of_part[0] = long_double_calls<T>;
        }
    } else {
        if constexpr ((built & solver) != 0) {
            found.of_part[0] = solver_calls<T>;
        }
        if constexpr ((built & anomalies) != 0) {
            found.of_part[1] = anomaly_calls<T>;
        }
        if constexpr ((built & states) != 0) {
            found.of_part[2] = state_calls<T>;
        }
    }
    return found;
}

template tables<float> calls();
template tables<double> calls();
template tables<long double> calls();

const char* simd_target() {
    return anomalia::simd_target();
}

} // namespace portability
