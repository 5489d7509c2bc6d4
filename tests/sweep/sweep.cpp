// The long accuracy sweeps. Each prints its worst errors, and fails if one is past its bound.
#include "solvers.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace {

using sweep::quantity, sweep::worst_case;

constexpr const char* usage =
    "usage: sweep roots float|double N    E at N inputs from all regions, on every target\n"
    "       sweep angles float|double N   the same for S, C, the derivatives and the true anomaly\n"
    "       sweep seam float|double N     E from 3 to 4.1 on hyperbolas, where its error is "
    "largest\n"
    "       sweep floats [e...]           the batch at every float |M|, for each e\n";

constexpr std::size_t chunk = 4096;

/// The worst case of each quantity under each heading.
using findings = std::map<std::pair<std::string, quantity>, worst_case>;

/// Runs work(i, findings) for each i < n, on all threads, with a progress line.
template <class Work>
findings in_parallel(std::size_t n, Work work) {
    findings all;
#pragma omp parallel
    {
        findings own;
#pragma omp for schedule(dynamic)
        for (std::size_t i = 0; i < n; ++i) {
            work(i, own);
            if (i % 256 == 0) {
                std::fprintf(stderr, "\r%5.1f%%",
                             100.0 * static_cast<double>(i) / static_cast<double>(n));
            }
        }
#pragma omp critical
        for (const auto& [key, worst] : own) {
            all[key].merge(worst);
        }
    }
    std::fprintf(stderr, "\r      \r");
    return all;
}

bool report(const findings& all) {
    bool passed = !all.empty();
    for (const auto& [key, worst] : all) {
        const bool within = worst.error <= (key.second == sweep::E ? 1 : 4);
        std::printf("%-32s %-7s %6.3f  e = %a, M = %a%s\n", key.first.c_str(),
                    sweep::quantity_names[key.second], worst.error, worst.e, worst.M,
                    within ? "" : "  FAILED");
        passed = passed && within;
    }
    std::fflush(stdout);
    return passed;
}

/// Moves a sample to just past sinh_reach. Half of the e are below 4, the rest in any octave.
template <class T>
void move_to_seam(support::sample<T>& in, std::uint64_t seed) {
    support::random draw(seed);
    const double octaves = seed % 2 == 0 ? 2 : std::numeric_limits<T>::max_exponent - 6;
    for (std::size_t i = 0; i < in.e.size(); ++i) {
        const double e = std::exp2(draw.uniform(1e-6, octaves)), E = draw.uniform(3, 4.1);
        in.e[i] = static_cast<T>(e);
        in.M[i] = static_cast<T>(e * std::sinh(E) - E);
    }
}

template <class T>
bool sweep_regions(std::size_t n, const std::string& mode) {
    const bool with_angles = mode == "angles";
    const std::vector<sweep::solver> solvers = sweep::solvers();
    return report(in_parallel((n + chunk - 1) / chunk, [&](std::size_t seed, findings& found) {
        const std::size_t where = seed % support::region_count;
        support::sample<T> in(static_cast<support::region>(where), chunk, seed);
        if (mode == "seam") {
            move_to_seam(in, seed);
        }
        std::vector<sweep::values<long double>> guess(chunk), unit(chunk);
        for (std::size_t i = 0; i < chunk; ++i) {
            guess[i] = sweep::estimate(in.e[i], in.M[i], with_angles);
            for (std::size_t q = 0; q < (with_angles ? std::size_t{sweep::quantity_count} : 1);
                 ++q) {
                unit[i][q] = sweep::unit<T>(quantity(q), guess[i][q], guess[i][sweep::C]);
            }
        }
        // The estimate must pass the same test, in 64ths of the unit.
        worst_case spot;
        spot.consider<long double>(sweep::E, in.e[0], in.M[0], guess[0][sweep::E], 0, -1);
        spot.error *=
            64 * std::numeric_limits<long double>::epsilon() / std::numeric_limits<T>::epsilon();
        found[{"64 times the estimate", sweep::E}].merge(spot);

        for (const sweep::solver& solver : solvers) {
            const sweep::values<std::vector<T>> out = solver.solve(in, with_angles);
            const std::string heading =
                solver.name +
                (mode == "roots" ? std::string(", ") + support::region_names[where] : "");
            for (std::size_t q = 0; q < out.size(); ++q) {
                worst_case* worst = out[q].empty() ? nullptr : &found[{heading, quantity(q)}];
                for (std::size_t i = 0; i < out[q].size(); ++i) {
                    if (q < sweep::nu || in.e[i] != 1) {
                        worst->consider(quantity(q), in.e[i], in.M[i], out[q][i], guess[i][q],
                                        unit[i][q]);
                    }
                }
            }
        }
    }));
}

/// The signs alternate. Here the estimate is the solver in double, which sweep_regions vouches for.
bool sweep_floats(float e) {
    constexpr std::size_t finite = 0x7f800000;
    return report(in_parallel(finite / chunk, [&](std::size_t part, findings& found) {
        std::vector<float> M(chunk), E(chunk);
        for (std::size_t i = 0; i < chunk; ++i) {
            const auto bits = static_cast<std::uint32_t>((part * chunk + i) | i << 31);
            M[i] = anomalia::detail::bit_cast<float>(bits);
        }
        std::vector<double> guess(M.begin(), M.end());
        anomalia::solve_kepler(e, M, E);
        anomalia::solve_kepler(static_cast<double>(e), guess, guess);
        worst_case& worst = found[{anomalia::simd_target(), sweep::E}];
        for (std::size_t i = 0; i < chunk; ++i) {
            if (!(std::abs(E[i] - guess[i]) <= worst.error * std::abs(guess[i]) * 0x1p-24)) {
                worst.consider(sweep::E, e, M[i], E[i], guess[i],
                               sweep::unit<float>(sweep::E, guess[i], 0));
            }
        }
    }));
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> args(argv + 1, argv + argc);
    if (args.size() == 3 && (args[0] == "roots" || args[0] == "angles" || args[0] == "seam") &&
        (args[1] == "float" || args[1] == "double") && std::atof(argv[3]) >= 1) {
        const auto run = args[1] == "float" ? sweep_regions<float> : sweep_regions<double>;
        return run(static_cast<std::size_t>(std::atof(argv[3])), args[0]) ? 0 : 1;
    }
    if (!args.empty() && args[0] == "floats") {
        std::vector<float> each_e{0, 0.7F, 1 - 0x1p-24F, 1, 1 + 0x1p-23F, 3};
        if (argc > 2) {
            each_e.clear();
        }
        for (int i = 2; i < argc; ++i) {
            each_e.push_back(std::strtof(argv[i], nullptr));
        }
        bool passed = true;
        for (const float e : each_e) {
            passed = sweep_floats(e) && passed;
        }
        return passed ? 0 : 1;
    }
    std::fputs(usage, stderr);
    return 2;
}
