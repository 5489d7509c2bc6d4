// The unit in the last place. It needs no MPFR, so that programs built for other machines share it.
#pragma once

#include <limits>

namespace support {

template <class T>
inline constexpr int precision_bits =
    std::numeric_limits<T>::radix == 2 ? std::numeric_limits<T>::digits
                                       : std::numeric_limits<T>::digits * 10 / 3 + 1;

/// An ulp of a true value in [2^(exponent - 1), 2^exponent) is 2 to this power.
constexpr long ulp_exponent(long exponent, int digits, long min_exponent) {
    return (exponent > min_exponent ? exponent : min_exponent) - digits;
}

} // namespace support
