// Each scalar function of anomalia.h gives the bits of the C++ function that it names.
#include <anomalia/anomalia.h>
#include <anomalia/anomalia.hpp>

#include <cstdio>
#include <type_traits>

namespace {

int failures = 0;

/// NaN equals nothing, so bad arguments fail too.
template <class Result, class Function, class... Arguments>
void expect(int line, const Result& expected, Function in_c, Arguments... arguments) {
    Result found{};
    if constexpr (std::is_same_v<Result, double>) {
        found = in_c(arguments...);
    } else {
        in_c(arguments..., reinterpret_cast<double*>(&found));
    }
    if (!(found == expected)) {
        std::printf("line %d differs\n", line);
        ++failures;
    }
}
#define EXPECT(...) expect(__LINE__, __VA_ARGS__)
#define SAME(name, ...) EXPECT(name(__VA_ARGS__), anomalia_##name, __VA_ARGS__)

} // namespace

int main() {
    using namespace anomalia;
    SAME(solve_kepler, 0.3, 2.0);
    EXPECT(correctly_rounded::solve_kepler(0.3, 2.0), anomalia_correctly_rounded_solve_kepler, 0.3,
           2.0);
    SAME(mean_anomaly, 0.3, 2.0);
    SAME(solve_kepler_full, 0.3, 2.0);
    SAME(true_anomaly, 0.3, 2.0);
    SAME(true_anomaly_sin_cos, 0.3, 2.0);
    SAME(eccentric_to_true, 0.3, 2.0);
    SAME(true_to_eccentric, 0.3, 2.0);
    SAME(true_to_mean, 0.3, 2.0);
    SAME(solve_barker, 2.0);
    SAME(state_at, 1.5, 0.3, 2.0, 3.0);
    SAME(time_since_periapsis, 1.5, 0.3, 2.0, 3.0);
    SAME(time_to_radius, 1.5, 0.3, 2.0, 3.0);
    SAME(eccentric_longitude, 0.1, 0.3, 2.0);
    SAME(radial_velocity, 1.0, 5.0, 3.0, 0.3, 2.0, 7.0);
    SAME(radial_velocity_with_gradient, 1.0, 5.0, 3.0, 0.3, 2.0, 7.0);
    SAME(sky_position, 1.0, 5.0, 3.0, 0.3, 2.0, 0.5, 4.0);
    SAME(sky_position_with_jacobian, 1.0, 5.0, 3.0, 0.3, 2.0, 0.5, 4.0);
    SAME(periapsis_time, 1.0, 5.0, 0.3, 2.0);
    SAME(transit_time, 1.0, 5.0, 0.3, 2.0);
    SAME(eclipse_time, 1.0, 5.0, 0.3, 2.0);

    // Six numbers that are a state, and elements of every kind.
    const double x[6] = {1.5, 0.3, 0.4, 0.5, 0.6, 0.7}, dt = 2, mu = 3;
    const state_vector<double> s{{1.5, 0.3, 0.4}, {0.5, 0.6, 0.7}};
    const keplerian_elements<double> keplerian{1.5, 0.3, 0.4, 0.5, 0.6, 0.7};
    const cometary_elements<double> cometary{1.5, 0.3, 0.4, 0.5, 0.6, 0.7};
    const equinoctial_elements<double> equinoctial{1.5, 0.3, 0.4, 0.5, 0.6, 0.7};
    const modified_equinoctial_elements<double> modified{1.5, 0.3, 0.4, 0.5, 0.6, 0.7};
    EXPECT(propagate(s, dt, mu), anomalia_propagate, x, dt, mu);
    EXPECT(propagate_with_transition(s, dt, mu), anomalia_propagate_with_transition, x, dt, mu);
    EXPECT(to_keplerian(s, mu), anomalia_to_keplerian, x, mu);
    EXPECT(to_cometary(s, mu), anomalia_to_cometary, x, mu);
    EXPECT(to_equinoctial(s, mu), anomalia_to_equinoctial, x, mu);
    EXPECT(to_modified_equinoctial(s, mu), anomalia_to_modified_equinoctial, x, mu);
    EXPECT(to_state(keplerian, mu), anomalia_keplerian_to_state, x, mu);
    EXPECT(to_state(cometary, mu), anomalia_cometary_to_state, x, mu);
    EXPECT(to_state(equinoctial, mu), anomalia_equinoctial_to_state, x, mu);
    EXPECT(to_state(modified, mu), anomalia_modified_equinoctial_to_state, x, mu);
    EXPECT(ephemeris(keplerian, dt, mu), anomalia_keplerian_ephemeris, x, dt, mu);
    EXPECT(ephemeris(cometary, dt, mu), anomalia_cometary_ephemeris, x, dt, mu);

    for (const int long_period : {0, 1}) {
        const anomalia_route in_c{{0.1, 0.2, -1}, 2, long_period};
        const route way{
            {0.1, 0.2, -1}, 2, long_period != 0 ? branch::long_period : branch::short_period};
        EXPECT(solve_lambert(s.r, s.v, 40.0, mu, way), anomalia_solve_lambert, x, x + 3, 40.0, mu,
               &in_c);
        EXPECT(least_transfer_time(s.r, s.v, mu, way), anomalia_least_transfer_time, x, x + 3, mu,
               &in_c);
    }
    return failures;
}
