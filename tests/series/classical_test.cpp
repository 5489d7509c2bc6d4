#include <anomalia/classical.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"

#include <cmath>
#include <limits>
#include <type_traits>

using anomalia::lagrange_series;
using anomalia::stumpff_series;
using oracle::real;

TEST_CASE("Lagrange's series has the printed terms of (28)") {
    const double e = GENERATE(0.1, 0.6, 1.0);
    const double M = GENERATE(0.3, 1.0, -2.5, 40.0);
    const real x = M;
    const real terms[] = {x,
                          sin(x),
                          sin(2 * x) / 2,
                          -(sin(x) - 3 * sin(3 * x)) / 8,
                          (4 * cos(2 * x) - 1) * sin(2 * x) / 6,
                          (23 + 44 * cos(2 * x) + 125 * cos(4 * x)) * sin(x) / 192};
    CAPTURE(e, M);
    real sum = 0;
    real power = 1;
    for (int order = 0; order <= 5; ++order) {
        sum = sum + power * terms[order];
        power = power * e;
        CAPTURE(order);
        CHECK(oracle::ulps(lagrange_series(e, M, order), sum) <= 4);
    }
}

TEST_CASE("Stumpff's series has the printed terms of (29)") {
    const double e = GENERATE(0.0, 0.3, 0.9);
    const double M = GENERATE(0.01, -0.02);
    const real x = M / (1 - real(e));
    const real gap = 1 - real(e);
    const real terms[] = {0, x,
                          0, -x * x * x * e / (6 * gap),
                          0, x * x * x * x * x * e * (9 * real(e) + 1) / (120 * gap * gap)};
    real sum = 0;
    for (int order = 0; order <= 5; ++order) {
        sum = sum + terms[order];
        CAPTURE(e, M, order);
        CHECK(oracle::ulps(stumpff_series(e, M, order), sum) <= 2);
    }
}

TEST_CASE("Lagrange's series converges up to Laplace's limit, and not past it") {
    const double M = 1.5707963267948966;
    const auto error = [M](double e, int order) {
        return abs(lagrange_series(e, M, order) - oracle::root(e, M));
    };
    CHECK(oracle::ulps(lagrange_series(0.5, M, 200), oracle::root(0.5, M)) <= 1);
    CHECK(error(0.65, 199) < error(0.65, 99) / 10);
    CHECK(error(0.68, 199) > error(0.68, 99));
}

TEST_CASE("Stumpff's series sums to the root on both conics, also next to e = 1") {
    for (const double e : {0.2, 0.9, 1 - 1e-12, 1 + 1e-12, 1.1, 3.0}) {
        const double M = 0.5 * std::pow(std::abs(1 - e), 1.5) / std::sqrt(e + 1);
        CAPTURE(e);
        CHECK(oracle::ulps(stumpff_series(e, M, 200), oracle::root(e, M)) <= 2);
    }
}

TEST_CASE("bad input gives NaN, and -0 stays -0") {
    const double infinity = std::numeric_limits<double>::infinity();
    const double nan = std::numeric_limits<double>::quiet_NaN();
    using series = double (*)(const double&, const double&, int);
    for (const series sum : {series(lagrange_series), series(stumpff_series)}) {
        for (const double bad : {infinity, -infinity, nan}) {
            CHECK(std::isnan(sum(bad, 1, 5)));
            CHECK(std::isnan(sum(0.5, bad, 5)));
        }
        CHECK(std::isnan(sum(-0.1, 1, 5)));
        CHECK(std::isnan(sum(0.5, 0, -1)));
        CHECK(std::isnan(sum(0.5, 1, 201)));
        CHECK(std::signbit(sum(0.5, -0.0, 5)));
    }
    CHECK(std::isnan(lagrange_series(1.5, 1, 5)));
    CHECK(std::isnan(stumpff_series(1, 1, 5)));
    CHECK(std::isnan(stumpff_series(0.5, 1e10, 200)));
}

TEST_CASE("arguments promote as in <cmath>") {
    static_assert(std::is_same_v<decltype(lagrange_series(0.5F, 1.0F, 3)), float>);
    static_assert(std::is_same_v<decltype(stumpff_series(0.5F, 1, 3)), double>);
    CHECK(lagrange_series(0, 2, 9) == 2);
    CHECK(stumpff_series(0.5F, 1.0F, 1) == 2);
}
