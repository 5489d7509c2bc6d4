// Optimised: it builds hundreds of tables.
#include "support/catch.hpp"

#include "promise.hpp"
#include "support/data.hpp"
#include "support/hard_cases.hpp"

#include <anomalia/spline.hpp>

#include <array>
#include <cerrno>
#include <cfenv>
#include <memory>
#include <string>
#include <thread>
#include <type_traits>
#include <vector>

using anomalia::bivariate_spline;
using anomalia::memory_limit;
using anomalia::solve_kepler;
using anomalia::univariate_spline;
using support::contains;
using support::is_nan;
using support::message_of;
using support::pi;

namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double largest = (std::numeric_limits<double>::max)();
constexpr double below_one = 1 - 0x1p-53, above_one = 1 + 0x1p-52;

template <class Spline>
double check_promise(const Spline& spline) {
    const support::finding worst =
        support::promise<typename Spline::value_type>(spline).hunt(1000, 5);
    CAPTURE(worst.tolerance, worst.e, worst.M);
    CHECK(worst.share <= 1);
    return worst.share;
}

/// The same bits, or both NaN.
bool same(double a, double b) {
    return is_nan(a) ? is_nan(b) : a == b && std::signbit(a) == std::signbit(b);
}

template <class Error, class Spline, class... Arguments>
std::string refusal(Arguments... arguments) {
    return message_of<Error>([&] { return Spline(arguments...); });
}

} // namespace

TEST_CASE("a univariate spline keeps its promise") {
    for (const double tolerance : {1e-3, 1e-9, 1e-15}) {
        for (const double e : {0.0, 1e-300, 0.1, 0.7, 0.999, 1 - 1e-9, below_one, 1.0}) {
            check_promise(univariate_spline(e, tolerance));
        }
        for (const double e : {above_one, 1 + 1e-9, 1.2, 3e3}) {
            check_promise(univariate_spline(e, tolerance, 1e9));
        }
    }
}

TEST_CASE("a bivariate spline keeps its promise") {
    for (const double tolerance : {1e-3, 1e-6, 1e-9, 1e-13}) {
        check_promise(bivariate_spline(0, 0.9, tolerance));
        check_promise(bivariate_spline(0.5, 1, tolerance));
        check_promise(bivariate_spline(0.999, 0.99999, tolerance));
        check_promise(bivariate_spline(above_one, 1.5, tolerance, 10));
        check_promise(bivariate_spline(2, 50, tolerance, 1e3));
    }
}

TEST_CASE("float and long double splines keep their promise") {
    for (const float e : {0.0F, 0.6F, 1 - 0x1p-24F, 1.0F, 1 + 0x1p-23F, 7.0F}) {
        check_promise(univariate_spline(e, 1e-6F, 1e30F));
    }
    check_promise(bivariate_spline(0.0F, 1.0F, 1e-6F));
    check_promise(bivariate_spline(1 + 0x1p-23F, 10.0F, 1e-6F, 100.0F));
    check_promise(univariate_spline(1.0L, 1e-15L));
    check_promise(bivariate_spline(1.1L, 2.0L, 1e-9L, 10.0L));
    check_promise(univariate_spline(std::nextafter(1.0L, 2.0L), 1e-15L, 1e4L)); // 1, as a double
}

TEST_CASE("extreme ranges keep the promise") {
    check_promise(univariate_spline(2, 1e-15, largest));
    check_promise(univariate_spline(largest, 1e-15, largest));
    check_promise(univariate_spline(2, 1e-15, 5e-324));
    check_promise(bivariate_spline(0, 5e-324, 1e-13));
    check_promise(bivariate_spline(0.5, 0.5 + 0x1p-53, 1e-13));
    check_promise(bivariate_spline(below_one, 1, 1e-13));
    check_promise(bivariate_spline(above_one, 1 + 0x1p-51, 1e-13, 1));
    check_promise(bivariate_spline(1e9, largest, 1e-6, largest));
    check_promise(bivariate_spline(1e300, largest, 1e-6, 1));
    check_promise(bivariate_spline(0, 1, 1e3));
}

TEST_CASE("a base point's rounding stays out of the values") {
    // Just below 16, a patch's E_c has twice the ulp of the E that it gives.
    for (const double e : {1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.1, 2.2}) {
        const support::promise<double> spline(univariate_spline(e, 1e-15, 1e7));
        for (int i = 1; i <= 20; ++i) {
            CHECK(spline.share_at(e, anomalia::mean_anomaly(e, 16 - 1e-4 * i) + 0.37) < 0.5);
        }
    }
}

TEST_CASE("patches are not much finer than the tolerance demands") {
    CHECK(check_promise(univariate_spline(0.9, 1e-12)) > 0.3);
    CHECK(check_promise(bivariate_spline(0, 0.9, 1e-9)) > 0.2);
}

TEST_CASE("M is reduced with the true pi") {
    // 29 turns come within 2.5e-18 of a double, the closest of any small number of turns.
    const double turn = 2 * pi;
    for (const double e : {1 - 1e-9, below_one, 1.0}) {
        const support::promise<double> one(univariate_spline(e, 1e-15));
        const support::promise<double> two(bivariate_spline(0.99, e, 1e-13));
        for (const double M :
             {pi, turn, turn + 1e-12, turn - 1e-8, 0x1.6c6cbc45dc8dep+7, 1e6 * turn,
              85445659 * turn, 0x1p29, 0x1.0000000000001p29, 1e22, largest}) {
            CAPTURE(e, M);
            CHECK(one.share_at(e, M) <= 1);
            CHECK(two.share_at(e, -M) <= 1);
        }
    }
}

TEST_CASE("a patch is the Taylor series about its centre") {
    const bivariate_spline s(1.5, 3, 1e-3, 5);
    const anomalia::spline_patch<double> patch = s.patches().back();
    const double e_c = (patch.e_min + patch.e_max) / 2, M_c = (patch.M_min + patch.M_max) / 2;
    const anomalia::taylor_series series(e_c, solve_kepler(e_c, M_c), s.degree());
    const double e = patch.e_max, M = patch.M_max;
    CHECK(std::abs(s(e, M) - series(e, M)) < 1e-14);
    CHECK(std::abs(s(e, M) - solve_kepler(e, M)) > 1e-8);
}

TEST_CASE("patches tile the range, and shrink toward e = 1, M = 0") {
    const auto area = [](const auto& p) { return (p.e_max - p.e_min) * (p.M_max - p.M_min); };
    const auto patches = bivariate_spline(1.001, 3, 1e-6, 5).patches();
    double total = 0;
    for (const auto& patch : patches) {
        total += area(patch);
    }
    CHECK(std::abs(total - (3 - 1.001) * 5) < 1e-10);
    CHECK(patches.front().e_min == 1.001);
    CHECK(patches.front().M_min == 0);
    CHECK(area(patches.front()) < 1e-6 * area(patches.back()));
}

TEST_CASE("splines are odd in M, and exact at 0") {
    support::random draw(1);
    for (const double e : {0.0, 0.8, 1.0, 2.0}) {
        const univariate_spline one(e, 1e-3, 20);
        const auto two = e <= 1 ? bivariate_spline(0, 1, 1e-3) : bivariate_spline(1.5, 3, 1e-3, 20);
        for (const double zero : {0.0, -0.0}) {
            CHECK(same(one(zero), zero));
            CHECK(same(two(e, zero), zero));
        }
        for (int i = 0; i < 200; ++i) {
            const double M = draw.log_uniform(1e-20, 20);
            REQUIRE((one(M) > 0 && one(-M) == -one(M)));
            REQUIRE((two(e, M) > 0 && two(e, -M) == -two(e, M)));
        }
    }
}

TEST_CASE("outside its range a spline is solve_kepler") {
    const bivariate_spline ellipses(0.2, 0.6, 1e-3);
    const bivariate_spline hyperbolas(1.5, 2, 1e-3, 10);
    for (const double e : {0.0, std::nextafter(0.2, 0), std::nextafter(0.6, 1), 1.0, 1.4, 2.1, -0.4,
                           infinity, not_a_number, -not_a_number}) {
        CHECK(same(ellipses(e, 1.3), solve_kepler(e, 1.3)));
        CHECK(same(hyperbolas(e, 1.3), solve_kepler(e, 1.3)));
    }
    for (const double M : {std::nextafter(10.0, 11), -11.0, 1e300, -infinity, not_a_number}) {
        CHECK(same(hyperbolas(1.7, M), solve_kepler(1.7, M)));
        CHECK(same(univariate_spline(1.7, 1e-3, 10)(M), solve_kepler(1.7, M)));
    }
    for (const double M : {infinity, -infinity, not_a_number}) {
        CHECK(is_nan(ellipses(0.4, M)));
        CHECK(is_nan(univariate_spline(0.4, 1e-3)(M)));
    }
    // The ends of the range are still the table's.
    CHECK(ellipses(0.2, 1.3) != solve_kepler(0.2, 1.3));
    CHECK(ellipses(0.6, 1.3) != solve_kepler(0.6, 1.3));
    CHECK(hyperbolas(2, 10) != solve_kepler(2, 10));
}

TEST_CASE("tables are small") {
    for (const double e : {0.5, 0.99, 1 - 1e-6, 1 - 1e-9, 1.0}) {
        CHECK(univariate_spline(e, 1e-15).size_bytes() <= 256 << 10);
    }
    CHECK(bivariate_spline(0, 0.99, 1e-12).size_bytes() <= 8 << 20);
}

TEMPLATE_TEST_CASE("batch calls keep the promise, element by element", "", float, double) {
    using T = TestType;
    const univariate_spline<T> one(T(0.5), T(1e-6));
    const bivariate_spline<T> two(0, T(0.9), T(1e-6));
    const support::promise<T> judge(two);
    support::sample<T> input(support::region::ellipse, 67, 3); // some e are out of range
    input.M[9] = T(not_a_number);
    const std::size_t n = input.M.size();

    std::vector<T> fixed(n), mixed(n), in_place = input.M, other(n);
    one(input.M, fixed);
    two(input.e, input.M, mixed);
    one(in_place.data(), in_place.data(), n);
    two(0, input.M.data(), other.data(), n);
    for (std::size_t i = 0; i < n; ++i) {
        std::array<T, 1> alone{};
        two(input.e[i], std::array<T, 1>{input.M[i]}, alone);
        CHECK(same(alone[0], mixed[i]));
        CHECK(same(in_place[i], fixed[i]));
        if (i == 9) {
            CHECK((is_nan(fixed[i]) && is_nan(mixed[i]) && is_nan(other[i])));
            continue;
        }
        CHECK(judge.share(fixed[i], oracle::root(0.5, input.M[i])) <= 1);
        CHECK(judge.share(mixed[i], oracle::root(input.e[i], input.M[i])) <= 1);
        CHECK(judge.share(other[i], oracle::root(0, input.M[i])) <= 1);
    }

    one(nullptr, nullptr, 0);
    other.pop_back();
    CHECK(
        contains(message_of<std::invalid_argument>([&] { one(input.M, other); }), "E.size() = 66"));
    CHECK(contains(message_of<std::invalid_argument>([&] { two(other, input.M, mixed); }),
                   "e.size() = 66"));
}

TEST_CASE("no argument is narrowed to the spline's type") {
    const double e = 1 + 1e-8; // a hyperbola, though not as a float
    const univariate_spline<float> one(e, 1e-6F, 200);
    const bivariate_spline<float> two(e, 2, 1e-6F, 200), ellipses(0, 1, 1e-6F);
    const auto is_root = [](double E, double eccentricity, long double M) {
        const oracle::real root = oracle::root(eccentricity, oracle::real(M));
        return oracle::ulps(float(E), root, 1e-6) <= 1;
    };
    const std::array<float, 1> M{100};
    std::array<float, 4> E{};
    one(M.data(), &E[0], 1);
    one(M, anomalia::strided(&E[1], 1, 1));
    two(e, M.data(), &E[2], 1);
    ellipses(e, M, anomalia::strided(&E[3], 1, 1));
    for (const float root : {E[0], E[1], E[2], E[3], one(100), two(e, M[0]), ellipses(e, 100)}) {
        CHECK(is_root(root, e, 100));
    }

    // Just past a turn, where dE/dM is in the thousands.
    const univariate_spline<float> comet(0.9999, 1e-6F);
    CHECK(is_root(comet(2 * pi), 0.9999, 2 * pi));
    CHECK(is_root(ellipses(0.9999, 2 * pi), 0.9999, 2 * pi));

    const long double barely = std::nextafter(1.0L, 2.0L), turn = 2 * std::acos(-1.0L);
    const univariate_spline<double> open(barely, 1e-15, 200);
    std::array<double, 1> root{};
    open(100, root);
    CHECK(open(100.0) == Approx(5.35046).margin(1e-5));
    CHECK(root[0] == open(100.0));
    CHECK(bivariate_spline<double>(barely, 2, 1e-6, 200)(barely, 100) == root[0]);
    CHECK(univariate_spline(1.0, 1e-15)(turn) == double(solve_kepler(1, turn)));
    STATIC_REQUIRE(
        std::is_same_v<decltype(univariate_spline(1.0L, 1e-9))::value_type, long double>);
}

TEST_CASE("splines take views, and ranges of long double") {
    const univariate_spline s(0.5L, 1e-12L);
    std::array<long double, 6> all{1, 7, 2, 7, 3, 7};
    s(anomalia::strided(&all[4], 3, -2), anomalia::strided(&all[1], 3, 2));
    CHECK(all == std::array<long double, 6>{1, s(3), 2, s(2), 3, s(1)});
}

TEST_CASE("bad arguments are refused by name") {
    using one = univariate_spline<double>;
    using two = bivariate_spline<double>;
    using std::domain_error;
    using std::invalid_argument;
    for (const double bad : {-1.0, infinity, not_a_number}) {
        CHECK(contains(refusal<domain_error, one>(bad, 1e-9), "univariate_spline: e = "));
        CHECK(contains(refusal<domain_error, one>(0.5, bad), "tolerance = "));
        CHECK(contains(refusal<domain_error, one>(2, 1e-9, bad), "M_max = "));
        CHECK(contains(refusal<domain_error, two>(bad, 0.5, 1e-9), "bivariate_spline: e_min = "));
        CHECK(contains(refusal<domain_error, two>(2, bad, 1e-9, 1), "e_max = "));
    }
    CHECK(contains(refusal<domain_error, one>(2, 1e-9, 0), "M_max = 0"));
    CHECK(contains(refusal<invalid_argument, one>(2, 1e-9), "unless M_max is given"));
    CHECK(contains(refusal<invalid_argument, two>(2, 3, 1e-9), "unless M_max is given"));
    CHECK(contains(refusal<invalid_argument, two>(0.5, 0.5, 1e-9), "greater than e_min = 0.5"));
    CHECK(contains(refusal<invalid_argument, two>(0.6, 0.5, 1e-9), "greater than e_min = 0.6"));
    CHECK(contains(refusal<domain_error, two>(0.9, 1.1, 1e-9, 1), "not both"));
    CHECK(contains(refusal<domain_error, two>(1, 2, 1e-9, 1), "not both"));
    CHECK(contains(refusal<domain_error, one>(0.5, 9e-16), "at least 1e-15"));
    CHECK(contains(refusal<domain_error, two>(0, 0.5, 9e-14), "at least 1e-13"));
    CHECK(contains(refusal<domain_error, univariate_spline<float>>(0.5F, 9e-7F), "at least 1e-06"));
}

TEST_CASE("the memory limit holds to the byte") {
    using two = bivariate_spline<double>;
    const std::size_t size = two(0, 0.99, 1e-12).size_bytes();
    CHECK(two(0, 0.99, 1e-12, memory_limit(size)).size_bytes() == size);
    CHECK(contains(refusal<std::length_error, two>(0, 0.99, 1e-12, memory_limit(size - 1)),
                   "at least " + std::to_string(size) + " bytes"));
    CHECK(
        contains(refusal<std::length_error, univariate_spline<double>>(2, 1e-9, 5, memory_limit(0)),
                 "memory_limit = 0"));

    // A higher degree gets under a limit that a lower one would pass.
    const two roomy(0, 0.9, 1e-9);
    const two tight(0, 0.9, 1e-9, memory_limit(roomy.size_bytes() - 1));
    CHECK(tight.degree() > roomy.degree());
    check_promise(tight);
}

TEST_CASE("copies, moved-from splines and threads see the same table") {
    STATIC_REQUIRE(std::is_nothrow_move_constructible_v<univariate_spline<float>>);
    STATIC_REQUIRE(std::is_nothrow_move_assignable_v<bivariate_spline<double>>);
    auto source = std::make_unique<bivariate_spline<double>>(0, 0.9, 1e-6);
    const double E = (*source)(0.3, 2);
    bivariate_spline target(2, 3, 1e-3, 1);
    target = std::move(*source); // NOLINT(performance-move-const-arg)
    CHECK((*source)(0.3, 2) == E);
    source.reset();

    std::array<double, 4> seen{};
    std::vector<std::thread> threads;
    threads.reserve(seen.size());
    for (double& result : seen) {
        threads.emplace_back([&] { result = bivariate_spline(target)(0.3, 2); });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    CHECK(seen == std::array{E, E, E, E});
}

TEST_CASE("valid input leaves errno and the exception flags alone") {
    errno = 0;
    std::feclearexcept(FE_ALL_EXCEPT);
    bool all_finite = true;
    for (const double e : {0.0, 0.5, 1.0, above_one, 1e12, largest}) {
        const univariate_spline one(e, 1e-15, largest);
        const auto two =
            e <= 1 ? bivariate_spline(0, 1, 1e-6) : bivariate_spline(1e11, largest, 1e-3, largest);
        for (const double M : {0.0, 5e-324, 1e-12, 2.0, 1e8, 1e12, largest}) {
            all_finite = all_finite && std::isfinite(one(M)) && std::isfinite(two(e, M));
        }
    }
    const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    const int error = errno;
    CHECK(all_finite);
    CHECK(raised == 0);
    CHECK(error == 0);
}

TEST_CASE("a directed rounding mode does not lead off the table") {
    const univariate_spline one(0.5, 1e-9);
    const bivariate_spline two(1.5, 3, 1e-9, 7);
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        for (const double M : {3.0, pi, 7.0, 0x1p29}) {
            const volatile double x = M;
            std::fesetround(mode);
            const volatile double closed = one(double(x)), open = two(3, double(x));
            std::fesetround(FE_TONEAREST);
            CHECK(oracle::ulps(double(closed), oracle::root(0.5, M), 1e-9) <= 2);
            CHECK(oracle::ulps(double(open), oracle::root(3, M), 1e-9) <= 2);
        }
    }
}

TEST_CASE("the faster of table and solver does the work") {
    const std::string target = anomalia::simd_target();
    const std::array<double, 3> M{1.3, 2.1, 0.4};
    const auto by_solver = [&](double e, const auto& call) {
        std::array<double, 3> E{}, solved{};
        call(E);
        solve_kepler(e, M, solved);
        return E == solved;
    };
    const univariate_spline closed(0.5, 1e-6), open(1.5, 1e-6, 5);
    const bivariate_spline small(0, 0.9, 1e-6), large(0, 0.99, 1e-12);
    CHECK(by_solver(0.5, [&](auto& E) { closed(M, E); }) == (target != "scalar"));
    CHECK(by_solver(1.5, [&](auto& E) { open(M, E); }) == (target == "avx512"));
    CHECK(by_solver(0.5, [&](auto& E) { small(0.5, M, E); }) == (target != "scalar"));
    CHECK(small(0.5, 1.3) != solve_kepler(0.5, 1.3));
    if (target != "scalar") {
        CHECK(large(0.5, 1.3) == solve_kepler(0.5, 1.3));
    }
}

TEST_CASE("splines keep their promise on real inputs", "[data]") {
    const support::promise<double> ellipses(bivariate_spline(0, 1, 1e-13));
    const support::promise<double> hyperbolas(bivariate_spline(above_one, 10, 1e-13, 1e3));
    const auto check = [&](double e, double M) {
        CAPTURE(e, M);
        CHECK((e <= 1 ? ellipses : hyperbolas).share_at(e, M) <= 1);
        CHECK(support::promise<double>(univariate_spline(e, 1e-15, largest)).share_at(e, M) <= 1);
    };
    for (const support::hard_case& row : support::hard_cases) {
        check(row.e, row.M);
    }
    for (const support::data_row& row : support::read_data("horizons.csv")) {
        check(row.number("e"), row.number("MA_deg") * pi / 180);
    }
    support::random draw(2);
    for (const support::data_row& row : support::read_data("exoplanets.csv")) {
        if (const double e = row.number("e"); e >= 0) {
            check(e, draw.uniform(-20, 20));
        } else {
            CHECK_THROWS_AS(univariate_spline(e, 1e-9), std::domain_error);
        }
    }
}
