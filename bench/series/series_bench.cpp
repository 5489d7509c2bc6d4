// The time to build a series, to sum it and to find its radius, with std::sin as the baseline.
#include <anomalia/convergence.hpp>
#include <anomalia/series.hpp>

#include <benchmark/benchmark.h>

#include <cmath>

namespace {

/// Times call(x, y) on arguments that the compiler cannot foresee.
template <class Call>
void measure(benchmark::State& state, Call call) {
    double x = 0.5;
    double y = 1;
    for ([[maybe_unused]] auto iteration : state) {
        benchmark::DoNotOptimize(x);
        benchmark::DoNotOptimize(y);
        auto result = call(x, y);
        benchmark::DoNotOptimize(result);
    }
}

void std_sin(benchmark::State& state) {
    measure(state, [](double, double E) { return std::sin(E); });
}

void build(benchmark::State& state) {
    const auto order = static_cast<int>(state.range(0));
    measure(state, [=](double e, double E) { return anomalia::taylor_series(e, E, order); });
}

template <int Order>
void build_fixed(benchmark::State& state) {
    measure(state, [](double e, double E) { return anomalia::taylor_series<double, Order>(e, E); });
}

template <int Order>
void sum_fixed(benchmark::State& state) {
    measure(state, anomalia::taylor_series<double, Order>(0.49, 1.5));
}

/// Each call takes the next of 64 rays.
void singularity(benchmark::State& state) {
    const anomalia::taylor_series series(0.5, 1.0, 0);
    int ray = 0;
    measure(state,
            [&](double, double) { return singularity_distance(series, 0.1 * (++ray % 64)); });
}

} // namespace

BENCHMARK(std_sin);
BENCHMARK(build)->Arg(5)->Arg(30)->Arg(100)->Arg(200)->Unit(benchmark::kMicrosecond);
BENCHMARK_TEMPLATE(build_fixed, 3);
BENCHMARK_TEMPLATE(build_fixed, 5);
BENCHMARK_TEMPLATE(sum_fixed, 5);
BENCHMARK(singularity)->Unit(benchmark::kMicrosecond);

BENCHMARK_MAIN();
