// The range form on the standard library's ranges: layouts, overlap, records and mixed types.
#include "support/catch.hpp"

#include "pairing.hpp"
#include "support/oracle.hpp"

#include <anomalia/anomaly.hpp>
#include <anomalia/state.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <forward_list>
#include <list>
#include <new>
#include <stdexcept>
#include <utility>
#include <valarray>
#include <vector>

using anomalia::solve_kepler;
using anomalia::strided;
using support::alone;
using numbers = std::vector<double>;

namespace {

std::size_t allocations = 0;

numbers anomalies(std::size_t n) {
    numbers M(n);
    for (std::size_t i = 0; i < n; ++i) {
        M[i] = double(i + 1) / double(n + 1);
    }
    return M;
}

numbers roots(numbers M) {
    for (double& x : M) {
        x = alone(0.5, x);
    }
    return M;
}

template <class Range>
numbers elements(const Range& range) {
    return numbers(std::begin(range), std::end(range));
}

} // namespace

// The range form takes memory with new[] alone.
void* operator new[](std::size_t bytes) {
    ++allocations;
    return operator new(bytes);
}
void operator delete[](void* memory) noexcept {
    operator delete(memory);
}
void operator delete[](void* memory, std::size_t) noexcept {
    operator delete(memory);
}

TEST_CASE("Standard containers, valarrays and C arrays") {
    const numbers M = anomalies(700), expected = roots(M);
    std::deque<double> deque(M.begin(), M.end());
    std::list<double> list(700);
    solve_kepler(0.5, deque, list);
    CHECK(elements(list) == expected);
    solve_kepler(0.5, deque, deque);
    CHECK(elements(deque) == expected);

    std::valarray<double> valarray(700);
    solve_kepler(0.5, std::forward_list<double>(M.begin(), M.end()), valarray);
    CHECK(elements(valarray) == expected);
    valarray = std::valarray<double>(M.data(), 700) / 2.0;
    solve_kepler(0.5, valarray * 2.0, valarray);
    CHECK(elements(valarray) == expected);

    const double e[] = {0.1, 2, 1};
    double E[3];
    solve_kepler(e, std::array<double, 3>{1, 2, 3}, E);
    CHECK(elements(E) == numbers{alone(0.1, 1.0), alone(2, 2.0), alone(1, 3.0)});
    solve_kepler(e, 2, E);
    CHECK(elements(E) == numbers{alone(0.1, 2.0), alone(2, 2.0), alone(1, 2.0)});
    solve_kepler(0.1, 2, E);
    CHECK(elements(E) == numbers(3, alone(0.1, 2.0)));
}

TEST_CASE("A range of the user's own is contiguous unless it has a stride") {
    struct buffer {
        double values[2];
        double* data() { return values; }
        const double* data() const { return values; }
        int size() const { return 2; }
    } E{{1, 2}};
    solve_kepler(0.5, std::as_const(E), E);
    CHECK(elements(E.values) == roots({1, 2}));

    struct every_other : strided<double> {
        double* data() const { return &(*this)[0]; }
    };
    numbers all{1, 2, 3};
    solve_kepler(0.5, every_other{{all.data(), 2, 2}}, E);
    CHECK(elements(E.values) == roots({1, 3}));
}

TEST_CASE("A range of the user's own is read by its own access, and written where it allows") {
    struct backwards { // only its [] tells that it is no plain array
        const double* values;
        const double* data() const { return values; }
        static int size() { return 2; }
        double operator[](int i) const { return values[-i]; }
    };
    struct read_only_subscript {
        double values[2];
        double* data() { return values; }
        static int size() { return 2; }
        double operator[](int i) const { return values[i]; }
    } E{};
    const numbers all{1, 2, 3};
    solve_kepler(0.5, backwards{&all[1]}, E);
    CHECK(elements(E.values) == roots({2, 1}));

    struct bare_iterator { // all that a for loop needs, and no category
        double* place;
        double& operator*() const { return *place; }
        void operator++() { place += 2; }
        bool operator!=(const bare_iterator& other) const { return place != other.place; }
    };
    struct even_places {
        double values[4];
        bare_iterator begin() { return {values}; }
        bare_iterator end() { return {values + 4}; }
    } M{{1, 2, 3, 4}};
    solve_kepler(0.5, M, M);
    CHECK(elements(M.values) == numbers{alone(0.5, 1.0), 2, alone(0.5, 3.0), 4});
}

TEST_CASE("Multiprecision ranges and numbers") {
    using wide = boost::multiprecision::cpp_bin_float_50;
    const wide e = wide(1) / 3;
    const std::vector<wide> M{1, 2, 3, 4, 5, 6};
    std::vector<wide> E(6);
    solve_kepler(e, strided(&M[5], 6, -1), E);
    for (std::size_t i = 0; i < 6; ++i) {
        CHECK(oracle::ulps(E[i], oracle::root(support::to_real(e), double(6 - i))) <= 4);
    }
    std::array<double, 1> rounded{};
    solve_kepler(1 + wide(1e-30), 100, rounded);
    CHECK(rounded[0] == Approx(5.35046).margin(1e-5));
}

TEST_CASE("Strided views of one array may overlap in any way") {
    const numbers before = anomalies(6001);
    for (const std::size_t n : {0, 1, 2, 128, 129, 700}) {
        for (const std::ptrdiff_t from : {-3, -1, 0, 1, 2}) {
            for (const std::ptrdiff_t to : {-3, -1, 1, 2}) {
                for (const int shift : {-699, -2, -1, 0, 1, 2, 699}) {
                    CAPTURE(n, from, to, shift);
                    numbers all = before, expected = before;
                    for (std::size_t i = 0; i < n; ++i) {
                        strided(&expected[3000 + shift], n, to)[i] =
                            alone(before[2999 + i], strided(&before[3000], n, from)[i]);
                    }
                    solve_kepler(strided(&all[2999], n, 1), strided(&all[3000], n, from),
                                 strided(&all[3000 + shift], n, to));
                    REQUIRE((all == expected));
                }
            }
        }
    }
}

TEST_CASE("The pointer forms may overlap too, and a number may live in the output") {
    numbers all = anomalies(702), expected = all;
    for (std::size_t i = 0; i < 700; ++i) {
        expected[i + 1] = alone(all[i], all[i + 2]);
    }
    solve_kepler(&all[0], &all[2], &all[1], 700);
    CHECK(all == expected);

    all = anomalies(700);
    all[0] = 0.5;
    expected = roots(all);
    solve_kepler(all[0], all, all);
    CHECK(all == expected);
}

TEST_CASE("Only an overlap that blocks cannot serve allocates") {
    numbers all = anomalies(1400);
    std::deque<double> deque(700);
    const std::size_t before = allocations;
    solve_kepler(0.5, all, all);
    solve_kepler(0.5, strided(&all[0], 700, 2), strided(&all[1], 700, 2));
    solve_kepler(0.5, strided(&all[1399], 700, -2), strided(&all[1399], 700, -2));
    solve_kepler(0.5, strided(&all[699], 700, -1), strided(&all[700], 700, 1));
    solve_kepler(0.5, deque, deque);
    solve_kepler(0.5, &all[0], &all[1], 100);
    const std::size_t without = allocations;
    solve_kepler(0.5, &all[0], &all[1], 700);
    const std::size_t with = allocations;
    CHECK(without == before);
    CHECK(with == before + 1);
}

TEST_CASE("Ranges that do not pair up are refused before anything is written") {
    const auto refusal = [](auto call) { return support::message_of<std::invalid_argument>(call); };
    numbers two(2, 7), three(3, 7);
    CHECK(refusal([&] { solve_kepler(two, three, three); }) ==
          "anomalia::solve_kepler: e.size() = 2, but it must be M.size() = 3");
    CHECK(refusal([&] { solve_kepler(three, 1.0, two); }) ==
          "anomalia::solve_kepler: E.size() = 2, but it must be e.size() = 3");
    CHECK(support::contains(
        refusal([&] { solve_kepler(0.5, strided(&two[0], 2, 1), strided(&three[0], 2, 0)); }),
        "E's stride = 0"));
    CHECK(two == numbers(2, 7));
    CHECK(three == numbers(3, 7));
}

TEST_CASE("A number is not narrowed to the type of the ranges") {
    const auto check = [](auto e, auto M) {
        using T = decltype(M);
        std::array<T, 1> in{M}, E{};
        std::feclearexcept(FE_ALL_EXCEPT);
        solve_kepler(e, in, E);
        CHECK_FALSE(std::fetestexcept(FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO));
        CHECK(oracle::ulps(E[0], oracle::root(support::to_real(e), support::to_real(M))) < 1);
        CHECK(E[0] == alone(e, M));
    };
    check(1 + 1e-8, 100.0F); // a hyperbola, though not as a float
    check(1 - 1e-8, 1e-12F);
    check(1e39, 1e38F);
    check(0.5, 1.0F);
    check(1 + 1e-18L, 100.0F);
    check(1 + 1e-18L, 100.0);

    float nu = 0;
    const float M = 100;
    anomalia::true_anomaly(1 + 1e-8, &M, &nu, 1);
    CHECK(nu == float(anomalia::true_anomaly(1 + 1e-8, 100.0)));

    // Each M would round down, but its root is past the tie.
    std::array<float, 1> single{};
    solve_kepler(0.9, (1 << 24) + 1, single);
    CHECK(single[0] == float(solve_kepler(0.9, (1 << 24) + 1)));
    std::array<double, 1> E{};
    for (std::int64_t odd = (std::int64_t{1} << 53) + 1, i = 0; i < 8; ++i, odd += 4) {
        solve_kepler(0.9, odd, E);
        CHECK(E[0] == double(solve_kepler(0.9, static_cast<long double>(odd))));
    }
}
