// What a series demands of its base point, its order and its coefficients.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/error.hpp"
#include "recursion.hpp"

#include <limits>
#include <stdexcept>

namespace anomalia::ANOMALIA_DETAIL {

/// Whether e is finite and not negative.
template <class T>
bool is_eccentricity(const T& e) noexcept {
    return is_finite(e) && e >= 0;
}

template <class T>
inline constexpr bool has_nan = std::numeric_limits<T>::has_quiet_NaN;

/// The answer to bad input: NaN, in the derivatives of a dual number too. A type without it throws.
template <class T, class Value>
T refusal([[maybe_unused]] const char* function, [[maybe_unused]] const char* argument,
          [[maybe_unused]] const Value& value, [[maybe_unused]] const char* allowed) {
    if constexpr (has_nan<T>) {
        const T nan = not_a_number<T>();
        return nan * nan;
    } else {
        fail<std::domain_error>(function, argument, value, allowed);
    }
}

inline int checked_order(const char* function, int order) {
    if (order < 0) {
        fail<std::invalid_argument>(function, "order", order, "at least 0");
    }
    if (order > order_limit) {
        fail<std::length_error>(function, "order", order, "at most " + to_text(order_limit));
    }
    return order;
}

/// Demands 0 <= value <= limit.
inline void check_index(const char* function, const char* name, int value, int limit) {
    if (value < 0 || value > limit) {
        fail<std::out_of_range>(function, name, value,
                                "from 0 to " + to_text(limit) + ", to stay within the order");
    }
}

template <class T>
void check_finite(const char* name, const T& value) {
    if (!is_finite(value)) {
        fail<std::domain_error>("taylor_series", name, value, "finite");
    }
}

template <class T>
void check_base(const T& e, const T& E) {
    if (!is_eccentricity(e) || e == 1) {
        fail<std::domain_error>("taylor_series", "e_c", e, "finite, at least 0 and other than 1");
    }
    check_finite("E_c", E);
}

template <class T>
void check_mean_anomaly(const T& E, const T& M) {
    if (!is_finite(M)) {
        fail<std::domain_error>("taylor_series", "E_c", E, "small enough that M_c is finite");
    }
}

/// The seed of a base point that the caller filled in. S and C may be rough, but a pair that is
/// plainly off the conic is a mistake.
template <class Base>
auto checked_seed(const Base& base) {
    using T = decltype(base.e);
    check_base(base.e, base.E);
    check_finite("M_c", base.M);
    check_finite("S_c", base.S);
    check_finite("C_c", base.C);
    seed<T> start = seed_at(base.e, base.E, base.S, base.C);
    const T scale = base.C < 0 ? T(1 - base.C) : T(1 + base.C);
    const T S = base.S / scale;
    const T defect = T(start.lambda) * S * S + 1 - 2 / scale; // (C^2 + lambda S^2 - 1) / scale^2
    if (1024 * defect > 1 || 1024 * defect < -1 || T(start.lambda) * start.W <= 0) {
        fail<std::domain_error>("taylor_series", "C_c", base.C,
                                text(start.lambda > 0 ? "the cos" : "the cosh") +
                                    " that goes with S_c = " + to_text(base.S));
    }
    return start;
}

template <class T>
void check_coefficients(const T* c, int order) {
    for (int n = 1; n <= order; ++n) {
        for (int q = 0; q <= n; ++q) {
            if (!is_finite(c[index_of(n - q, q)])) {
                fail<std::out_of_range>("taylor_series", "order", order,
                                        "at most " + to_text(n - 1) +
                                            " at this base point: the next coefficients overflow");
            }
        }
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
