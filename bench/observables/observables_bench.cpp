// The time per epoch of the observables, with the batch solve_kepler at one e as the baseline.
#include <anomalia/batch.hpp>
#include <anomalia/observables.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstddef>
#include <random>
#include <vector>

namespace {

constexpr double two_pi = 6.283185307179586, P = 3.52, tp = 2452826.6, e = 0.5, K = 84;

std::vector<double> uniform(std::size_t n, double low, double high) {
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> draw(low, high);
    std::vector<double> values(n);
    for (double& x : values) {
        x = draw(engine);
    }
    return values;
}

/// Times call(t, omega, out) on Julian dates, with a new omega each time.
template <class Out = double, class Call>
void measure(benchmark::State& state, Call call) {
    const auto n = static_cast<std::size_t>(state.range(0));
    const std::vector<double> t = uniform(n, 2.45e6, 2.46e6), omega = uniform(1024, 0, two_pi);
    std::vector<Out> out(n);
    std::size_t next = 0;
    for ([[maybe_unused]] auto iteration : state) {
        call(t, omega[next++ % 1024], out);
        benchmark::DoNotOptimize(out.data());
        benchmark::ClobberMemory();
    }
    state.counters["per epoch"] = {static_cast<double>(n),
                                   benchmark::Counter::kIsIterationInvariantRate |
                                       benchmark::Counter::kInvert};
}

void solve_kepler(benchmark::State& state) {
    const std::vector<double> M = uniform(static_cast<std::size_t>(state.range(0)), 0, two_pi);
    measure(state, [&](auto&, double, auto& E) { anomalia::solve_kepler(e, M, E); });
}

void radial_velocity(benchmark::State& state) {
    measure(state, [](auto& t, double omega, auto& v) {
        anomalia::radial_velocity(t, P, tp, e, omega, K, v);
    });
}

void radial_velocity_each_its_orbit(benchmark::State& state) {
    const std::vector<double> omega = uniform(static_cast<std::size_t>(state.range(0)), 0, two_pi);
    measure(state,
            [&](auto& t, double, auto& v) { anomalia::radial_velocity(t, P, tp, e, omega, K, v); });
}

void radial_velocity_scalar(benchmark::State& state) {
    measure(state, [](auto& t, double omega, auto& v) {
        for (std::size_t i = 0; i < t.size(); ++i) {
            v[i] = anomalia::radial_velocity(t[i], P, tp, e, omega, K);
        }
    });
}

/// What a fitter writes around a batch solver.
void solve_kepler_then_libm(benchmark::State& state) {
    measure(state, [](auto& t, double omega, auto& v) {
        for (std::size_t i = 0; i < t.size(); ++i) {
            const double turns = (t[i] - tp) / P;
            v[i] = two_pi * (turns - std::floor(turns));
        }
        anomalia::solve_kepler(e, v, v);
        const double stretch = std::sqrt((1 + e) / (1 - e)), offset = e * std::cos(omega);
        for (double& x : v) {
            x = K * (std::cos(2 * std::atan(stretch * std::tan(x / 2)) + omega) + offset);
        }
    });
}

void sky_position(benchmark::State& state) {
    measure<anomalia::sky_offset<double>>(state, [](auto& t, double omega, auto& out) {
        anomalia::sky_position(t, P, tp, e, omega, 1.0, 2.0, out);
    });
}

} // namespace

BENCHMARK(solve_kepler)->Arg(4096);
BENCHMARK(radial_velocity)->Arg(4096)->Arg(20);
BENCHMARK(radial_velocity_each_its_orbit)->Arg(4096);
BENCHMARK(radial_velocity_scalar)->Arg(4096);
BENCHMARK(solve_kepler_then_libm)->Arg(4096);
BENCHMARK(sky_position)->Arg(4096)->Arg(20);

BENCHMARK_MAIN();
