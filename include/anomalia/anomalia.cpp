// The functions of anomalia.h, for C and the languages that call it. C++ needs none of this.

// They alone stay visible under -fvisibility=hidden.
#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif
#include "anomalia.h"
#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#include "batch.hpp"
#include "correctly_rounded.hpp"
#include "elements.hpp"
#include "lambert.hpp"
#include "observables.hpp"
#include "propagate.hpp"
#include "version.hpp"

#include <array>
#include <cstring>
#include <type_traits>
#include <utility>

using namespace anomalia;
namespace function = anomalia::detail::function;

template <>
struct anomalia::detail::flattening<anomalia_route> {
    static flat_route of(const anomalia_route& way) noexcept {
        return flattening<route>::of(
            {{way.pole[0], way.pole[1], way.pole[2]},
             way.revolutions,
             way.long_period != 0 ? branch::long_period : branch::short_period});
    }
};

namespace {

/// What a pointer to T points at, if that stands for Count numbers.
template <class T, size_t Count>
using element = std::conditional_t<std::is_arithmetic_v<T> && Count != 1, std::array<T, Count>, T>;

template <class F, class = std::make_index_sequence<detail::arity<F>>>
struct forms;

/// The function F on the arguments of C.
template <class F, size_t... Index>
struct forms<F, std::index_sequence<Index...>> {
    template <size_t i, class X>
    using input = element<std::remove_const_t<std::remove_pointer_t<X>>, F::arguments[i].fields>;

    /// Argument i as one value.
    template <size_t i, class X>
    static input<i, X> value(X x) {
        if constexpr (std::is_pointer_v<X>) {
            input<i, X> copy{};
            std::memcpy(&copy, x, sizeof copy);
            return copy;
        } else {
            return x;
        }
    }

    /// Argument i as a range of n, or as one value if it belongs to the one orbit.
    template <size_t i, bool one_orbit, class X>
    static auto range(X x, [[maybe_unused]] size_t n) {
        if constexpr (!std::is_pointer_v<X> || (one_orbit && F::arguments[i].fields > 1)) {
            return value<i>(x);
        } else {
            return strided(reinterpret_cast<const input<i, X>*>(x), n, 1);
        }
    }

    template <class Element>
    struct place {
        template <class T>
        using holds = std::conditional_t<std::is_arithmetic_v<Element>, T, Element>;
    };

    template <class... X>
    static element<double, F::outputs> scalar(X... x) noexcept {
        return detail::call<F, element<double, F::outputs>>(
            detail::flattening<input<Index, X>>::of(value<Index>(x))...);
    }

    template <class... X>
    static void scalar_to(double* out, X... x) noexcept {
        const auto result = scalar(x...);
        std::memcpy(out, &result, sizeof result);
    }

    template <bool one_orbit, class T, class... X>
    static void array_or_throw(T* out, size_t n, X... x) {
        using output = element<T, F::outputs>;
        detail::over_ranges<F, place<output>::template holds,
                            place<input<Index, X>>::template holds...>(
            detail::columns_of<F>{}, range<Index, one_orbit>(x, n)...,
            strided(reinterpret_cast<output*>(out), n, 1));
    }

    template <bool one_orbit, class T, class... X>
    static void array(T* out, size_t n, X... x) noexcept {
#if ANOMALIA_HAS_EXCEPTIONS
        try {
            array_or_throw<one_orbit>(out, n, x...);
        } catch (...) {                                         // for lack of memory
            std::memset(out, 0xff, n * F::outputs * sizeof(T)); // a NaN
        }
#else
        array_or_throw<one_orbit>(out, n, x...);
#endif
    }
};

} // namespace

// The lists of arguments. N is the type of a number, R that of a record, T that of the time or
// anomaly, and W that of a route. With no types they are the names alone.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define ONE(N, R, T, W)          N a
#define TWO(N, R, T, W)          N a, T b
#define THREE(N, R, T, W)        N a, N b, N c
#define FOUR(N, R, T, W)         N a, N b, N c, N d
#define SIX(N, R, T, W)          T a, N b, N c, N d, N e, N f
#define SEVEN(N, R, T, W)        T a, N b, N c, N d, N e, N f, N g
#define RECORD_MU(N, R, T, W)    R a, N b
#define RECORD_DT_MU(N, R, T, W) R a, T b, N c
#define ENDS_MU(N, R, T, W)      R a, R b, N c, W d
#define ENDS_DT_MU(N, R, T, W)   R a, R b, T c, N d, W e

#define SCALARS(LIST) LIST(double, const double*, double, const anomalia_route*)
#define ARRAYS(LIST)  LIST(const double*, const double*, const double*, const anomalia_route*)
#define TIMES(LIST)   LIST(double, const double*, const double*, const anomalia_route*)
#define NAMES(LIST)   LIST(, , , )

// Each defines the function `name` and its array form, for one that returns a number or a record.
#define NUMBER(name, F, LIST)                                                                      \
    double name(SCALARS(LIST)) { return forms<F>::scalar(NAMES(LIST)); }                           \
    ARRAY(name##_array, F, ARRAYS, LIST, false)
#define RECORD(name, F, LIST)                                                                      \
    void name(SCALARS(LIST), double* out) { forms<F>::scalar_to(out, NAMES(LIST)); }               \
    ARRAY(name##_array, F, ARRAYS, LIST, false)
#define ONE_ORBIT(name, F, LIST) ARRAY(name##_one_orbit, F, TIMES, LIST, true)
#define ARRAY(name, F, TYPED, LIST, one_orbit)                                                     \
    void name(TYPED(LIST), double* out, size_t n) {                                                \
        forms<F>::array<one_orbit>(out, n, NAMES(LIST));                                           \
    }
// NOLINTEND(bugprone-macro-parentheses)

extern "C" { // so that a definition that differs from its declaration does not compile

const char* anomalia_version() { return ANOMALIA_VERSION_STRING; }
const char* anomalia_simd_target() { return simd_target(); }

void anomalia_solve_kepler_float_array(const float* e, const float* M, float* E, size_t n) {
    forms<function::solve_kepler>::array<false>(E, n, e, M);
}

NUMBER(anomalia_solve_kepler, function::solve_kepler, TWO)
NUMBER(anomalia_correctly_rounded_solve_kepler, function::nearest_root, TWO)
NUMBER(anomalia_mean_anomaly, function::mean_anomaly, TWO)
RECORD(anomalia_solve_kepler_full, function::solve_kepler_full, TWO)
NUMBER(anomalia_true_anomaly, function::true_anomaly, TWO)
RECORD(anomalia_true_anomaly_sin_cos, function::true_anomaly_sin_cos, TWO)
NUMBER(anomalia_eccentric_to_true, function::eccentric_to_true, TWO)
NUMBER(anomalia_true_to_eccentric, function::true_to_eccentric, TWO)
NUMBER(anomalia_true_to_mean, function::true_to_mean, TWO)
NUMBER(anomalia_solve_barker, function::solve_barker, ONE)
RECORD(anomalia_state_at, function::state_at, FOUR)
NUMBER(anomalia_time_since_periapsis, function::time_since_periapsis, FOUR)
RECORD(anomalia_propagate, function::propagate, RECORD_DT_MU)
RECORD(anomalia_propagate_with_transition, function::propagate_with_transition, RECORD_DT_MU)
RECORD(anomalia_to_keplerian, function::to_keplerian, RECORD_MU)
RECORD(anomalia_to_cometary, function::to_cometary, RECORD_MU)
RECORD(anomalia_to_equinoctial, function::to_equinoctial, RECORD_MU)
RECORD(anomalia_to_modified_equinoctial, function::to_modified_equinoctial, RECORD_MU)
RECORD(anomalia_keplerian_to_state, function::from_keplerian, RECORD_MU)
RECORD(anomalia_cometary_to_state, function::from_cometary, RECORD_MU)
RECORD(anomalia_equinoctial_to_state, function::from_equinoctial, RECORD_MU)
RECORD(anomalia_modified_equinoctial_to_state, function::from_modified_equinoctial, RECORD_MU)
RECORD(anomalia_keplerian_ephemeris, function::keplerian_ephemeris, RECORD_DT_MU)
RECORD(anomalia_cometary_ephemeris, function::cometary_ephemeris, RECORD_DT_MU)
NUMBER(anomalia_eccentric_longitude, function::eccentric_longitude, THREE)
NUMBER(anomalia_time_to_radius, function::time_to_radius, FOUR)
RECORD(anomalia_solve_lambert, function::solve_lambert, ENDS_DT_MU)
NUMBER(anomalia_least_transfer_time, function::least_transfer_time, ENDS_MU)
NUMBER(anomalia_radial_velocity, function::radial_velocity, SIX)
RECORD(anomalia_radial_velocity_with_gradient, function::radial_velocity_with_gradient, SIX)
RECORD(anomalia_sky_position, function::sky_position, SEVEN)
RECORD(anomalia_sky_position_with_jacobian, function::sky_position_with_jacobian, SEVEN)
NUMBER(anomalia_periapsis_time, function::periapsis_time, FOUR)
NUMBER(anomalia_transit_time, function::transit_time, FOUR)
NUMBER(anomalia_eclipse_time, function::eclipse_time, FOUR)

ONE_ORBIT(anomalia_solve_kepler, function::solve_kepler, TWO)
ONE_ORBIT(anomalia_propagate, function::propagate, RECORD_DT_MU)
ONE_ORBIT(anomalia_keplerian_ephemeris, function::keplerian_ephemeris, RECORD_DT_MU)
ONE_ORBIT(anomalia_cometary_ephemeris, function::cometary_ephemeris, RECORD_DT_MU)
ONE_ORBIT(anomalia_radial_velocity, function::radial_velocity, SIX)
ONE_ORBIT(anomalia_radial_velocity_with_gradient, function::radial_velocity_with_gradient, SIX)
ONE_ORBIT(anomalia_sky_position, function::sky_position, SEVEN)
ONE_ORBIT(anomalia_sky_position_with_jacobian, function::sky_position_with_jacobian, SEVEN)

} // extern "C"
// clang-format on
