// The scalar solve_kepler in float and double. Other types are in precision_test.cpp.
// Optimised: these are the kernels as users get them.
// Header-only: that is how most users get them.
#include <anomalia/solve.hpp>

#include "support/contract.hpp"

#include <type_traits>

using support::solve_each;

TEMPLATE_TEST_CASE("Roots are within 1 ulp in every region", "", float, double) {
    support::check_regions<TestType>(solve_each<TestType>);
}

TEMPLATE_TEST_CASE("Directed rounding", "", float, double) {
    support::check_directed_rounding<TestType>(solve_each<TestType>);
}

TEST_CASE("Cases that broke other solvers") {
    support::check_hard_cases(solve_each<double>);
}

TEMPLATE_TEST_CASE("Special values", "", float, double) {
    support::check_special_values<TestType>(solve_each<TestType>);
}

TEMPLATE_TEST_CASE("Real orbits", "[data]", float, double) {
    support::check_real_inputs<TestType>(solve_each<TestType>);
}

TEST_CASE("The double nearest to 2 pi is not a whole turn") {
    const double M = 2 * support::pi; // short of it by 2.4e-16
    CHECK(anomalia::solve_kepler(1.0, M) < M - 1e-5);
}

TEST_CASE("Arguments promote as in <cmath>") {
    using anomalia::solve_kepler;
    STATIC_REQUIRE(std::is_same_v<decltype(solve_kepler(0.5F, 1.0F)), float>);
    STATIC_REQUIRE(std::is_same_v<decltype(solve_kepler(0.5F, 1)), double>);
    STATIC_REQUIRE(std::is_same_v<decltype(solve_kepler(0.5, 1.0L)), long double>);
    STATIC_REQUIRE(noexcept(solve_kepler(0.5, 1.0)));
    CHECK(solve_kepler(2, 3) == solve_kepler(2.0, 3.0));
    CHECK(solve_kepler(0.5F, 1.0) == solve_kepler(0.5, 1.0));
}
