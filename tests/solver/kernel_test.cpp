// The parts of the kernel, against the bounds on which its error budget rests.
// Header-only: it calls the parts of the scalar target.
#include <anomalia/series.hpp>
#include <anomalia/solve.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/regions.hpp"

#include <algorithm>
#include <cmath>

namespace detail = anomalia::detail;
namespace kernel = detail::general;
using kernel::first;
using kernel::one_double;
using support::region;

namespace {

/// The sum of a step, and the series about the same base point, on a unit of Delta.
template <int lambda>
struct comparison {
    anomalia::taylor_series<double> series;
    double slope, half_eS, Delta;

    comparison(double e, double E_c)
        : series(e, E_c, 6), slope(1 / series.coefficient(0, 1)), half_eS(e * series.base().S / 2),
          Delta(0.01 * slope) {}

    /// How far the step is from the series through q = order, in units of the term `unit`.
    double distance(kernel::step<one_double> d, int order, int unit) const {
        double sum = 0;
        for (int q = order; q > 0; --q) {
            sum = (sum + series.coefficient(0, q)) * Delta;
        }
        const double term = series.coefficient(0, unit) * std::pow(Delta, unit);
        return std::abs((first(d.x * d.factor) - sum) / term);
    }

    template <int Order>
    void check() const {
        const auto d = kernel::series_step<lambda, Order, one_double>({Delta, slope, half_eS});
        CHECK(distance(d, Order, Order) < 1e-5);
    }

    void check_all() const {
        check<2>();
        check<3>();
        check<4>();
        check<5>();
    }
};

/// The largest relative error of start(e, M) over the regions. A NaN counts as infinite.
template <class Start>
double worst_start(std::initializer_list<region> regions, double E_max, Start start) {
    double worst = 0;
    for (const region where : regions) {
        const support::sample<double> drawn(where, 2000, 6);
        for (std::size_t i = 0; i < drawn.e.size(); ++i) {
            const double e = drawn.e[i], M = std::abs(drawn.M[i]);
            if (M > 0x1p-70 * e && std::max(e, M) < 0x1p40 && (e > 1 || M < support::pi)) {
                const auto E = static_cast<double>(oracle::root(e, M));
                const double error = std::abs(start(e, M) - E) / std::min(E, E_max);
                worst = std::isnan(error) ? HUGE_VAL : std::max(worst, error);
            }
        }
    }
    return worst;
}

template <int lambda, class T>
double from_cubic(double e, double M) {
    return first(kernel::start<lambda, kernel::lanes<T>>(std::abs(1 - e), M));
}

/// As a scalar call starts: from a patch, or where there is none, from a cubic in double.
template <int lambda>
double from_patch(double e, double M) {
    const kernel::conic<lambda, one_double> orbit{e, {std::abs(1 - e), 0}};
    const kernel::patch_place<lambda> at = kernel::locate<lambda>(orbit, M, M);
    if (!lacks_patch(at)) {
        return first(start_from_patch(at));
    }
    return lambda > 0 ? first(kernel::start_in_corner<one_double>(1 - e, M))
                      : from_cubic<lambda, double>(e, M);
}

const auto ellipses = {region::ellipse, region::ellipse_corner, region::radial, region::apoapsis};
const auto hyperbolas = {region::hyperbola, region::hyperbola_wide, region::hyperbola_corner};

} // namespace

TEST_CASE("The hard-wired terms are those of taylor_series") {
    comparison<1>(0.9, 0.7).check_all();
    comparison<1>(0.6, -2.5).check_all();
    comparison<-1>(1.2, 0.5).check_all();
    comparison<-1>(4, 3).check_all();
}

TEST_CASE("The fraction agrees with the series through its third term") {
    for (const comparison<1>& at : {comparison<1>(0.9, 0.7), comparison<1>(0.6, -2.5)}) {
        const double Delta = at.Delta / 10;
        comparison<1> near = at;
        near.Delta = Delta;
        CHECK(near.distance(kernel::rational_step<one_double>({Delta, at.slope, at.half_eS}), 3,
                            3) < 0.01);
    }
}

TEST_CASE("Each starter is as close as its series needs") {
    CHECK(worst_start(ellipses, 4, from_cubic<1, float>) < 3.5e-4);
    CHECK(worst_start(ellipses, 4, from_cubic<1, double>) < 3.5e-4);
    CHECK(worst_start(hyperbolas, 2.5, from_cubic<-1, float>) < 3.5e-4);
    CHECK(worst_start(hyperbolas, 2.5, from_cubic<-1, double>) < 3.5e-4);
    CHECK(worst_start(ellipses, 4, from_patch<1>) < 3.5e-4);
    CHECK(worst_start(hyperbolas, 4, from_patch<-1>) < 1e-3);
    CHECK(worst_start(ellipses, 4, [](double e, double M) {
              return first(
                  kernel::sharpen<kernel::lanes<float>>(1 - e, M, from_cubic<1, float>(e, M)));
          }) < 1.5e-6);
}

TEST_CASE("In the corner of the ellipse the start is close, and the short polynomials reach") {
    int inside = 0;
    for (double eps = 0.3; eps > 1e-9; eps *= eps > 0.01 ? 0.9 : 0.2) {
        for (double M = 0.1; M > 1e-12; M *= M > 0.01 ? 0.98 : 0.6) {
            const double e = 1 - eps;
            if (lacks_patch(kernel::locate<1>({e, {1 - e, 0}}, M, M))) {
                const auto E = static_cast<double>(oracle::root(e, M));
                const double E_c = first(kernel::start_in_corner<one_double>(1 - e, M));
                CAPTURE(e, M);
                REQUIRE(std::abs(E_c / E - 1) < 4.5e-5);
                REQUIRE(100 * E_c * E_c < kernel::corner_reach);
                ++inside;
            }
        }
    }
    CHECK(inside > 5000);
}

TEST_CASE("The tables of an elliptic solve, or of a hyperbolic one, take less than 24 KiB") {
    STATIC_REQUIRE(sizeof detail::elliptic_patches + sizeof detail::column_at_tick +
                       sizeof detail::nodes <
                   std::size_t{24} * 1024);
    STATIC_REQUIRE(sizeof detail::hyperbolic_patches + sizeof detail::hyperbolic_nodes <
                   std::size_t{24} * 1024);
}
