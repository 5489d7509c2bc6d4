// usage: against_release [PART OF A NAME]
// Times each call on today's headers and on the last release's, in turns, and keeps the best of
// each.
#include "cases.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>

using against_release::timed;

namespace released {
std::vector<timed> solver_cases();
std::vector<timed> anomaly_cases();
std::vector<timed> state_cases();
std::vector<timed> slow_number_cases();
} // namespace released

namespace {

double nanoseconds_each(const timed& call) {
    const auto start = std::chrono::steady_clock::now();
    call.run();
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    return time.count() / static_cast<double>(call.elements);
}

void compare(const std::vector<timed>& now, const std::vector<timed>& then,
             const std::string& wanted) {
    std::vector<double> best_now(now.size(), 1e9), best_then = best_now;
    const auto is_wanted = [&](std::size_t i) {
        return now[i].name.find(wanted) != std::string::npos;
    };
    for (int round = 0; round < 20; ++round) {
        for (std::size_t i = 0; i < now.size(); ++i) {
            for (int repeat = 0; repeat < 5 && is_wanted(i); ++repeat) {
                best_now[i] = std::min(best_now[i], nanoseconds_each(now[i]));
                best_then[i] = std::min(best_then[i], nanoseconds_each(then[i]));
            }
        }
    }
    for (std::size_t i = 0; i < now.size(); ++i) {
        if (is_wanted(i)) {
            std::printf("%-44s %9.2f %9.2f %6.2f\n", now[i].name.c_str(), best_now[i], best_then[i],
                        best_now[i] / best_then[i]);
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::string wanted = argc > 1 ? argv[1] : "";
    std::printf("%-44s %9s %9s %6s\n", "Nanoseconds each", "today", "released", "ratio");
    compare(anomalia::solver_cases(), released::solver_cases(), wanted);
    compare(anomalia::anomaly_cases(), released::anomaly_cases(), wanted);
    compare(anomalia::state_cases(), released::state_cases(), wanted);
    compare(anomalia::slow_number_cases(), released::slow_number_cases(), wanted);
}
