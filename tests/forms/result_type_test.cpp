// A range call that a wider number makes compute in a wider type still rounds once, to its output.
#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"

#include <cmath>
#include <vector>

TEST_CASE("a double e with a range of floats is correctly rounded") {
    // Lengths for the padded copy and for each vector, and an M for the kernel and for the
    // fallback.
    const std::size_t n = GENERATE(1U, 8U, 100U);
    const float scale = GENERATE(1.0F, 0x1p-55F);
    const std::vector<float> M(n, 0x1p-60F * scale);
    std::vector<float> E(n);
    anomalia::correctly_rounded::solve_kepler(0x1.fffffe008p-25, M, E);
    CHECK(E.front() == 0x1.000002p-60F * scale);
    CHECK(E.back() == 0x1.000002p-60F * scale);
}

TEST_CASE("so it is at random inputs") {
    support::random draw(3);
    for (const double e : {0.1, 0.999, 1.1, 7.3}) {
        std::vector<float> M(200), E(200);
        for (float& each : M) {
            each = static_cast<float>(draw.uniform(-50, 50));
        }
        anomalia::correctly_rounded::solve_kepler(e, M, E);
        for (std::size_t i = 0; i < M.size(); ++i) {
            REQUIRE(oracle::ulps(E[i], oracle::root(e, M[i])) <= 0.5);
        }
    }
}

TEST_CASE("a true anomaly in float stays short of the asymptote of a double e") {
    support::random draw(4);
    const std::vector<float> M(20, 1e12F), E(20, 40), dt(20, 1e20F);
    std::vector<float> nu(20), from_E(20);
    std::vector<anomalia::perifocal_state<float>> states(20);
    for (int i = 0; i < 200; ++i) {
        const double e = draw.uniform(1.1, 10), asymptote = std::acos(-1 / e);
        anomalia::true_anomaly(e, M, nu);
        anomalia::eccentric_to_true(e, E, from_E);
        anomalia::state_at(1, e, dt, 1, states);
        for (const float angle : {nu[0], from_E[0], states[0].nu}) {
            REQUIRE(angle < asymptote);
            REQUIRE(angle > asymptote - 1e-6);
            REQUIRE(std::isfinite(anomalia::true_to_mean(e, angle)));
        }
    }
}

TEST_CASE("a true anomaly in double stays short of the asymptote of a long double e") {
    support::random draw(5);
    const std::vector<double> M{1e25};
    std::vector<double> nu(1);
    for (int i = 0; i < 100; ++i) {
        const long double e = draw.uniform(1.1, 10) + 0x1p-58L;
        anomalia::true_anomaly(e, M, nu);
        REQUIRE(nu[0] < std::acos(-1 / e));
        REQUIRE(nu[0] > std::acos(-1 / e) - 2e-15L);
    }
}
