// usage: propagate_bench [times | errors]
// Prints tables of the time and the error of each propagator on each of the ten sets.
#include "contenders.hpp"
#include "released.hpp"
#include "support/state_oracle.hpp"
#include "support/state_sets.hpp"

#include <anomalia/propagate.hpp>

#include <benchmark/benchmark.h>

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

void one_by_one(const flights& in, std::vector<state>& out) {
    for (std::size_t i = 0; i < out.size(); ++i) {
        out[i] = anomalia::propagate(in.from[i], in.dt[i], in.mu);
    }
}

void all_at_once(const flights& in, std::vector<state>& out) {
    anomalia::propagate(in.from, in.dt, in.mu, out);
}

void with_matrix(const flights& in, std::vector<state>& out) {
    for (std::size_t i = 0; i < out.size(); ++i) {
        auto found = anomalia::propagate_with_transition(in.from[i], in.dt[i], in.mu);
        benchmark::DoNotOptimize(found);
        out[i] = found.state;
    }
}

flights draw(const support::flight_set& set) {
    flights in;
    for (const support::flight& one : set.sample(count)) {
        in.from.push_back(one.from);
        in.dt.push_back(one.dt);
    }
    return in;
}

void print_heading(const char* title, const char* last_column) {
    std::printf("%s\n\n| Set |", title);
    for (const propagator& p : propagators()) {
        std::printf(" %s |", p.name.c_str());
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
        M[i] = source.uniform(0, 2 * support::flights::pi);
    }
    print_heading("Nanoseconds a state (and solves of " RELEASED_NAME ")",
                  " Scalar solve | Batch solve |");
    for (const support::flight_set& set : support::flight_sets) {
        const flights in = draw(set);
        std::vector<state> out(count);
        std::vector<std::function<void()>> jobs = {
            [&] { baseline::released_loop(e.data(), M.data(), E.data(), count); },
            [&] { baseline::released_batch(e.data(), M.data(), E.data(), count); }};
        for (const propagator& p : propagators()) {
            jobs.emplace_back([&] { p.run(in, out); });
        }
        const std::vector<double> ns = best_times(jobs);
        std::printf("| %s |", set.name);
        for (std::size_t j = 2; j < ns.size(); ++j) {
            std::printf(" %.0f (%.1f) |", ns[j], ns[j] / ns[propagators()[j - 2].batch ? 1 : 0]);
        }
        std::printf(" %.1f | %.1f |\n", ns[0], ns[1]);
    }
}

void print_errors() {
    print_heading("Median / worst error of r or v, in epsilons of its length", "");
    for (const support::flight_set& set : support::flight_sets) {
        const flights in = draw(set);
        std::vector<oracle::state_vector> truth;
        for (std::size_t i = 0; i < count; ++i) {
            truth.push_back(oracle::propagate(oracle::exactly(in.from[i]), in.dt[i], in.mu));
        }
        std::printf("| %s |", set.name);
        for (const propagator& p : propagators()) {
            std::vector<state> out(count);
            p.run(in, out);
            std::vector<double> errors;
            for (std::size_t i = 0; i < count; ++i) {
                if (const double error = oracle::state_error(out[i], truth[i]);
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
        std::fprintf(stderr, "usage: propagate_bench [times | errors]\n");
        return 2;
    }
    propagators().insert(
        propagators().begin(),
        {{"One call", one_by_one}, {"Range", all_at_once, true}, {"With the matrix", with_matrix}});
    if (only != "errors") {
        print_times();
    }
    if (only != "times") {
        print_errors();
    }
}
