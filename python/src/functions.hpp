// The ufuncs of the package, with the parts of their docstrings.
#pragma once

#include "function.hpp"

#include <anomalia/correctly_rounded.hpp>
#include <anomalia/elements.hpp>
#include <anomalia/lambert.hpp>
#include <anomalia/observables.hpp>
#include <anomalia/propagate.hpp>

#include <vector>

// clang-format off
inline std::vector<function> all_functions() {
    namespace of = anomalia::detail::function;
    const auto date = [](const char* name, const char* meaning) {
        return quantity{name, meaning, 0, 0, true};
    };
    const quantity
        e{"e", "The eccentricity: up to 1 for an ellipse, and above 1 for a hyperbola."},
        any_e{"e", "The eccentricity: below 1 for an ellipse, 1 for a parabola, or above."},
        bound_e{"e", "The eccentricity, at least 0 and below 1."},
        M{"M", "The mean anomaly, in radians."},
        E{"E", "The eccentric anomaly in radians, or the hyperbolic anomaly if e > 1."},
        nu{"nu", "The true anomaly, in radians."},
        q{"q", "The distance at periapsis."},
        r{"r", "The distance from the focus."},
        mu{"mu", "The gravitational parameter G (m1 + m2), in the units of the other arguments."},
        since_periapsis{"dt", "The time since periapsis."},
        flight{"dt", "The time of flight, which may be negative."},
        state{"state", "x, y, z, vx, vy, vz along the last axis.", 6},
        later{"state", "x, y, z, vx, vy, vz after dt, along the last axis.", 6},
        keplerian{"elements",
            "a, e, i, Omega, omega, M along the last axis: the semi-major axis (negative on a\n"
            "    hyperbola), the eccentricity, the inclination, the longitude of the ascending node,\n"
            "    the argument of periapsis and the mean anomaly. Angles are radians.", 6},
        cometary{"elements",
            "q, e, i, Omega, omega, dt along the last axis: the distance at periapsis, the\n"
            "    eccentricity, the inclination, the longitude of the ascending node, the argument of\n"
            "    periapsis and the time since periapsis. Angles are radians.", 6},
        equinoctial{"elements",
            "a, h, k, p, q, lambda along the last axis. With w = omega + Omega and t = tan(i / 2),\n"
            "    they are the semi-major axis, e sin w, e cos w, t sin Omega, t cos Omega and w + M.", 6},
        modified{"elements",
            "p, f, g, h, k, L along the last axis. With w = omega + Omega and t = tan(i / 2), they\n"
            "    are a (1 - e**2), e cos w, e sin w, t cos Omega, t sin Omega and w + nu.", 6},
        since_epoch = date("dt", "The time since the epoch of the elements."),
        r1{"r1", "The first position.", 3},
        r2{"r2", "The second position.", 3},
        pole{"pole", "The side from which the motion is anticlockwise.", 3},
        revolutions{"revolutions", "The count of whole revolutions."},
        branch{"branch", "1 for the long period, and -1 for the short."},
        t = date("t", "The time of the observation."),
        tp = date("tp", "A time of periapsis."),
        tc = date("tc", "A time of transit, when nu = pi/2 - omega."),
        P{"P", "The period, which is positive and has the unit of the times."},
        omega{"omega", "The argument of periapsis of the body observed, in radians from the node\n"
                       "    at which it recedes."},
        star_omega{"omega", "The argument of periapsis of the star, in radians."},
        K{"K", "The semi-amplitude of the velocity."},
        i{"i", "The inclination, in radians. Below pi/2 the body moves from north to east."},
        Omega{"Omega", "The position angle of the receding node, in radians from north to east."},
        v{"v", "The radial velocity, in the unit of K. Positive is away from the observer."},
        north{"north", "The offset from the focus to the north, in semi-major axes."},
        east{"east", "The offset to the east, which is increasing right ascension."},
        away{"away", "The offset along the line of sight, away from the observer."};

    return {
        {"solve_kepler", kernels_of<of::solve_kepler>(), {e, M}, {E},
         "The E with M = E - e sin E, or M = e sinh E - E if e > 1, within 1 ulp. It stays in the\n"
         "revolution of M."},
        {"correctly_rounded_solve_kepler", kernels_of<of::nearest_root>(), {e, M}, {E},
         "The number nearest to the root of Kepler's equation: the same bits on every machine."},
        {"mean_anomaly", kernels_of<of::mean_anomaly>(), {e, E}, {M},
         "The inverse of solve_kepler, free of cancellation near e = 1."},
        {"solve_kepler_full", kernels_of<of::solve_kepler_full>(), {e, M},
         {E, {"S", "sin E, or sinh E if e > 1."}, {"C", "cos E, or cosh E if e > 1."},
          {"dE_de", "The derivative of E by e."}, {"dE_dM", "The derivative of E by M."}},
         "The root of Kepler's equation, its sine and cosine, and its derivatives."},
        {"true_anomaly", kernels_of<of::true_anomaly>(), {e, M}, {nu},
         "The true anomaly, in the revolution of M. NaN at e = 1."},
        {"true_anomaly_sin_cos", kernels_of<of::true_anomaly_sin_cos>(), {e, M},
         {{"sin_nu", "The sine of the true anomaly."}, {"cos_nu", "Its cosine."}},
         "The direction of the body from periapsis. NaN at e = 1."},
        {"eccentric_to_true", kernels_of<of::eccentric_to_true>(), {e, E}, {nu},
         "The true anomaly at E. NaN at e = 1."},
        {"true_to_eccentric", kernels_of<of::true_to_eccentric>(), {e, nu}, {E},
         "The eccentric or hyperbolic anomaly at nu. NaN past an asymptote."},
        {"true_to_mean", kernels_of<of::true_to_mean>(), {e, nu}, {M},
         "The mean anomaly at nu. NaN past an asymptote."},
        {"solve_barker", kernels_of<of::solve_barker>(),
         {{"M", "The parabolic mean anomaly: sqrt(mu / (2 q**3)) times the time since periapsis."}},
         {{"D", "tan(nu / 2), where nu is the true anomaly."}},
         "The D with D + D**3 / 3 = M, which is Kepler's equation on a parabola."},

        {"state_at", kernels_of<of::state_at>(), {q, any_e, since_periapsis, mu},
         {{"x", "The position toward periapsis."}, {"y", "The position a quarter turn further on."},
          {"vx", "The rate of x."}, {"vy", "The rate of y."}, r, nu},
         "The state in the plane of any conic."},
        {"time_since_periapsis", kernels_of<of::time_since_periapsis>(), {q, any_e, nu, mu},
         {since_periapsis},
         "The time at which the true anomaly is nu, on any conic."},
        {"time_to_radius", kernels_of<of::time_to_radius>(), {q, any_e, r, mu}, {since_periapsis},
         "The time from periapsis out to the distance r. NaN if r is never reached."},
        {"propagate", kernels_of<of::propagate>(), {state, flight, mu}, {later},
         "The state dt later, on any conic."},
        {"propagate_with_transition", kernels_of<of::propagate_with_transition>(),
         {state, flight, mu},
         {later, {"matrix", "[..., i, j] is the derivative of the final component i by the initial\n"
                            "    component j.", 6, 6}},
         "The state dt later, and its transition matrix."},
        {"_solve_lambert", kernels_of<of::solve_lambert>(),
         {r1, r2, flight, mu, pole, revolutions, branch},
         {{"v1", "The velocity at r1.", 3}, {"v2", "The velocity at r2.", 3}},
         "See solve_lambert."},
        {"_least_transfer_time", kernels_of<of::least_transfer_time>(),
         {r1, r2, mu, pole, revolutions, branch}, {flight},
         "See least_transfer_time."},

        {"to_keplerian", kernels_of<of::to_keplerian>(), {state, mu}, {keplerian},
         "The Keplerian elements of a state on an ellipse or a hyperbola."},
        {"to_cometary", kernels_of<of::to_cometary>(), {state, mu}, {cometary},
         "The cometary elements of a state on any conic. dt counts from the nearest periapsis."},
        {"to_equinoctial", kernels_of<of::to_equinoctial>(), {state, mu}, {equinoctial},
         "The equinoctial elements of a state on an ellipse. NaN at i = pi."},
        {"to_modified_equinoctial", kernels_of<of::to_modified_equinoctial>(), {state, mu},
         {modified},
         "The modified equinoctial elements of a state on any conic. NaN at i = pi."},
        {"keplerian_to_state", kernels_of<of::from_keplerian>(), {keplerian, mu}, {state},
         "The state that Keplerian elements describe."},
        {"cometary_to_state", kernels_of<of::from_cometary>(), {cometary, mu}, {state},
         "The state that cometary elements describe."},
        {"equinoctial_to_state", kernels_of<of::from_equinoctial>(), {equinoctial, mu}, {state},
         "The state that equinoctial elements describe."},
        {"modified_equinoctial_to_state", kernels_of<of::from_modified_equinoctial>(),
         {modified, mu}, {state},
         "The state that modified equinoctial elements describe."},
        {"keplerian_ephemeris", kernels_of<of::keplerian_ephemeris>(), {keplerian, since_epoch, mu},
         {later},
         "The state dt after the epoch of Keplerian elements."},
        {"cometary_ephemeris", kernels_of<of::cometary_ephemeris>(), {cometary, since_epoch, mu},
         {later},
         "The state dt after the epoch of cometary elements."},
        {"eccentric_longitude", kernels_of<of::eccentric_longitude>(),
         {{"h", "e sin w, where e is the eccentricity and w the longitude of periapsis."},
          {"k", "e cos w."}, {"lambda", "The mean longitude M + w, in radians."}},
         {{"F", "The eccentric longitude E + w, in radians."}},
         "The F with F + h cos F - k sin F = lambda. NaN if h**2 + k**2 > 1."},

        {"radial_velocity", kernels_of<of::radial_velocity>(), {t, P, tp, bound_e, omega, K}, {v},
         "K (cos(omega + nu) + e cos omega), where nu is the true anomaly at t."},
        {"radial_velocity_with_gradient", kernels_of<of::radial_velocity_with_gradient>(),
         {t, P, tp, bound_e, omega, K},
         {v, {"gradient", "The derivatives of v by t, P, tp, e, omega, K along the last axis.", 6}},
         "radial_velocity, and its derivatives in closed form."},
        {"sky_position", kernels_of<of::sky_position>(), {t, P, tp, bound_e, omega, i, Omega},
         {north, east, away},
         "Where a body on an ellipse is seen at t."},
        {"sky_position_with_jacobian", kernels_of<of::sky_position_with_jacobian>(),
         {t, P, tp, bound_e, omega, i, Omega},
         {north, east, away,
          {"matrix", "[..., j, k] is the derivative of result j by argument k.", 7, 3}},
         "sky_position, and its derivatives in closed form."},
        {"periapsis_time", kernels_of<of::periapsis_time>(), {tc, P, bound_e, star_omega}, {tp},
         "The periapsis nearest to the transit at tc."},
        {"transit_time", kernels_of<of::transit_time>(), {tp, P, bound_e, star_omega}, {tc},
         "The transit nearest to the periapsis at tp."},
        {"eclipse_time", kernels_of<of::eclipse_time>(), {tp, P, bound_e, star_omega},
         {{"te", "A time of secondary eclipse, when nu = 3 pi/2 - omega."}},
         "The secondary eclipse nearest to the periapsis at tp."},
    };
}
// clang-format on
