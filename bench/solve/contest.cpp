#include "contest.hpp"

#include "support/regions.hpp"
#include "units.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <map>
#include <vector>

namespace contest {
namespace {

/// Too many for the branch predictor to learn. The first few slices are checked against MPFR.
constexpr std::size_t pool = 16 * slice, checked = 4 * slice;

template <class T>
struct workload {
    alignas(64) T e[pool], M[pool], result[slice];
    std::vector<oracle::solution> truth;

    explicit workload(inputs drawn) {
        support::random draw(1);
        for (std::size_t i = 0; i < pool; ++i) {
            double e_i = drawn == inputs::one_e ? 0.5 : draw.uniform(0, 1);
            double M_i = draw.uniform(0, 2 * support::pi);
            if (drawn == inputs::near_parabolic) {
                e_i = 1 - draw.log_uniform(1e-12, 1e-2);
                M_i = draw.log_uniform(1e-12, 0.1);
            } else if (drawn == inputs::some_zeros && draw.uniform(0, 1) < 0.02) {
                M_i = 0;
            } else if (drawn == inputs::hyperbolic_angle) {
                e_i = 10 - draw.uniform(0, 9);
                M_i = draw.uniform(-1, 1) * std::acos(-1 / e_i);
            } else if (drawn == inputs::hyperbolic || (drawn == inputs::mixed && draw.sign() > 0)) {
                e_i = 10 - draw.uniform(0, 9);
                M_i = draw.uniform(-50, 50);
            }
            e[i] = static_cast<T>(e_i);
            M[i] = static_cast<T>(M_i);
        }
    }

    static workload& of(inputs drawn) {
        static std::map<inputs, workload> made;
        return made.try_emplace(drawn, drawn).first->second;
    }

    /// In ulps. A sine or cosine is measured in the ulps of 1.
    double worst_error(const solver<T>& solve, quantity wanted) {
        const bool absolute = wanted != &oracle::solution::E && wanted != &oracle::solution::nu;
        double worst = 0;
        for (std::size_t i = 0; i < checked; ++i) {
            if (i == truth.size()) {
                truth.push_back(oracle::solve(e[i], M[i]));
            }
            if (i % slice == 0) {
                solve(e + i, M + i, result, slice);
            }
            worst =
                std::max(worst, oracle::ulps(result[i % slice], truth[i].*wanted,
                                             std::numeric_limits<T>::digits,
                                             absolute ? 1 : std::numeric_limits<T>::min_exponent));
        }
        return worst;
    }
};

struct entry {
    std::string name, baseline;
    std::function<double()> worst_error;
};

std::vector<entry>& entries() {
    static std::vector<entry> all;
    return all;
}

/// Keeps the best repetition of each entry: noise only ever adds time.
class table : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetErrorStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                const double each = run.GetAdjustedRealTime() / slice;
                double& best = ns_.try_emplace(run.run_name.function_name, each).first->second;
                best = std::min(best, each);
            }
        }
    }

    void Finalize() override {
        std::printf("%-40s %9s %10s %8s\n", "", "ns each", "worst ulp", "ratio");
        for (const entry& row : entries()) {
            if (ns_.count(row.name) == 0) {
                continue;
            }
            std::printf("%-40s %9.2f ", row.name.c_str(), ns_[row.name]);
            if (row.worst_error) {
                std::printf("%10.3g", row.worst_error());
            } else {
                std::printf("%10s", "");
            }
            if (ns_.count(row.baseline) != 0) {
                std::printf(" %8.3f x %s", ns_[row.name] / ns_[row.baseline], row.baseline.c_str());
            }
            std::printf("\n");
        }
    }

private:
    std::map<std::string, double> ns_;
};

} // namespace

template <class T>
void enter(const std::string& name, const std::string& baseline, inputs drawn,
           const solver<T>& solve, quantity result) {
    entries().push_back({name, baseline, {}});
    if (result != nullptr) {
        entries().back().worst_error = [=] {
            return workload<T>::of(drawn).worst_error(solve, result);
        };
    }
    benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
        workload<T>& w = workload<T>::of(drawn);
        std::size_t i = 0;
        for ([[maybe_unused]] auto iteration : state) {
            solve(w.e + i, w.M + i, w.result, slice);
            benchmark::ClobberMemory();
            i = (i + slice) % pool;
        }
    });
}

template void enter(const std::string&, const std::string&, inputs, const solver<float>&, quantity);
template void enter(const std::string&, const std::string&, inputs, const solver<double>&,
                    quantity);

void enter_units() {
    enter<double>(scalar_solve, "", inputs::elliptic, baseline::solve_loop, nullptr);
    enter<double>(batch_solve, "", inputs::elliptic, baseline::solve_batch, nullptr);
}

int run(int argc, char** argv) {
    // Many short repetitions in random order, so that a slow spell hits no entry alone.
    std::string defaults[] = {"--benchmark_repetitions=30", "--benchmark_min_time=0.005",
                              "--benchmark_enable_random_interleaving=true"};
    std::vector<char*> flags{argv[0]};
    for (std::string& flag : defaults) {
        flags.push_back(flag.data());
    }
    flags.insert(flags.end(), argv + 1, argv + argc);
    int count = static_cast<int>(flags.size());
    benchmark::Initialize(&count, flags.data());
    if (benchmark::ReportUnrecognizedArguments(count, flags.data())) {
        return 2;
    }
    table reporter;
    return benchmark::RunSpecifiedBenchmarks(&reporter) > 0 ? 0 : 1;
}

} // namespace contest
