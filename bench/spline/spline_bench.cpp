// Splines against solve_kepler: time a value, worst error, size and time to build.
#include <anomalia/batch.hpp>
#include <anomalia/spline.hpp>

#include "../../tests/support/regions.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

// The analyzer cannot see that Google Benchmark owns what is registered.
namespace {

using benchmark::State;

/// Too many for the branch predictor to learn.
constexpr std::size_t count = std::size_t{1} << 16;
constexpr double M_max = 50;

struct setting {
    double e_min, e_max, tolerance;

    std::string name() const {
        std::ostringstream text;
        text.precision(10);
        text << "/e:" << e_min;
        if (e_max > e_min) {
            text << ".." << e_max;
        }
        if (tolerance > 0) {
            text << "/" << tolerance;
        }
        return text.str();
    }
};

/// Uniform in e, and in M over a turn or up to M_max.
struct workload {
    std::vector<double> e, M, E = std::vector<double>(count);

    explicit workload(const setting& s) {
        support::random draw(1);
        for (std::size_t i = 0; i < count; ++i) {
            e.push_back(draw.uniform(s.e_min, s.e_max));
            M.push_back(draw.uniform(0, s.e_max <= 1 ? 2 * support::pi : M_max));
        }
    }

    /// In radians, against the long double solver.
    double worst_error() const {
        long double worst = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const long double root = anomalia::solve_kepler(static_cast<long double>(e[i]), M[i]);
            worst = (std::max)(worst, std::abs(E[i] - root));
        }
        return static_cast<double>(worst);
    }
};

/// Times pass(workload), which fills E.
template <class Pass>
void add(const std::string& name, const setting& s, const Pass& pass) {
    const auto shared = std::make_shared<workload>(s);
    pass(*shared);
    const double error = shared->worst_error();
    benchmark::RegisterBenchmark((name + s.name()).c_str(), [=](State& state) {
        workload& w = *shared;
        for ([[maybe_unused]] auto iteration : state) {
            pass(w);
            benchmark::ClobberMemory();
        }
        using benchmark::Counter;
        state.counters["each"] =
            Counter(count, Counter::kIsIterationInvariantRate | Counter::kInvert);
        state.counters["error"] = error;
    })->Unit(benchmark::kMicrosecond);
}

template <class Call>
auto one_at_a_time(const Call& call) {
    return [=](workload& w) {
        for (std::size_t i = 0; i < count; ++i) {
            w.E[i] = call(w.e[i], w.M[i]);
        }
    };
}

/// Each call waits for the one before.
template <class Call>
auto chained(const Call& call) {
    return [=](workload& w) {
        double E = 0;
        for (std::size_t i = 0; i < count; ++i) {
            w.E[i] = E = call(w.e[i], w.M[i] + 0 * E);
        }
    };
}

template <class Build>
void add_build(const std::string& name, Build build) {
    benchmark::RegisterBenchmark(name.c_str(), [=](State& state) {
        for ([[maybe_unused]] auto iteration : state) {
            try {
                const auto spline = build();
                state.counters["bytes"] = benchmark::Counter(
                    static_cast<double>(spline.size_bytes()), {}, benchmark::Counter::kIs1024);
                state.counters["degree"] = spline.degree();
            } catch (const std::length_error&) {
                state.SetLabel("refused");
            }
        }
    })->Unit(benchmark::kMillisecond);
}

void add_baselines(const setting& s) {
    const auto solve = [](double e, double M) { return anomalia::solve_kepler(e, M); };
    add("scalar/solve_kepler", s, one_at_a_time(solve));
    add("chained/solve_kepler", s, chained(solve));
    add("batch/solve_kepler", s, [s](workload& w) {
        s.e_max > s.e_min ? anomalia::solve_kepler(w.e, w.M, w.E)
                          : anomalia::solve_kepler(s.e_min, w.M, w.E);
    });
}

void add_univariate(double e, double tolerance) {
    const setting s{e, e, tolerance};
    const auto build = [=] { return anomalia::univariate_spline(e, tolerance, M_max); };
    const auto spline = build();
    const auto call = [=](double, double M) { return spline(M); };
    add_build("build/univariate" + s.name(), build);
    add("scalar/univariate", s, one_at_a_time(call));
    add("chained/univariate", s, chained(call));
    add("batch/univariate", s, [=](workload& w) { spline(w.M, w.E); });
}

void add_bivariate(const setting& s) {
    const auto build = [=] {
        return anomalia::bivariate_spline(s.e_min, s.e_max, s.tolerance, M_max);
    };
    const auto spline = build();
    add_build("build/bivariate" + s.name(), build);
    add("scalar/bivariate", s, one_at_a_time(spline));
    add("chained/bivariate", s, chained(spline));
    add("batch/bivariate", s, [=](workload& w) { spline(w.e, w.M, w.E); });
}

/// The measurements behind the choice of degrees.
template <anomalia::detail::variables V, int Degree>
void add_degree(const setting& s) {
    using method = anomalia::detail::tabulation<double, V, Degree>;
    const auto table = method::template build<double>(s.e_min, s.e_max, s.tolerance, M_max,
                                                      anomalia::default_memory_limit.bytes);
    add("degree/" + std::to_string(Degree) + "/KiB:" + std::to_string(table->size_bytes >> 10), s,
        one_at_a_time([=](double e, double M) { return method::value(*table, e, M); }));
}

template <anomalia::detail::variables V>
void add_degrees(const setting& s) {
    add_degree<V, 3>(s);
    add_degree<V, 5>(s);
    add_degree<V, 7>(s);
}

void add_all() {
    for (const setting& s : {setting{0.5, 0.5, 0}, {1.5, 1.5, 0}, {0, 0.9, 0}, {1.1, 10, 0}}) {
        add_baselines(s);
    }
    add_univariate(0.5, 1e-9);
    for (const double e : {0.5, 1 - 1e-9, 1.5}) {
        add_univariate(e, 1e-15);
    }
    for (const setting& s : {setting{0, 0.9, 1e-6},
                             {0, 0.9, 1e-9},
                             {0, 0.99, 1e-12},
                             {1.1, 10, 1e-9},
                             {1.1, 10, 1e-13}}) {
        add_bivariate(s);
    }
    add_build("build/widest",
              [] { return anomalia::bivariate_spline(1 + 1e-15, 1e300, 1e-13, 1e300); });
    add_degrees<anomalia::detail::variables::M_only>({1 - 1e-9, 1 - 1e-9, 1e-15});
    add_degrees<anomalia::detail::variables::e_and_M>({1.1, 10, 1e-9});
}

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    benchmark::AddCustomContext("simd_target", anomalia::simd_target());

    try {
        add_all();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
