// The edge values of e and M, in any built-in type.
#pragma once

#include "any_precision.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <limits>
#include <vector>

namespace support {

/// Every pair of one e and one M.
template <class T>
struct product {
    std::vector<T> e, M;

    product(const std::vector<T>& each_e, const std::vector<T>& each_M) {
        for (const T x : each_e) {
            e.insert(e.end(), each_M.size(), x);
            M.insert(M.end(), each_M.begin(), each_M.end());
        }
    }
};

/// Each value, with the numbers just below and above it.
template <class T>
std::vector<T> with_neighbours(std::initializer_list<long double> values) {
    std::vector<T> all;
    for (const long double value : values) {
        const auto x = static_cast<T>(value);
        all.insert(all.end(),
                   {std::nextafter(x, T(0)), x, std::nextafter(x, std::numeric_limits<T>::max())});
    }
    return all;
}

/// The values of all the lists, once each, without those that the processor takes for 0.
template <class T>
std::vector<T> merged(std::initializer_list<std::vector<T>> lists) {
    std::vector<T> all{0};
    for (const std::vector<T>& list : lists) {
        for (const T x : list) {
            if (std::find(all.begin(), all.end(), x) == all.end()) {
                all.push_back(x);
            }
        }
    }
    return all;
}

template <class T>
std::vector<T> ends_of_range() {
    using limits = std::numeric_limits<T>;
    return {limits::denorm_min(), limits::min(), limits::epsilon(), 1 / limits::epsilon(),
            limits::max()};
}

template <class T>
std::vector<T> landmark_e() {
    return merged<T>(
        {ends_of_range<T>(), {0.0625, 0.25, 0.5, 0.96875, 2, T(1e30)}, with_neighbours<T>({1})});
}

template <class T>
std::vector<T> landmark_M() {
    using limits = std::numeric_limits<T>;
    const T half_turn = rounded<T>(oracle::pi());
    return merged<T>({ends_of_range<T>(),
                      {std::sqrt(limits::min()), std::sqrt(limits::max())},
                      {T(1e-3), T(0.1), T(0.57), T(0.59), 1, 710, 800, T(1e15)},
                      {half_turn / 2, 2 * half_turn, 3 * half_turn},
                      with_neighbours<T>({half_turn})});
}

/// The ends of the type's range, the circle, e next to 1, and the apsides.
template <class T>
product<T> landmarks() {
    return {landmark_e<T>(), landmark_M<T>()};
}

/// The landmarks, and both sides of each place where a solver changes its method.
template <class T>
product<T> edges() {
    using limits = std::numeric_limits<T>;
    std::vector<T> negligible; // where one term of a sum falls below the last place of another
    for (const int n : {-3, -2, -1, 0, 1, 2}) {
        const T x = std::ldexp(T(1), n * limits::digits);
        negligible.insert(negligible.end(),
                          {std::nextafter(x, T(0)), x, std::nextafter(x, 2 * x), 2 * x});
    }
    const std::vector<T> near_overflow{T(23.29), 89,    577,        T(709.5), 710,
                                       T(710.4), 11300, T(11356.9), 11357}; // of sinh
    const long double half_turn = rounded<long double>(oracle::pi());
    product<T> all(
        merged<T>({landmark_e<T>(), negligible,
                   with_neighbours<T>({1e-30, 0.5, 35.0 / 48, 2, 0x1p40, 0x1p100, limits::max()})}),
        merged<T>(
            {landmark_M<T>(),
             negligible,
             near_overflow,
             {T(3.14), 4},
             with_neighbours<T>({limits::min(), 0x1p-200, 0x1p-121, 0x1p-100, 0x1p-70, 1e-9, 0.092,
                                 2 * half_turn, 3 * half_turn, 3.12, 64, 256, 0x1p16, 0x1p34,
                                 0x1p40, 0x1p55, 0x1p100, 1 / limits::epsilon(), limits::max()})}));
    all.e.push_back(-T(0));
    all.M.push_back(4);
    return all;
}

} // namespace support
