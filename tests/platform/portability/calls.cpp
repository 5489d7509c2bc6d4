// The one file of the probe that includes the library. It uses no inline function of its own from
// the standard library, so that copies built with different -march can share a program.
#include "calls.hpp"

#include <anomalia/anomalia.hpp>

#include <cerrno>
#include <cstddef>
#include <cstring>
#include <type_traits>

#ifndef PROBE_RANGES
#define PROBE_RANGES T
#endif

namespace portability {
namespace {

template <class T, T (*f)(T, T)>
void each(const T* e, const T* angle, T* out, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        out[i] = f(e[i], angle[i]);
    }
}

constexpr double spline_tolerance = 1e-6, comet = 0.96875;

// A function of the library, as one of e and an angle x. With `out`, it is the range form.
#define FUNCTION(name, ...)                                                                        \
    struct name {                                                                                  \
        template <class T, class Input, class... Out>                                              \
        static auto of([[maybe_unused]] const Input& e, const Input& x, const Out&... out) {       \
            return anomalia::name(__VA_ARGS__, out...);                                            \
        }                                                                                          \
    }

FUNCTION(solve_kepler, e, x);
FUNCTION(solve_kepler_full, e, x);
FUNCTION(true_anomaly, e, x);
FUNCTION(true_anomaly_sin_cos, e, x);
FUNCTION(mean_anomaly, e, x);
FUNCTION(eccentric_to_true, e, x);
FUNCTION(true_to_eccentric, e, x);
FUNCTION(true_to_mean, e, x);
FUNCTION(solve_barker, x);
FUNCTION(state_at, T(1), e, x, T(1));
FUNCTION(time_since_periapsis, T(1), e, x, T(1));

template <class T, class Function>
struct forms {
    using result = decltype(Function::template of<T>(T(), T()));

    [[gnu::noinline]] static void scalar(const T* e, const T* x, result* out, std::size_t n) {
        for (std::size_t i = 0; i < n; ++i) {
            out[i] = Function::template of<T>(e[i], x[i]);
        }
    }

    [[gnu::noinline]] static void range(const T* e, const T* x, result* out, std::size_t n) {
        using anomalia::strided;
        Function::template of<T>(strided(e, n, 1), strided(x, n, 1), strided(out, n, 1));
    }

    /// One member of the records that a form writes.
    template <auto form, auto Member>
    static void member(const T* e, const T* x, T* out, std::size_t n) {
        auto* const records = new result[n];
        form(e, x, records, n);
        for (std::size_t i = 0; i < n; ++i) {
            out[i] = records[i].*Member;
        }
        delete[] records;
    }
};

/// The row of a function's scalar form, or of a member of its result.
template <class T, class Function, auto... Member>
constexpr call<T> scalar_row(const char* name, quantity result, double bound) {
    using f = forms<T, Function>;
    if constexpr (sizeof...(Member) == 0) {
        return {name, result, bound, f::scalar};
    } else {
        return {name, result, bound, f::template member<f::scalar, Member...>};
    }
}

/// The same for its range form. These take long to compile, so PROBE_RANGES may name one type.
template <class T, class Function, auto... Member>
constexpr call<T> range_row(const char* name, quantity result, double bound) {
    using f = forms<T, Function>;
    if constexpr (!std::is_same_v<T, PROBE_RANGES>) {
        return {name, result, bound, nullptr};
    } else if constexpr (sizeof...(Member) == 0) {
        return {name, result, bound, f::range};
    } else {
        return {name, result, bound, f::template member<f::range, Member...>};
    }
}

#define BOTH_FORMS(name, result, bound, ...)                                                       \
    scalar_row<T, __VA_ARGS__>(name, result, bound),                                               \
        range_row<T, __VA_ARGS__>(name ", range", result, bound)

template <class T>
struct scalar {
    // clang-format off
    static T checked_E(T e, T M) { return anomalia::checked::solve_kepler(e, M); }
    static T nearest_E(T e, T M) { return anomalia::correctly_rounded::solve_kepler(e, M); }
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

    static void nearest_E(const T* e, const T* M, T* out, std::size_t n) {
        anomalia::correctly_rounded::solve_kepler(e, M, out, n);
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
    if constexpr (std::is_same_v<T, long double>) {
        static constexpr call<T> table[] = {
            scalar_row<T, solve_kepler>("solve_kepler", root, 2),
            scalar_row<T, true_anomaly>("true_anomaly", nu, 4),
            {},
        };
        return table;
    } else {
        using solution = anomalia::kepler_solution<T>;
        using direction = anomalia::sin_cos<T>;
        using one = scalar<T>;
        using many = batch<T>;
        constexpr double series_tolerance = sizeof(T) == sizeof(float) ? 1e-6 : 1e-14;
        static constexpr call<T> table[] = {
            BOTH_FORMS("solve_kepler", root, 1, solve_kepler),
            {"solve_kepler, batch", root, 1, many::E},
            {"solve_kepler, in place", root, 1, many::E_in_place},
            {"solve_kepler, one e", root, 1, many::E_with_one_e},
            {"checked::solve_kepler", root, 1, each<T, one::checked_E>, anywhere},
            {"correctly rounded", nearest, 0, each<T, one::nearest_E>},
            {"correctly rounded, batch", nearest, 0, many::nearest_E},
            BOTH_FORMS("S", sine, 4, solve_kepler_full, &solution::S),
            {"S, batch", sine, 4, many::template sin_cos<sine>},
            BOTH_FORMS("C", cosine, 4, solve_kepler_full, &solution::C),
            {"C, batch", cosine, 4, many::template sin_cos<cosine>},
            BOTH_FORMS("dE_dM", slope, 4, solve_kepler_full, &solution::dE_dM),
            BOTH_FORMS("true_anomaly", nu, 4, true_anomaly),
            {"true_anomaly, batch", nu, 4, many::nu},
            BOTH_FORMS("sin nu", sin_nu, 4, true_anomaly_sin_cos, &direction::sin),
            {"sin nu, batch", sin_nu, 4, many::template sin_cos<sin_nu>},
            BOTH_FORMS("cos nu", cos_nu, 4, true_anomaly_sin_cos, &direction::cos),
            {"cos nu, batch", cos_nu, 4, many::template sin_cos<cos_nu>},
            BOTH_FORMS("mean_anomaly", mean_of_E, 4, mean_anomaly),
            BOTH_FORMS("eccentric_to_true", nu_of_E, 4, eccentric_to_true),
            BOTH_FORMS("true_to_eccentric", E_of_nu, 4, true_to_eccentric),
            BOTH_FORMS("true_to_mean", mean_of_nu, 4, true_to_mean),
            BOTH_FORMS("solve_barker", barker, 1, solve_barker),
            BOTH_FORMS("state_at, r", distance, 32, state_at, &anomalia::perifocal_state<T>::r),
            BOTH_FORMS("time_since_periapsis", time_of_nu, 16, time_since_periapsis),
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
