// The cells of the tables that compare us with other programs.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <functional>
#include <limits>
#include <vector>

namespace tables {

/// The best nanoseconds of each job, for each of its n elements. They take turns, so that they
/// share any drift, and each runs several times in its turn, so that it is warm.
inline std::vector<double> best_times(const std::vector<std::function<void()>>& jobs,
                                      std::size_t n) {
    using clock = std::chrono::steady_clock;
    constexpr std::size_t rounds = 6, runs = 4;
    std::vector<double> best(jobs.size(), std::numeric_limits<double>::infinity());
    for (std::size_t turn = 0; turn < rounds * runs * jobs.size(); ++turn) {
        const std::size_t j = turn / runs % jobs.size();
        const clock::time_point begin = clock::now();
        jobs[j]();
        const std::chrono::duration<double, std::nano> time = clock::now() - begin;
        best[j] = std::min(best[j], time.count() / static_cast<double>(n));
    }
    return best;
}

/// The median and the worst of error_of(i) for i < n, and how many are not finite.
template <class Error>
void print_errors(std::size_t n, const Error& error_of) {
    std::vector<double> errors;
    for (std::size_t i = 0; i < n; ++i) {
        if (const double error = error_of(i); std::isfinite(error)) {
            errors.push_back(error);
        }
    }
    std::sort(errors.begin(), errors.end());
    if (!errors.empty()) {
        std::printf(" %.2g / %.2g", errors[errors.size() / 2], errors.back());
    }
    if (errors.size() < n) {
        std::printf(", %zu fail", n - errors.size());
    }
    std::printf(" |");
}

} // namespace tables
