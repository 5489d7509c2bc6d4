// One double takes up to 2^55 of M on a path of its own, and the correctly rounded root on another.
#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

#include "support/catch.hpp"
#include "support/oracle.hpp"
#include "support/random.hpp"

#include <cmath>
#include <vector>

TEST_CASE("after very many turns the bounds still hold") {
    support::random draw(8);
    // Numerators of fractions close to 2 pi and to pi, so that very little of a turn is left.
    std::vector<double> M{21053343141.0 * 2,
                          1783366216531.0 * 2,
                          5371151992734.0 * 2,
                          8958937768937.0,
                          139755218526789.0 * 2,
                          428224593349304.0,
                          428224593349304.0 * 2,
                          5706674932067741.0 * 2,
                          6134899525417045.0 * 2,
                          0x1p34,
                          0x1p50,
                          0x1p53,
                          0x1p55};
    while (M.size() < 1500) {
        M.push_back(draw.sign() * draw.log_uniform(0x1p33, 0x1p56));
    }
    const double e = GENERATE(0.3, 0.97, 1 - 1e-12);
    std::vector<double> E = M, nearest = M;
    anomalia::solve_kepler(e, M, E);
    anomalia::correctly_rounded::solve_kepler(e, M, nearest);
    for (std::size_t i = 0; i < M.size(); ++i) {
        CAPTURE(e, M[i]);
        const oracle::solution truth = oracle::solve(e, M[i]);
        const anomalia::kepler_solution<double> full = anomalia::solve_kepler_full(e, M[i]);
        REQUIRE(oracle::ulps(E[i], truth.E) <= 1);
        REQUIRE(oracle::ulps(full.E, truth.E) <= 1);
        REQUIRE(full.E == anomalia::solve_kepler(e, M[i]));
        REQUIRE(oracle::ulps(nearest[i], truth.E) <= 0.5);
        REQUIRE(oracle::ulps(full.dE_de, truth.dE_de) <= 4);
        REQUIRE(oracle::ulps(full.dE_dM, truth.dE_dM) <= 4);
        REQUIRE(oracle::ulps(anomalia::true_anomaly(e, M[i]), truth.nu) <= 4);
    }
}
