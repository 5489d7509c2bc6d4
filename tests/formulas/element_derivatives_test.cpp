// Derivatives of the equinoctial elements and of ephemerides against differences in MPFR, and the
// directions in which the Keplerian elements have none.
#include "support/catch.hpp"

#include <anomalia/elements.hpp>

#include "support/elements_errors.hpp"
#include "support/tangent.hpp"

#include <Eigen/Core>
#include <unsupported/Eigen/AutoDiff>

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <type_traits>

using support::worst_errors;
using namespace support::elements;

namespace {

using once = support::tangent<double>;
using twice = support::tangent<once>;
using point = std::array<double, 6>;

template <template <class> class Record, class D>
Record<D> record_of(const std::array<D, 6>& x) {
    if constexpr (std::is_same_v<Record<D>, state_vector<D>>) {
        return {{x[0], x[1], x[2]}, {x[3], x[4], x[5]}};
    } else {
        return {x[0], x[1], x[2], x[3], x[4], x[5]};
    }
}

template <class D>
std::array<D, 6> numbers_of(const state_vector<D>& s) {
    return {s.r[0], s.r[1], s.r[2], s.v[0], s.v[1], s.v[2]};
}

template <template <class> class Elements, class D>
std::array<D, 6> numbers_of(const Elements<D>& elements) {
    const auto& [a, b, c, d, e, f] = elements;
    return {a, b, c, d, e, f};
}

/// x + t along.
std::array<once, 6> moving(const point& x, const point& along) {
    const auto at = [&](std::size_t k) { return once(x[k], along[k]); };
    return {at(0), at(1), at(2), at(3), at(4), at(5)};
}

/// x + t along + t^2 bend / 2.
std::array<twice, 6> moving(const point& x, const point& along, const point& bend) {
    const auto at = [&](std::size_t k) {
        return twice(once(x[k], along[k]), once(along[k], bend[k]));
    };
    return {at(0), at(1), at(2), at(3), at(4), at(5)};
}

/// The first and second derivatives by each input, times `reach`, which is how far that may move.
/// Their errors count against the largest for that output, or for the `together` that make a
/// vector. The bound grows by `growth` for each order.
template <template <class> class Record, class Call, class Truth>
void measure(worst_errors& worst, const std::string& name, Call call, Truth truth, const point& x,
             const point& reach, std::size_t together, std::array<double, 2> growth = {1, 1}) {
    worst.at({x[0], x[1], x[2], x[3], x[4], x[5]});
    const six here{x[0], x[1], x[2], x[3], x[4], x[5]}, centre = truth(here);
    six size, errors[2];
    for (std::size_t i = 0; i < 6; ++i) {
        point along{};
        along[i] = reach[i];
        six ahead = here, behind = here;
        ahead[i] = here[i] + ldexp(real(reach[i]), -90);
        behind[i] = here[i] - ldexp(real(reach[i]), -90);
        const six up = truth(ahead), down = truth(behind);
        const auto first =
            worst.quietly([&] { return numbers_of(call(record_of<Record>(moving(x, along)))); });
        const auto second = numbers_of(call(record_of<Record>(moving(x, along, {}))));
        for (std::size_t k = 0; k < 6; ++k) {
            const real slope = ldexp(up[k] - down[k], 89);
            const real bend = ldexp(up[k] - 2 * centre[k] + down[k], 180);
            size[k / together] = max(size[k / together], max(abs(slope), abs(bend)));
            errors[0][k] = errors[0][k] + abs(first[k].slope - slope);
            errors[1][k] = errors[1][k] + abs(second[k].slope.slope - bend);
        }
    }
    for (std::size_t k = 0; k < 6; ++k) {
        const real unit = ldexp(size[k / together], -52);
        worst.add(name + "'", static_cast<double>(errors[0][k] / unit) / growth[0], 32);
        worst.add(name + "''", static_cast<double>(errors[1][k] / unit) / growth[1], 128);
    }
}

#define MEASURE(Record, function, oracle_function, ...)                                            \
    measure<anomalia::Record>(                                                                     \
        worst, #oracle_function, [](const auto& given) { return anomalia::function(given, 1.5); }, \
        [](const six& given) { return truly::oracle_function(given, 1.5); }, __VA_ARGS__)

void measure_all(worst_errors& worst, double e, double i, double dt) {
    const double gap = std::abs(1 - e), by_e = std::fmin(gap, 1);
    const anomalia::cometary_elements<double> comet{0.7, e, i, 2, 5, dt};
    const state_vector<double> s = anomalia::to_state(comet, 1.5);
    const double r = std::hypot(s.r[0], s.r[1], s.r[2]), v = std::hypot(s.v[0], s.v[1], s.v[2]);
    const auto by = [&](double part) {
        return point{r * part, r * part, r * part, v * part, v * part, v * part};
    };
    const double upright = std::cos(i / 2), near = 0.7 / r;
    const auto m = anomalia::to_modified_equinoctial(s, 1.5);
    const double by_t = 1 / upright;
    MEASURE(state_vector, to_modified_equinoctial, to_modified_equinoctial, numbers_of(s),
            by(upright * std::sqrt(near)), 1);
    MEASURE(modified_equinoctial_elements, to_state, from_modified_equinoctial, numbers_of(m),
            {m.p, near, near, by_t, by_t, near}, 3);
    if (e < 1) {
        const auto x = anomalia::to_equinoctial(s, 1.5);
        const double part = r / x.a, by_M = part * std::sqrt(part);
        MEASURE(state_vector, to_equinoctial, to_equinoctial, numbers_of(s),
                by(upright * std::fmin(part, std::sqrt(near))), 1, {1, 1 / std::sqrt(gap)});
        MEASURE(equinoctial_elements, to_state, from_equinoctial, numbers_of(x),
                {x.a, std::fmin(by_e, by_M), std::fmin(by_e, by_M), by_t, by_t, by_M}, 3,
                {1 / std::sqrt(gap), 1 / gap});
    }
    const double later = 0.6 * dt, by_dt = r / v;
    if (e > 0) {
        measure<anomalia::cometary_elements>(
            worst, "cometary ephemeris",
            [&](const auto& given) { return anomalia::ephemeris(given, later, 1.5); },
            [&](const six& given) { return truly::cometary_ephemeris(given, later, 1.5); },
            {0.7, e, i, 2, 5, dt - later}, {0.7, near, 1, 1, 1, by_dt}, 3);
    }
    if (e > 0 && e != 1) {
        const double a = 0.7 / (1 - e), n = std::sqrt(1.5 / std::abs(a * a * a));
        measure<anomalia::keplerian_elements>(
            worst, "Keplerian ephemeris",
            [&](const auto& given) { return anomalia::ephemeris(given, later, 1.5); },
            [&](const six& given) { return truly::keplerian_ephemeris(given, later, 1.5); },
            {a, e, i, 2, 5, n * (dt - later)}, {a, by_e, 1, 1, 1, n * by_dt}, 3);
    }
}

worst_errors sweep(int draws) {
    support::random draw(9);
    worst_errors worst;
    for (int n = 0; n < draws; ++n) {
        const double slight = draw.log_uniform(1e-12, 0.1);
        for (const double e : {0.0, draw.uniform(0, 1), 1 - slight, 1.0, 1 + slight, 3.0}) {
            const double tilts[] = {0, draw.uniform(0, 3), support::pi - draw.log_uniform(1e-6, 1)};
            measure_all(worst, e, tilts[draw.bits() % 3], draw.sign() * draw.log_uniform(0.1, 30));
        }
    }
    return worst;
}

/// A letter for each derivative: n if it is NaN, and else a dot.
template <class Numbers, class Derivative>
std::string pattern_of(const Numbers& numbers, Derivative derivative) {
    std::string pattern;
    for (const auto& number : numbers) {
        pattern += std::isnan(derivative(number)) ? 'n' : '.';
    }
    return pattern;
}

std::string keplerian_pattern(const point& x, const point& along, double mu) {
    const auto k = anomalia::to_keplerian(record_of<state_vector>(moving(x, along)), mu);
    const auto plain = numbers_of(anomalia::to_keplerian(record_of<state_vector>(x), mu));
    for (std::size_t i = 0; i < 6; ++i) {
        CHECK(numbers_of(k)[i].value == plain[i]);
    }
    return pattern_of(numbers_of(k), [](const once& d) { return d.slope; });
}

} // namespace

TEST_CASE("First and second derivatives on every conic, the circle and the equator") {
    sweep(3).check();
}

TEST_CASE("The largest errors of a long sweep", "[.sweep]") {
    sweep(40).report();
}

TEST_CASE("The derivatives by mu, in any units") {
    worst_errors worst;
    for (const double length : {1.0, 1e45, 1e-70}) {
        const state_vector<double> s{{length, length / 3, length / 7}, {0.2, 1, -0.5}};
        const double mu = 1.3 * length;
        const auto compare = [&](const auto& found, auto truth) {
            const six here = truth(exactly(s), mu),
                      there = truth(exactly(s), mu + ldexp(real(mu), -90));
            for (std::size_t k = 0; k < 6; ++k) {
                const real miss = numbers_of(found)[k].slope - ldexp(there[k] - here[k], 90);
                worst.add("by mu",
                          static_cast<double>(ldexp(abs(miss), 52) / (k == 0 ? here[0] : 1)), 8);
            }
        };
        compare(anomalia::to_equinoctial(s, once(mu, mu)), truly::to_equinoctial);
        compare(anomalia::to_modified_equinoctial(s, once(mu, mu)), truly::to_modified_equinoctial);
        const point x = numbers_of(s), along{x[0], x[1], x[2], -x[3] / 2, -x[4] / 2, -x[5] / 2};
        const auto grown = anomalia::to_equinoctial(record_of<state_vector>(moving(x, along)), mu);
        CHECK(grown.a.slope == Approx(grown.a.value).epsilon(1e-14).scale(0));
        CHECK(std::abs(grown.h.slope) + std::abs(grown.lambda.slope) < 1e-14);
    }
    worst.check();
}

TEST_CASE("On a geostationary state the Jacobian of the round trip is the identity") {
    const double mu = 398600.4418;
    for (const double speed : {3.0747, std::sqrt(mu / 42164)}) {
        const point x{42164, 0, 0, 0, speed, 0}, scale{x[0], x[0], x[0], speed, speed, speed};
        for (std::size_t i = 0; i < 6; ++i) {
            point along{};
            along[i] = scale[i];
            const auto s = record_of<state_vector>(moving(x, along));
            for (const auto& back :
                 {anomalia::to_state(anomalia::to_equinoctial(s, mu), mu),
                  anomalia::to_state(anomalia::to_modified_equinoctial(s, mu), mu)}) {
                for (std::size_t k = 0; k < 6; ++k) {
                    CHECK(std::abs(numbers_of(back)[k].slope - along[k]) < 4e-15 * scale[k]);
                }
            }
        }
    }
}

TEST_CASE(
    "In a direction that leaves the equator or the circle, some elements have no derivative") {
    // The order is a, e, i, Omega, omega, M.
    const point geostationary{42164, 0, 0, 0, 3.0747, 0};
    CHECK(keplerian_pattern(geostationary, {0, 0, 1, 0, 0, 0}, 398600.4418) == "..nnn.");
    CHECK(keplerian_pattern(geostationary, {1, 2, 0, 3, 4, 1e-20}, 398600.4418) == "..nnn.");
    CHECK(keplerian_pattern(geostationary, {1, 2, 0, 3, 4, 0}, 398600.4418) == "......");
    CHECK(keplerian_pattern({1, 0, 0, 0, -1.2, 0}, {0, 0, 1, 0, 0, -1}, 1) == "..nnn.");

    const point flat{1, 0, 0, 0, 1, 0};
    CHECK(keplerian_pattern(flat, {0, 1, 0, 0, 1, 0}, 1) == ".n..nn");
    CHECK(keplerian_pattern(flat, {0, 1, 0, -1, 0, 0}, 1) == "......");
    CHECK(keplerian_pattern(flat, {0, 0, 1, 0, 0, 0}, 1) == "..nnnn");
    const auto comet = anomalia::to_cometary(record_of<state_vector>(moving(flat, {1})), 1);
    CHECK(pattern_of(numbers_of(comet), [](const once& d) { return d.slope; }) == "nn..nn");

    // A circle that grows and turns about any axis stays one, although its terms are rounded.
    const point tilted{2, 3, 6, 3, -6, 2};
    support::random draw(10);
    for (int n = 0; n < 50; ++n) {
        const double growth = draw.uniform(-1, 1) * (n % 2);
        const double axis[] = {draw.uniform(-1, 1), draw.uniform(-1, 1), draw.uniform(-1, 1)};
        point along;
        for (std::size_t k = 0; k < 6; ++k) {
            const std::size_t first = k / 3 * 3, i = (k + 1) % 3, j = (k + 2) % 3;
            along[k] = axis[i] * tilted[first + j] - axis[j] * tilted[first + i] +
                       (k < 3 ? 2 : -1) * growth * tilted[k];
        }
        CHECK(keplerian_pattern(tilted, along, 343) == "......");
        along[static_cast<std::size_t>(n % 6)] += 1e-10;
        CHECK(keplerian_pattern(tilted, along, 343) == ".n..nn");
    }
}

TEST_CASE("A direction that stays on the circle has the derivatives of the conventions") {
    const point x{2, 3, 6, 3, -6, 2}, along{3, -6, 2, -2, -3, -6}, bend{-2, -3, -6, -3, 6, -2};
    const auto k = anomalia::to_keplerian(record_of<state_vector>(moving(x, along, bend)), 343);
    for (std::size_t i = 0; i < 6; ++i) { // along the orbit only M moves, and at the rate 1
        CHECK(numbers_of(k)[i].slope.value == Approx(i == 5 ? 1 : 0).margin(1e-14));
        CHECK(numbers_of(k)[i].slope.slope == Approx(0).margin(1e-13));
    }
    // The tangent leaves the circle in the second order.
    const auto off =
        numbers_of(anomalia::to_keplerian(record_of<state_vector>(moving(x, along, {})), 343));
    CHECK(pattern_of(off, [](const twice& d) { return d.slope.value; }) == "......");
    CHECK(pattern_of(off, [](const twice& d) { return d.slope.slope; }) == ".n..nn");
}

TEST_CASE("Each direction of a gradient is judged by itself") {
    using dual = Eigen::AutoDiffScalar<Eigen::VectorXd>;
    const auto input = [](double x, double turn, double lift, double push) {
        return dual(x, Eigen::Vector3d(turn, lift, push));
    };
    const state_vector<dual> s{{input(3, -4, 0, 0), input(4, 3, 0, 0), input(0, 0, 1, 0)},
                               {input(-4, -3, 0, 1), input(3, -4, 0, 0), dual(0)}};
    const auto k = numbers_of(anomalia::to_keplerian(s, 125));
    CHECK(pattern_of(k, [](const dual& d) { return d.derivatives()[0]; }) == "......");
    CHECK(pattern_of(k, [](const dual& d) { return d.derivatives()[1]; }) == "..nnnn");
    CHECK(pattern_of(k, [](const dual& d) { return d.derivatives()[2]; }) == ".n..nn");
    CHECK(k[5].derivatives()[0] == Approx(1).epsilon(1e-15));
}
