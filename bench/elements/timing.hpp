// Times a function over arrays of inputs. The column "each" is the time of one element.
#pragma once

#include <anomalia/elements.hpp>

#include "support/random.hpp"

#include <benchmark/benchmark.h>

#include <cstddef>
#include <string>
#include <vector>

namespace timing {

inline constexpr std::size_t count = 1024;

/// `count` values of make().
template <class Make>
auto array_of(Make make) {
    std::vector<decltype(make())> values;
    while (values.size() < count) {
        values.push_back(make());
    }
    return values;
}

/// An ellipse with q = mu = 1, and e uniform in [0, 1).
inline anomalia::cometary_elements<double> any_ellipse(support::random& draw) {
    return {1,
            draw.uniform(0, 1),
            draw.uniform(0, 3),
            draw.uniform(0, 6),
            draw.uniform(0, 6),
            draw.uniform(-9, 9)};
}

template <class T>
const T& element(const std::vector<T>& values, std::size_t i) {
    return values[i];
}

template <class T>
const T& element(const T& same_for_all, std::size_t) {
    return same_for_all;
}

/// `fill` writes an array of Out.
template <class Out, class Fill>
void enter(const std::string& name, const Fill& fill) {
    benchmark::RegisterBenchmark(name.c_str(), [fill](benchmark::State& state) {
        std::vector<Out> out(count);
        while (state.KeepRunning()) {
            fill(out);
            benchmark::DoNotOptimize(out.data());
            benchmark::ClobberMemory();
        }
        using benchmark::Counter;
        state.counters["each"] =
            Counter(count, Counter::kIsIterationInvariantRate | Counter::kInvert);
    });
}

/// Each argument is an array, or one value for all.
template <class Function, class... Arguments>
void enter_loop(const std::string& name, Function function, const Arguments&... in) {
    enter<decltype(function(element(in, 0)...))>(name, [=](auto& out) {
        for (std::size_t i = 0; i < count; ++i) {
            out[i] = function(element(in, i)...);
        }
    });
}

template <class Function, class... Arguments>
void enter_both_forms(const std::string& name, Function function, const Arguments&... in) {
    enter_loop(name, function, in...);
    enter<decltype(function(element(in, 0)...))>(name + ", range",
                                                 [=](auto& out) { function(in..., out); });
}

} // namespace timing

#define FUNCTION(name) [](auto&&... x) { return anomalia::name(x...); }
