// correctly_rounded::solve_kepler against MPFR, and each of the stages that it rests on.
// Header-only: it calls the enclosures of the scalar target.
#include "support/catch.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

#include "support/edges.hpp"
#include "support/nearest.hpp"
#include "support/regions.hpp"

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace {

namespace detail = anomalia::detail;
namespace general = detail::general;
namespace nearest = anomalia::correctly_rounded;
using oracle::real;

template <class T>
struct columns {
    std::vector<T> e, M;

    explicit columns(const std::vector<support::near_tie<T>>& ties) {
        for (const auto& tie : ties) {
            e.push_back(tie.e);
            M.push_back(tie.M);
        }
    }
};

template <class T>
const columns<T>& hard_cases() {
    static const columns<T> cases(support::near_ties<T>(1500, 1));
    return cases;
}

template <class T>
bool same(T a, T b) {
    return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

template <class Inputs>
void check_nearest(const Inputs& in) {
    auto E = in.M;
    std::feclearexcept(FE_ALL_EXCEPT);
    nearest::solve_kepler(in.e, in.M, E);
    for (std::size_t i = 0; i < E.size(); i += 3) {
        static_cast<void>(nearest::solve_kepler(in.e[i], in.M[i]));
    }
    CHECK(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
    for (std::size_t i = 0; i < E.size(); ++i) {
        const auto e = in.e[i], M = in.M[i], scalar = nearest::solve_kepler(e, M);
        if (!(M == 0 ? same(scalar, M) : oracle::is_nearest(e, M, scalar)) || !same(E[i], scalar)) {
            FAIL(std::hexfloat << "e = " << e << ", M = " << M << ": " << scalar << ", " << E[i]);
        }
    }
    CHECK(!E.empty());
}

/// The fast test's own answer, as if there were no fallback.
template <int lambda>
general::rounding<general::one_double> without_fallback(double e, double M) {
    const general::context<lambda, general::one_double> call;
    return round_root(call, conic_of(call, general::one_double(e)),
                      general::one_double(std::abs(M)));
}

/// How far enclosures reach toward the root, as a share of their half width.
struct enclosure_check {
    double worst = 0;
    int sure = 0, unsure = 0;

    template <class N>
    void add(const general::enclosure<N>& found, const real& root) {
        ++(any(found.unsure) ? unsure : sure);
        if (!any(found.unsure)) {
            const real low = real(first(found.hi)) + first(found.below);
            const real high = real(first(found.hi)) + first(found.above);
            worst = std::max(worst, static_cast<double>(abs(2 * root - low - high) / (high - low)));
        }
    }
};

template <int lambda, class T>
void check_enclosures(support::region where) {
    using N = general::lanes<T>;
    using bound = general::error_bounds<N>;
    const support::sample<T> in(where, 200, 2);
    support::random draw(3);
    enclosure_check check;
    for (std::size_t i = 0; i < in.e.size(); ++i) {
        const auto orbit = general::conic_of<lambda>(N(in.e[i]));
        const N M = std::abs(in.M[i]);
        if (any(is_extreme(orbit) | is_extreme(orbit, M)) || first(M) < 0x1p-70 * in.e[i]) {
            continue;
        }
        const auto r = lambda > 0 ? general::without_turns(M) : general::two_word<N>{M, 0};
        const real root = oracle::root(in.e[i], first(M));
        const real principal = lambda > 0 ? root - first(M) + first(r.hi) + first(r.lo) : root;
        for (int k = 0; k < 8; ++k) { // from the best start to a useless one
            const double off = draw.sign() * draw.log_uniform(1e-9, k == 0 ? 30 : 1e-2);
            const auto start = static_cast<float>(principal * (1 + off));
            check.add(general::enclose_near<2, bound::vector_bits>(orbit, M, r, N(start)), root);
            check.add(general::enclose_near<4, bound::vector_bits>(orbit, M, r, N(start)), root);
            if constexpr (std::is_same_v<T, double>) {
                check.add(general::enclose_near<4, bound::scalar_bits>(orbit, M, r, N(start)),
                          root);
                if constexpr (lambda > 0) {
                    check.add(enclose_from_node(orbit, M, r, N(std::min(std::abs(start), 3.15F))),
                              root);
                }
            }
        }
    }
    INFO(support::region_names[static_cast<int>(where)]);
    CHECK(check.worst < 1);
    CHECK(check.worst > 0.05); // so the bounds are not idle
    CHECK(check.sure > 500);
    CHECK(check.unsure > 0);
}

real to_real(const detail::multiword& x) {
    real sum = 0;
    for (int i = 0; i < detail::multiword::limbs; ++i) {
        sum = sum + ldexp(real(x.digits.limb[i]), 32L * (x.exponent - i));
    }
    return x.negative ? -sum : sum;
}

/// |E - S|, with enough bits for what cancels at the least E.
real true_excess(bool ellipse, const real& E) {
    real S;
    mpfr_set_prec(S.get(), 2600);
    (ellipse ? mpfr_sin : mpfr_sinh)(S.get(), E.get(), MPFR_RNDN);
    return abs(E - S);
}

template <class E, class M, class = void>
constexpr bool is_callable = false;
template <class E, class M>
constexpr bool is_callable<E, M, std::void_t<decltype(nearest::solve_kepler(E{}, M{}))>> = true;

} // namespace

TEMPLATE_TEST_CASE("the root is the nearest number", "", float, double) {
    using T = TestType;
    for (int where = 0; where < support::region_count; ++where) {
        check_nearest(support::sample<T>(support::region(where), 500, 1));
    }
    check_nearest(support::edges<T>());
    check_nearest(hard_cases<T>());
    check_nearest(columns<T>(support::leading_ties<T>()));
}

TEST_CASE("the hard cases need the fallback") {
    const columns<double>& in = hard_cases<double>();
    int wrong[2] = {};
    for (std::size_t i = 0; i < in.e.size(); ++i) {
        const double e = in.e[i], M = std::abs(in.M[i]);
        if (e < 100 && M > 1e-15 && M < 1e10) {
            const auto found = e <= 1 ? without_fallback<1>(e, M) : without_fallback<-1>(e, M);
            if (first(found.E) != nearest::solve_kepler(e, M)) {
                REQUIRE(any(found.unsure));
                ++wrong[e > 1 ? 1 : 0];
            }
        }
    }
    CHECK(wrong[0] > 100);
    CHECK(wrong[1] > 30);
}

TEST_CASE("random inputs seldom need the fallback") {
    const support::sample<double> closed(support::region::ellipse, 20000, 4);
    const support::sample<double> open(support::region::hyperbola, 20000, 4);
    int unsure = 0;
    for (std::size_t i = 0; i < closed.e.size(); ++i) {
        unsure += any(without_fallback<1>(closed.e[i], closed.M[i]).unsure) ? 1 : 0;
        unsure += any(without_fallback<-1>(open.e[i], open.M[i]).unsure) ? 1 : 0;
    }
    CHECK(unsure <= 2);
}

TEMPLATE_TEST_CASE("an enclosure holds the root, however poor the start", "", float, double) {
    using support::region;
    for (const region where : {region::ellipse, region::many_turns, region::apoapsis,
                               region::ellipse_corner, region::radial, region::multiple_of_pi}) {
        check_enclosures<1, TestType>(where);
    }
    for (const region where :
         {region::hyperbola, region::hyperbola_wide, region::hyperbola_corner}) {
        check_enclosures<-1, TestType>(where);
    }
}

TEST_CASE("the multiword residual is within its bound") {
    support::random draw(5);
    for (int i = 0; i < 600; ++i) {
        const bool ellipse = i % 2 == 0;
        const double E = draw.log_uniform(i % 3 == 0 ? 1e-300 : 1e-3, ellipse ? 0x1p54 : 1024);
        const detail::multiword x = detail::from_bits<double>(detail::bits_of(E), true);
        const real midpoint = (real(E) + std::nextafter(E, 2 * E)) / 2;
        REQUIRE(to_real(x) == midpoint);
        const real error = to_real(excess(ellipse, x)) / true_excess(ellipse, midpoint) - 1;
        REQUIRE(static_cast<double>(abs(error)) < 0x1p-270 * std::max(1.0, E));
    }
}

TEMPLATE_TEST_CASE("the fallback needs no estimate", "", float, double) {
    using T = TestType;
    const columns<T>& in = hard_cases<T>();
    for (std::size_t i = 0; i < 30; ++i) {
        const T estimate = i % 3 == 0 ? 0 : i % 3 == 1 ? 1 : std::numeric_limits<T>::max();
        CHECK(detail::search_midpoints(in.e[i], in.M[i], estimate) ==
              nearest::solve_kepler(in.e[i], in.M[i]));
    }
}

TEST_CASE("a float is not rounded twice") {
    // In double this root is 1.5 of the least float, from which a conversion would round up.
    const float least = std::numeric_limits<float>::denorm_min();
    CHECK(static_cast<float>(nearest::solve_kepler(3.0, 3.0 * least)) == 2 * least);
    CHECK(nearest::solve_kepler(3.0F, 3 * least) == least);
    // And this one is the midpoint above 2^-60.
    const float e = 0x1.fffffep-25F, M = 0x1p-60F;
    CHECK(nearest::solve_kepler(double{e}, double{M}) == 0x1.000001p-60);
    CHECK(nearest::solve_kepler(e, M) == oracle::nearest_root(e, M));
}

TEMPLATE_TEST_CASE("special values are those of solve_kepler", "", float, double) {
    using T = TestType;
    using limits = std::numeric_limits<T>;
    const T inf = limits::infinity(), nan = limits::quiet_NaN();
    const support::product<T> in(
        {-T(0), 0, T(0.5), 1, 2, -limits::denorm_min(), -1, inf, -inf, nan},
        {0, -T(0), inf, -inf, nan, -1});
    std::vector<T> E(in.e.size());
    nearest::solve_kepler(in.e.data(), in.M.data(), E.data(), E.size());
    for (std::size_t i = 0; i < E.size(); ++i) {
        const T e = in.e[i], M = in.M[i], plain = anomalia::solve_kepler(e, M);
        const T wanted = M == -1 && !std::isnan(plain) ? oracle::nearest_root(e, M) : plain;
        CAPTURE(e, M);
        CHECK(same(nearest::solve_kepler(e, M), wanted));
        CHECK(same(E[i], wanted));
    }
}

TEST_CASE("the forms and their argument types") {
    STATIC_REQUIRE(std::is_same_v<decltype(nearest::solve_kepler(0.5F, 1.0F)), float>);
    STATIC_REQUIRE(std::is_same_v<decltype(nearest::solve_kepler(0.5F, 1.0)), double>);
    STATIC_REQUIRE(std::is_same_v<decltype(nearest::solve_kepler(0.5F, 1)), double>);
    STATIC_REQUIRE(noexcept(nearest::solve_kepler(0.5, 1.0)));
    STATIC_REQUIRE(is_callable<int, int> && !is_callable<double, long double>);
    CHECK(nearest::solve_kepler(0.3F, 2) == oracle::nearest_root(double{0.3F}, 2.0));

    // One e for all, in place, at each short length.
    const columns<double>& in = hard_cases<double>();
    for (std::size_t n = 0; n < 40; ++n) {
        std::vector<double> E(in.M.begin(), in.M.begin() + static_cast<std::ptrdiff_t>(n) + 1);
        std::swap(E[0], E[n]);
        const std::vector<double> M = E;
        nearest::solve_kepler(in.e[n], E.data(), E.data(), n);
        for (std::size_t i = 0; i <= n; ++i) {
            REQUIRE(E[i] == (i < n ? nearest::solve_kepler(in.e[n], M[i]) : M[i]));
        }
    }

    double records[] = {0.5, 1, 0, 1.5, 2, 0};
    nearest::solve_kepler(anomalia::strided(records, 2, 3), anomalia::strided(records + 1, 2, 3),
                          anomalia::strided(records + 2, 2, 3));
    CHECK(records[2] == oracle::nearest_root(0.5, 1.0));
    CHECK(records[5] == oracle::nearest_root(1.5, 2.0));

    std::vector<double> two(2), three(3);
    CHECK(support::contains(
        support::message_of<std::invalid_argument>([&] { nearest::solve_kepler(0.5, two, three); }),
        "correctly_rounded::solve_kepler"));
}

TEMPLATE_TEST_CASE("in a directed rounding mode the root is within an ulp or so", "", float,
                   double) {
    using T = TestType;
    double worst = 0;
    for (int where = 0; where < support::region_count; ++where) {
        const support::sample<T> in(support::region(where), 100, 6);
        std::vector<real> roots;
        roots.reserve(in.e.size());
        for (std::size_t i = 0; i < in.e.size(); ++i) {
            roots.push_back(oracle::root(in.e[i], in.M[i]));
        }
        for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
            std::vector<T> batch(in.e.size()), scalar(in.e.size());
            std::fesetround(mode);
            nearest::solve_kepler(in.e, in.M, batch);
            for (std::size_t i = 0; i < in.e.size(); ++i) {
                scalar[i] = nearest::solve_kepler(in.e[i], in.M[i]);
            }
            std::fesetround(FE_TONEAREST);
            for (std::size_t i = 0; i < in.e.size(); ++i) {
                worst = std::max(
                    {worst, oracle::ulps(batch[i], roots[i]), oracle::ulps(scalar[i], roots[i])});
            }
        }
    }
    CHECK(worst < 1.01);
}
