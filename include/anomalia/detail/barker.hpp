// Barker's equation, D + D^3 / 3 = M, where D = tan(nu / 2) on a parabola.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "exact.hpp"
#include "starter.hpp"
#include "wide.hpp"

#include <cmath>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// 3 M = D (3 + D^2).
template <class T>
two_word<T> thrice_barker(const two_word<T>& D) noexcept {
    return D * (two_word<T>{3, 0} + D * D);
}

/// The root within 1 ulp, for M >= 0 whose square is in range: Cardano's formula to the precision
/// of double, then Newton's method on a residual in two words.
template <class T>
T barker_root(const T& M) noexcept {
    if (M < 1 / vast<T>()) {
        return M;
    }
    const T half = T(1.5) * M;
    const T cube = half + sqrt_of<T>(half * half + 1);
    T z;
    if constexpr (std::is_same_v<T, double>) {
        z = std::cbrt(cube);
    } else {
        z = rough_cbrt(cube);
    }
    T D = M * (3 / (z * z + 1 + 1 / (z * z))); // z - 1 / z, which would cancel
    for (int bits = 46; bits < precision_bits<T> + 4; bits *= 2) {
        D += (two_product<T>(3, M) - thrice_barker<T>({D, 0})).hi / (3 * (1 + D * D));
    }
    return D;
}

/// For any M >= 0. At the ends of the range D is M, or the cube root of 3 M.
template <class T>
wide<T> barker_root(const wide<T>& M) noexcept {
    constexpr int p = precision_bits<T>;
    if (M.exponent < -p) {
        return M;
    }
    const long long n = M.exponent > 3 * p ? M.exponent / 3 - p : 0;
    return {barker_root(unwiden(M, -3 * n)), n};
}

/// For any input.
template <class T>
T solve_barker_generic(const T& M) noexcept {
    if (!is_finite(M)) {
        return M;
    }
    const T size = magnitude(M);
    return odd_in(M, size < vast<T>() ? barker_root(size) : unwiden(barker_root(wide<T>(size))));
}

} // namespace anomalia::ANOMALIA_DETAIL
