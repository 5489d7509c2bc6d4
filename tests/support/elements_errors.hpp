// What the tests of orbital elements share: records as exact numbers, and the forms of a call.
#pragma once

#include <anomalia/state.hpp>

#include "elements_oracle.hpp"
#include "regions.hpp"
#include "worst.hpp"

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace support::elements {

using anomalia::state_vector;
using oracle::real;
using oracle::elements::six;
namespace truly = oracle::elements;

template <class T>
six exactly(const state_vector<T>& s) {
    return {to_real(s.r[0]), to_real(s.r[1]), to_real(s.r[2]),
            to_real(s.v[0]), to_real(s.v[1]), to_real(s.v[2])};
}

template <class Elements>
six exactly(const Elements& elements) {
    const auto& [size, e, i, Omega, omega, when] = elements;
    return {to_real(size), to_real(e), to_real(i), to_real(Omega), to_real(omega), to_real(when)};
}

template <template <class> class Record, class T>
Record<T> nearest(const six& x) {
    const T a = rounded<T>(x[0]), b = rounded<T>(x[1]), c = rounded<T>(x[2]);
    const T d = rounded<T>(x[3]), e = rounded<T>(x[4]), f = rounded<T>(x[5]);
    if constexpr (std::is_same_v<Record<T>, state_vector<T>>) {
        return {{a, b, c}, {d, e, f}};
    } else {
        return {a, b, c, d, e, f};
    }
}

/// The larger of the errors of r and of v, in epsilons of their lengths.
template <class T>
double apart(const six& s, const six& truth) {
    real sum = 0, worst = 0;
    for (const std::size_t k : {0U, 3U}) {
        const truly::vector x{truth[k], truth[k + 1], truth[k + 2]};
        const truly::vector miss{s[k] - x[0], s[k + 1] - x[1], s[k + 2] - x[2]};
        worst = max(worst, truly::dot(miss, miss) / truly::dot(x, x));
        sum = sum + truly::dot(miss, miss);
    }
    return static_cast<double>((sqrt(worst) + 0 * sum) / epsilon_of<T>()); // max drops a NaN
}

template <class T>
double state_error(const state_vector<T>& state, const six& truth) {
    return apart<T>(exactly(state), truth);
}

struct scalar_form {
    template <class Function, class... Arguments>
    static auto call(Function function, const Arguments&... x) {
        return function(x...);
    }
};

/// The point fills a range.
struct range_form {
    template <class Function, class... Arguments>
    static auto call(Function function, const Arguments&... x) {
        std::vector<decltype(function(x...))> out(3);
        function(std::vector<Arguments>(3, x)..., out);
        return out[1];
    }
};

#define QUIETLY(function, ...)                                                                     \
    worst.quietly([&] {                                                                            \
        return Form::call([](auto&&... all) { return anomalia::function(all...); }, __VA_ARGS__);  \
    })

template <class Record>
bool is_all_nan(const Record& record) {
    const six x = exactly(record);
    return std::none_of(x.begin(), x.end(), [](const real& a) { return a == a; }); // NOLINT
}

/// A third of these lie next to a multiple of pi or on one, which makes equatorial and retrograde
/// orbits and both apsides.
template <class T>
T any_angle(sampler<T>& draw, random& pick) {
    const auto kind = pick.bits() % 12;
    return kind == 0 ? T(0)
                     : draw.anomaly(kind == 1   ? M_range::on_small_multiple
                                    : kind == 2 ? M_range::near_multiple_of_pi
                                    : kind == 3 ? M_range::small
                                                : M_range::one_turn);
}

} // namespace support::elements
