// What tests need of any floating-point type: built in, or from Boost.Multiprecision.
#pragma once

#include "real.hpp"
#include "ulp.hpp"

#include <ios>
#include <limits>
#include <type_traits>

namespace support {

using oracle::real;

template <class T>
real to_real(const T& x) {
    if constexpr (std::is_arithmetic_v<T>) {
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

/// |value - truth| in epsilons, for the results whose bound is absolute.
template <class T>
double epsilons_off(const T& value, const real& truth, const real& scale = 1) {
    return static_cast<double>(abs(to_real(value) - truth) / (scale * epsilon_of<T>()));
}

} // namespace support
