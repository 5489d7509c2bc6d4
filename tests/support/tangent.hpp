// A dual number with the least that dual_traits asks of a type.
#pragma once

#include <anomalia/dual.hpp>

namespace support {

template <class T>
struct tangent {
    T value, slope;
    explicit tangent(T x, T dx = T(0)) : value(x), slope(dx) {}
    tangent operator+(T c) const { return tangent(value + c, slope); }
    tangent operator*(T c) const { return tangent(value * c, slope * c); }
    tangent operator+(const tangent& b) const { return tangent(value + b.value, slope + b.slope); }
    tangent operator*(const tangent& b) const {
        return tangent(value * b.value, value * b.slope + slope * b.value);
    }
};

} // namespace support

template <class T>
struct anomalia::dual_traits<support::tangent<T>> {
    using scalar = T;
    static constexpr int order = 1;
    static T value(const support::tangent<T>& x) { return x.value; }
};
