// Both kinds of equinoctial elements, from a state and back, against MPFR.
#include "support/catch.hpp"

#include <anomalia/elements.hpp>

#include "support/elements_errors.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <cmath>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <vector>

using anomalia::equinoctial_elements;
using anomalia::modified_equinoctial_elements;
using support::epsilon_of;
using support::rounded;
using support::to_real;
using support::worst_errors;
using namespace support::elements;

namespace {

using state = state_vector<double>;

/// The error of a longitude in epsilons, or NaN if it is not in (-pi, pi].
template <class T>
double longitude_error(const T& angle, const real& truth) {
    const real end = min(oracle::pi(), to_real(rounded<T>(oracle::pi()))), x = to_real(angle);
    return -end < x && x <= end
               ? static_cast<double>(abs(oracle::reduce(x - truth)) / epsilon_of<T>())
               : std::numeric_limits<double>::quiet_NaN();
}

/// The bound allows for a change of 4 epsilon^2 in the longitude.
template <class Form, class Elements, class T, class Truth>
state_vector<T> measure_state(worst_errors& worst, const char* name, const Elements& elements,
                              const T& mu, Truth true_state) {
    six x = exactly(elements);
    worst.at({x[0], x[1], x[2], x[3], x[4], x[5], to_real(mu)});
    state_vector<T> s = QUIETLY(to_state, elements, mu);
    const six truth = true_state(x, to_real(mu));
    const double error = state_error(s, truth);
    x[5] = x[5] + 4 * epsilon_of<T>() * epsilon_of<T>();
    worst.add(name, error - (error < 8 ? 0 : apart<T>(true_state(x, to_real(mu)), truth)), 32);
    return s;
}

template <class Form, class T>
void measure(worst_errors& worst, const state_vector<T>& body, const T& mu) {
    const six s = exactly(body);
    const truly::vector r{s[0], s[1], s[2]}, pole = truly::cross(r, {s[3], s[4], s[5]});
    const auto label = [&] { worst.at({s[0], s[1], s[2], s[3], s[4], s[5], to_real(mu)}); };
    label();
    const auto m = QUIETLY(to_modified_equinoctial, body, mu);
    const auto x = QUIETLY(to_equinoctial, body, mu);
    if (pole[0] == 0 && pole[1] == 0 && pole[2] <= 0) {
        worst.add("number for no answer", !is_all_nan(m) || !is_all_nan(x), 0);
        return;
    }
    const truly::osculating orbit = truly::of_state(s, to_real(mu));
    const real epsilon = epsilon_of<T>(), distance = sqrt(truly::dot(r, r));
    // Two words leave an error of `slight` in e and in r / a. The second term is the oracle's.
    const real slight = 4 * epsilon * epsilon, in_e = slight * max(1, orbit.e);
    const real in_t = ldexp(tan(orbit.i / 2), -200);

    const six modified = truly::to_modified_equinoctial(s, to_real(mu));
    worst.add("modified p", oracle::ulps(m.p, modified[0]), 1);
    worst.add("modified f, g", oracle::ulps(m.f, modified[1], in_e), 1);
    worst.add("modified f, g", oracle::ulps(m.g, modified[2], in_e), 1);
    worst.add("modified h, k", oracle::ulps(m.h, modified[3], in_t), 1);
    worst.add("modified h, k", oracle::ulps(m.k, modified[4], in_t), 1);
    worst.add("L", longitude_error(m.L, modified[5]), 3);
    if (const real far = distance / orbit.q; far * epsilon < 0.01) {
        const auto back =
            measure_state<Form>(worst, "from modified", m, mu, truly::from_modified_equinoctial);
        label();
        worst.add("modified trip q / r", state_error(back, s) / static_cast<double>(far), 8);
    }

    if (!(orbit.e < 1)) {
        worst.add("number for an open orbit", !is_all_nan(x), 0);
        return;
    }
    const six truth = truly::to_equinoctial(s, to_real(mu));
    worst.add("a", oracle::ulps(x.a, truth[0], slight * truth[0] * truth[0] / distance), 1);
    worst.add("kinds differ", x.h != m.g || x.k != m.f || x.p != m.k || x.q != m.h, 0);
    worst.add("lambda", longitude_error(x.lambda, truth[5]), 3);
    if (const real gap = 1 - orbit.e, growth = 1 / (gap * sqrt(gap)); gap > 2 * epsilon) {
        const auto back =
            measure_state<Form>(worst, "from equinoctial", x, mu, truly::from_equinoctial);
        label();
        worst.add("trip (1 - e)^1.5", state_error(back, s) / static_cast<double>(growth), 8);
    }
}

/// Every conic, inclination and phase, in units that are sane and that are not.
template <class Form, class T>
worst_errors sweep(int draws) {
    support::sampler<T> draw;
    support::random pick(8);
    worst_errors worst;
    const auto angle = [&] { return to_real(any_angle(draw, pick)); };
    for (int n = 0; n < 8 * draws; ++n) {
        const real e = n % 8 < 5    ? to_real(draw.eccentricity(support::e_range(n % 8)))
                       : n % 8 == 5 ? pick.log_uniform(1e-20, 1)
                       : n % 8 == 6 ? pick.uniform(0, 0.3)
                                    : 0;
        const int octaves = n % 5 == 0 && !std::is_same_v<T, float> ? 200 : 6;
        const T mu = draw.magnitude(octaves);
        const real q = to_real(draw.magnitude(octaves));
        if (e < 1e6) {
            const real dt = angle() / oracle::mean_motion(q, e, to_real(mu));
            const six s = truly::from_cometary({q, e, angle(), angle(), angle(), dt}, to_real(mu));
            measure<Form>(worst, nearest<state_vector, T>(s), mu);
        }
    }
    return worst;
}

} // namespace

TEMPLATE_TEST_CASE("Every element and state is within its bound", "", float, double,
                   boost::multiprecision::cpp_bin_float_50) {
    sweep<scalar_form, TestType>(std::is_floating_point_v<TestType> ? 40 : 4).check();
}

TEST_CASE("So are the range forms") {
    sweep<range_form, double>(30).check();
}

TEMPLATE_TEST_CASE("The largest errors of a long sweep", "[.sweep]", scalar_form, range_form) {
    sweep<TestType, double>(1000).report();
}

TEMPLATE_TEST_CASE("The circle, the equator, the parabola and both ends of the longitude", "",
                   scalar_form, range_form) {
    worst_errors worst;
    for (const double slight : {0.0, -0.0, 1e-16, -1e-16, 1e-40, -1e-59, 1e-70}) {
        for (const double speed : {0.5, -0.5, 1.0, -1.0, 1.25, 2.0, 1e-12}) {
            for (const state& s :
                 {state{{1, 0, 0}, {slight, speed, 0}}, state{{-1, slight, 0}, {0, -speed, 0}},
                  state{{-1, 0, slight}, {0, speed, 0}}, state{{1, slight, 0}, {0, 0, speed}}}) {
                measure<TestType>(worst, s, 1.0);
            }
        }
    }
    measure<TestType>(worst, state{{1, 0, 0}, {1, 1, 0}}, 1.0);
    measure<TestType>(worst, state{{3e24, 1e24, 1e23}, {1e7, 2e8, 1e7}}, 1.3e41);
    for (const double lambda : {0.0, 1e-20, support::pi, -7.0, 1e9, 1e40}) {
        for (const double k : {0.0, 0.5, 1 - 0x1p-53, 0x1p-53 - 1}) {
            measure_state<TestType>(worst, "from equinoctial",
                                    anomalia::equinoctial_elements{2, 0, k, 0.3, 1e20, lambda}, 3.0,
                                    truly::from_equinoctial);
            measure_state<TestType>(worst, "from modified",
                                    anomalia::modified_equinoctial_elements{2, k, 0, 0, 0, lambda},
                                    3.0, truly::from_modified_equinoctial);
        }
    }
    worst.check();
    CHECK(anomalia::to_equinoctial({{0, 2, 0}, {-1, 0, 0}}, 2) ==
          anomalia::equinoctial_elements{2, 0, 0, 0, 0, support::pi / 2});
}

TEST_CASE("A longitude stays in its range when it is computed in a wider type") {
    const std::vector<state_vector<float>> states{{{-1, 1e-9F, 0}, {0, -1, 0}},
                                                  {{-1, -1e-9F, 0}, {0, -1, 0}}};
    std::vector<equinoctial_elements<float>> x(2);
    std::vector<modified_equinoctial_elements<float>> m(2);
    anomalia::to_equinoctial(states, 1.1, x);
    anomalia::to_modified_equinoctial(states, 1.1, m);
    for (const float longitude : {x[0].lambda, x[1].lambda, m[0].L, m[1].L}) {
        CHECK(longitude == 0x1.921fb4p1F);
    }
}

TEST_CASE("What has no answer gives NaN, and the checked form says why") {
    constexpr double inf = std::numeric_limits<double>::infinity();
    const auto why = [](auto call) { return support::message_of<std::domain_error>(call); };
    const auto check_refused = [&](const auto& all, const char* reason) {
        std::vector<state> out(all.size());
        anomalia::to_state(all, 1, out);
        for (std::size_t i = 0; i < all.size(); ++i) {
            CAPTURE(i);
            CHECK((is_all_nan(out[i]) && is_all_nan(anomalia::to_state(all[i], 1))));
            CHECK(support::contains(why([&] { return anomalia::checked::to_state(all[i], 1); }),
                                    i < 2 ? "finite" : reason));
        }
    };
    check_refused(std::vector<equinoctial_elements<double>>{{1, 0, 0, inf, 0, 0},
                                                            {1, 0, 0, 0, 0, inf},
                                                            {0, 0, 0, 0, 0, 1},
                                                            {-1, 0, 0, 0, 0, 1},
                                                            {1, 0, 1, 0, 0, 1},
                                                            {1, 0.8, 0.8, 0, 0, 1}},
                  "h^2 + k^2 < 1");
    check_refused(std::vector<modified_equinoctial_elements<double>>{{1, inf, 0, 0, 0, 0},
                                                                     {1, 0, 0, 0, 0, inf},
                                                                     {0, 0, 0, 0, 0, 1},
                                                                     {-1, 0, 0, 0, 0, 1},
                                                                     {1, -1, 0, 0, 0, 0},
                                                                     {1, 2, 0, 0, 0, 3}},
                  "1 + f cos L + g sin L > 0");
    for (const state& s : {state{{1, 0, 0}, {0, -1, 0}}, state{{1, 2, 3}, {2, 4, 6}},
                           state{{0, 0, 0}, {1, 0, 0}}, state{{1, 0, 0}, {0, 0, 0}}}) {
        CHECK(is_all_nan(anomalia::to_equinoctial(s, 1)));
        CHECK(support::contains(
            why([&] { return anomalia::checked::to_modified_equinoctial(s, 1); }), "not radial"));
    }
    for (const double mu : {0.0, -1.0, inf}) {
        CHECK(is_all_nan(anomalia::to_equinoctial({{1, 0, 0}, {0, 1, 0}}, mu)));
        CHECK(is_all_nan(anomalia::to_state(equinoctial_elements<double>{1, 0, 0, 0, 0, 0}, mu)));
    }
    CHECK(support::contains(
        why([] {
            return anomalia::checked::to_equinoctial(state{{1, 0, 0}, {0, 2, 0}}, 1);
        }),
        "ellipse"));
}
