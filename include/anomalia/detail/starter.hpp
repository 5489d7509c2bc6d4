// A first E for any floating-point type: the cubic of S. Mikkola, Celest. Mech. 40, 329 (1987).
#pragma once

#include "base/config.hpp"
#include "base/libm.hpp"
#include "exact.hpp"
#include "mean_anomaly.hpp"

namespace anomalia::ANOMALIA_DETAIL {

// The cube root and the logarithm of x > 0 to the precision of double, over the range of T.

template <class T>
T rough_cbrt(const T& x) noexcept {
    using libm::ldexp;
    const int n = exponent_of(x) / 3;
    return ldexp(T(libm::cbrt(static_cast<double>(T(ldexp(x, -3 * n))))), n);
}

template <class T>
T rough_log(const T& x) noexcept {
    using libm::ldexp;
    const int n = exponent_of(x);
    return T(libm::log(static_cast<double>(T(ldexp(x, -n)))) + n * log_two);
}

/// The error of mikkola_starter is below 2^-starter_bits E, and on a hyperbola also below
/// 2^-starter_bits.
inline constexpr int starter_bits = 7;

/// For M > 0, at most pi on an ellipse. With s = sin(E/3) or sinh(E/3), Kepler's equation is close
/// to 3 |1 - e| s + (4e + 1/2) s^3 = M, and a fitted term in s^5 makes up most of the difference.
template <class T>
T mikkola_starter(const T& e, const T& M) noexcept {
    using libm::sqrt;
    const T alpha = 2 * distance_from_one(e).hi / (8 * e + 1);
    const T beta = M / (8 * e + 1);
    const T radical = beta < 0x1p30 ? T(sqrt(beta * beta + alpha * alpha * alpha)) : beta;
    const T z = rough_cbrt<T>(beta + radical);
    T s = 2 * beta / (z * z + alpha + alpha * alpha / (z * z)); // z - alpha / z, which would cancel
    const T s2 = s * s;
    if (e <= 1) {
        s -= T(0.078) * s * s2 * s2 / (1 + e);
        return M + e * s * (3 - 4 * s * s);
    }
    s += T(0.071) * s * fence<T>(s2 / (1 + T(0.45) * s2)) * fence<T>(s2 / (1 + 4 * s2)) / e;
    return 3 * (s < 0x1p-10 ? s : rough_log<T>(s + sqrt(1 + s * s)));
}

} // namespace anomalia::ANOMALIA_DETAIL
