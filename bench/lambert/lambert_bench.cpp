// usage: lambert_bench [times | errors]
// Prints tables of the time and the error of each solver on each of the seven sets.
#include "contenders.hpp"
#include "support/transfer_oracle.hpp"
#include "tables.hpp"
#include "units.hpp"

#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace {

using namespace contenders;

constexpr std::size_t count = 4096;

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
        const std::vector<double> ns = tables::best_times(jobs, count);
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
            tables::print_errors(
                count, [&](std::size_t i) { return oracle::transfer_error(out[i], truth[i]); });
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
