// The batch calls that give S, C and the true anomaly, on the set that ANOMALIA_SIMD allows.
#include <anomalia/batch.hpp>

#include "support/contract.hpp"
#include "support/mixture.hpp"

#include <cmath>
#include <vector>

using support::epsilons_off;
using support::same_bits;

namespace {

template <class T>
struct angles {
    std::vector<T> E, S, C, nu, sin_nu, cos_nu;

    /// In place: each call overwrites its M.
    template <class Eccentricity>
    angles(Eccentricity e, const std::vector<T>& M)
        : E(M), S(M), C(M), nu(M), sin_nu(M), cos_nu(M) {
        anomalia::solve_kepler_sin_cos(e, S.data(), E.data(), S.data(), C.data(), M.size());
        anomalia::true_anomaly(e, nu.data(), nu.data(), M.size());
        anomalia::true_anomaly_sin_cos(e, sin_nu.data(), sin_nu.data(), cos_nu.data(), M.size());
    }

    std::vector<T> at(std::size_t i) const {
        return {E[i], S[i], C[i], nu[i], sin_nu[i], cos_nu[i]};
    }
};

template <class T>
void check_angles(const std::vector<T>& e, const std::vector<T>& M) {
    support::worst_errors worst;
    const angles<T> found(e.data(), M);
    for (std::size_t i = 0; i < e.size(); ++i) {
        const oracle::solution truth = oracle::solve(e[i], M[i]);
        worst.at({e[i], M[i]});
        worst.add("E", oracle::ulps(found.E[i], truth.E), 1);
        worst.add("S", epsilons_off(found.S[i], truth.S, max(truth.C, 1)), 4);
        worst.add("C", epsilons_off(found.C[i], truth.C, max(truth.C, 1)), 4);
        if (e[i] == 1) {
            const bool none = std::isnan(found.nu[i]) && std::isnan(found.sin_nu[i]) &&
                              std::isnan(found.cos_nu[i]);
            worst.add("a true anomaly at e = 1", none ? 0 : 1, 0);
        } else {
            worst.add("nu", oracle::ulps(found.nu[i], truth.nu), 4);
            worst.add("sin nu", epsilons_off(found.sin_nu[i], truth.sin_nu, 1), 4);
            worst.add("cos nu", epsilons_off(found.cos_nu[i], truth.cos_nu, 1), 4);
        }
    }
    worst.quietly([&] { return angles<T>(e.data(), M); });
    worst.check();
}

} // namespace

TEMPLATE_TEST_CASE("Angles are within their bounds in every region", "", float, double) {
    for (int i = 0; i < support::region_count; ++i) {
        INFO(support::region_names[i]);
        const support::sample<TestType> drawn(static_cast<support::region>(i), 1000, 4);
        check_angles(drawn.e, drawn.M);
    }
    const support::product<TestType> edge = support::edges<TestType>();
    check_angles(edge.e, edge.M);
}

TEMPLATE_TEST_CASE("Angles depend on no neighbour, and bad input gives NaN", "", float, double) {
    using T = TestType;
    const auto in = support::mixture<T>::of_everything(700);
    const angles<T> together(in.e.data(), in.M);
    for (std::size_t i = 0; i < in.e.size(); ++i) {
        CAPTURE(in.e[i], in.M[i]);
        REQUIRE(same_bits(angles<T>(&in.e[i], {in.M[i]}).at(0), together.at(i)));
        if (in.e[i] < 0 || std::isnan(in.M[i]) || (in.e[i] <= 1 && std::isinf(in.M[i]))) {
            for (const T x : together.at(i)) {
                CHECK(std::isnan(x));
            }
        }
    }
}

TEST_CASE("One e for all gives the angles of an array of it") {
    const std::vector<double> M = support::sample<double>(support::region::ellipse, 300, 5).M;
    for (const double e : {0.0, 0.6, 1.0, 3.0}) {
        const angles<double> one(e, M), each(std::vector<double>(M.size(), e).data(), M);
        for (std::size_t i = 0; i < M.size(); ++i) {
            REQUIRE(same_bits(one.at(i), each.at(i)));
        }
    }
}

TEMPLATE_TEST_CASE("A short call, which masks no exception, raises none", "", float, double) {
    using T = TestType;
    const support::product<T> edge = support::edges<T>();
    support::worst_errors worst;
    for (std::size_t i = 0; i < edge.e.size(); ++i) {
        std::vector<T> e(21, 0.5), M(21, 1);
        e[i % 21] = edge.e[i];
        M[i % 21] = edge.M[i];
        worst.at({edge.e[i], edge.M[i]});
        worst.quietly([&] { return angles<T>(e.data(), M); });
    }
    worst.check();
}
