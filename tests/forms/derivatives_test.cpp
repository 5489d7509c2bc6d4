// The first and second derivatives of every function, against differences in MPFR.
#include "support/catch.hpp"

#include <anomalia/elements.hpp>
#include <anomalia/orbit.hpp>

#include "support/elements_oracle.hpp"
#include "support/regions.hpp"
#include "support/tangent.hpp"
#include "support/worst.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

using oracle::real;
using support::worst_errors;
namespace truly = oracle::elements;

namespace {

using once = support::tangent<double>;
using twice = support::tangent<once>;
using reals = std::vector<real>;
using point = std::vector<double>;

/// A function of the library on both kinds of dual number, and its true values.
struct subject {
    std::string name;
    std::function<reals(const reals&)> truth;
    std::function<std::vector<once>(const std::vector<once>&)> first;
    std::function<std::vector<twice>(const std::vector<twice>&)> second;
    std::size_t together = 1; ///< how many outputs in a row make one vector

    template <class Truth, class Call>
    subject(const char* title, Truth true_values, Call call, std::size_t components = 1)
        : name(title), truth(true_values), first(call), second(call), together(components) {}
};

template <class D, class Result>
std::vector<D> numbers_of(const Result& result) {
    const std::size_t count = sizeof result / sizeof(D); // NOLINT(bugprone-sizeof-expression)
    std::vector<D> numbers(count, D(typename anomalia::dual_traits<D>::scalar(0)));
    std::memcpy(static_cast<void*>(numbers.data()), &result, sizeof result);
    return numbers;
}

#define TRUTH(...) [](const reals& x) { return reals{__VA_ARGS__}; }
#define CALL(...)                                                                                  \
    [](const auto& x) {                                                                            \
        using D = std::decay_t<decltype(x[0])>;                                                    \
        return numbers_of<D>(anomalia::__VA_ARGS__);                                               \
    }

/// The gradient, and the Hessian times a random vector. `reach` is how far each argument may move
/// before the function changes its character, negative to keep the differences on that side, and
/// scales the derivatives. One may vanish, so its error counts against the largest of that output.
void measure(worst_errors& worst, const subject& f, const point& x, const reals& reach) {
    static support::random any(2);
    const std::size_t n = x.size();
    reals here(x.begin(), x.end()), there;
    point along;
    for (std::size_t i = 0; i < n; ++i) {
        along.push_back(static_cast<double>(reach[i]) * any.uniform(0.5, 1));
        there.push_back(here[i] + ldexp(real(along[i]), -90));
    }
    const auto differences = [&](reals at, const reals& centre, std::size_t i) {
        at[i] = at[i] + ldexp(reach[i], -90);
        reals change = f.truth(at);
        for (std::size_t k = 0; k < change.size(); ++k) {
            change[k] = ldexp(change[k] - centre[k], 90);
        }
        return change;
    };
    const reals at_here = f.truth(here), at_there = f.truth(there);
    const std::size_t outputs = at_here.size();
    reals size(outputs, 0), errors[] = {size, size};
    const auto compare = [&](int order, std::size_t k, const real& found, const real& truth) {
        const real miss = abs(found - truth);
        size[k / f.together] = max(size[k / f.together], abs(truth));
        errors[order - 1][k] = max(errors[order - 1][k], miss <= HUGE_VAL ? miss : HUGE_VAL);
    };

    worst.at({x[0], x[1 % n], x[2 % n], x[3 % n], x[4 % n], x[5 % n]});
    for (std::size_t i = 0; i < n; ++i) {
        std::vector<once> for_first;
        std::vector<twice> for_second;
        for (std::size_t j = 0; j < n; ++j) {
            for_first.emplace_back(x[j], j == i ? 1 : 0);
            for_second.emplace_back(for_first[j], once(along[j]));
        }
        const std::vector<once> first = worst.quietly([&] { return f.first(for_first); });
        const std::vector<twice> second = worst.quietly([&] { return f.second(for_second); });
        const reals slope = differences(here, at_here, i), later = differences(there, at_there, i);
        for (std::size_t k = 0; k < outputs; ++k) {
            compare(1, k, first[k].slope * reach[i], slope[k]);
            compare(2, k, second[k].slope.slope * reach[i], ldexp(later[k] - slope[k], 90));
        }
    }
    for (std::size_t k = 0; k < outputs; ++k) {
        const real unit = ldexp(size[k / f.together], -52);
        worst.add(f.name + "'", static_cast<double>(errors[0][k] / unit), 32);
        worst.add(f.name + "''", static_cast<double>(errors[1][k] / unit), 128);
    }
}

reals solution(const reals& x) {
    const oracle::solution at = oracle::solve(x[0], x[1]);
    return {at.E, at.S, at.C, at.dE_de, at.dE_dM};
}

reals direction(const reals& x) {
    const oracle::solution at = oracle::solve(x[0], x[1]);
    return {at.sin_nu, at.cos_nu};
}

reals flat_state(const reals& x) {
    const oracle::state at = oracle::state_at(x[0], x[1], x[2], x[3]);
    return {at.x, at.y, at.vx, at.vy, at.r, at.r, at.nu};
}

truly::six six_of(const reals& x) {
    return {x[0], x[1], x[2], x[3], x[4], x[5]};
}

reals all_of(const truly::six& x) {
    return {x.begin(), x.end()};
}

template <bool cometary>
reals elements(const reals& x) {
    const truly::osculating k = truly::of_state(six_of(x), x[6]);
    return {cometary ? k.q : k.a, k.e, k.i, k.Omega, k.omega, cometary ? k.dt : k.M};
}

/// state_at, with r twice so that the outputs pair up.
template <class D>
std::array<D, 7> paired(const anomalia::perifocal_state<D>& s) {
    return {s.x, s.y, s.vx, s.vy, s.r, s.r, s.nu};
}

/// Every function at one point of one conic. M gives the point, and is Barker's on the parabola.
void measure_all(worst_errors& worst, double e, double M) {
    // clang-format off
    static const subject solve_kepler{"solve_kepler", TRUTH(oracle::root(x[0], x[1])), CALL(solve_kepler(x[0], x[1]))};
    static const subject full{"solve_kepler_full", solution, CALL(solve_kepler_full(x[0], x[1]))};
    static const subject mean_anomaly{"mean_anomaly", TRUTH(oracle::mean_anomaly(x[0], x[1])), CALL(mean_anomaly(x[0], x[1]))};
    static const subject true_anomaly{"true_anomaly", TRUTH(oracle::solve(x[0], x[1]).nu), CALL(true_anomaly(x[0], x[1]))};
    static const subject sin_cos{"true_anomaly_sin_cos", direction, CALL(true_anomaly_sin_cos(x[0], x[1])), 2};
    static const subject to_true{"eccentric_to_true", TRUTH(oracle::eccentric_to_true(x[0], x[1])), CALL(eccentric_to_true(x[0], x[1]))};
    static const subject to_eccentric{"true_to_eccentric", TRUTH(oracle::true_to_eccentric(x[0], x[1])), CALL(true_to_eccentric(x[0], x[1]))};
    static const subject to_mean{"true_to_mean", TRUTH(oracle::true_to_mean(x[0], x[1])), CALL(true_to_mean(x[0], x[1]))};
    static const subject barker{"solve_barker", TRUTH(oracle::solve_barker(x[0])), CALL(solve_barker(x[0]))};
    static const subject state_at{"state_at", flat_state, [](const auto& x) { return numbers_of<std::decay_t<decltype(x[0])>>(paired(anomalia::state_at(x[0], x[1], x[2], x[3]))); }, 2};
    static const subject since{"time_since_periapsis", TRUTH(oracle::time_since_periapsis(x[0], x[1], x[2], x[3])), CALL(time_since_periapsis(x[0], x[1], x[2], x[3]))};
    static const subject until{"time_to_radius", TRUTH(truly::time_to_radius(x[0], x[1], x[2], x[3])), CALL(time_to_radius(x[0], x[1], x[2], x[3]))};
    static const subject longitude{"eccentric_longitude", TRUTH(truly::eccentric_longitude(x[0], x[1], x[2])), CALL(eccentric_longitude(x[0], x[1], x[2]))};
    static const subject from_keplerian{"to_state, Keplerian", [](const reals& x) { return all_of(truly::from_keplerian(six_of(x), x[6])); }, CALL(to_state(anomalia::keplerian_elements<D>{x[0], x[1], x[2], x[3], x[4], x[5]}, x[6])), 3};
    static const subject from_cometary{"to_state, cometary", [](const reals& x) { return all_of(truly::from_cometary(six_of(x), x[6])); }, CALL(to_state(anomalia::cometary_elements<D>{x[0], x[1], x[2], x[3], x[4], x[5]}, x[6])), 3};
    static const subject to_keplerian{"to_keplerian", elements<false>, CALL(to_keplerian(anomalia::state_vector<D>{{x[0], x[1], x[2]}, {x[3], x[4], x[5]}}, x[6]))};
    static const subject to_cometary{"to_cometary", elements<true>, CALL(to_cometary(anomalia::state_vector<D>{{x[0], x[1], x[2]}, {x[3], x[4], x[5]}}, x[6]))};
    // clang-format on

    const real eps = abs(1 - real(e));
    const real by_M = eps * sqrt(min(eps, 1)) + abs(e <= 1 ? oracle::reduce(M) : M);
    const real by_e =
        e > 1 ? max(eps, min(1, cbrt(by_M * by_M))) : max(eps, cbrt(by_M * by_M / 32));
    const real inward = e > 0.5 && e <= 1 ? -1 : 1;
    const double E = anomalia::solve_kepler(e, M);
    const real by_E = min(1, sqrt(eps) + abs(e <= 1 ? oracle::reduce(E) : E));
    if (by_M > 0) {
        measure(worst, solve_kepler, {e, M}, {inward * by_e, by_M});
        measure(worst, full, {e, M}, {inward * by_e, by_M});
        measure(worst, mean_anomaly, {e, E}, {inward * max(eps, by_E * by_E), by_E});
    }
    measure(worst, barker, {M}, {1 + abs(real(M))});

    // Near e = 1 these points are either very far out, or ordinary ones that cross it.
    const double q = 0.7, mu = 1.3;
    for (const double dt : {static_cast<double>(M / oracle::mean_motion(q, e, mu)), M}) {
        const oracle::state at = oracle::state_at(q, e, dt, mu);
        const real laps = e < 1 ? 1 + abs(dt * oracle::mean_motion(q, e, mu)) : 1;
        const real speed = sqrt(at.vx * at.vx + at.vy * at.vy);
        const real by_dt = min(at.r / speed, speed * at.r * at.r / mu);
        const real by_q = min(q, q * by_dt / abs(real(dt))), across = max(eps, q / at.r) * by_q / q;
        measure(worst, state_at, {q, e, dt, mu}, {by_q, across, by_dt, by_q});
        const point comet{q, e, e == 0 ? 0 : 2.5, 4, 1e3, dt, mu};
        measure(worst, from_cometary, comet, {by_q, across, 1, 1, 1, by_dt, by_q});

        const auto nu = static_cast<double>(at.nu), r = static_cast<double>(at.r);
        const real to_end =
            (e < 1 ? oracle::pi() + sqrt(eps) : oracle::asymptote(e)) - abs(oracle::reduce(nu));
        if (to_end > 1e-12) {
            const real by_nu = min(1, to_end),
                       with_nu = by_nu * min(1 + eps, max(by_nu, sqrt(eps) * (1 + sqrt(eps))));
            measure(worst, since, {q, e, nu, mu},
                    {q, laps > 4 ? min(eps, with_nu) : with_nu, by_nu, mu});
            if (e != 1) {
                measure(worst, to_eccentric, {e, nu}, {min(eps, with_nu), by_nu});
                measure(worst, to_mean, {e, nu}, {min(eps, with_nu), by_nu});
            }
        }
        const real room = e < 1 ? min(r - real(q), q * (1 + real(e)) / eps - r) : r - real(q);
        if (room > 0) {
            measure(worst, until, {q, e, r, mu},
                    {q * room / r, max(eps, q / at.r) * room / r, room, mu});
        }
        const anomalia::state_vector<double> s =
            anomalia::to_state(anomalia::cometary_elements<double>{q, e, 2.5, 4, 1, dt}, mu);
        if (e > 0 && at.r < 1e9 * q && abs(abs(oracle::reduce(at.nu)) - oracle::pi()) > 1e-9) {
            const point state{s.r[0], s.r[1], s.r[2], s.v[0], s.v[1], s.v[2], mu};
            const real part = min(e, sqrt(mu * q * (1 + real(e))) / (at.r * speed));
            const auto by = [&](const real& x) {
                return reals{at.r * x, at.r * x, at.r * x, speed * x, speed * x, speed * x, mu * x};
            };
            measure(worst, to_cometary, state, by(part));
            measure(worst, to_keplerian, state,
                    by(min(part, abs(at.r / anomalia::to_keplerian(s, mu).a))));
        }
    }
    if (e != 1) {
        measure(worst, true_anomaly, {e, M}, {eps, by_M});
        measure(worst, sin_cos, {e, M}, {eps, by_M});
        measure(worst, to_true, {e, E}, {eps, by_E});
        const real by_apse =
            e < 1 ? min(by_M, sqrt(eps) + oracle::pi() - abs(oracle::reduce(M))) : by_M;
        measure(worst, from_keplerian, {1 / (1 - e), e, 0.4, -2, 0, M, mu},
                {1 / eps, eps, 1, 1, 1, by_apse, mu});
    }
    if (e < 1 - 1e-15) {
        const real by = min(by_M, by_e);
        measure(worst, longitude, {e * std::sin(2.0), e * std::cos(2.0), M + 2}, {by, by, by});
    }
}

worst_errors sweep(int draws) {
    using support::e_range;
    support::sampler<double> draw;
    support::random any(4);
    worst_errors worst;
    for (int n = 0; n < 5 * draws; ++n) {
        const double e = draw.eccentricity(e_range(n % 5));
        const double size = n % 3 == 0 ? any.log_uniform(1e-12, 1e6) : any.uniform(0, 7);
        measure_all(worst, e, any.sign() * size);
    }
    return worst;
}

} // namespace

TEST_CASE("On the circle, at the apsides, after many turns, and across e = 1") {
    worst_errors worst;
    constexpr double below = 1 - 0x1p-53, above = 1 + 0x1p-52, pi = support::pi;
    constexpr std::pair<double, double> points[] = {
        {0, 0}, {0, 100},  {0.6, 0},   {0.6, pi},    {below, 0}, {below, -100},
        {1, 0}, {1, -0.8}, {above, 0}, {above, 100}, {1e3, 0},   {1e3, 4e6}};
    for (const auto& [e, M] : points) {
        measure_all(worst, e, M);
    }
    worst.check();
}

TEST_CASE("Over the regions") {
    sweep(1).check();
}

TEST_CASE("The largest errors of a long sweep", "[.sweep]") {
    sweep(40).report();
}

TEST_CASE("Plain and dual arguments mix") {
    const once q(0.7), dt(3), mu(1.3), moving_e(1, 1);
    CHECK(anomalia::state_at(0.7, moving_e, 3, 1.3).y.slope ==
          anomalia::state_at(q, moving_e, dt, mu).y.slope);
    const auto s = anomalia::state_at(0.7, 1, once(3, 1), 1.3);
    CHECK(s.x.slope == Approx(s.vx.value).epsilon(1e-15));
    CHECK(s.x.value == anomalia::state_at(0.7, 1, 3, 1.3).x);
}

TEST_CASE("An element that has no derivative does not spoil the others") {
    using state = anomalia::state_vector<once>;
    const once zero(0), one(1);
    const auto circle =
        anomalia::to_keplerian(state{{one, once(0, 1), zero}, {zero, once(1, 1), zero}}, 1);
    CHECK((circle.a.slope == 2 && circle.i.slope == 0 && circle.Omega.slope == 0));
    CHECK((std::isnan(circle.e.slope) && std::isnan(circle.omega.slope) &&
           std::isnan(circle.M.slope)));
    // In the equator, with periapsis on the x axis: the turn of the whole orbit.
    const auto flat = anomalia::to_cometary(
        state{{one, once(0, 1), zero}, {once(0, -1.25), once(1.25), zero}}, 1);
    CHECK((flat.omega.value == 0 && flat.omega.slope == Approx(1).epsilon(1e-15) &&
           flat.dt.slope == 0));

    CHECK(std::isnan(
        anomalia::to_keplerian(state{{one, zero, zero}, {one, once(1, 1), zero}}, 1).a.slope));
    for (const double r : {1.0, 3.0}) {
        const once t = anomalia::time_to_radius(1, 0.5, once(r, 1), 1);
        CHECK((t.value == anomalia::time_to_radius(1, 0.5, r, 1) && std::isnan(t.slope)));
    }
}
