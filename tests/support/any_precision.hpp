// Inputs for, and errors of, any floating-point type: built in, or from Boost.Multiprecision.
#pragma once

#include <anomalia/detail/exact.hpp>

#include "oracle.hpp"
#include "random.hpp"

#include <algorithm>
#include <cmath>
#include <ios>
#include <limits>
#include <type_traits>
#include <vector>

namespace support {

using anomalia::detail::precision_bits;
using oracle::real;

template <class T>
real to_real(const T& x) {
    if constexpr (std::is_floating_point_v<T>) {
        return x;
    } else {
        return real(x.str(170, std::ios::scientific).c_str());
    }
}

template <class T>
T rounded(const real& x) {
    if constexpr (std::is_floating_point_v<T>) {
        const T value = static_cast<T>(x);
        return value == 0 ? T(0) : value; // also a subnormal one that the processor takes for 0
    } else {
        char text[200];
        mpfr_snprintf(text, sizeof text, "%.*Re", std::numeric_limits<T>::radix == 2 ? 170 : 49,
                      x.get());
        return T(text);
    }
}

template <class T>
double ulps_off(const T& value, const real& truth) {
    return oracle::ulps(to_real(value), truth, precision_bits<T>,
                        std::numeric_limits<T>::min_exponent);
}

template <class T>
real epsilon_of() {
    return ldexp(real(1), 1 - precision_bits<T>);
}

/// Whether the processor takes subnormal numbers for 0, as it does under -ffast-math.
template <class T>
bool flushes_subnormals() {
    if constexpr (std::is_floating_point_v<T>) {
        const volatile T least = (std::numeric_limits<T>::min)();
        return least / 2 == 0;
    } else {
        return false;
    }
}

/// |value - truth| less `excused`, in ulps. A value that rightly overflows, or is rightly flushed
/// to zero, has no error.
template <class T>
double ulps_beyond(const T& value, const real& truth, const real& excused = 0) {
    const real found = to_real(value);
    if (mpfr_inf_p(found.get()) && found * truth > 0 &&
        abs(truth) * (1 + 16 * epsilon_of<T>()) > to_real((std::numeric_limits<T>::max)())) {
        return 0;
    }
    if (flushes_subnormals<T>() && found == 0 &&
        abs(truth) < to_real((std::numeric_limits<T>::min)())) {
        return 0;
    }
    const double ulps = ulps_off(value, truth);
    return excused == 0 || ulps == 0
               ? ulps
               : ulps * static_cast<double>(1 - min(1, excused / abs(found - truth)));
}

/// |value - truth| in epsilons.
template <class T>
double epsilons_off(const T& value, const real& truth, const real& scale = 1) {
    return static_cast<double>(abs(to_real(value) - truth) / (scale * epsilon_of<T>()));
}

/// Ends of the range, and the thresholds between the solver's branches, with their neighbours.
template <class T>
std::vector<T> edges() {
    using limits = std::numeric_limits<T>;
    std::vector<T> values{0, (limits::min)(), (limits::max)()};
    if (!flushes_subnormals<T>()) {
        values.push_back(limits::denorm_min());
    }
    for (const int n : {-3, -2, -1, 0, 1, 2}) {
        const T x = std::ldexp(T(1), n * limits::digits);
        values.insert(values.end(), {std::nextafter(x, T(0)), x, std::nextafter(x, 2 * x), 2 * x});
    }
    for (const double x :
         {3.14, 4.0, 23.29, 89.0, 577.0, 709.5, 710.0, 710.4, 11300.0, 11356.9, 11357.0}) {
        values.push_back(T(x));
    }
    return values;
}

/// Draws from every region of e and of M, with all the digits of T random.
template <class T>
class sampler {
public:
    static constexpr int e_regions = 8;
    static constexpr int M_regions = 6;

    T eccentricity(int region) {
        switch (region) {
        case 0:
            return rounded<T>(uniform(0, 1));
        case 1:
            return rounded<T>(1 - octaves(-bits, -1));
        case 2:
            return 1;
        case 3:
            return rounded<T>(1 + octaves(1 - bits, 0));
        case 4:
            return rounded<T>(uniform(1, 10));
        case 5:
            return rounded<T>(octaves(0, std::min(3 * bits, highest)));
        case 6:
            return rounded<T>(octaves(0, highest));
        default:
            return rounded<T>(octaves(lowest, 0));
        }
    }

    T anomaly(int region) {
        switch (region) {
        case 0:
            return rounded<T>(uniform(-4, 4));
        case 1:
            return rounded<T>(uniform(-200, 200));
        case 2:
            return rounded<T>(octaves(-4 * bits, bits + 4));
        case 3:
            return rounded<T>(octaves(lowest, highest));
        case 4:
            return rounded<T>(oracle::pi() * round(uniform(-20, 20)));
        default:
            return rounded<T>(oracle::pi() * round(octaves(0, bits)));
        }
    }

    /// Calls visit(e, anomaly) that many times for each pair of regions.
    template <class Visit>
    void for_each_point(int draws, Visit visit) {
        for (int i = 0; i < draws * e_regions * M_regions; ++i) {
            const T e = eccentricity(i % e_regions);
            visit(e, anomaly(i / e_regions % M_regions));
        }
    }

    /// Any positive T, or one within 2^octaves_from_one of 1.
    T magnitude(int octaves_from_one = highest) {
        const int reach = std::min(octaves_from_one, highest - 1);
        return rounded<T>(octaves(octaves_from_one < highest ? -reach : lowest + 1, reach));
    }

    /// 1 less a little: from a half to much less than an ulp.
    real nearly_one() { return 1 - octaves(-bits - 2, -1); }

private:
    using limits = std::numeric_limits<T>;
    static constexpr int bits = precision_bits<T>;
    static constexpr bool built_in = std::is_floating_point_v<T>;
    static constexpr int highest = built_in ? limits::max_exponent : 2000;
    const int lowest =
        built_in ? limits::min_exponent - (flushes_subnormals<T>() ? 0 : bits) : -2000;

    real uniform(double low, double high) {
        real x = 0;
        for (int filled = 0; filled < bits + 32; filled += 32) {
            x = ldexp(x + (random_.bits() >> 32), -32);
        }
        return low + (high - low) * x;
    }

    real octaves(int low, int high) {
        return ldexp(uniform(1, 1.999), std::lround(std::floor(random_.uniform(low, high))));
    }

    support::random random_{3};
};

} // namespace support
