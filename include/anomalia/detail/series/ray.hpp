// The ray e = e_c + rho cos phi, M = M_c + rho sin phi of Eq. (21).
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"

#include <cmath>
#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct sine_and_cosine {
    T a, b; ///< cos phi and sin phi
    T blur; ///< the angle by which the rounding of phi may have turned it
};

/// A phi within its own rounding of an axis is that axis.
template <class Wide, class T>
sine_and_cosine<Wide> direction_of(const T& phi) {
    using std::abs, std::cos, std::sin;
    const Wide a = cos(Wide(phi)), b = sin(Wide(phi));
    const Wide blur = std::numeric_limits<T>::epsilon() * abs(Wide(phi));
    if (blur >= 0x1p-10) { // so many turns out, phi can only be taken at its word
        return {a, b, 0};
    }
    if (abs(a) <= blur || abs(b) <= blur) {
        return abs(a) < abs(b) ? sine_and_cosine<Wide>{0, b / abs(b), 0}
                               : sine_and_cosine<Wide>{a / abs(a), 0, 0};
    }
    return {a, b, blur};
}

/// Infinity, or the largest number of a type that has none.
template <class T>
T endless() {
    if constexpr (std::numeric_limits<T>::has_infinity) {
        return unbounded<T>();
    } else {
        return (std::numeric_limits<T>::max)();
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
