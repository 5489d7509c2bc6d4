// The one file of the probe that includes the library. It uses no inline function of its own from
// the standard library, so that copies built with different -march can share a program.
#include "calls.hpp"

#include <anomalia/anomalia.hpp>

#include <cerrno>
#include <cstddef>
#include <cstring>
#include <type_traits>

namespace portability {
namespace {

template <class T, T (*f)(T, T)>
void each(const T* e, const T* angle, T* out, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        out[i] = f(e[i], angle[i]);
    }
}

constexpr double spline_tolerance = 1e-6, comet = 0.96875;

template <class T>
struct scalar {
    // clang-format off
    static T E(T e, T M) { return anomalia::solve_kepler(e, M); }
    static T checked_E(T e, T M) { return anomalia::checked::solve_kepler(e, M); }
    static T S(T e, T M) { return anomalia::solve_kepler_full(e, M).S; }
    static T C(T e, T M) { return anomalia::solve_kepler_full(e, M).C; }
    static T dE_dM(T e, T M) { return anomalia::solve_kepler_full(e, M).dE_dM; }
    static T nu(T e, T M) { return anomalia::true_anomaly(e, M); }
    static T sin_nu(T e, T M) { return anomalia::true_anomaly_sin_cos(e, M).sin; }
    static T cos_nu(T e, T M) { return anomalia::true_anomaly_sin_cos(e, M).cos; }
    static T mean_of_E(T e, T angle) { return anomalia::mean_anomaly(e, angle); }
    static T nu_of_E(T e, T angle) { return anomalia::eccentric_to_true(e, angle); }
    static T E_of_nu(T e, T angle) { return anomalia::true_to_eccentric(e, angle); }
    static T barker(T, T M) { return anomalia::solve_barker(M); }
    static T distance(T e, T dt) { return anomalia::state_at(T(1), e, dt, T(1)).r; }
    static T time(T e, T angle) { return anomalia::time_since_periapsis(T(1), e, angle, T(1)); }
    static T lagrange(T e, T M) { return anomalia::lagrange_series(e, M, 24); }
    static T stumpff(T e, T M) { return anomalia::stumpff_series(e, M, 25); }
    // clang-format on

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
bool anywhere(double, double) { return true; }
bool on_comet(double e, double) { return e == comet; }
bool near_base(double e, double M) { return e == 0.5 && M > 0.56 && M < 0.6; }
bool small_e(double e, double M) { return e < 0.1 && M > -7 && M < 7; }
bool small_M(double e, double M) { return e < 0.3 && M > -0.11 && M < 0.11; }
// clang-format on

} // namespace

template <class T>
const call<T>* calls() {
    using one = scalar<T>;
    if constexpr (std::is_same_v<T, long double>) {
        static constexpr call<T> table[] = {
            {"solve_kepler", root, 2, each<T, one::E>},
            {"true_anomaly", nu, 4, each<T, one::nu>},
            {},
        };
        return table;
    } else {
        using many = batch<T>;
        constexpr double series_tolerance = sizeof(T) == sizeof(float) ? 1e-6 : 1e-14;
        static constexpr call<T> table[] = {
            {"solve_kepler", root, 1, each<T, one::E>},
            {"solve_kepler, batch", root, 1, many::E},
            {"solve_kepler, in place", root, 1, many::E_in_place},
            {"solve_kepler, one e", root, 1, many::E_with_one_e},
            {"checked::solve_kepler", root, 1, each<T, one::checked_E>, anywhere},
            {"S", sine, 4, each<T, one::S>},
            {"S, batch", sine, 4, many::template sin_cos<sine>},
            {"C", cosine, 4, each<T, one::C>},
            {"C, batch", cosine, 4, many::template sin_cos<cosine>},
            {"dE_dM", slope, 4, each<T, one::dE_dM>},
            {"true_anomaly", nu, 4, each<T, one::nu>},
            {"true_anomaly, batch", nu, 4, many::nu},
            {"sin nu", sin_nu, 4, each<T, one::sin_nu>},
            {"sin nu, batch", sin_nu, 4, many::template sin_cos<sin_nu>},
            {"cos nu", cos_nu, 4, each<T, one::cos_nu>},
            {"cos nu, batch", cos_nu, 4, many::template sin_cos<cos_nu>},
            {"mean_anomaly", mean_of_E, 4, each<T, one::mean_of_E>},
            {"eccentric_to_true", nu_of_E, 4, each<T, one::nu_of_E>},
            {"true_to_eccentric", E_of_nu, 4, each<T, one::E_of_nu>},
            {"solve_barker", barker, 1, each<T, one::barker>},
            {"state_at, r", distance, 32, each<T, one::distance>},
            {"time_since_periapsis", time_of_nu, 16, each<T, one::time>},
            {"taylor_series", root, 2, each<T, one::series>, near_base},
            {"lagrange_series", root, 1, each<T, one::lagrange>, small_e, series_tolerance},
            {"stumpff_series", root, 1, each<T, one::stumpff>, small_M, series_tolerance},
            {"univariate_spline", root, 1, each<T, one::spline_in_M>, on_comet, spline_tolerance},
            {"bivariate_spline", root, 1, each<T, one::spline>, nullptr, spline_tolerance},
            {},
        };
        return table;
    }
}

template const call<float>* calls();
template const call<double>* calls();
template const call<long double>* calls();

const char* simd_target() {
    return anomalia::simd_target();
}

} // namespace portability
