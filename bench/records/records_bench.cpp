// usage: records_bench
// Prints the time of propagate on the small set, for each way of holding the states.
#include "support/state_sets.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/propagate.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <functional>
#include <limits>
#include <vector>

namespace {

using anomalia::records, anomalia::state_vector;
using numbers = std::vector<double>;

struct job {
    const char* name;
    std::function<void()> run;
    double best = std::numeric_limits<double>::infinity();
};

/// Finds the best nanoseconds a state of each job. They take turns, so that they share any drift.
void time_jobs(std::vector<job>& jobs, std::size_t n) {
    using clock = std::chrono::steady_clock;
    const std::size_t calls = 16384 / n;
    for (int round = 0; round < 60; ++round) {
        for (job& one : jobs) {
            const clock::time_point begin = clock::now();
            for (std::size_t call = 0; call < calls; ++call) {
                one.run();
            }
            const std::chrono::duration<double, std::nano> time = clock::now() - begin;
            one.best = std::min(one.best, time.count() / double(calls * n));
        }
    }
}

void print_times(std::size_t n) {
    std::vector<state_vector<double>> structs, structs_out(n);
    std::vector<numbers> x(6), y(6, numbers(n));
    numbers dt, rows, columns(6 * n), out(6 * n);
    for (const support::flight& one : support::flight_sets[0].sample(n)) {
        for (std::size_t k = 0; k < 6; ++k) {
            x[k].push_back(k < 3 ? one.from.r[k] : one.from.v[k - 3]);
            rows.push_back(x[k].back());
            columns[k * n + dt.size()] = x[k].back();
        }
        structs.push_back(one.from);
        dt.push_back(one.dt);
    }
    const auto table = [n](numbers& all, std::size_t record_stride, std::size_t field_stride) {
        return records<state_vector>(all.data(), n, std::ptrdiff_t(record_stride),
                                     std::ptrdiff_t(field_stride));
    };
    const auto six = [](std::vector<numbers>& f) {
        return records<state_vector>(f[0], f[1], f[2], f[3], f[4], f[5]);
    };
    std::vector<job> jobs = {
        {"Structs", [&] { anomalia::propagate(structs, dt, 1.0, structs_out); }},
        {"Six vectors", [&] { anomalia::propagate(six(x), dt, 1.0, six(y)); }},
        {"Table, strides 1 and n",
         [&] { anomalia::propagate(table(columns, 1, n), dt, 1.0, table(out, 1, n)); }},
        {"Table, strides 6 and 1",
         [&] { anomalia::propagate(table(rows, 6, 1), dt, 1.0, table(out, 6, 1)); }}};
    time_jobs(jobs, n);
    for (const job& one : jobs) {
        std::printf("| %zu | %s | %.1f | %.2f |\n", n, one.name, one.best, one.best / jobs[0].best);
    }
}

} // namespace

int main() {
    std::printf("On %s\n\n| States | Held in | Nanoseconds a state | To structs |\n",
                anomalia::simd_target());
    for (const std::size_t n : {8U, 1000U, 4096U}) {
        print_times(n);
    }
}
