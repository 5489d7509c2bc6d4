// usage: lambert_bench [times | errors]
// Prints tables of the time and the error of each solver on each of the seven sets.
#include "contenders.hpp"
#include "support/transfer_oracle.hpp"
#include "units.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace {

using namespace contenders;

constexpr std::size_t count = 4096;
constexpr int rounds = 6, runs = 4;

void one_by_one(const problems& in, std::vector<transfer>& out) {
    for (std::size_t i = 0; i < out.size(); ++i) {
        out[i] = anomalia::solve_lambert(in.r1[i], in.r2[i], in.dt[i], 1.0, in.way[i]);
    }
}

void all_at_once(const problems& in, std::vector<transfer>& out) {
    anomalia::solve_lambert(in.r1, in.r2, in.dt, 1.0, in.way, out);
}

problems draw(const support::transfer_set& set) {
    problems in;
    for (const auto& one : set.sample(count)) {
        in.r1.push_back(one.r1);
        in.r2.push_back(one.r2);
        in.dt.push_back(one.dt);
        in.way.push_back(one.way);
    }
    return in;
}

void print_heading(const char* title, const char* last_column) {
    std::printf("%s\n\n| Set |", title);
    for (const solver& s : solvers()) {
        std::printf(" %s |", s.name.c_str());
    }
    std::printf("%s\n", last_column);
}

/// The best nanoseconds an element of each job. They take turns, so that they share any drift,
/// and each runs several times in its turn, so that it is warm.
std::vector<double> best_times(const std::vector<std::function<void()>>& jobs) {
    using clock = std::chrono::steady_clock;
    std::vector<double> best(jobs.size(), std::numeric_limits<double>::infinity());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t turn = 0; turn < runs * jobs.size(); ++turn) {
            const std::size_t j = turn / runs;
            const clock::time_point begin = clock::now();
            jobs[j]();
            const std::chrono::duration<double, std::nano> time = clock::now() - begin;
            best[j] = std::min(best[j], time.count() / count);
        }
    }
    return best;
}

void print_times() {
    support::random source(1);
    std::vector<double> e(count), M(count), E(count);
    for (std::size_t i = 0; i < count; ++i) {
        e[i] = source.uniform(0, 1);
        M[i] = source.uniform(0, 6.283185307179586);
    }
    print_heading("Nanoseconds a transfer (and the ratio to solve_kepler)",
                  " Scalar solve | Batch solve |");
    for (const support::transfer_set& set : support::transfer_sets) {
        const problems in = draw(set);
        std::vector<transfer> out(count);
        std::vector<std::function<void()>> jobs = {
            [&] { baseline::solve_loop(e.data(), M.data(), E.data(), count); },
            [&] { baseline::solve_batch(e.data(), M.data(), E.data(), count); }};
        for (const solver& s : solvers()) {
            jobs.emplace_back([&] { s.run(in, out); });
        }
        const std::vector<double> ns = best_times(jobs);
        std::printf("| %s |", set.name);
        for (std::size_t j = 2; j < ns.size(); ++j) {
            std::printf(" %.0f (%.1f) |", ns[j], ns[j] / ns[solvers()[j - 2].batch ? 1 : 0]);
        }
        std::printf(" %.1f | %.2f |\n", ns[0], ns[1]);
    }
}

void print_errors() {
    print_heading("Median / worst error of v1 or v2, in epsilons of the larger speed", "");
    for (const support::transfer_set& set : support::transfer_sets) {
        const problems in = draw(set);
        std::vector<transfer> out(count);
        std::vector<oracle::transfer> truth;
        one_by_one(in, out);
        for (const auto& one : set.sample(count)) {
            const oracle::vector guess = oracle::exactly(out[truth.size()].v1);
            truth.push_back(oracle::shoot(oracle::exactly(one), guess));
        }
        std::printf("| %s |", set.name);
        for (const solver& s : solvers()) {
            s.run(in, out);
            std::vector<double> errors;
            for (std::size_t i = 0; i < count; ++i) {
                if (const double error = oracle::transfer_error(out[i], truth[i]);
                    std::isfinite(error)) {
                    errors.push_back(error);
                }
            }
            std::sort(errors.begin(), errors.end());
            if (!errors.empty()) {
                std::printf(" %.2g / %.2g", errors[errors.size() / 2], errors.back());
            }
            if (errors.size() < count) {
                std::printf(", %zu fail", count - errors.size());
            }
            std::printf(" |");
        }
        std::printf("\n");
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::string only = argc > 1 ? argv[1] : "";
    if (argc > 2 || (argc == 2 && only != "times" && only != "errors")) {
        std::fprintf(stderr, "usage: lambert_bench [times | errors]\n");
        return 2;
    }
    solvers().insert(solvers().begin(), {{"One call", one_by_one}, {"Range", all_at_once, true}});
    if (only != "errors") {
        print_times();
    }
    if (only != "times") {
        print_errors();
    }
}
