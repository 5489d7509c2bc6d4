// The calls that are timed on today's headers and on the last release's. Each file of cases is
// built twice, the second time with -Danomalia=released.
#pragma once

#include <cstddef>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace against_release {

inline constexpr std::size_t count = 4096;

/// A call on `elements` inputs.
struct timed {
    std::string name;
    std::function<void()> run;
    std::size_t elements = count;
};

template <class T = double>
std::vector<T> uniform(double low, double high, unsigned seed) {
    std::mt19937 engine(seed);
    std::vector<T> values(count);
    for (T& value : values) {
        value = static_cast<T>(std::uniform_real_distribution<double>(low, high)(engine));
    }
    return values;
}

/// A loop of scalar calls f(x[i]...).
template <class F, class... X>
timed in_loop(const std::string& name, std::size_t elements, F f, const std::vector<X>&... x) {
    using result = decltype(f(x[0]...));
    return {name,
            [=, out = std::vector<result>(elements)]() mutable {
                for (std::size_t i = 0; i < elements; ++i) {
                    out[i] = f(x[i]...);
                }
            },
            elements};
}

/// Adds such a loop, and the range call f(x..., out).
template <class F, class... X>
void add_both(std::vector<timed>& all, const std::string& name, F f, const std::vector<X>&... x) {
    all.push_back(in_loop(name, count, f, x...));
    all.push_back({name + ", range", [=, out = std::vector<decltype(f(x[0]...))>(count)]() mutable {
                       f(x..., out);
                   }});
}

} // namespace against_release

#define FORMS_OF(name) [](auto&&... x) { return anomalia::name(x...); }

namespace anomalia {
std::vector<against_release::timed> solver_cases();
std::vector<against_release::timed> anomaly_cases();
std::vector<against_release::timed> state_cases();
std::vector<against_release::timed> slow_number_cases();
} // namespace anomalia
