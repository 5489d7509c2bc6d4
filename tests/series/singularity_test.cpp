// The true radius of convergence, against closed forms and against the series itself in MPFR.
#include "support/catch.hpp"

#include <anomalia/convergence.hpp>

#include "support/oracle.hpp"
#include "support/random.hpp"
#include "support/worst.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <vector>

using anomalia::taylor_series;
using oracle::real;
using fifty_digits = boost::multiprecision::cpp_bin_float_50;

namespace {

constexpr double pi = 3.141592653589793;
constexpr double infinity = std::numeric_limits<double>::infinity();

template <class T = double>
T distance(const T& e_c, const T& E_c, const T& phi) {
    return singularity_distance(taylor_series<T>(e_c, E_c, 0), phi);
}

double relative_error(const real& value, const real& truth) {
    return static_cast<double>(abs(value / truth - 1));
}

real acosh(const real& x) {
    return oracle::call(mpfr_acosh, x);
}

/// The e with e exp(sqrt(1 + e^2)) = 1 + sqrt(1 + e^2): 1 / sinh y, where y tanh y = 1.
real laplace_limit() {
    real y = 1.2;
    for (int i = 0; i < 9; ++i) {
        y = y - (y * sinh(y) - cosh(y)) / (y * cosh(y));
    }
    return 1 / sinh(y);
}

struct complex_real {
    real re, im;

    complex_real operator+(const complex_real& z) const { return {re + z.re, im + z.im}; }
    complex_real operator-(const complex_real& z) const { return {re - z.re, im - z.im}; }
    complex_real operator*(const real& x) const { return {re * x, im * x}; }
    complex_real operator*(const complex_real& z) const {
        return {re * z.re - im * z.im, re * z.im + im * z.re};
    }
    complex_real operator/(const complex_real& z) const {
        return *this * complex_real{z.re, -z.im} * (1 / (z.re * z.re + z.im * z.im));
    }
    real modulus() const { return sqrt(re * re + im * im); }
};

/// The series along a ray in powers of t = rho / unit, by Kepler's equation and not by Eq. (7).
class ray_series {
public:
    static constexpr std::size_t order = 300;

    ray_series(double e_c, double E_c, double phi, double unit)
        : lambda_(e_c < 1 ? 1 : -1), e_(e_c), M_(oracle::mean_anomaly(e_c, E_c)),
          a_(unit * oracle::cos(phi)), b_(unit * oracle::sin(phi)), c_{E_c} {
        std::vector<real> S{e_c < 1 ? oracle::sin(E_c) : oracle::sinh(E_c)};
        std::vector<real> C{e_c < 1 ? oracle::cos(E_c) : oracle::cosh(E_c)};
        std::vector<real> tE{0};
        for (std::size_t n = 1; n <= order; ++n) {
            const real S_part = inner_terms(tE, C) / n, C_part = inner_terms(tE, S) / n;
            const real from_M = n == 1 ? lambda_ * b_ : 0;
            c_.push_back((e_ * S_part + a_ * S[n - 1] + from_M) / (1 - e_ * C[0]));
            S.push_back(S_part + C[0] * c_[n]);
            C.push_back(-lambda_ * (C_part + S[0] * c_[n]));
            tE.push_back(n * c_[n]);
            for (real* x : {&S[n], &C[n], &tE[n]}) {
                mpfr_prec_round(x->get(), bits, MPFR_RNDN);
            }
        }
    }

    /// The most by which a sum moves in the 50 orders up to n.
    long double movement(std::size_t n, long double t) const {
        long double most = 0;
        for (std::size_t j = n - 49; j <= n; ++j) {
            most = std::max(most, std::abs(static_cast<long double>(c_[j]) * std::pow(t, j)));
        }
        return most;
    }

    /// How far the sum is from the root. Past the edge of the conic there is none to compare with.
    real error(const real& t) const {
        const real e = e_ + a_ * t;
        return e < 0 || (e < 1) != (e_ < 1) ? 0
                                            : abs(sum({t, 0}).re - oracle::root(e, M_ + b_ * t));
    }

    /// Whether the root, followed outwards, runs into a branch point at |t| = 1, to twelve digits.
    /// The coefficients show roughly where. Branch points that they cannot tell apart lie close to
    /// the real axis, and are sought on ever finer scales.
    bool branches_on_circle() const {
        const complex_real peak = steepest();
        for (int k = 4; k < 16; ++k) {
            const complex_real aim =
                k == 4 ? peak : complex_real{peak.re, ldexp(real(1), 4 - 2L * k)};
            const complex_real rough = branch_point_past(aim, k);
            if (abs(branch_point_past(rough, 18).modulus() - 1) < 1e-12) {
                return true;
            }
        }
        return false;
    }

private:
    static constexpr mpfr_prec_t bits = 127;

    /// The coefficient of t^n in x y, for n = x.size(), less its two outer terms.
    static real inner_terms(const std::vector<real>& x, const std::vector<real>& y) {
        real sum, term;
        mpfr_prec_round(sum.get(), bits, MPFR_RNDN);
        mpfr_prec_round(term.get(), bits, MPFR_RNDN);
        const real* up = x.data();
        const real* down = y.data() + y.size();
        for (std::size_t j = x.size(); j > 1; --j) {
            mpfr_mul(term.get(), (++up)->get(), (--down)->get(), MPFR_RNDN);
            mpfr_add(sum.get(), sum.get(), term.get(), MPFR_RNDN);
        }
        return sum;
    }

    complex_real sum(const complex_real& t, std::size_t terms = order) const {
        complex_real E{c_[terms], 0};
        while (terms-- > 0) {
            E = E * t + complex_real{c_[terms], 0};
        }
        return E;
    }

    /// The t on the unit circle at which the sum of n^3 c_n t^n, led by its last terms, is largest.
    complex_real steepest() const {
        const std::vector<double> c(c_.begin(), c_.end());
        complex_real best;
        double most = 0;
        for (int i = 0; i < 300; ++i) {
            const double angle = pi * (i + 0.5) / 300, re = std::cos(angle), im = std::sin(angle);
            double x = 0, y = 0;
            for (std::size_t n = order; n > 0; --n) {
                const double lifted = x + static_cast<double>(n * n * n) * c[n];
                x = lifted * re - y * im;
                y = lifted * im + y * re;
            }
            if (std::hypot(x, y) > most) {
                most = std::hypot(x, y);
                best = {re, im};
            }
        }
        return best;
    }

    /// Kepler's equation F = 0, W = dF/dE = 1 - eC, and their other derivatives.
    struct system {
        complex_real F, W, F_t, W_E, W_t;
    };

    system system_at(const complex_real& E, const complex_real& t) const {
        const real& u = lambda_ > 0 ? E.re : E.im;
        const real& v = lambda_ > 0 ? E.im : E.re;
        const real s = sin(u), c = cos(u), sh = sinh(v), ch = sqrt(1 + sh * sh);
        const complex_real S =
            lambda_ > 0 ? complex_real{s * ch, c * sh} : complex_real{c * sh, s * ch};
        const complex_real C{c * ch, -lambda_ * s * sh}, e{e_ + a_ * t.re, a_ * t.im};
        return {E - e * S - (t * b_ + complex_real{M_, 0}) * lambda_, complex_real{1, 0} - e * C,
                S * -a_ - complex_real{lambda_ * b_, 0}, e * S * lambda_, C * -a_};
    }

    /// Follows the root to within 4^-steps of the circle, then solves F = W = 0 by Newton.
    complex_real branch_point_past(const complex_real& aim, int steps) const {
        const complex_real goal = aim * (1 / aim.modulus());
        complex_real t = goal * 0.75, E = sum(t, 40);
        for (int k = 2; k <= steps; ++k) {
            t = goal * (1 - ldexp(real(1), -2L * k));
            for (int i = 0; i < 3; ++i) {
                const system at = system_at(E, t);
                E = E - at.F / at.W;
            }
        }
        for (int i = 0; i < 100; ++i) {
            const auto [F, W, F_t, W_E, W_t] = system_at(E, t);
            const complex_real determinant = W * W_t - F_t * W_E,
                               step = (W * W - F * W_E) / determinant;
            E = E - (F * W_t - F_t * W) / determinant;
            t = t - step;
            if (i > 1 && step.modulus() < 1e-16) {
                break;
            }
        }
        return t;
    }

    real lambda_, e_, M_, a_, b_;
    std::vector<real> c_;
};

/// The sums converge to the root 5% inside the distance and diverge 5% outside, and the singularity
/// that they point to is that far away to twelve digits.
void check_ray(double e_c, double E_c, double phi) {
    const double rho = distance(e_c, E_c, phi);
    CAPTURE(e_c, E_c, phi, rho);
    const ray_series series(e_c, E_c, phi, rho);
    CHECK(series.movement(300, 0.95) < series.movement(150, 0.95) / 30);
    CHECK(series.movement(300, 1.05) > series.movement(150, 1.05) * 30);
    CHECK(series.error(0.95) < series.movement(300, 0.95) * 10);
    const bool ends_at_e_0 = e_c > 1 && relative_error(rho * abs(oracle::cos(phi)), e_c) < 1e-15;
    CHECK((ends_at_e_0 || series.branches_on_circle()));
}

} // namespace

TEST_CASE("on seeded rays the sums converge just inside the distance and diverge just outside") {
    support::random random(15);
    for (int i = 0; i < 300; ++i) {
        const double gap = random.log_uniform(1e-12, 0.1);
        const double e_c[] = {random.uniform(0, 1),
                              random.uniform(1, 4),
                              0,
                              1 - gap,
                              1 + gap,
                              random.log_uniform(1, 1e6),
                              gap};
        const double e = e_c[i % 7];
        const double E_c[] = {random.uniform(-pi, pi), random.uniform(-pi, pi), 0,
                              random.sign() * random.log_uniform(1e-6, 1),
                              random.uniform(-1, 1) * (e < 1 ? 1e6 : 12)};
        const double by_axis = pi / 2 * (i % 4) + random.sign() * random.log_uniform(1e-9, 0.1);
        check_ray(e, E_c[i % 5], i % 3 == 0 ? by_axis : random.uniform(-pi, pi));
    }
}

TEST_CASE("rays on which roots of 1 - eC = 0 on other branches come close, or nearer") {
    check_ray(0.5, 0.1, -0.05);                 // passes the cusp at (1, 0)
    for (const double offset : {-0.01, 0.01}) { // from constant E: two real roots, or two conjugate
        check_ray(0.5, 1, offset - std::atan(std::sin(1.0)));
        check_ray(2, 1, offset + std::atan(std::sinh(1.0)));
    }
    check_ray(2, 2, pi / 2 - 1e-9); // M_c = 5.25, and another branch ends at M = 2 pi + 0.68 i
}

TEST_CASE("rays through the cusp at e = 1, where three branch points merge") {
    for (const auto& [e_c, E_c] : {std::pair{0.7, 0.3}, {0.999, -0.01}, {1.2, 0.3}}) {
        const taylor_series series(e_c, E_c, 0);
        const double M_c = series.base().M, to_cusp = std::atan2(-M_c, 1 - e_c);
        CAPTURE(e_c, E_c);
        for (int i = -3; i <= 3; ++i) { // the distance varies as the 2/3 power of the miss
            CHECK(relative_error(singularity_distance(series, to_cusp + i * 2e-16),
                                 std::hypot(M_c, 1 - e_c)) < 1e-9);
        }
        check_ray(e_c, E_c, to_cusp + 0.02);
        check_ray(e_c, E_c, to_cusp - 0.02);
    }
    // However little the ray leaves M = 0, the sum has a pole or a cusp at e = 1.
    for (const double e_c : {0.0, 0.5, 1 - 0x1p-53, 1 + 0x1p-52, 3.0}) {
        CAPTURE(e_c);
        CHECK(relative_error(distance(e_c, 0.0, 1e-300), std::abs(1 - e_c)) < 1e-15);
        CHECK(relative_error(distance(e_c, 1e-300, pi), std::abs(1 - e_c)) < 1e-15);
    }
}

TEMPLATE_TEST_CASE("the closed forms", "", float, double, long double, fifty_digits) {
    using T = TestType;
    using limits = std::numeric_limits<T>;
    using support::to_real;
    const T right_angle = support::rounded<T>(oracle::pi() / 2);
    const auto check = [](const T& found, const real& truth) {
        CHECK(oracle::ulps(found, truth) <= (limits::digits < 64 ? 1 : 16));
    };
    check(distance<T>(0, right_angle, 0), laplace_limit());
    check(distance<T>(0, -right_angle, 2 * right_angle), laplace_limit());

    for (const T& e : {T(0.5), T(0.03125), T(1 - T(0x1p-20)), T(1 - limits::epsilon()), T(1e-30)}) {
        const real x = to_real(e), height = acosh(1 / x) - sqrt(1 - x * x);
        CAPTURE(e);
        check(distance<T>(e, 0, right_angle), height);
        for (const T& E : {T(1), T(-3), T(1e6)}) { // the nearest periapsis counts
            const real M = oracle::reduce(oracle::mean_anomaly(x, to_real(E)));
            check(distance<T>(e, E, -right_angle), sqrt(M * M + height * height));
        }
    }
    for (const T& e : {T(2), T(1 + limits::epsilon()), T(6.5), T(1e20)}) {
        const real x = to_real(e), height = sqrt(x * x - 1) - atan(sqrt(x * x - 1));
        for (const T& E : {T(0), T(0.5), T(-9)}) {
            const real M = oracle::mean_anomaly(x, to_real(E));
            CAPTURE(e, E);
            check(distance<T>(e, E, right_angle), sqrt(M * M + height * height));
        }
        check(distance<T>(e, 40, 0), x); // E runs to infinity at e = 0
    }
}

TEST_CASE("the ends of the range") {
    const auto along_M = [](auto e, auto E) {
        const taylor_series series(e, E, 0);
        return singularity_distance(series, std::acos(decltype(e)(0))) / std::abs(series.base().M);
    };
    CHECK(relative_error(along_M(2.0, 708.0), 1) < 1e-14);
    const long double far_out = std::log(std::numeric_limits<long double>::max()) - 2;
    CHECK(relative_error(along_M(2.0L, -far_out), 1) < 1e-14);
    CHECK(relative_error(distance(1e300, 0.0, pi / 2), 1e300) < 1e-15);
    CHECK(relative_error(distance(1e-300, 0.0, pi / 2), acosh(1 / real(1e-300)) - 1) < 1e-15);
    CHECK(relative_error(distance(0.5L, std::numeric_limits<long double>::min(), 0.0L), 0.5) <
          1e-15);
}

TEST_CASE("series (27) along M = pi e ends at 1.12980, short of the paper's 1.21") {
    const double phi = std::atan(pi), rho = distance(0.0, 0.0, phi);
    CHECK(std::abs(rho - 1.12980) < 5e-6);
    check_ray(0, 0, phi);
    const taylor_series series(0.0, 0.0, 120);
    const auto error = [&](int n, double r) {
        return true_error(series, n, r * std::cos(phi), r * std::sin(phi));
    };
    CHECK(error(120, 1.05) < error(20, 1.05) / 1000);
    CHECK(error(120, 1.2) > error(20, 1.2) * 10);
    CHECK(converges(series, 1.2 * std::cos(phi), 1.2 * std::sin(phi)));
}

TEST_CASE("the true radii that docs/paper.md quotes") {
    for (const auto& [e_c, degrees, quoted] : {std::tuple{0.0, 1, 0.965},
                                               {0.0, 20, 0.791},
                                               {0.0, 45, 0.799},
                                               {0.0, 80, 1.421},
                                               {0.5, 80, 1.048},
                                               {0.5, 110, 1.147},
                                               {2.0, 1, 0.966},
                                               {2.0, 90, 0.685},
                                               {2.0, 110, 0.691}}) {
        const double E_c = e_c == 0.5 ? pi / 2 : 0, phi = degrees * pi / 180;
        check_ray(e_c, E_c, phi);
        CHECK(std::abs(distance(e_c, E_c, phi) - quoted) < 5e-4);
    }
    for (const auto& [M, e] : {std::pair{1e-2, 0.97524}, {1e-3, 0.99477}, {1e-6, 0.99995}}) {
        check_ray(0, 0, std::atan2(M, e));
        CHECK(std::abs(distance(0.0, 0.0, std::atan2(M, e)) - std::hypot(e, M)) < 1e-5);
    }
}

TEST_CASE("only the base point counts") {
    const double rho = distance(0.5, pi / 2, 1.0);
    CHECK(singularity_distance(taylor_series(0.5, pi / 2, 30), 1) == rho);
    CHECK(singularity_distance(taylor_series<double, 5>(0.5, pi / 2), 1) == rho);
    CHECK(relative_error(singularity_distance(taylor_series<double>({0.5, 0, 0, 1, 0}, 1), 1),
                         rho) < 1e-15);
    CHECK(relative_error(distance(0.5, pi / 2, 1 - pi), rho) < 1e-15);
}

TEST_CASE("the distance is infinite where the series is exact") {
    support::worst_errors worst;
    for (const auto& ray : {std::tuple{0.0, 1.0, pi / 2},
                            {0.0, 0.0, -pi / 2},
                            {0.5, 0.0, 0.0},
                            {2.0, 0.0, pi},
                            {0.5, pi / 2, -pi / 4},
                            {0.5, pi / 2, 3 * pi / 4},
                            {3.0, 2.0, std::atan(std::sinh(2.0))}}) {
        CHECK(worst.quietly([&] { return std::apply(distance<double>, ray); }) == infinity);
    }
    worst.check();
    CHECK(relative_error(distance(0.0, pi, 0.0), 1) < 1e-9); // this pi is not the true one
}

TEST_CASE("bad input is refused") {
    const taylor_series series(0.5, 1.0, 5);
    CHECK(support::message_of<std::domain_error>([&] { singularity_distance(series, infinity); }) ==
          "anomalia::singularity_distance: phi = inf, but it must be finite");
    CHECK_THROWS_AS(singularity_distance(series, std::nan("")), std::domain_error);
    // No series has 1 - eC = 0 at its base point.
    CHECK_THROWS_AS(distance(1.0, 0.0, 1.0), std::domain_error);
    CHECK_THROWS_AS(taylor_series<double>({2, 1, 1, 0.866, 0.5}, 0), std::domain_error);
}

TEST_CASE("true_error is the distance of S_n from the root") {
    for (const auto& [e_c, E_c] : {std::pair{0.0, 0.0}, {0.5, 20.0}, {2.0, -1.0}}) {
        const taylor_series series(e_c, E_c, 6);
        const double e = e_c + 0.1, M = series.base().M + 0.2;
        const real root = oracle::root(e, M);
        for (int n = 0; n <= 6; ++n) {
            CHECK(abs(true_error(series, n, e, M) - abs(series.truncated(n, e, M) - root)) <=
                  3e-16 * abs(root));
        }
        CHECK(std::isnan(true_error(series, 3, e_c < 1 ? 1.5 : 1, M)));
        CHECK(std::isnan(true_error(series, 3, -1, M)));
        CHECK(std::isnan(true_error(series, 3, e, infinity)));
        CHECK(true_error(series, 6, e, 1e300) == infinity);
        CHECK_THROWS_AS(true_error(series, 7, e, M), std::out_of_range);
    }
}
