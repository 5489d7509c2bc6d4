// Which coefficients underflow. A 0 may also be exact, or left by terms that cancel, so where there
// is doubt the recursion runs again on numbers that remember.
#pragma once

#include "../base/config.hpp"
#include "recursion.hpp"

#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
bool is_below_normal(const T& x) {
    const T least = (std::numeric_limits<T>::min)();
    return x < least && x > -least;
}

template <class T>
struct underflow_watch {
    using self = underflow_watch;

    T value;
    bool lost; ///< the value is below the normal range, and is not an exact 0

    explicit underflow_watch(int n = 0) : value(static_cast<T>(n)), lost(false) {}
    underflow_watch(const T& x, bool inexact) : value(x), lost(inexact && is_below_normal(x)) {}

    bool is_nonzero() const { return lost || value != 0; }

    self operator-() const { return self(-value, lost); }
    self operator+(const self& x) const { return self(value + x.value, lost || x.lost); }
    self operator-(const self& x) const { return *this + -x; }
    self operator*(const self& x) const {
        return self(value * x.value, is_nonzero() && x.is_nonzero());
    }
    self operator/(const self& x) const { return self(value / x.value, is_nonzero()); }
    void operator+=(const self& x) { *this = *this + x; }
    void operator-=(const self& x) { *this = *this - x; }
    void operator/=(const self& x) { *this = *this / x; }
};

/// Whether a coefficient is below the normal range, other than the zeros of an apsis or a circle.
template <class T>
bool may_have_underflowed(const seed<T>& base, int order, const T* c) {
    for (int n = 1; n <= order; ++n) {
        for (int q = 0; q <= n; ++q) {
            if (is_below_normal(c[index_of(n - q, q)]) && !(base.S == 0 && q % 2 == 0) &&
                !(base.e == 0 && q == n)) {
                return true;
            }
        }
    }
    return false;
}

/// Sets lost[i] for each coefficient that underflows, and tells whether any does. `space` holds a
/// table and its scratch.
template <class T>
ANOMALIA_COLD ANOMALIA_FLATTEN bool mark_underflow(const seed<T>& base, int order,
                                                   underflow_watch<T>* space, char* lost) {
    const auto exact = [](const T& x) { return underflow_watch<T>(x, false); };
    fill_coefficients(seed<underflow_watch<T>>{exact(base.e), exact(base.E), exact(base.S),
                                               exact(base.C), exact(base.W), base.lambda},
                      order, space, space + table_size(order));
    bool any = false;
    for (int i = 0; i < table_size(order); ++i) {
        lost[i] = space[i].lost;
        any = any || space[i].lost;
    }
    return any;
}

} // namespace anomalia::ANOMALIA_DETAIL
