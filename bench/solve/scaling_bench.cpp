// The batch solve on arrays of 1 to 1e8 values, and on one and two threads. The longest needs 2.4
// GB.
#include <anomalia/batch.hpp>

#include "support/regions.hpp"

#include <benchmark/benchmark.h>

#include <cstddef>
#include <vector>

namespace {

void solve(benchmark::State& state) {
    const auto n = static_cast<std::size_t>(state.range(0));
    const auto threads = static_cast<std::size_t>(state.range(1));
    support::random draw(1);
    std::vector<double> e(n), M(n), E(n);
    for (std::size_t i = 0; i < n; ++i) {
        e[i] = draw.uniform(0, 1);
        M[i] = draw.uniform(0, 2 * support::pi);
    }
    for ([[maybe_unused]] auto iteration : state) {
        if (threads == 1) {
            anomalia::solve_kepler(e, M, E);
        } else {
#pragma omp parallel for num_threads(threads)
            for (std::size_t part = 0; part < threads; ++part) {
                const std::size_t i = n * part / threads, end = n * (part + 1) / threads;
                anomalia::solve_kepler(&e[i], &M[i], &E[i], end - i);
            }
        }
        benchmark::ClobberMemory();
    }
    using benchmark::Counter;
    state.counters["each"] =
        Counter(static_cast<double>(n), Counter::kIsIterationInvariantRate | Counter::kInvert);
}

BENCHMARK(solve)
    ->ArgNames({"n", "threads"})
    ->ArgsProduct({{1, 2, 4, 10, 16, 100, 1'000}, {1}})
    ->ArgsProduct({{10'000, 100'000, 1'000'000, 10'000'000, 100'000'000}, {1, 2}})
    ->UseRealTime();

} // namespace

BENCHMARK_MAIN();
