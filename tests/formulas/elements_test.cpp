// Keplerian and cometary elements both ways, ephemerides, the eccentric longitude and the time to a
// distance, against MPFR.
#include "support/catch.hpp"

#include <anomalia/elements.hpp>

#include "support/data.hpp"
#include "support/elements_errors.hpp"
#include "support/regions.hpp"
#include "support/state_sets.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <vector>

using anomalia::cometary_elements;
using anomalia::keplerian_elements;
using anomalia::state_vector;
using boost::multiprecision::cpp_bin_float_50;
using oracle::real;
using oracle::elements::six;
using support::epsilon_of;
using support::rounded;
using support::to_real;
using support::worst_errors;
using namespace support::elements;

namespace {

constexpr double sun = 0.01720209895 * 0.01720209895; // au^3 / day^2
constexpr double inf = std::numeric_limits<double>::infinity();
constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

/// Also as a program would test it, with pi rounded to T.
template <class T>
bool angles_are_in_range(const keplerian_elements<T>& k) {
    const real pi = oracle::pi(), end = min(pi, to_real(rounded<T>(pi)));
    const auto in_turn = [&](const T& x) { return x >= 0 && to_real(x) < 2 * end; };
    return k.i >= 0 && to_real(k.i) <= end && in_turn(k.Omega) && in_turn(k.omega) &&
           (k.e > 1 || (-end < to_real(k.M) && to_real(k.M) <= end));
}

template <class Form, class T>
void measure_elements(worst_errors& worst, const state_vector<T>& state, const T& mu) {
    const six s = exactly(state);
    worst.at({s[0], s[1], s[2], s[3], s[4], s[5], to_real(mu)});
    const truly::vector r{s[0], s[1], s[2]}, h = truly::cross(r, {s[3], s[4], s[5]});
    const keplerian_elements<T> k = QUIETLY(to_keplerian, state, mu);
    const cometary_elements<T> c = QUIETLY(to_cometary, state, mu);
    if (truly::dot(h, h) == 0) {
        using std::isnan;
        worst.add("number for a radial state", !isnan(k.a) || !isnan(c.q), 0);
        return;
    }
    const truly::osculating truth = truly::of_state(s, to_real(mu));
    const real epsilon = epsilon_of<T>(), distance = sqrt(truly::dot(r, r));

    // Two words leave an error of `slight` in e and in r / a, and so this much in what follows.
    const real slight = 4 * epsilon * epsilon, phase = truth.e == 0 ? 0 : slight / truth.e;
    const real in_a = slight * abs(truth.a) / distance;
    const real n = oracle::mean_motion(truth.q, truth.e, to_real(mu));
    const truly::vector v{s[3], s[4], s[5]};
    const real in_time = (phase + slight) * distance / sqrt(truly::dot(v, v));
    const auto turned = [&](const T& angle, const real& target, const real& excused) {
        return static_cast<double>((abs(oracle::reduce(to_real(angle) - target)) - excused) /
                                   epsilon);
    };
    if (!(truth.e == 1)) {
        const real M =
            truth.e < 1 && abs(to_real(k.M) - truth.M) > 6 ? truth.M + 2 * oracle::pi() : truth.M;
        worst.add("a", oracle::ulps(k.a, truth.a, in_a * abs(truth.a)), 1);
        worst.add("M", oracle::ulps(k.M, M, 1.5 * in_a * abs(M) + in_time * n), 8);
        worst.add("wrong conic", !(k.a > 0 ? k.e < 1 : k.e > 1), 0);
    }
    const real aside = abs(1 - truth.e) < epsilon ? epsilon : slight;
    worst.add("e", oracle::ulps(k.e, truth.e, aside), 1);
    worst.add("cometary e", oracle::ulps(c.e, truth.e, aside), 1);
    worst.add("i", oracle::ulps(k.i, truth.i), 1);
    worst.add("Omega", turned(k.Omega, truth.Omega, 0), 6);
    worst.add("omega", turned(k.omega, truth.omega, phase), 6);
    worst.add("out of range", !angles_are_in_range(k), 0);
    worst.add("kinds differ", c.i != k.i || c.Omega != k.Omega || c.omega != k.omega, 0);
    const bool either_side = truth.e < 1 && abs(truth.M) > oracle::pi() - phase - slight;
    worst.add("dt",
              oracle::ulps(either_side && c.dt * rounded<T>(truth.dt) < 0 ? T(-c.dt) : c.dt,
                           truth.dt, in_time),
              8);

    const double far = static_cast<double>(distance / truth.q);
    const double of_q = oracle::ulps(c.q, truth.q);
    const bool may_keep_a = far > 100 && abs(1 - truth.e) < 0.02 && of_q > 1;
    const real kept_a = truth.a * (1 - to_real(c.e));
    worst.add("q", may_keep_a ? oracle::ulps(c.q, kept_a, in_a * kept_a) : of_q, 1);

    const double trip = state_error(QUIETLY(to_state, c, mu), s);
    if (far <= 2048 || truth.e > 1.0001) {
        worst.add("round trip", trip, 256);
    } else {
        worst.add("round trip 8 q / r", trip * 8 / far, 1);
    }
    if (std::isfinite(static_cast<double>(k.a))) {
        const real nearness = max(1, 1 / abs(1 - truth.e));
        if (nearness * epsilon < 0.01) {
            const double keplerian = state_error(QUIETLY(to_state, k, mu), s);
            worst.add("Keplerian trip |1 - e|", keplerian / static_cast<double>(nearness), 16);
        }
    }
}

/// As for state_at, the bound allows for a relative change of 16 epsilon^2 in dt.
template <class Form, class Elements, class T>
void measure_ephemeris(worst_errors& worst, const Elements& elements, const T& dt, const T& mu) {
    constexpr bool cometary = std::is_same_v<Elements, cometary_elements<T>>;
    const six x = exactly(elements);
    worst.at({x[0], x[1], x[2], x[3], x[4], x[5], to_real(dt), to_real(mu)});
    const auto after = [&](const real& t) {
        return cometary ? truly::cometary_ephemeris(x, t, to_real(mu))
                        : truly::keplerian_ephemeris(x, t, to_real(mu));
    };
    const six truth = after(to_real(dt));
    const double error = state_error(QUIETLY(ephemeris, elements, dt, mu), truth);
    const real stretch = 16 * epsilon_of<T>() * epsilon_of<T>();
    const real later = to_real(dt) + stretch * (to_real(dt) + (cometary ? x[5] : 0));
    worst.add(cometary ? "cometary ephemeris" : "Keplerian ephemeris",
              error - (error < 8 ? 0 : apart<T>(after(later), truth)), 32);
}

/// Both kinds of elements to a state, and that state back to elements.
template <class Form, class T>
void measure_both_ways(worst_errors& worst, const keplerian_elements<T>& k, const T& q,
                       const T& mu) {
    const six x = exactly(k);
    const real n = oracle::mean_motion(to_real(q), x[1], to_real(mu));
    const cometary_elements<T> c{q, k.e, k.i, k.Omega, k.omega, rounded<T>(x[5] / n)};
    worst.at({x[0], to_real(q), x[1], x[2], x[3], x[4], x[5], to_real(mu)});
    if (k.e != 1) {
        const six truth = truly::from_keplerian(x, to_real(mu));
        worst.add("from Keplerian", state_error(QUIETLY(to_state, k, mu), truth), 32);
    }
    const state_vector<T> s = QUIETLY(to_state, c, mu);
    six later = exactly(c); // state_at allows for a relative change of 16 epsilon^2 in dt
    const six truth = truly::from_cometary(later, to_real(mu));
    later[5] = later[5] * (1 + 16 * epsilon_of<T>() * epsilon_of<T>());
    const double error = state_error(s, truth);
    const double excused =
        error < 8 ? 0 : apart<T>(truly::from_cometary(later, to_real(mu)), truth);
    worst.add("from cometary", error - excused, 32);
    measure_elements<Form>(worst, s, mu);
}

template <class Form, class T>
void measure_longitude(worst_errors& worst, const T& h, const T& k, const T& lambda) {
    using std::isnan;
    const real x = to_real(h), y = to_real(k), epsilon = epsilon_of<T>();
    worst.at({x, y, to_real(lambda)});
    if (x * x > (1 - y) * (1 + y)) {
        worst.add("F of a hyperbola", !isnan(anomalia::eccentric_longitude(h, k, lambda)), 0);
        return;
    }
    const real F = truly::eccentric_longitude(x, y, to_real(lambda));
    const real slope = 1 - x * sin(F) - y * cos(F);
    const real excused = h == 0 ? 0 : 4 * epsilon * epsilon * (abs(x) + abs(sin(F))) / slope;
    const bool flat = slope < 4 * epsilon;
    worst.add(flat ? "F, flat" : "F",
              oracle::ulps(QUIETLY(eccentric_longitude, h, k, lambda), F, excused), flat ? 4 : 1);
}

template <class Form, class T>
void measure_time(worst_errors& worst, const T& q, const T& e, const T& r, const T& mu) {
    using std::isnan;
    const real Q = to_real(q) * (1 + to_real(e)) / (1 - to_real(e)), epsilon = epsilon_of<T>();
    worst.at({to_real(q), to_real(e), to_real(r), to_real(mu)});
    const real beyond = (to_real(r) - Q) * (1 - to_real(e)); // times q + r, what e lacks
    if (to_real(r) < to_real(q) * (1 - 4 * epsilon) ||
        (e < 1 && (beyond > 4 * epsilon * (to_real(q) + to_real(r)) || to_real(r) > 2 * Q))) {
        worst.add("time to nowhere", !isnan(anomalia::time_to_radius(q, e, r, mu)), 0);
        return;
    }
    const real truth = truly::time_to_radius(to_real(q), to_real(e), to_real(r), to_real(mu));
    worst.add("time_to_radius", oracle::ulps(QUIETLY(time_to_radius, q, e, r, mu), truth), 8);
}

/// Every conic and phase, in units that are sane and that are not.
template <class Form, class T>
worst_errors sweep(int draws) {
    using support::e_range;
    support::sampler<T> draw;
    support::random pick(7);
    worst_errors worst;
    const auto angle = [&] { return any_angle(draw, pick); };
    const int most = std::is_floating_point_v<T> ? std::numeric_limits<T>::max_exponent / 5 : 300;
    for (int n = 0; n < 7 * draws; ++n) {
        const T slight = draw.magnitude(support::precision_bits<T> / 2);
        const T e = n % 7 < 5    ? draw.eccentricity(e_range(n % 7))
                    : n % 7 == 5 ? slight
                                 : n % 2 * T(slight * slight);
        const int octaves = n % 5 == 0 && most > 30 ? most : 6;
        const T q = draw.magnitude(octaves), mu = draw.magnitude(octaves);
        const T M = e >= 1 && n % 2 == 0 ? T(angle() * draw.magnitude(12)) : angle();
        if (e < 1e6) {
            const keplerian_elements<T> k{
                e == 1 ? q : T(q / (1 - e)), e, angle(), angle(), angle(), M};
            measure_both_ways<Form, T>(worst, k, q, mu);
            // To a place drawn in the same way, so that M and the time may cancel.
            const real rate = oracle::mean_motion(to_real(q), to_real(e), to_real(mu));
            const T dt = rounded<T>((to_real(angle()) - (n % 4 == 0 ? 0 : to_real(M))) / rate);
            const T since = rounded<T>(to_real(M) / rate);
            measure_ephemeris<Form>(worst, cometary_elements<T>{q, e, k.i, k.Omega, k.omega, since},
                                    dt, mu);
            if (e != 1) {
                measure_ephemeris<Form>(worst, k, dt, mu);
            }
        }

        const real apse = to_real(angle()), bound = min(to_real(e), 1 / to_real(e));
        measure_longitude<Form>(worst, rounded<T>(bound * sin(apse)), rounded<T>(bound * cos(apse)),
                                rounded<T>(n % 3 == 0 ? to_real(M) : apse + to_real(M)));

        const real Q = to_real(q) * (1 + to_real(e)) / (1 - to_real(e));
        measure_time<Form>(worst, q, e, T(q + q * slight), mu);
        measure_time<Form>(worst, q, e, q, mu);
        if (e < 1) {
            measure_time<Form>(worst, q, e, rounded<T>(Q), mu);
            measure_time<Form>(worst, q, e,
                               rounded<T>(Q - (Q - to_real(q)) * min(to_real(slight), 0.4)), mu);
        }
    }
    return worst;
}

} // namespace

TEMPLATE_TEST_CASE("Every function is within its bound on every conic", "", float, double,
                   long double, cpp_bin_float_50) {
    sweep<scalar_form, TestType>(std::is_floating_point_v<TestType> ? 50 : 8).check();
}

TEST_CASE("So are the range forms") {
    sweep<range_form, double>(30).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", float, double, long double) {
    sweep<scalar_form, TestType>(1000).report();
}

TEST_CASE("The largest errors of a long sweep in vectors", "[.sweep]") {
    sweep<range_form, double>(1000).report();
}

TEST_CASE("The states on which propagation is measured") {
    worst_errors worst;
    for (const support::flight_set& set : support::flight_sets) {
        for (const support::flight& flight : set.sample(60)) {
            measure_elements<scalar_form>(worst, flight.from, flight.mu);
        }
    }
    worst.check();
}

TEST_CASE("Far out near the parabola, q gives way so that the state comes back") {
    support::random draw(5);
    worst_errors worst;
    for (int n = 0; n < 300; ++n) {
        const long double gap = draw.log_uniform(1e-8, 1e-2), sign = draw.sign();
        const support::flights::conic orbit(draw, 1 + sign * gap);
        const long double r = orbit.q / gap * draw.log_uniform(0.05, sign > 0 ? 100 : 1.5);
        const state_vector<double> s = orbit.at_distance(draw, r, draw.sign());
        measure_elements<scalar_form>(worst, s, 1.0);
        const double trip =
            state_error(anomalia::to_state(anomalia::to_cometary(s, 1), 1), exactly(s));
        const double factor = r * gap < 0.1 * orbit.q ? 2.6 : 2;
        worst.add("far out", trip / (256 + factor / std::sqrt(static_cast<double>(gap))), 1);
    }
    // The worst kind: r = |a| / 20, and e is halfway between 1 + epsilon and the next number.
    const state_vector<double> s{{-0.05012579962161459, 8.245408005157959e-9, 0},
                                 {-6.395280515814134, 5.388541760991815e-7, 0}};
    const double trip = state_error(anomalia::to_state(anomalia::to_cometary(s, 1), 1), exactly(s));
    const real gap = truly::of_state(exactly(s), 1).e - 1;
    worst.add("halfway", trip * static_cast<double>(sqrt(gap)), 2.6);
    worst.check();
}

TEMPLATE_TEST_CASE("Circles, the equator, apoapsis and the parabola follow the conventions", "",
                   float, double) {
    using T = TestType;
    using state = state_vector<T>;
    const T quarter = rounded<T>(oracle::pi() / 2);
    const auto circle = anomalia::to_keplerian(state{{0, 3, 4}, {-5, 0, 0}}, T(125));
    CHECK(exactly(circle) == six{5, 0, rounded<T>(atan2(real(4), real(3))), 0, 0, quarter});
    const auto backwards = anomalia::to_cometary(state{{0, 1, 0}, {1, 0, 0}}, T(1));
    CHECK((backwards.Omega == 0 && backwards.omega == 0 && backwards.dt == -quarter));

    const state parabola{{1, 0, 0}, {1, 1, 0}};
    const auto limit = anomalia::to_keplerian(parabola, T(1));
    CHECK((limit.a == inf && limit.e == 1 && limit.M == 0));
    const auto comet = anomalia::to_cometary(parabola, T(1));
    CHECK((comet.q == 0.5 && comet.e == 1));

    worst_errors worst;
    for (const T slight : {T(0), T(-0.0), T(1e-30), T(-1e-30), T(1e-16), T(-1e-16), T(1e-7),
                           T(-1e-7), -std::numeric_limits<T>::denorm_min()}) {
        for (const T speed : {T(0.5), T(-0.5), T(1), T(1.25), std::sqrt(T(2)), T(-2), T(1e-12)}) {
            for (const state& s :
                 {state{{1, 0, 0}, {slight, speed, 0}}, state{{1, slight, 0}, {0, 0, speed}},
                  state{{-1, 0, slight}, {0, speed, 0}}}) {
                if (std::abs(slight) > 1e-40 || slight == 0) {
                    measure_elements<scalar_form>(worst, s, T(1));
                }
                std::vector<keplerian_elements<T>> out(1); // this mu takes floats to double
                anomalia::to_keplerian(std::vector<state>{s}, 1 + 0x1p-40, out);
                CHECK(
                    (angles_are_in_range(out[0]) && (out[0].a > 0 ? out[0].e < 1 : out[0].e > 1)));
            }
        }
    }
    measure_elements<scalar_form>(worst, parabola, T(1));
    worst.check();
    CHECK(anomalia::to_cometary(state{{1, 0, 0}, {-0.0, 0.5, -0.0}}, T(1)).dt > 0);
}

TEMPLATE_TEST_CASE("Units, tiny components and many turns cost no digits", "", scalar_form,
                   range_form) {
    using state = state_vector<double>;
    worst_errors worst;
    measure_elements<TestType>(worst, state{{3e24, 1e24, 1e23}, {1e7, 2e8, 1e7}}, 1.3e41);
    for (const double e : {0.5, 2.0}) {
        const keplerian_elements<double> k{3e24 / (1 - e), e, 1, 2, 3, 4};
        measure_both_ways<TestType>(worst, k, 3e24, 1.3e41);
        measure_ephemeris<TestType>(worst, k, 1e16, 1.3e41);
        measure_ephemeris<TestType>(worst, cometary_elements<double>{3e24, e, 1, 2, 3, 4}, 1e16,
                                    1.3e41);
    }
    measure_elements<TestType>(worst, state{{1, 0, 0}, {1, 1, 0}}, 1.0);
    for (const double slight : {1e-40, 1e-59, 1e-70}) {
        for (const state& s :
             {state{{1, 0.5, slight}, {0.1, 1, 0}}, state{{1, slight, 0}, {0, 1.1, 0.2}},
              state{{1, 0, 0}, {slight, 0.9, slight}}, state{{1, 0.3, 0.2}, {slight, 2, 1}}}) {
            measure_elements<TestType>(worst, s, 1.0);
        }
    }
    for (const double length : {1e-70, 1e-55, 1e-37, 1e37, 1e55, 1e70}) {
        for (const double speed : {1e-50, 1e-30, 1.0, 1e30, 1e50}) {
            const state s{{length, length / 3, length / 7}, {speed / 5, speed, -speed / 2}};
            measure_elements<TestType>(worst, s, length * speed * speed);
        }
    }
    support::random draw(3);
    for (int n = 0; n < 40; ++n) {
        const double e = n % 2 == 0 ? draw.uniform(0, 1) : 1 - draw.log_uniform(1e-9, 0.1);
        const double M = draw.sign() * 2 * support::pi * std::round(draw.log_uniform(1e9, 1e14));
        const keplerian_elements<double> k{2, e, 0.4, 2, 5, n % 4 < 2 ? M : M * 1.1};
        measure_both_ways<TestType>(worst, k, 2 * (1 - e), 1.0);
        measure_ephemeris<TestType>(worst, k, draw.uniform(-9, 9), 1.0);
        measure_ephemeris<TestType>(worst, keplerian_elements<double>{1, e, 0.4, 2, 5, 0}, M, 1.0);
        measure_ephemeris<TestType>(worst, cometary_elements<double>{1, e, 0.4, 2, 5, 3}, M, 1.0);
    }
    worst.check();
}

TEST_CASE("One orbit at many times gives the bits that a range of its copies does") {
    std::vector<double> times(700);
    support::random draw(4);
    std::generate(times.begin(), times.end(), [&] { return draw.uniform(-50, 50); });
    times[1] = 0;
    times[2] = 1e13;
    times[3] = 1e-300;
    const auto compare = [&](const auto& orbit) {
        std::vector<state_vector<double>> once(times.size()), each(times.size());
        anomalia::ephemeris(orbit, times, 1.5, once);
        anomalia::ephemeris(std::vector(times.size(), orbit), times, 1.5, each);
        CHECK(once == each);
        CHECK(state_error(once[1], exactly(anomalia::to_state(orbit, 1.5))) < 8);
    };
    for (const double e : {0.0, 0.7, 3.0}) {
        compare(anomalia::keplerian_elements{1 / (1 - e), e, 0.4, 2, 5, 1});
    }
    for (const double e : {0.7, 1.0, 3.0}) {
        compare(anomalia::cometary_elements{1, e, 0.4, 2, 5, 1});
    }
}

TEST_CASE("A range that is computed in a wider type keeps the promises of its own") {
    using state = state_vector<double>;
    const std::vector<state> states{
        {{1, 0, 0}, {0.3, 9e-18, 0}}, {{1, 0, 0}, {9e-18, 1.2, 0}}, {{1, 0, 0}, {-9e-18, 0.5, 0}}};
    std::vector<keplerian_elements<double>> k(3);
    std::vector<cometary_elements<double>> c(3);
    anomalia::to_keplerian(states, 1.1L, k);
    anomalia::to_cometary(states, 1.1L, c);
    CHECK(k[0].e == 1 - 0x1p-53);
    CHECK((k[1].omega == 0 && c[1].omega == 0));
    CHECK(k[2].M == support::pi);

    std::vector<float> dt(1);
    anomalia::time_to_radius(std::vector{7000.0F}, std::vector{0.02F}, std::vector{7285.71436F},
                             398600.4418, dt);
    CHECK(dt[0] == 3003.92383F);
}

TEMPLATE_TEST_CASE("The apsides from which e was computed are reached", "", float, double) {
    using T = TestType;
    const T earth = T(398600.4418), epsilon = std::numeric_limits<T>::epsilon();
    const T e_transfer = T(42164 - 6583) / (42164 + 6583);
    CHECK(anomalia::time_to_radius(T(6583), e_transfer, T(42164), earth) ==
          Approx(18934.674).epsilon(1e-7 + 4 * std::sqrt(epsilon)));
    support::random draw(6);
    worst_errors worst;
    for (int n = 0; n < 200; ++n) {
        const T q = T(draw.uniform(6000, 9000)), Q = q * T(1 + draw.log_uniform(1e-5, 1e4));
        const T a = (q + Q) / 2;
        for (const T e : {(Q - q) / (Q + q), 1 - q / a, Q / a - 1}) {
            worst.add("refused", std::isnan(anomalia::time_to_radius(q, e, Q, earth)), 0);
            measure_time<scalar_form>(worst, q, e, Q, earth);
            measure_time<range_form>(worst, q, e, Q, earth);
            measure_time<scalar_form>(worst, q, e, Q * (1 + 8 * epsilon / (1 - e)), earth);
            measure_time<range_form>(worst, q, e, q * (1 - 2 * epsilon), earth);
            measure_time<scalar_form>(worst, q, e, q * (1 - 6 * epsilon), earth);
        }
    }
    worst.check();
}

TEST_CASE("The eccentric longitude and the time to a distance at their edges") {
    worst_errors worst;
    for (const double lambda : {0.0, 1e-300, -1e-30, 1e-9, 1.0, support::pi, 1e6, -1e40}) {
        for (const double k : {0.0, 1e-300, 0.5, -0.5, 1 - 0x1p-53, 1.0, -1.0}) {
            measure_longitude<scalar_form>(worst, 0.0, k, lambda);
            measure_longitude<scalar_form>(worst, k, 0.0, lambda);
            measure_longitude<range_form>(worst, 0.0, k, lambda);
        }
        CHECK(anomalia::eccentric_longitude(0, 0, lambda) == lambda);
    }
    for (const double e : {0.0, 1e-300, 0.5, 1 - 0x1p-53, 1.0, 1 + 0x1p-52, 1e30}) {
        for (const double r : {1 - 0x1p-53, 1.0, 1 + 0x1p-52, 3.0, 3 + 0x1p-51, 1e15, 1e150}) {
            measure_time<scalar_form>(worst, 1.0, e, r, sun);
        }
    }
    worst.check();
}

TEST_CASE("What has no answer gives NaN, and the checked form says why") {
    using keplerian = keplerian_elements<double>;
    using cometary = cometary_elements<double>;
    using state = state_vector<double>;
    const std::vector<keplerian> wrong{
        {1, 2, 0, 0, 0, 1},         {-1, 0.5, 0, 0, 0, 1}, {1, 1, 0, 0, 0, 1},
        {-1, 1, 0, 0, 0, 1},        {0, 0.5, 0, 0, 0, 1},  {1, -0.5, 0, 0, 0, 1},
        {-1, -2, 0, 0, 0, 1},       {inf, 1, 0, 0, 0, 0},  {1, 0, inf, 0, 0, 1},
        {1, 0, 0, 0, no_number, 1}, {-1, 2, 0, 0, 0, inf}};
    const std::vector<cometary> void_of_sense{{0, 1, 0, 0, 0, 1},
                                              {-1, 2, 0, 0, 0, 1},
                                              {1, -1, 0, 0, 0, 1},
                                              {1, no_number, 0, 0, 0, 1},
                                              {1, 1, 0, inf, 0, 1}};
    const auto check_refused = [](const auto& all) {
        std::vector<state> out(all.size()), later(all.size());
        anomalia::to_state(all, 1, out);
        anomalia::ephemeris(all, 2, 1, later);
        for (std::size_t i = 0; i < all.size(); ++i) {
            CAPTURE(i);
            CHECK((is_all_nan(out[i]) && is_all_nan(anomalia::to_state(all[i], 1))));
            CHECK_THROWS_AS(anomalia::checked::to_state(all[i], 1), std::domain_error);
            CHECK((is_all_nan(later[i]) && is_all_nan(anomalia::ephemeris(all[i], 2, 1))));
            CHECK_THROWS_AS(anomalia::checked::ephemeris(all[i], 2, 1), std::domain_error);
        }
    };
    check_refused(wrong);
    check_refused(void_of_sense);
    for (const state& s :
         {state{{1, 2, 3}, {2, 4, 6}}, state{{1, 2, 3}, {0, 0, 0}}, state{{0, 0, 0}, {1, 0, 0}},
          state{{1, inf, 0}, {0, 1, 0}}, state{{1, 0, 0}, {0, 1, no_number}}}) {
        CHECK(
            (is_all_nan(anomalia::to_keplerian(s, 1)) && is_all_nan(anomalia::to_cometary(s, 1))));
    }
    for (const double mu : {0.0, -1.0, inf, no_number}) {
        CHECK(is_all_nan(anomalia::to_cometary(state{{1, 0, 0}, {0, 1, 0}}, mu)));
        CHECK(is_all_nan(anomalia::to_state(keplerian{1, 0, 0, 0, 0, 0}, mu)));
        CHECK(is_all_nan(anomalia::ephemeris(keplerian{1, 0, 0, 0, 0, 0}, 1, mu)));
        CHECK(std::isnan(anomalia::time_to_radius(1, 1, 2, mu)));
    }
    for (const double dt : {inf, no_number}) {
        CHECK(is_all_nan(anomalia::ephemeris(keplerian{1, 0.5, 0, 0, 0, 0}, dt, 1)));
        CHECK(is_all_nan(anomalia::ephemeris(cometary{1, 1, 0, 0, 0, 0}, dt, 1)));
    }
    CHECK(std::isnan(anomalia::eccentric_longitude(1e-200, 1, 0)));
    CHECK(std::isnan(anomalia::eccentric_longitude(0, 0, inf)));

    namespace checked = anomalia::checked;
    const auto why = [](auto call) { return support::message_of<std::domain_error>(call); };
    CHECK(
        support::contains(why([&] { return checked::to_state(wrong[0], 1); }), "a < 0 and e > 1"));
    CHECK(support::contains(why([] {
                                return checked::to_cometary(state{{1, 0, 0}, {1, 0, 0}}, 1);
                            }),
                            "radial"));
    CHECK(
        support::contains(why([] { return checked::eccentric_longitude(1, 1, 0); }), "h^2 + k^2"));
    CHECK(support::contains(why([] { return checked::time_to_radius(1, 0.5, 4, 1); }), "r = 4"));
}

TEST_CASE("Every comet of JPL's list", "[data]") {
    support::random draw(1);
    worst_errors worst;
    for (const support::data_row& row : support::read_data("comets.csv")) {
        const cometary_elements<double> comet{
            row.number("q_au"), row.number("e"),    draw.uniform(0, 3),
            draw.uniform(0, 6), draw.uniform(0, 6), row.number("dt_days_to_JD2461041.5")};
        const state_vector<double> s = anomalia::to_state(comet, sun);
        measure_elements<scalar_form>(worst, s, sun);
        worst.add("from cometary", state_error(s, truly::from_cometary(exactly(comet), sun)), 32);
        measure_time<scalar_form>(worst, comet.q, comet.e, 5.2, sun);
    }
    worst.report();
}

TEST_CASE("The mean anomalies at the true anomalies of JPL Horizons", "[data]") {
    const real degree = oracle::pi() / 180;
    worst_errors worst;
    for (const support::data_row& row : support::read_data("horizons.csv")) {
        const real e = row.number("e"), M = real(row.text("MA_deg").c_str()) * degree;
        const real nu = oracle::reduce(real(row.text("TA_deg").c_str()) * degree);
        const real dt = oracle::time_since_periapsis(1, e, nu, sun);
        const six truth = truly::from_cometary({1, e, 0.4, 2, 5, dt}, sun);
        const auto s = nearest<state_vector, double>(truth);
        measure_elements<scalar_form>(worst, s, sun);
        const auto k = nearest<keplerian_elements, double>({1 / (1 - e), e, 0.4, 2, 5, M});
        const truly::osculating back = truly::of_state(exactly(anomalia::to_state(k, sun)), sun);
        worst.add("nu miss / 1e-15 rad",
                  static_cast<double>(abs(oracle::reduce(back.nu + back.omega - 5 - nu)) / 1e-15),
                  100);
        // As the true anomaly that it stands for, since far out M magnifies the table's rounding.
        const auto mine = anomalia::to_keplerian(s, sun);
        const real miss = oracle::reduce(mine.M + (e < 0.01 ? mine.omega - 5 : 0) - M);
        const real rate = (1 + e * cos(nu)) * (1 + e * cos(nu)) /
                          sqrt(abs((1 - e * e) * (1 - e * e) * (1 - e * e)));
        worst.add("M miss / 1e-15 rad", static_cast<double>(abs(miss) * rate / 1e-15), 100);
    }
    worst.report();
}
