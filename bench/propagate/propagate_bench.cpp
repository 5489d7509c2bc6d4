// usage: propagate_bench [times | errors | rare]
// Prints tables of the time and the error of each propagator on each of the ten sets, and of our
// time on flights that take a slower path.
#include "contenders.hpp"
#include "support/state_oracle.hpp"
#include "support/state_sets.hpp"
#include "tables.hpp"

#include <anomalia/propagate.hpp>
#include <anomalia/strided.hpp>

#include <benchmark/benchmark.h>

#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace {

using namespace contenders;

constexpr std::size_t count = 4096;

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

flights draw(const support::flight_set& set, std::size_t n = count) {
    flights in;
    for (const support::flight& one : set.sample(n)) {
        in.from.push_back(one.from);
        in.dt.push_back(one.dt);
        in.mu = one.mu;
    }
    return in;
}

void print_heading(const char* title, const char* last_columns) {
    std::printf("%s\n\n| Set |", title);
    for (const propagator& p : propagators()) {
        std::printf(" %s |", p.name.c_str());
    }
    std::printf("%s\n", last_columns);
}

void print_times() {
    print_heading("Nanoseconds a state", " In columns | One state |");
    for (const support::flight_set& set : support::flight_sets) {
        const flights in = draw(set);
        std::vector<state> out(count);
        constexpr std::size_t stride = count + 24; // so that the columns do not share cache sets
        std::vector<double> columns(6 * stride), columns_out(6 * stride), times(count);
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t k = 0; k < 6; ++k) {
                columns[k * stride + i] = oracle::component(in.from[i], k);
            }
            times[i] = in.dt[0] * (0.5 + static_cast<double>(i) / count);
        }
        const auto table = [](std::vector<double>& numbers) {
            return anomalia::records<anomalia::state_vector>(numbers.data(), count, 1, stride);
        };
        std::vector<std::function<void()>> jobs;
        for (const propagator& p : propagators()) {
            jobs.emplace_back([&] { p.run(in, out); });
        }
        jobs.emplace_back(
            [&] { anomalia::propagate(table(columns), in.dt, in.mu, table(columns_out)); });
        jobs.emplace_back([&] { anomalia::propagate(in.from[0], times, in.mu, out); });
        std::printf("| %s |", set.name);
        for (const double ns : tables::best_times(jobs, count)) {
            std::printf(ns < 100 ? " %.1f |" : " %.0f |", ns);
        }
        std::printf("\n");
    }
}

using support::flight;

const support::flight_set rare_sets[] = {
    {"1e15 periods",
     [](support::random& draw) { return support::flights::on_ellipse(draw, 0.5, 1e15); }},
    {"flyby from afar",
     [](support::random&) {
         return flight{{{-1e5, 1.5, 0}, {5, 0, 0}}, 3e4, 5e-9};
     }},
    {"next to a collision",
     [](support::random&) {
         return flight{{{2, 0, 0}, {-1, 0, 0}}, 1.333333333334};
     }},
    {"1e20 periods",
     [](support::random& draw) { return support::flights::on_ellipse(draw, 0.5, 1e20); }},
    {"extreme units",
     [](support::random&) {
         return flight{{{1e40, 0, 0}, {0, 1e-20, 0}}, 3e60};
     }},
    {"hardly any gravity", [](support::random&) {
         return flight{{{1, 0, 0}, {-1, 0.1, 0}}, 2, 1e-30};
     }}};

void print_rare_times() {
    constexpr std::size_t n = 256;
    std::printf("Nanoseconds a state\n\n| Flight | One call | Range |\n");
    for (const support::flight_set& set : rare_sets) {
        const flights in = draw(set, n);
        std::vector<state> out(n);
        const std::vector<double> ns =
            tables::best_times({[&] { one_by_one(in, out); }, [&] { all_at_once(in, out); }}, n);
        std::printf("| %s | %.0f | %.0f |\n", set.name, ns[0], ns[1]);
    }
}

void print_errors() {
    print_heading("Median / worst error of r or v, in epsilons of its length", "");
    for (const support::flight_set& set : support::flight_sets) {
        const flights in = draw(set);
        std::vector<oracle::state_vector> truth;
        truth.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            truth.push_back(oracle::propagate(oracle::exactly(in.from[i]), in.dt[i], in.mu));
        }
        std::printf("| %s |", set.name);
        for (const propagator& p : propagators()) {
            std::vector<state> out(count);
            p.run(in, out);
            tables::print_errors(
                count, [&](std::size_t i) { return oracle::state_error(out[i], truth[i]); });
        }
        std::printf("\n");
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::string only = argc > 1 ? argv[1] : "";
    if (argc > 2 || (argc == 2 && only != "times" && only != "errors" && only != "rare")) {
        std::fprintf(stderr, "usage: propagate_bench [times | errors | rare]\n");
        return 2;
    }
    propagators().insert(
        propagators().begin(),
        {{"One call", one_by_one}, {"Range", all_at_once}, {"With the matrix", with_matrix}});
    if (only.empty() || only == "times") {
        print_times();
    }
    if (only.empty() || only == "rare") {
        print_rare_times();
    }
    if (only.empty() || only == "errors") {
        print_errors();
    }
}
