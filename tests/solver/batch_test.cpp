// The batch solve_kepler, on the instruction set that ANOMALIA_SIMD allows.
#include <anomalia/batch.hpp>

#include "support/contract.hpp"
#include "support/mixture.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

using anomalia::solve_kepler;
using support::mixture;
using support::region;
using support::same_bits;

namespace {

template <class T>
std::vector<T> solve(const std::vector<T>& e, const std::vector<T>& M) {
    std::vector<T> E(M.size());
    solve_kepler(e, M, E);
    return E;
}

} // namespace

TEST_CASE("The best instruction set that ANOMALIA_SIMD allows is in use") {
    const char* variable = std::getenv("ANOMALIA_SIMD");
    const std::string cap = variable != nullptr ? variable : "avx512";
    std::string expected = "scalar";
#if defined(__x86_64__)
    if ((cap == "avx2" || cap == "avx512") && __builtin_cpu_supports("avx2")) {
        expected = cap == "avx512" && __builtin_cpu_supports("avx512dq") ? "avx512" : "avx2";
    }
#elif defined(__aarch64__)
    expected = cap == "scalar" ? cap : "neon";
#endif
    CHECK(anomalia::simd_target() == expected);
}

TEMPLATE_TEST_CASE("Roots are within 1 ulp in every region", "", float, double) {
    support::check_regions<TestType>(solve<TestType>);
}

TEMPLATE_TEST_CASE("Directed rounding", "", float, double) {
    support::check_directed_rounding<TestType>(solve<TestType>);
}

TEST_CASE("Cases that broke other solvers") {
    support::check_hard_cases(solve<double>);
}

TEMPLATE_TEST_CASE("Special values", "", float, double) {
    support::check_special_values<TestType>(solve<TestType>);
}

TEMPLATE_TEST_CASE("Real orbits", "[data]", float, double) {
    support::check_real_inputs<TestType>(solve<TestType>);
}

TEMPLATE_TEST_CASE("A result depends on no neighbour, length or alignment", "", float, double) {
    using T = TestType;
    constexpr std::size_t longest = 3 * (2048 / sizeof(T)) + 40; // past three blocks
    for (const auto& in :
         {mixture<T>({region::ellipse}, longest + 16),
          mixture<T>({region::hyperbola}, longest + 16), mixture<T>::of_everything(longest + 16)}) {
        std::vector<T> alone(in.e.size());
        for (std::size_t i = 0; i < alone.size(); ++i) {
            solve_kepler(&in.e[i], &in.M[i], &alone[i], 1);
        }
        for (std::size_t n = 0; n <= longest; ++n) {
            CAPTURE(n);
            const std::size_t from = n % 17;
            std::vector<T> E(from + n + 1, 7), expected = E;
            std::copy_n(&alone[from], n, &expected[from]);
            solve_kepler(&in.e[from], &in.M[from], &E[from], n);
            REQUIRE(same_bits(E, expected));
        }
    }
}

TEMPLATE_TEST_CASE("The output may be either input", "", float, double) {
    using T = TestType;
    for (const auto& in : {mixture<T>({region::ellipse}, 700), mixture<T>::of_everything(700)}) {
        std::vector<T> e = in.e, M = in.M;
        solve_kepler(e, in.M, e);
        solve_kepler(in.e, M, M);
        CHECK(same_bits(e, solve(in.e, in.M)));
        CHECK(same_bits(M, e));
    }
}

TEMPLATE_TEST_CASE("One e for all gives the bits of an array of it", "", float, double) {
    using T = TestType;
    const std::vector<T> M = mixture<T>::of_everything(600).M;
    for (const T e : support::with_neighbours<T>({0, 0.3, 1, 5, 1e30, -1})) {
        for (const std::vector<T>& anomalies : {M, mixture<T>({region::ellipse}, 600).M}) {
            CAPTURE(e);
            std::vector<T> E = anomalies;
            solve_kepler(e, E.data(), E.data(), E.size());
            CHECK(same_bits(E, solve(std::vector<T>(E.size(), e), anomalies)));
        }
    }
}

TEST_CASE("Splitting an array over threads changes no bit") {
    const auto in = mixture<double>::of_everything(5000);
    std::vector<double> E(in.e.size());
    std::vector<std::thread> threads;
    for (std::size_t i = 0; i < E.size(); i += 1250) {
        threads.emplace_back([&, i] { solve_kepler(&in.e[i], &in.M[i], &E[i], 1250); });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    CHECK(same_bits(E, solve(in.e, in.M)));
}

TEST_CASE("Ranges, and a literal 0 for e") {
    const std::array<double, 3> M{1, 2, 3};
    std::vector<double> E(3);
    solve_kepler(0, M.data(), E.data(), 3);
    CHECK(E == std::vector<double>{1, 2, 3});
    solve_kepler(0.5, M, E);
    CHECK(E == solve<double>({0.5, 0.5, 0.5}, {1, 2, 3}));
    solve_kepler(0.5, static_cast<const double*>(nullptr), static_cast<double*>(nullptr), 0);

    std::vector<double> two(2);
    const auto refusal = [](auto call) { return support::message_of<std::invalid_argument>(call); };
    CHECK(support::contains(refusal([&] { solve_kepler(two, M, E); }), "e.size() = 2"));
    CHECK(support::contains(refusal([&] { solve_kepler(0.5, M, two); }), "E.size() = 2"));
}
