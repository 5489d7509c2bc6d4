// Every function of numbers in its range form, on the instruction set that ANOMALIA_SIMD allows.
#include "support/catch.hpp"

#include <anomalia/anomaly.hpp>
#include <anomalia/batch.hpp>
#include <anomalia/orbit.hpp>

#include <algorithm>
#include <array>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

/// The scalar call's signature on the range form: the point fills a range of five.
template <class T, class Function>
auto through_ranges(Function function) {
    return [=](const auto&... x) {
        std::vector<decltype(function(x...))> out(5);
        function(std::vector<T>(5, x)..., out);
        return out[3];
    };
}

} // namespace

#define EVERY_FORM(function) [](auto&&... x) { return anomalia::function(x...); }
#define TESTED(T, function) through_ranges<T>(EVERY_FORM(function))

#include "support/anomaly_errors.hpp"
#include "support/edges.hpp"
#include "support/mixture.hpp"
#include "support/orbit_errors.hpp"

namespace {

template <class T, class Result>
std::vector<T> numbers_of(const Result& result) {
    std::vector<T> numbers(sizeof result / sizeof(T)); // NOLINT(bugprone-sizeof-expression)
    std::memcpy(numbers.data(), &result, sizeof result);
    return numbers;
}

/// Whether `relation` holds between each number of a and that of b.
template <class T, class Result, class Relation>
bool all_of(const Result& a, const Result& b, Relation relation) {
    const std::vector<T> x = numbers_of<T>(a), y = numbers_of<T>(b);
    return std::equal(x.begin(), x.end(), y.begin(), relation);
}

template <class T>
bool both_nan_or_neither(T a, T b) {
    return std::isnan(a) == std::isnan(b);
}

template <class T>
bool identical(T a, T b) {
    return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

template <class T>
bool in_vectors() {
    return !std::is_same_v<T, long double> && std::strcmp(anomalia::simd_target(), "scalar") != 0;
}

template <bool is_number, class T>
decltype(auto) range_or_first(const std::vector<T>& range) {
    if constexpr (is_number) {
        return T{range[0]};
    } else {
        return range;
    }
}

/// Argument Number, given once, must act as a range of its copies.
template <std::size_t Number, class Result, class T, std::size_t... Index, class Function>
void check_one_for_all(Function function, std::array<std::vector<T>, sizeof...(Index)> in,
                       std::index_sequence<Index...>) {
    const std::vector<T> values = in[Number];
    for (std::size_t k = 0, n = values.size(); k < values.size(); k += 11, n = 9) {
        (in[Index].resize(n), ...);
        in[Number].assign(n, values[k]);
        std::vector<Result> given_once(n), repeated(n);
        function(range_or_first<Index == Number>(in[Index])..., given_once);
        function(in[Index]..., repeated);
        for (std::size_t i = 0; i < n; ++i) {
            CAPTURE(Number, k, i);
            REQUIRE(all_of<T>(given_once[i], repeated[i], identical<T>));
        }
    }
}

template <class T, std::size_t... Index, class Function>
void check_elements(Function function, const std::array<std::vector<T>, sizeof...(Index)>& in,
                    std::index_sequence<Index...> indices) {
    using Result = decltype(function(in[Index][0]...));
    const std::size_t n = in[0].size();
    std::vector<Result> together(n);
    std::feclearexcept(FE_ALL_EXCEPT);
    function(in[Index]..., together);
    // Only valid input is promised quiet, as the bounds' test checks. Vectors keep it for any.
    CHECK((std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0 || !in_vectors<T>()));

    for (std::size_t start = 0, length = 1; start < n; start += length, length = length % 19 + 1) {
        std::vector<Result> few(std::min(length, n - start));
        function(std::vector<T>(&in[Index][start], &in[Index][start] + few.size())..., few);
        for (std::size_t i = start; i < start + few.size(); ++i) {
            INFO(Catch::Detail::stringify(std::vector<T>{in[Index][i]...}));
            REQUIRE(all_of<T>(together[i], few[i - start], identical<T>));
            REQUIRE(all_of<T>(together[i], function(in[Index][i]...), both_nan_or_neither<T>));
        }
    }
    (check_one_for_all<Index, Result>(function, in, indices), ...);
}

template <class Function, class T, class... More>
void check_elements(const char* name, Function function, const std::vector<T>& first,
                    const More&... more) {
    INFO(name);
    check_elements<T>(function, {first, more...}, std::make_index_sequence<1 + sizeof...(More)>{});
}

} // namespace

TEMPLATE_TEST_CASE("The range forms keep the scalar bounds", "", float, double, long double) {
    using T = TestType;
    support::sweep_anomalies<T>(2).check();
    support::sweep_orbits<T>(1).check();

    support::worst_errors worst;
    support::sampler<T>().for_each_point(4, [&](T e, T x) {
        worst.at({e, x});
        const T E = worst.quietly([&] { return TESTED(T, solve_kepler)(e, x); });
        worst.add("E", oracle::ulps(E, oracle::root(e, x)), sizeof(T) > sizeof(double) ? 2 : 1);
        if (e <= 1 || std::abs(x) < 1e5) {
            const T M = worst.quietly([&] { return TESTED(T, mean_anomaly)(e, x); });
            worst.add("M", oracle::ulps(M, oracle::mean_anomaly(e, x)), 4);
        }
    });
    worst.check();
}

TEMPLATE_TEST_CASE("Among any conics and bad elements, a result depends on its own arguments alone",
                   "", float, double, long double) {
    using T = TestType;
    auto [e, x] = support::mixture<T>::of_everything(in_vectors<T>() ? 300 : 52);
    std::vector<T> q, mu;
    support::sampler<T> draw;
    for (std::size_t i = 0; i < e.size(); ++i) {
        q.push_back(draw.magnitude(i % 16 == 0 ? 1000 : 4));
        mu.push_back(draw.magnitude(4));
    }
    std::size_t i = 0;
    for (const std::array<T, 4>& bad : support::bad_orbit_inputs<T>()) {
        i += e.size() / 17;
        q[i] = bad[0], e[i] = bad[1], x[i] = bad[2], mu[i] = bad[3];
    }
#define CHECK_ELEMENTS(function, ...) check_elements(#function, EVERY_FORM(function), __VA_ARGS__)
    CHECK_ELEMENTS(solve_kepler, e, x);
    CHECK_ELEMENTS(solve_kepler_full, e, x);
    CHECK_ELEMENTS(mean_anomaly, e, x);
    CHECK_ELEMENTS(true_anomaly, e, x);
    CHECK_ELEMENTS(true_anomaly_sin_cos, e, x);
    CHECK_ELEMENTS(eccentric_to_true, e, x);
    CHECK_ELEMENTS(true_to_eccentric, e, x);
    CHECK_ELEMENTS(true_to_mean, e, x);
    CHECK_ELEMENTS(solve_barker, x);
    CHECK_ELEMENTS(state_at, q, e, x, mu);
    CHECK_ELEMENTS(time_since_periapsis, q, e, x, mu);
}
