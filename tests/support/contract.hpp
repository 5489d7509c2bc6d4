// What solve_kepler promises in float and double, for the scalar and the batch calls alike.
// Solve is a function from vectors e and M to the vector E.
#pragma once

#include <anomalia/solve.hpp>

#include "catch.hpp"
#include "data.hpp"
#include "edges.hpp"
#include "hard_cases.hpp"
#include "regions.hpp"
#include "worst.hpp"

#include <cfenv>
#include <cmath>
#include <cstring>
#include <limits>
#include <vector>

namespace support {

/// The Solve of the scalar call.
template <class T>
std::vector<T> solve_each(const std::vector<T>& e, const std::vector<T>& M) {
    std::vector<T> E(e.size());
    for (std::size_t i = 0; i < e.size(); ++i) {
        E[i] = anomalia::solve_kepler(e[i], M[i]);
    }
    return E;
}

template <class T>
bool same_bits(const std::vector<T>& a, const std::vector<T>& b) {
    return a.size() == b.size() &&
           (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(T)) == 0);
}

/// Where the long sweeps found their largest errors.
inline constexpr double worst_inputs[][2] = {{0x1.fffd326d02568p-1, -0x1.0b68141deba3ap+2},
                                             {0x1.17c7d525a98ffp+0, 0x1.282e641c12e3bp+3},
                                             {0x1.7332d7a4744b5p-1, -0x1.216a0578ba425p+2},
                                             {0x1.6579a040ed4ap+0, 0x1.c047020e0eabep+4},
                                             {0x1.34a3e79595ad4p+0, 0x1.5b32ee5d78d5fp+3},
                                             {0x1.8567ee5e5cc37p+0, 0x1.fb240e588f365p+4},
                                             {0x1.057f1fc140ffep+6, -0x1.63db02be0d433p-1017},
                                             {0x1.ffffcep-1, -0x1.0ffd38p+2},
                                             {0x1.4fc244p+0, -0x1.818538p+3},
                                             {0x1.d1e4ff5860c07p+191, 0x1.4bba971d0919p+196},
                                             {0x1.28f618p+0, 0x1.49738ap+3}};

/// Within 1 ulp, odd in M to the bit, and with no trap raised and errno untouched.
template <class T, class Solve>
void check_roots(Solve solve, const std::vector<T>& e, std::vector<T> M) {
    worst_errors worst;
    std::vector<T> E = worst.quietly([&] { return solve(e, M); });
    for (std::size_t i = 0; i < e.size(); ++i) {
        worst.at({e[i], M[i]});
        worst.add("E", oracle::ulps(E[i], oracle::root(e[i], M[i])), 1);
        worst.add("wrong sign", std::signbit(E[i]) != std::signbit(M[i]) ? 1 : 0, 0);
        M[i] = -M[i];
        E[i] = -E[i];
    }
    worst.check();
    CHECK(same_bits(solve(e, M), E));
}

template <class T, class Solve>
void check_regions(Solve solve) {
    for (int i = 0; i < region_count; ++i) {
        INFO(region_names[i]);
        const sample<T> drawn(static_cast<region>(i), 2000, 1);
        check_roots(solve, drawn.e, drawn.M);
    }
    const product<T> edge = edges<T>();
    check_roots(solve, edge.e, edge.M);
    for (const auto& [e, M] : worst_inputs) {
        if (e < std::numeric_limits<T>::max()) {
            check_roots<T>(solve, {static_cast<T>(e)}, {static_cast<T>(M)});
        }
    }
}

/// The 1 ulp bound is for rounding to nearest. Other modes may cost a few ulps, and no more.
template <class T, class Solve>
void check_directed_rounding(Solve solve) {
    worst_errors worst;
    for (int where = 0; where < region_count; ++where) {
        const sample<T> drawn(static_cast<region>(where), 300, 7);
        for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
            std::fesetround(mode);
            const std::vector<T> E = solve(drawn.e, drawn.M);
            std::fesetround(FE_TONEAREST);
            for (std::size_t i = 0; i < E.size(); ++i) {
                worst.at({drawn.e[i], drawn.M[i]});
                worst.add("E", oracle::ulps(E[i], oracle::root(drawn.e[i], drawn.M[i])), 4);
            }
        }
    }
    worst.check();
}

template <class Solve>
void check_hard_cases(Solve solve) {
    for (const hard_case& row : hard_cases) {
        CAPTURE(row.kind, row.e, row.M);
        oracle::real E;
        mpfr_set_str(E.get(), row.E, 10, MPFR_RNDN);
        CHECK(oracle::ulps(solve({row.e}, {row.M})[0], E) <= 1);
        CHECK(oracle::ulps(oracle::root(row.e, row.M), E, 53, -1021) < 1e-6);
    }
}

template <class T, class Solve>
void check_special_values(Solve solve) {
    using limits = std::numeric_limits<T>;
    const T inf = limits::infinity(), nan = limits::quiet_NaN();
    const product<T> bad_e({-limits::denorm_min(), -1, -2, inf, -inf, nan, -nan},
                           {0, 1, limits::max(), inf, nan});
    const product<T> bad_M({0, 0.5, 1, 2}, {nan, -nan});
    const product<T> endless({-T(0), 0, 0.5, 1}, {inf, -inf});
    for (const product<T>& bad : {bad_e, bad_M, endless}) {
        const std::vector<T> E = solve(bad.e, bad.M);
        for (std::size_t i = 0; i < E.size(); ++i) {
            CAPTURE(bad.e[i], bad.M[i]);
            CHECK(std::isnan(E[i]));
        }
    }
    const product<T> limit({1 + limits::epsilon(), 2, limits::max()}, {inf, -inf});
    CHECK(solve(limit.e, limit.M) == limit.M);

    const sample<T> any(region::random_bits, 500, 2), turns(region::many_turns, 500, 2);
    CHECK(solve(std::vector<T>(500, 0), any.M) == any.M);
    CHECK(solve(std::vector<T>(500, 0), turns.M) == turns.M);
}

/// Every row of the tables of real orbits.
template <class T, class Solve>
void check_real_inputs(Solve solve) {
    std::vector<T> e, M, invalid;
    for (const data_row& row : read_data("horizons.csv")) {
        e.push_back(static_cast<T>(row.number("e")));
        M.push_back(static_cast<T>(row.number("MA_deg") * pi / 180));
    }
    random draw(3);
    for (const data_row& row : read_data("exoplanets.csv")) {
        const auto x = static_cast<T>(row.number("e"));
        if (x < 0) {
            invalid.push_back(x);
        }
        for (int i = 0; x >= 0 && i < 8; ++i) {
            e.push_back(x);
            M.push_back(static_cast<T>(draw.uniform(0, 2 * pi)));
        }
    }
    check_roots(solve, e, M);
    CHECK(invalid.size() >= 2);
    for (const T E : solve(invalid, std::vector<T>(invalid.size(), 1))) {
        CHECK(std::isnan(E));
    }
}

} // namespace support
