// Optimised: the test of bias takes five million steps.
#include "support/catch.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/checked.hpp>
#include <anomalia/propagate.hpp>

#include "support/conic_oracle.hpp"
#include "support/state_oracle.hpp"
#include "support/state_sets.hpp"
#include "support/worst.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using anomalia::propagate;
using anomalia::propagate_with_transition;
using oracle::real;
using support::flight;
using support::flight_set;
using support::random;
using state = anomalia::state_vector<double>;
namespace flights = support::flights;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

template <class T>
bool same_bits(const T& a, const T& b) {
    return std::memcmp(&a, &b, sizeof a) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
}

bool all_nan(const state& s) {
    return std::isnan(s.r[0]) && std::isnan(s.r[1]) && std::isnan(s.r[2]) && std::isnan(s.v[0]) &&
           std::isnan(s.v[1]) && std::isnan(s.v[2]);
}

template <class Result, class RangeForm>
std::vector<Result> over_range(const std::vector<flight>& all, RangeForm form) {
    std::vector<state> from;
    std::vector<double> dt, mu;
    for (const flight& one : all) {
        from.push_back(one.from);
        dt.push_back(one.dt);
        mu.push_back(one.mu);
    }
    std::vector<Result> out(all.size());
    form(from, dt, mu, out);
    return out;
}

std::vector<state> states_of(const std::vector<flight>& all) {
    return over_range<state>(all, [](auto&... x) { propagate(x...); });
}

/// Every form against MPFR. The first `matrices` flights have their matrix checked too.
void measure(support::worst_errors& worst, const std::string& name, const std::vector<flight>& all,
             std::size_t matrices) {
    const std::vector<state> states = states_of(all);
    const auto transitions = over_range<anomalia::state_transition<double>>(
        all, [](auto&... x) { propagate_with_transition(x...); });
    for (std::size_t i = 0; i < all.size(); ++i) {
        const state& s = all[i].from;
        const double dt = all[i].dt, mu = all[i].mu;
        worst.at({s.r[0], s.r[1], s.r[2], s.v[0], s.v[1], s.v[2], dt, mu});
        const oracle::state_vector truth = oracle::propagate(oracle::exactly(s), dt, mu);
        const state one = worst.quietly([&] { return propagate(s, dt, mu); });
        const auto both = worst.quietly([&] { return propagate_with_transition(s, dt, mu); });
        worst.add(name, oracle::state_error(one, truth), 1);
        worst.add(name + ", range", oracle::state_error(states[i], truth), 1);
        const bool same = same_bits(both.state, one) && same_bits(transitions[i].state, states[i]);
        worst.add("other state with matrix", same ? 0 : 1, 0);
        if (i < matrices) {
            const oracle::matrix exact = oracle::transition(oracle::exactly(s), dt, mu);
            for (const auto& matrix : {both.matrix, transitions[i].matrix}) {
                worst.add(name + ", matrix", oracle::frobenius_error(matrix, exact) / 0x1p-52, 450);
            }
        }
    }
}

/// The same for the state alone, less what a change of 16 epsilon squared in dt would do.
void measure_excused(support::worst_errors& worst, const std::string& name,
                     const std::vector<flight>& all) {
    const std::vector<state> states = states_of(all);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const state& s = all[i].from;
        const double dt = all[i].dt;
        worst.at({s.r[0], s.r[1], s.r[2], s.v[0], s.v[1], s.v[2], dt});
        const auto truth = oracle::propagate(oracle::exactly(s), dt, 1);
        const auto later = oracle::propagate(oracle::exactly(s), dt * (1 + real(0x1p-100)), 1);
        const double excused = oracle::state_change(later, truth) / 0x1p-52;
        const state one = worst.quietly([&] { return propagate(s, dt, 1.0); });
        worst.add(name, oracle::state_error(one, truth) / (1 + excused), 1);
        worst.add(name + ", range", oracle::state_error(states[i], truth) / (1 + excused), 1);
    }
}

/// A fall along x at nearly the speed of escape, or at just that, forwards or backwards in time.
/// It ends from one ulp to a thousandth of its time before or after the collision.
flight fall_to_collision(random& draw) {
    const bool exact = draw.bits() % 4 == 0;
    const double scale = std::ldexp(1, static_cast<int>(draw.bits() % 7) - 3);
    const double x = exact ? 2 * scale * scale : draw.log_uniform(0.1, 10);
    const double excess = exact ? 0 : draw.log_uniform(1e-17, 0.5);
    const double v = std::sqrt(2 / x) * (1 + draw.sign() * excess), way = draw.sign();
    const double tilt = draw.bits() % 4 == 0 ? draw.log_uniform(1e-30, 1e-6) : 0;
    const double miss = draw.log_uniform(2e-16, 1e-3);
    const auto dt =
        static_cast<double>(oracle::time_of_fall(x, v) * (1 + real(draw.sign() * miss)));
    return {{{x, 0, 0}, {-way * v, tilt, 0}}, way * dt};
}

flight in_units(flight f, double length, double time) {
    for (std::size_t i = 0; i < 3; ++i) {
        f.from.r[i] *= length;
        f.from.v[i] *= length / time;
    }
    return {f.from, f.dt * time, f.mu * (length / time) * (length / time) * length};
}

flight lasting(flight f, double factor) {
    return {f.from, f.dt * factor, f.mu};
}

flight of_any_set(random& draw) {
    return support::flight_sets[draw.bits() % std::size(support::flight_sets)].draw(draw);
}

const flight_set further_sets[] = {
    {"any units",
     [](random& draw) {
         const double length = draw.log_uniform(1e-50, 1e50), time = draw.log_uniform(1e-60, 1e60);
         return in_units(of_any_set(draw), length, time);
     }},
    {"short times",
     [](random& draw) {
         const double factor = draw.log_uniform(1e-45, 1);
         return lasting(of_any_set(draw), factor);
     }},
    {"1e9 periods", [](random& draw) { return lasting(flights::bulk(draw), 1e9); }},
    {"1e12 periods", [](random& draw) { return lasting(flights::bulk(draw), 1e12); }},
    {"long parabolic",
     [](random& draw) {
         const double factor = draw.log_uniform(1, 1e14);
         return lasting(flights::parabolic(draw), factor);
     }},
    {"long hyperbolic",
     [](random& draw) {
         const double factor = draw.log_uniform(1, 1e30);
         return lasting(flights::hyperbolic(draw), factor);
     }},
    {"deep flyby",
     [](random& draw) { return flights::flyby_from(draw, draw.log_uniform(1e4, 1e15)); }},
    {"deep flyby in any units",
     [](random& draw) {
         const double length = draw.log_uniform(1e-45, 1e30), time = draw.log_uniform(1e-45, 1e40);
         const flight f = flights::flyby_from(draw, draw.log_uniform(1e4, 1e15));
         return in_units(lasting(f, draw.log_uniform(0.4, 1e6)), length, time);
     }},
    {"flyby to periapsis",
     [](random& draw) {
         flight f = flights::flyby_from(draw, draw.log_uniform(10, 1e12));
         const oracle::state_vector s = oracle::exactly(f.from);
         f.dt = static_cast<double>(-oracle::dot(s.r, s.v) / oracle::dot(s.v, s.v));
         return f;
     }},
    {"weak gravity",
     [](random& draw) {
         flight f = flights::radial(draw);
         f.mu = draw.log_uniform(1e-40, 1);
         return f;
     }},
    {"nearly straight",
     [](random& draw) {
         const double miss = draw.log_uniform(1e-15, 1), e = draw.log_uniform(1, 1e20);
         return flight{flights::oriented(draw, 1, -1, miss), draw.uniform(0.5, 3), miss / e};
     }},
    {"near a collision",
     [](random& draw) { // a fall from rest takes pi sqrt(r^3 / 8 mu)
         const state s = flights::oriented(draw, 2, 0, 0);
         const double miss = draw.log_uniform(1e-13, 1e-2);
         return flight{s, flights::pi * (1 + draw.sign() * miss)};
     }},
    {"near rest", [](random& draw) { // from 1 with speed 1, the top is at 1 + pi / 2
         const state s = flights::oriented(draw, 1, 1, 0);
         const double miss = draw.log_uniform(1e-13, 1e-2);
         return flight{s, 1 + flights::pi / 2 + draw.sign() * miss};
     }}};

const std::vector<flight> named_flights = {
    {{{1, 0, 0}, {0, 1, 0}}, flights::pi / 2},               // a circle
    {{{1, 0, 0}, {0, 1, 0}}, 2 * flights::pi},               // once round
    {{{0, 0, 2}, {-1, 0, 0}}, -100},                         // a parabola from periapsis
    {{{3, 4, 0}, {0, 0, 2}}, 1e6, 10},                       // another
    {{{2, 0, 0}, {-1, 0, 0}}, 5},                            // a radial one, through the centre
    {{{1, 0, 0}, {0, 0, 0}}, 1e-9},                          // a fall from rest
    {{{1, 2, 3}, {0, 0, 0}}, 100},                           // with many bounces
    {{{1, 1e-20, 0}, {-1, 0, 0}}, 2, 1e-20},                 // a right angle at 1e-20
    {{{-1e5, 1.5, 0}, {5, 0, 0}}, 3e4, 5e-9},                // a flyby of a small body
    {{{7000, 0, 0}, {0, 7.5, 1}}, 86400, 398600},            // a satellite in km and s
    {{{2.5e20, 0, 1e18}, {1e4, 2.3e5, 7e3}}, 4e17, 1.3e31}}; // the Sun's orbit in m and s

/// Their matrices overflow, or are too steep for the oracle's differences.
const std::vector<flight> extreme_flights = {
    {{{1, 2, 3}, {-1, -2, -3}}, 2, 1e-30}, // a bounce off almost nothing
    {{{2, 0, 0}, {0, 1, 0}}, 1e300},
    {{{1, 0, 0}, {0, 2, 0}}, 1e300},
    {{{1, 0, 0}, {-1, 2, 0}}, -1e300},
    {{{1, 0, 0}, {0, 0, 0}}, 1e-60},
    {{{1, 0, 0}, {0, 1e-310, 0}}, 1},
    {{{1, 0, 0}, {0, 1, 0}}, 1, 5e-324},
    {{{1e300, 1e300, 0}, {0, 1, 1}}, 1e300, 1e300},
    {{{1e-300, 0, 1e-300}, {0, 1, 0}}, 1e-299, 1e-300},
    {{{1, 0, 0}, {0, 1e154, 0}}, 1e-153, 1.7e308}};

/// The mean and the rms of the energy's change, in epsilons, over many orbits.
std::pair<double, double> energy_walk(double e, int steps, bool one_by_one) {
    random draw(7);
    std::vector<flight> start(one_by_one ? 16 : 64);
    std::vector<state> now;
    std::vector<double> dt;
    for (flight& f : start) {
        f = flights::on_ellipse(draw, e, 1 / draw.uniform(36.5, 37.5));
        now.push_back(f.from);
        dt.push_back(f.dt);
    }
    for (int step = 0; step < steps; ++step) {
        for (std::size_t i = 0; one_by_one && i < now.size(); ++i) {
            now[i] = propagate(now[i], dt[i], 1.0);
        }
        if (!one_by_one) {
            propagate(now, dt, 1.0, now);
        }
    }
    double sum = 0, squares = 0;
    for (std::size_t i = 0; i < now.size(); ++i) {
        const real ratio = oracle::energy(oracle::exactly(now[i]), 1) /
                           oracle::energy(oracle::exactly(start[i].from), 1);
        const double change = static_cast<double>(ratio - 1) / 0x1p-52;
        sum += change;
        squares += change * change;
    }
    const auto count = static_cast<double>(now.size());
    return {sum / count, std::sqrt(squares / count)};
}

void check_energy_walk(int steps) {
    for (const auto& [e, bound] : {std::pair{0.1, 700}, std::pair{0.9, 1600}}) {
        for (const bool one_by_one : {false, true}) {
            const auto [mean, rms] = energy_walk(e, steps, one_by_one);
            std::printf("e = %.1f, %d steps, %s: mean %.0f, rms %.0f\n", e, steps,
                        one_by_one ? "scalar" : "range", mean, rms);
            CHECK(rms <= bound * std::sqrt(steps / 1e6));
            CHECK(std::abs(mean) <= 3.5 * rms / (one_by_one ? 4 : 8)); // standard errors
        }
    }
}

} // namespace

TEST_CASE("the oracle of states agrees with that of conics, and with a fall from rest") {
    for (const double e : {0.0, 0.5, 1.0, 3.0}) {
        const auto at = [&](double dt) {
            const oracle::state s = oracle::state_at(2, e, dt, 4);
            return oracle::state_vector{{s.x, 0, s.y}, {s.vx, 0, s.vy}};
        };
        const double from = e == 1 ? 0 : -7; // only at periapsis is the parabola exact
        const oracle::state_vector end = oracle::propagate(at(from), 30 - from, 4);
        CHECK(oracle::relative_error(end.r, at(30).r) < 1e-100);
        CHECK(oracle::relative_error(end.v, at(30).v) < 1e-100);
    }
    const auto halfway = oracle::propagate({{2, 0, 0}, {0, 0, 0}}, 1 + oracle::pi() / 2, 1);
    CHECK(oracle::relative_error(halfway.r, {1, 0, 0}) < 1e-100);
    CHECK(oracle::relative_error(halfway.v, {-1, 0, 0}) < 1e-100);
}

TEST_CASE("the ten sets are within 1 epsilon") {
    support::worst_errors worst;
    for (const flight_set& set : support::flight_sets) {
        measure(worst, set.name, set.sample(300), 15);
    }
    worst.check();
}

TEST_CASE("so is much else") {
    support::worst_errors worst;
    for (const flight_set& set : further_sets) {
        measure(worst, set.name, set.sample(150), 10);
    }
    measure(worst, "named", named_flights, named_flights.size());
    measure(worst, "extreme", extreme_flights, 0);
    worst.check();
}

TEST_CASE("a long sweep of propagation", "[.sweep]") {
    support::worst_errors worst;
    for (const flight_set& set : support::flight_sets) {
        measure(worst, set.name, set.sample(20000), 500);
    }
    for (const flight_set& set : further_sets) {
        measure(worst, set.name, set.sample(4000), 200);
    }
    measure_excused(worst, "fall", flight_set{"", fall_to_collision}.sample(100000));
    worst.report();
}

TEST_CASE("where two words run out, the error is that of a slightly different dt") {
    support::worst_errors worst;
    measure_excused(worst, "periods",
                    {{{{1, 0.1, 0}, {0.2, 1, 0.3}}, 1e16},
                     {{{1, 0.1, 0}, {0.2, 1, 0.3}}, 1e17},
                     {{{1, 0.1, 0}, {0.2, 1, 0.3}}, 1e18},
                     {{{1, 0.1, 0}, {0.2, 1, 0.3}}, 1e27}});
    measure_excused(worst, "collision",
                    {{{{2, 0, 0}, {0, 0, 0}}, flights::pi},
                     {{{1, 0, 0}, {-0x1.6a09e62a9d9a6p+0, 0, 0}}, 0x1.e2b7de1f1364ap-2},
                     {{{2, 0, 0}, {-1, 0, 0}}, 0x1.555555555555cp+0}});
    measure_excused(worst, "fall", flight_set{"", fall_to_collision}.sample(1500));
    worst.check();
    // When the phase is lost altogether, the body is still on its orbit.
    const state s{{1, 0.1, 0}, {0.2, 1, 0.3}};
    const real ratio = oracle::energy(oracle::exactly(propagate(s, 1e300, 1.0)), 1) /
                       oracle::energy(oracle::exactly(s), 1);
    CHECK(abs(ratio - 1) < 1e-15);
}

TEST_CASE("the energy only walks at random") {
    check_energy_walk(30000);
}

TEST_CASE("and does so for a million steps", "[.sweep]") {
    check_energy_walk(1000000);
}

TEST_CASE("dt = 0 gives the state back bit for bit, and the identity") {
    std::vector<flight> all = flight_set{"", of_any_set}.sample(40);
    all.insert(all.end(), extreme_flights.begin(), extreme_flights.end());
    all.push_back({{{-0.0, 1, 5e-324}, {-0.0, 0.0, -0.0}}, 0});
    for (const double zero : {0.0, -0.0}) {
        for (flight& f : all) {
            f.dt = zero;
        }
        const std::vector<state> states = states_of(all);
        for (std::size_t k = 0; k < all.size(); ++k) {
            CHECK(same_bits(propagate(all[k].from, zero, all[k].mu), all[k].from));
            CHECK(same_bits(states[k], all[k].from));
            const auto found = propagate_with_transition(all[k].from, zero, all[k].mu);
            for (std::size_t i = 0; i < 36; ++i) {
                CHECK(found.matrix[i / 6][i % 6] == (i % 7 == 0 ? 1 : 0));
            }
        }
    }
}

TEST_CASE("bad input gives NaN, and the checked form says why") {
    const state good{{1, 0, 0}, {0, 1, 0}};
    std::vector<std::pair<flight, std::string>> cases = {
        {{{{0, 0, 0}, {0, 1, 0}}, 1}, "centre"},
        {{{{0, 0, 0}, {0, 1, 0}}, 0}, "centre"},
        {{{{3, 0, 0}, {-2, 0, 0}}, 1, 6}, "centre"}, // ends in a collision
        {{good, 1, 0}, "mu"},
        {{good, 1, -1}, "mu"}};
    for (const double bad : {not_a_number, infinity, -infinity}) {
        cases.push_back({{good, bad}, "dt"});
        cases.push_back({{good, 1, bad}, "mu"});
        for (std::size_t i = 0; i < 6; ++i) {
            state s = good;
            oracle::component(s, i) = bad;
            cases.push_back({{s, 1}, "finite"});
        }
    }
    for (const auto& one : cases) {
        const flight& f = one.first;
        CHECK(all_nan(propagate(f.from, f.dt, f.mu)));
        const auto both = propagate_with_transition(f.from, f.dt, f.mu);
        CHECK((all_nan(both.state) && std::isnan(both.matrix[0][0]) &&
               std::isnan(both.matrix[5][5])));
        const std::vector<state> states = states_of({{good, 1}, f, {good, 1}});
        CHECK(all_nan(states[1]));
        CHECK(same_bits(states[2], states_of({{good, 1}})[0]));
        const std::string message = support::message_of<std::domain_error>(
            [&] { return anomalia::checked::propagate(f.from, f.dt, f.mu); });
        INFO(message);
        CHECK((support::contains(message, "propagate") && support::contains(message, one.second)));
    }
    CHECK(same_bits(anomalia::checked::propagate(good, 1, 1), propagate(good, 1.0, 1.0)));
    CHECK(same_bits(anomalia::checked::propagate_with_transition(good, 1, 1),
                    propagate_with_transition(good, 1.0, 1.0)));
    CHECK_THROWS_AS(anomalia::checked::propagate_with_transition(good, 1, 0), std::domain_error);
}

TEST_CASE("in a range, a state's bits depend on nothing but itself") {
    std::vector<flight> all = flight_set{"", of_any_set}.sample(600);
    for (const flight_set& set : further_sets) {
        const std::vector<flight> more = set.sample(20);
        for (std::size_t i = 0; i < more.size(); ++i) {
            all.insert(all.begin() + static_cast<std::ptrdiff_t>(29 * i), more[i]);
        }
    }
    const std::vector<state> together = states_of(all);
    for (std::size_t i = 0; i < all.size(); ++i) {
        CHECK(same_bits(states_of({all[i]})[0], together[i]));
    }
}

TEST_CASE("one state goes to many times with the bits that it has alone") {
    for (const flight_set& set : support::flight_sets) {
        const flight f = set.sample(1)[0];
        support::random draw(5);
        std::vector<flight> all; // short steps first, so that a later block is the first to lap
        std::vector<double> times;
        for (int i = 0; i < 333; ++i) {
            times.push_back(f.dt * draw.uniform(-1, 1) * (i < 150 ? 1e-7 : 30));
            all.push_back({f.from, times.back()});
        }
        std::vector<state> track(all.size());
        propagate(f.from, times, 1.0, track);
        const std::vector<state> apart = states_of(all);
        INFO(set.name);
        CHECK(std::equal(track.begin(), track.end(), apart.begin(), same_bits<state>));
    }
}

TEST_CASE("many states move in place") {
    const std::vector<flight> all = support::flight_sets[1].sample(333);
    std::vector<state> states, out(all.size());
    states.reserve(all.size());
    for (const flight& f : all) {
        states.push_back(f.from);
    }
    propagate(states, 2.5, 1.0, states);
    for (std::size_t i = 0; i < all.size(); ++i) {
        CHECK(same_bits(states[i], states_of({{all[i].from, 2.5}})[0]));
    }
    const std::vector<double> too_few(all.size() - 1);
    CHECK_THROWS_AS(propagate(states, too_few, 1.0, out), std::invalid_argument);
}
