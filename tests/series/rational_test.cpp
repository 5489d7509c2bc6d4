// With rational numbers the recursion is exact, so everything here is compared with ==.
#include <anomalia/series.hpp>

#include "support/catch.hpp"
#include "support/paper.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <stdexcept>

namespace mp = boost::multiprecision;

using rational = mp::cpp_rational;
using series = anomalia::taylor_series<rational>;

namespace {

rational fraction(int numerator, int denominator) {
    return rational(numerator) / denominator;
}

/// The coefficients past c_{0,0} need only e, S and C, so E and M, often irrational, are left 0.
series about(const rational& e, const rational& S, const rational& C, int order) {
    return {{e, 0, 0, S, C}, order};
}

void check_printed(const series& exact, const paper::terms& printed) {
    for (int n = 1; n <= 5; ++n) {
        for (int q = 0; q <= n; ++q) {
            CAPTURE(n - q, q);
            CHECK(exact.coefficient(n - q, q) == paper::coefficient<rational>(printed, n - q, q));
        }
    }
}

void check_closed_forms(const rational& e, const rational& S, const rational& C) {
    const series exact = about(e, S, C, 3);
    for (const auto& form : paper::closed_forms(e, S, C)) {
        CAPTURE(e, S, C, form.equation);
        CHECK(exact.derivative(form.k, form.q) == form.value);
    }
}

} // namespace

TEST_CASE("(27), (30) and (31) are the printed fractions") {
    check_printed(about(0, 0, 1, 5), paper::equation_27());
    check_printed(about(fraction(1, 2), 1, 0, 5), paper::equation_30());
    check_printed(about(2, 0, 1, 5), paper::equation_31());
}

TEST_CASE("(11)-(17) hold exactly on both conics") {
    for (const int tenths : {0, 3, 9}) {
        check_closed_forms(fraction(tenths, 10), fraction(3, 5), fraction(4, 5));
        check_closed_forms(fraction(tenths, 10), fraction(-12, 13), fraction(-5, 13));
        check_closed_forms(fraction(11 + tenths, 10), fraction(3, 4), fraction(5, 4));
        check_closed_forms(fraction(11 + tenths, 10), fraction(-12, 5), fraction(13, 5));
    }
}

TEST_CASE("the sum is exact, also with a fixed order") {
    const anomalia::taylor_series<rational, 5> fixed({0, 0, 0, 0, 1});
    const rational e = fraction(1, 3);
    const rational M = fraction(1, 2);
    const rational printed =
        M * (1 + e + e * e + e * e * e + e * e * e * e) - M * M * M * (e / 6 + 2 * e * e / 3);
    CHECK(fixed(e, M) == printed);
    CHECK(about(0, 0, 1, 9).truncated(5, e, M) == printed);
}

TEST_CASE("a bad rational base point is refused") {
    CHECK_THROWS_AS(about(1, 0, 1, 5), std::domain_error);
    CHECK_THROWS_AS(about(-1, 0, 1, 5), std::domain_error);
    CHECK_THROWS_AS(about(2, 0, fraction(1, 2), 5), std::domain_error);
}
