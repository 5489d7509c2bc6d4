// Complex arithmetic on any real type. std::complex promises that for the built-in types alone.
#pragma once

#include "../base/config.hpp"

#include <cmath>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct complex_number {
    T re, im = 0;

    complex_number operator+(const complex_number& z) const { return {re + z.re, im + z.im}; }
    complex_number operator-(const complex_number& z) const { return {re - z.re, im - z.im}; }
    complex_number operator*(const complex_number& z) const {
        return {re * z.re - im * z.im, re * z.im + im * z.re};
    }
    complex_number operator/(const complex_number& z) const {
        const T size = z.modulus();
        return *this * complex_number{z.re / size, -z.im / size} / size;
    }
    complex_number operator+(const T& x) const { return {re + x, im}; }
    complex_number operator*(const T& x) const { return {re * x, im * x}; }
    complex_number operator/(const T& x) const { return {re / x, im / x}; }

    /// |z|, scaled so that the squares stay in range.
    T modulus() const {
        using std::abs, std::sqrt;
        const T scale = abs(re) > abs(im) ? T(abs(re)) : T(abs(im));
        return scale > 0 ? T(scale * sqrt(re / scale * (re / scale) + im / scale * (im / scale)))
                         : scale;
    }
};

/// The paper's S and C of a complex angle.
template <class T>
struct complex_sine_cosine {
    complex_number<T> S, C;

    complex_sine_cosine(int lambda, const complex_number<T>& E) {
        using std::cos, std::cosh, std::sin, std::sinh;
        const T& circular = lambda > 0 ? E.re : E.im;
        const T& hyperbolic = lambda > 0 ? E.im : E.re;
        const T s = sin(circular), c = cos(circular), sh = sinh(hyperbolic), ch = cosh(hyperbolic);
        S = lambda > 0 ? complex_number<T>{s * ch, c * sh} : complex_number<T>{c * sh, s * ch};
        C = {c * ch, -lambda * s * sh};
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
