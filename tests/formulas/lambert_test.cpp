#include "support/catch.hpp"

#include <anomalia/lambert.hpp>

#include "support/tangent.hpp"
#include "support/transfer_oracle.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using anomalia::branch;
using anomalia::least_transfer_time;
using anomalia::route;
using anomalia::solve_lambert;
using oracle::real;
using support::lambert_problem;
using support::transfer_set;
using support::worst_errors;
using problem = lambert_problem<double>;
using transfer = anomalia::transfer<double>;
using wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                           boost::multiprecision::et_off>;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr transfer_set corners{"corners", support::transfers::corner};

template <class T>
anomalia::transfer<T> solved(const lambert_problem<T>& p) {
    return solve_lambert(p.r1, p.r2, p.dt, p.mu, p.way);
}

template <class T>
T least_time(const lambert_problem<T>& p) {
    return least_transfer_time(p.r1, p.r2, p.mu, p.way);
}

/// Many problems, as the arrays that a range form takes.
template <class T>
struct table {
    std::vector<std::array<T, 3>> r1, r2;
    std::vector<T> dt, mu;
    std::vector<route> way;

    explicit table(const std::vector<lambert_problem<T>>& all) {
        for (const lambert_problem<T>& p : all) {
            r1.push_back(p.r1);
            r2.push_back(p.r2);
            dt.push_back(p.dt);
            mu.push_back(p.mu);
            way.push_back(p.way);
        }
    }

    std::vector<anomalia::transfer<T>> solved() const {
        std::vector<anomalia::transfer<T>> out(dt.size());
        solve_lambert(r1, r2, dt, mu, way, out);
        return out;
    }
};

template <class T>
lambert_problem<T> in_type(const problem& p) {
    return {{T(p.r1[0]), T(p.r1[1]), T(p.r1[2])},
            {T(p.r2[0]), T(p.r2[1]), T(p.r2[2])},
            T(p.dt),
            T(p.mu),
            p.way};
}

bool all_nan(const transfer& t) {
    return std::isnan(t.v1[0]) && std::isnan(t.v1[1]) && std::isnan(t.v1[2]) &&
           std::isnan(t.v2[0]) && std::isnan(t.v2[1]) && std::isnan(t.v2[2]);
}

bool same_bits(const transfer& a, const transfer& b) {
    return std::memcmp(&a, &b, sizeof a) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
}

void at(worst_errors& worst, const oracle::problem& p) {
    worst.at({p.r1[0], p.r1[1], p.r1[2], p.r2[0], p.r2[1], p.r2[2], p.dt, p.way.revolutions});
}

/// The error of a result in epsilons, less what 4 epsilon in dt does if there are whole
/// revolutions.
template <class T>
struct judge {
    oracle::transfer truth;
    double excused = 0;

    judge(oracle::problem p, const oracle::vector& guess) {
        constexpr long bits = support::precision_bits<T> + 40;
        truth = oracle::shoot(p, guess, bits);
        if (p.way.revolutions > 0) {
            p.dt = p.dt * (1 + 0x1p-24 * support::epsilon_of<T>()); // near enough to shoot at
            excused = 0x1p26 * static_cast<double>(
                                   oracle::distance(oracle::shoot(p, truth.v1, bits), truth) /
                                   (oracle::larger_speed(truth) * support::epsilon_of<T>()));
        }
    }

    double operator()(const anomalia::transfer<T>& value) const {
        return oracle::transfer_error(value, truth) - excused;
    }
};

void measure(worst_errors& worst, const std::string& name, const std::vector<problem>& all) {
    const table<double> arrays(all);
    const std::vector<transfer> range = worst.quietly([&] { return arrays.solved(); });
    for (std::size_t i = 0; i < all.size(); ++i) {
        const oracle::problem p = oracle::exactly(all[i]);
        at(worst, p);
        const transfer one = worst.quietly([&] { return solved(all[i]); });
        const judge<double> error(p, oracle::exactly(one.v1));
        worst.add(name, error(one), 16);
        worst.add(name + ", range", error(range[i]), 16);
    }
}

/// The same where shooting needs a better guess than a double, which 50 digits give.
void measure_delicate(worst_errors& worst, const std::string& name,
                      const std::vector<problem>& all) {
    const std::vector<transfer> range = table<double>(all).solved();
    for (std::size_t i = 0; i < all.size(); ++i) {
        const oracle::problem p = oracle::exactly(all[i]);
        at(worst, p);
        const judge<double> error(p, oracle::exactly(solved(in_type<wide>(all[i])).v1));
        worst.add(name, error(worst.quietly([&] { return solved(all[i]); })), 16);
        worst.add(name + ", range", error(range[i]), 16);
    }
}

/// Corners with up to a million revolutions, at the least time times 1 + excess.
std::vector<problem> with_revolutions(std::size_t count, double least_excess) {
    support::random draw(5);
    std::vector<problem> all = corners.sample(count);
    for (problem& p : all) {
        p.way.revolutions = static_cast<int>(draw.log_uniform(1.1, draw.sign() > 0 ? 4 : 1e6));
        p.way.which = draw.sign() > 0 ? branch::long_period : branch::short_period;
        p.dt = least_time(p) * (1 + draw.log_uniform(least_excess, 100));
    }
    return all;
}

void measure_least_times(worst_errors& worst, std::size_t count) {
    const std::vector<problem> all = with_revolutions(count, 1);
    const table<double> arrays(all);
    std::vector<double> range(count);
    least_transfer_time(arrays.r1, arrays.r2, arrays.mu, arrays.way, range);
    for (std::size_t i = 0; i < count; ++i) {
        at(worst, oracle::exactly(all[i]));
        const real truth = oracle::least_time(oracle::exactly(all[i]));
        const double one = worst.quietly([&] { return least_time(all[i]); });
        worst.add("least time", support::epsilons_off(one, truth, truth), 2);
        worst.add("least time, range", support::epsilons_off(range[i], truth, truth), 2);
    }
}

using dual = support::tangent<double>;

lambert_problem<dual> varied(const problem& p, std::size_t j) {
    lambert_problem<dual> d = in_type<dual>(p);
    oracle::input(d, j).slope = 1;
    return d;
}

oracle::transfer slopes(const anomalia::transfer<dual>& t) {
    return {{t.v1[0].slope, t.v1[1].slope, t.v1[2].slope},
            {t.v2[0].slope, t.v2[1].slope, t.v2[2].slope}};
}

/// Each derivative against the largest by the same argument, plus the speed over that argument's
/// size.
void measure_derivatives(worst_errors& worst, const std::string& name, const problem& given) {
    const oracle::problem p = oracle::exactly(given);
    at(worst, p);
    const oracle::transfer truth = oracle::shoot(p, oracle::exactly(solved(given).v1), 200);
    oracle::problem later = p;
    later.dt = p.dt * (1 + 4 * support::epsilon_of<double>());
    real error[4], size[4];
    for (std::size_t j = 0; j < 8; ++j) {
        const oracle::transfer exact = oracle::derivative(p, truth, j);
        real miss = oracle::distance(slopes(solved(varied(given, j))), exact);
        if (p.way.revolutions > 0) {
            const oracle::transfer moved = oracle::shoot(later, truth.v1, 200);
            miss = miss - oracle::distance(oracle::derivative(later, moved, j), exact);
        }
        REQUIRE(mpfr_number_p(miss.get()) != 0);
        const std::size_t argument = j < 6 ? j / 3 : j - 4;
        error[argument] = max(error[argument], miss);
        size[argument] = max(size[argument], oracle::larger_speed(exact));
    }
    const real chord = oracle::length(oracle::combine(1, p.r2, -1, p.r1));
    const real own[] = {min(oracle::length(p.r1), chord), min(oracle::length(p.r2), chord), p.dt,
                        p.mu};
    const char* const names[] = {" by r1", " by r2", " by dt", " by mu"};
    for (std::size_t k = 0; k < 4; ++k) {
        const real scale = size[k] + oracle::larger_speed(truth) / own[k];
        worst.add(name + names[k], static_cast<double>(error[k] / scale) / 0x1p-52, 450);
    }
}

template <class T>
void check_precision(std::size_t each) {
    worst_errors worst;
    for (const transfer_set& set : support::transfer_sets) {
        for (const problem& drawn : set.sample(each)) {
            lambert_problem<T> p = in_type<T>(drawn);
            at(worst, oracle::exactly(p));
            const anomalia::transfer<T> found = solved(p);
            const oracle::vector guess = oracle::exactly(found.v1);
            worst.add(set.name, judge<T>(oracle::exactly(p), guess)(found), 16);
            p.way.revolutions = 2;
            const real truth = oracle::least_time(oracle::exactly(p), support::precision_bits<T>);
            p.dt = least_time(p);
            worst.add("least time", support::epsilons_off(p.dt, truth, truth), 2);
            CHECK(solved(p) == solved(p)); // which NaN is not
        }
    }
    worst.check();
}

} // namespace

TEST_CASE("each set is within 16 epsilon") {
    worst_errors worst;
    for (const transfer_set& set : support::transfer_sets) {
        measure(worst, set.name, set.sample(60));
    }
    worst.check();
}

TEST_CASE("thin and lopsided triangles, at extreme times and at the seams") {
    worst_errors worst;
    measure_delicate(worst, "corners", corners.sample(60));
    measure_delicate(worst, "revolutions", with_revolutions(30, 1e-15));
    measure_delicate(worst, "named",
                     {{{2, 0, 0}, {0, 4, 0}, 16.0 / 3, 1, {}},                // a parabola
                      {{1, 0, 0}, {1, 1e-30, 0}, 1e-30, 1, {}},               // a tiny chord
                      {{1, 0, 0}, {1, 1e-30, 0}, 3, 1, {}},                   // up, and down
                      {{1, 0, 0}, {1, -1e-20, 0}, 2.221441469079183, 1, {}},  // down, and up
                      {{1, 0, 0}, {-2, 1.2246467991473532e-16, 0}, 6, 1, {}}, // sin(pi)
                      {{1, 0, 0}, {0, 1, 0}, 1e-25, 1, {}},                   // a straight line
                      {{1, 0, 0}, {0, 1, 0}, 1e20, 1, {}}});                  // almost an escape
    measure(worst, "the worst of the sweep",
            {{{-0x8.ad0cf31ac8288p-4, -0x2.917c6d2ccf89p-4, 0xe.654dbd957094p-12},
              {-0x8.ad5fca39b646p-4, -0x2.906534a38ff34p-4, 0xe.e57d3660acdc8p-12},
              0xb.b7ed0002c86fp-16,
              1,
              {{0, 0, -1}}}});
    worst.check();
}

// The inputs are from public reports and tests of poliastro, Orekit, pykep and lamberthub. Each v1
// is from mpmath, to 12 digits.
TEST_CASE("problems on which other solvers failed") {
    const double earth = 398600.4418, quarter_turns = 4.71238898038469;
    const route three{{0, 0, 1}, 3}, three_long{{0, 0, 1}, 3, branch::long_period};
    // clang-format off
    const std::pair<problem, std::array<double, 3>> rows[] = {
        {{{10000, 0, 0}, {8000, -5000, 0}, 7200, earth, {}}, {0.365912865644, 5.82288101686, 0}},
        {{{6.72e6, 0, 0}, {0, -11558400, 0}, 35427.87986321208, 3.986004415e14, {}},
         {0, 10100.6302799, 0}},
        {{{7000, 0, 0}, {0, 20000, 20000}, 86400, 398600, three},
         {6.77574229638, 4.76810903938, 4.76810903938}},
        {{{7000, 0, 0}, {0, 20000, 20000}, 86400, 398600, three_long},
         {4.6182679332, 5.99490418501, 5.99490418501}},
        {{{0, 0, 1}, {0, 1, 0}, quarter_turns, 1.2, {{-1, 0, 0}}}, {0, 0.75590113608, 0.831608053579}},
        {{{0, 0, 1}, {0, 1, 0}, quarter_turns, 1.2, {{1, 0, 0}}}, {0, -1.11606649587, 0.0408617437858}},
        {{{1, 0, 0}, {-1, 0, 0}, 1000, earth, {}}, {631.202044095, 631.348114593, 0}},
        {{{-25216645728.283768, 144924279081.32498, -38276.915766745136},
          {-75608690053.379578, 228832446904.45093, 6651899885.3798294}, 17280000, 1, {}},
         {-2916.20626881, 4855.79674902, 384.950125133}},
        {{{7231.58074563487, 218.02523761425, 11.79251215952},
          {7357.06485698842, 253.55724281562, 38.81222241557}, 12300, earth, {}},
         {8.79257809463, 0.278676756367, 0.0258152736184}}};
    // clang-format on
    for (const auto& [p, v1] : rows) {
        CAPTURE(p.dt);
        for (const transfer& found : {solved(p), table<double>({p}).solved()[0]}) {
            CHECK(oracle::relative_error(oracle::exactly(found.v1), oracle::exactly(v1)) < 1e-11);
        }
    }
    problem p = rows[2].first;
    CHECK(least_time(p) == Approx(70667.661807).epsilon(1e-11));
    p.way.revolutions = 4;
    CHECK(least_time(p) == Approx(91096.942887).epsilon(1e-11));
    CHECK(all_nan(solved(p)));
}

TEST_CASE("the long period is the longer, and `which` counts only with whole revolutions") {
    for (problem p : with_revolutions(200, 1e-12)) {
        const auto period = [&](branch which) {
            p.way.which = which;
            return oracle::period(oracle::exactly(p),
                                  oracle::exactly(solved(in_type<long double>(p)).v1));
        };
        CHECK(period(branch::short_period) < period(branch::long_period));
        p.way = {p.way.pole, 0, branch::long_period};
        CHECK(solved(p) == solve_lambert(p.r1, p.r2, p.dt, p.mu, {p.way.pole}));
        CHECK(least_time(p) == 0);
    }
}

TEST_CASE("the least time is within 2 epsilon, and is where solutions begin") {
    worst_errors worst;
    measure_least_times(worst, 30);
    worst.check();

    std::vector<problem> just = with_revolutions(500, 1), short_of = just;
    for (std::size_t i = 0; i < just.size(); ++i) {
        just[i].dt = least_time(just[i]);
        short_of[i].dt = just[i].dt * (1 - 0x1p-50);
    }
    const std::vector<transfer> found = table<double>(just).solved();
    const std::vector<transfer> none = table<double>(short_of).solved();
    for (std::size_t i = 0; i < just.size(); ++i) {
        CHECK(std::isfinite(solved(just[i]).v1[0] + found[i].v1[0]));
        CHECK((all_nan(solved(short_of[i])) && all_nan(none[i])));
    }
    // The two branches meet there, in a double root that holds half the digits.
    for (problem p : support::transfer_sets[6].sample(50)) {
        p.dt = least_time(p);
        p.way.which = branch::short_period;
        const transfer one = solved(p);
        p.way.which = branch::long_period;
        CHECK(oracle::relative_error(oracle::exactly(solved(p).v1), oracle::exactly(one.v1)) <
              1e-6);
    }
}

TEST_CASE("opposite positions take their plane from the pole") {
    // Half of an ellipse with a = 2 and e = 1/2, in the plane whose normal is (0, -3, 4).
    const problem p{
        {1, 0, 0}, {-3, 0, 0}, static_cast<double>(oracle::pi() * sqrt(real(8))), 1, {{7, -3, 4}}};
    const real speed = sqrt(real(1.5)) / 5;
    const oracle::transfer hohmann{{0, 4 * speed, 3 * speed}, {0, -4 * speed / 3, -speed}};
    CHECK(oracle::transfer_error(solved(p), hohmann) < 4);
    CHECK(oracle::transfer_error(table<double>({p}).solved()[0], hohmann) < 4);
    const dual outward = solved(varied(p, 4)).v1[0];
    CHECK((outward.value == solved(p).v1[0] && std::isnan(outward.slope)));
}

TEST_CASE("positions on one ray give a radial orbit") {
    for (const double dt : {0.1, 3.0, 40.0}) {
        const transfer found = solve_lambert({1, 2, 2}, {2, 4, 4}, dt, 1, {{0, 0, 0}});
        const oracle::state_vector end =
            oracle::propagate({{1, 2, 2}, oracle::exactly(found.v1)}, dt, 1);
        CHECK(found.v1[0] > 0);
        CHECK((found.v1[1] == 2 * found.v1[0] && found.v1[2] == found.v1[1]));
        CHECK(oracle::relative_error(end.r, {2, 4, 4}) < 1e-13);
        CHECK(oracle::relative_error(oracle::exactly(found.v2), end.v) < 1e-13);
    }
}

TEST_CASE("the units may be of any size") {
    worst_errors worst;
    for (const transfer_set& set : support::transfer_sets) {
        const problem p = set.sample(1)[0];
        const judge<double> error(oracle::exactly(p), oracle::exactly(solved(p).v1));
        for (const auto& [length, time] :
             {std::pair{-1000, -1000}, {990, 990}, {-90, 250}, {99, 70}, {-99, -150}, {400, 110}}) {
            problem scaled = p;
            for (std::size_t j = 0; j < 8; ++j) {
                const int exponent = j < 6 ? length : j == 6 ? time : 3 * length - 2 * time;
                oracle::input(scaled, j) = std::ldexp(oracle::input(p, j), exponent);
            }
            scaled.way.pole[2] = std::ldexp(p.way.pole[2], time);
            worst.at({p.dt, length, time});
            for (transfer found : {worst.quietly([&] { return solved(scaled); }),
                                   table<double>({scaled}).solved()[0]}) {
                for (std::size_t i = 0; i < 3; ++i) {
                    found.v1[i] = std::ldexp(found.v1[i], time - length);
                    found.v2[i] = std::ldexp(found.v2[i], time - length);
                }
                worst.add(set.name, error(found), 16);
            }
        }
    }
    worst.check();
    // With no end of time, the orbit is the parabola that goes out and comes back.
    const real out = sqrt(1 + sqrt(real(0.5))), across = sqrt(1 - sqrt(real(0.5)));
    const oracle::transfer escape{{out, across, 0}, {-across, -out, 0}};
    for (const double dt : {1e26, 1e100, 1e308}) {
        CHECK(oracle::transfer_error(solve_lambert({1, 0, 0}, {0, 1, 0}, dt, 1), escape) < 16);
    }
}

TEST_CASE("bad input gives NaN, and the checked form says why") {
    const std::array<double, 3> x{1, 0, 0}, y{0, 2, 0}, a{0.1, 0.2, 0.7}, b{-0.3, 0.9, 0.4};
    const std::pair<problem, std::string> bad[] = {
        {{x, y, 0, 1, {}}, "dt = 0, but it must be finite and greater than 0"},
        {{x, y, -1, 1, {}}, "dt = -1"},
        {{x, y, infinity, 1, {}}, "dt = inf"},
        {{x, y, 9, 1, {{0, 0, 1}, 1}},
         "dt = 9, but it must be at least least_transfer_time for way.revolutions = 1"},
        {{x, y, 1, 0, {}}, "mu = 0"},
        {{x, y, 1, not_a_number, {}}, "mu = nan"},
        {{{0, 0, 0}, y, 1, 1, {}}, "r1 = {0, 0, 0}, but it must be away from the centre"},
        {{x, {0, 0, 0}, 1, 1, {}}, "r2 = {0, 0, 0}"},
        {{{1, infinity, 0}, y, 1, 1, {}}, "r1 = {1, inf, 0}, but it must be finite"},
        {{x, {0, 1, not_a_number}, 1, 1, {}}, "r2 = {0, 1, nan}"},
        {{x, x, 9, 1, {{0, 0, 1}, 1}}, "r2 = {1, 0, 0}, but it must be other than r1"},
        {{x, y, 1, 1, {{0, 0, 1}, -1}}, "way.revolutions = -1, but it must be at least 0"},
        {{x, y, 1, 1, {{0, not_a_number, 1}}}, "way.pole = {0, nan, 1}, but it must be finite"},
        {{x, y, 1, 1, {{0, 0, 0}}}, "way.pole = {0, 0, 0}, but it must be out of the plane"},
        {{x, {0, 0, 1}, 1, 1, {}}, "way.pole = {0, 0, 1}"},
        {{a, b, 1, 1, {a, 1}}, "way.pole = {0.1, 0.2, 0.7}"},
        {{x, {-2, 0, 0}, 1, 1, {x}}, "way.pole = {1, 0, 0}"}};
    for (const auto& row : bad) {
        const problem& p = row.first;
        INFO(row.second);
        CHECK(all_nan(solved(p)));
        const std::vector<transfer> range = table<double>({p, {x, y, 1, 1, {}}}).solved();
        CHECK((all_nan(range[0]) && range[1] == table<double>({{x, y, 1, 1, {}}}).solved()[0]));
        CHECK(support::contains(support::message_of<std::domain_error>([&] {
                                    return anomalia::checked::solve_lambert(p.r1, p.r2, p.dt, p.mu,
                                                                            p.way);
                                }),
                                "anomalia::checked::solve_lambert: " + row.second));
        const bool about_dt = row.second[0] == 'd';
        const std::string message = support::message_of<std::domain_error>(
            [&] { return anomalia::checked::least_transfer_time(p.r1, p.r2, p.mu, p.way); });
        CHECK(std::isnan(least_time(p)) != about_dt);
        CHECK(support::contains(message, "least_transfer_time: " + row.second) != about_dt);
    }
    CHECK(anomalia::checked::solve_lambert(x, y, 1, 1) == solve_lambert(x, y, 1, 1));
}

TEST_CASE("an element's bits depend on its own arguments alone") {
    std::vector<problem> all = with_revolutions(40, 1e-16);
    for (const transfer_set& set : {support::transfer_sets[0], support::transfer_sets[4],
                                    support::transfer_sets[5], corners}) {
        const std::vector<problem> more = set.sample(40);
        all.insert(all.end(), more.begin(), more.end());
    }
    all[3].dt /= 1000;
    all[50].mu = -1;
    support::random draw(3);
    for (std::size_t i = 1; i < all.size(); ++i) {
        std::swap(all[i], all[draw.bits() % (i + 1)]);
    }
    const std::vector<transfer> together = table<double>(all).solved();
    for (std::size_t i = 0; i < all.size(); ++i) {
        CHECK(same_bits(together[i], table<double>({all[i]}).solved()[0]));
    }
}

TEST_CASE("float, long double and 50 digits keep the bounds") {
    check_precision<float>(2);
    check_precision<long double>(2);
    check_precision<wide>(1);
}

TEST_CASE("arguments promote, and a route is not narrowed") {
    const std::array<float, 3> r1{1, 0, 0}, r2{0, 1, 0};
    static_assert(std::is_same_v<decltype(solve_lambert(r1, r2, 1.0F, 1)), transfer>);
    const route faint{{0, 0, -1e-60}};
    const anomalia::transfer<float> one = solve_lambert(r1, {0, 1, 0}, 2.0F, 1.0F, faint);
    CHECK(one.v1[1] < 0);

    const float times[] = {2, least_transfer_time(r1, r2, 1.0F, {faint.pole, 1})};
    anomalia::transfer<float> out[2];
    solve_lambert({1, 0, 0}, r2, times, 1, faint, out);
    CHECK(out[0] == one);
    solve_lambert(r1, r2, times, 1, {faint.pole, 1}, out);
    CHECK((std::isnan(out[0].v1[1]) && out[1].v1[1] < 0));
}

TEST_CASE("dual numbers give the derivatives by r1, r2, dt and mu") {
    worst_errors worst;
    for (const transfer_set& set : support::transfer_sets) {
        for (const problem& p : set.sample(3)) {
            measure_derivatives(worst, set.name, p);
        }
    }
    measure_derivatives(worst, "parabola", {{2, 0, 0}, {0, 4, 0}, 16.0 / 3, 1, {}});
    worst.check();

    const problem p = support::transfer_sets[6].sample(1)[0];
    for (const std::size_t j : {0U, 4U, 7U}) {
        oracle::problem moved = oracle::exactly(p);
        oracle::input(moved, j) = oracle::input(moved, j) + 0x1p-80;
        const real slope =
            (oracle::least_time(moved, 160) - oracle::least_time(oracle::exactly(p), 160)) * 0x1p80;
        CHECK(oracle::ulps(least_time(varied(p, j)).slope, slope) < 450);
    }
}

TEST_CASE("second derivatives") {
    using twice = support::tangent<dual>;
    for (const transfer_set& set : support::transfer_sets) {
        const problem p = set.sample(1)[0];
        const twice dt(dual(p.dt, 1), dual(1));
        const double found = solve_lambert(p.r1, p.r2, dt, p.mu, p.way).v1[0].slope.slope;
        const auto v = [&](int steps) {
            oracle::problem moved = oracle::exactly(p);
            moved.dt = moved.dt + steps * real(0x1p-70);
            return oracle::shoot(moved, oracle::exactly(solved(p).v1), 240).v1[0];
        };
        CHECK(oracle::ulps(found, (v(1) - 2 * v(0) + v(-1)) * 0x1p140) < 1e4);
    }
}

// About three minutes.
TEST_CASE("a long sweep", "[.sweep]") {
    worst_errors worst;
    SECTION("the seven sets") {
        for (const transfer_set& set : support::transfer_sets) {
            measure(worst, set.name, set.sample(10000));
        }
    }
    SECTION("corners") {
        measure_delicate(worst, "corners", corners.sample(10000));
        measure_delicate(worst, "with revolutions", with_revolutions(3000, 1e-15));
        measure_least_times(worst, 3000);
    }
    SECTION("derivatives") {
        for (const transfer_set& set : support::transfer_sets) {
            for (const problem& p : set.sample(300)) {
                measure_derivatives(worst, set.name, p);
            }
        }
    }
    worst.report();
}
