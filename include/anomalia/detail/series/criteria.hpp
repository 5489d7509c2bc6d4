// The errors of Eq. (19), the tests that Eqs. (20)-(26) put them to, and the search along a ray.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../base/traits.hpp"
#include "checks.hpp"
#include "ray.hpp"
#include "recursion.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

namespace anomalia::ANOMALIA_DETAIL {

/// The criteria compare S_1 to S_5.
inline constexpr int criteria_order = 5;

inline void check_criteria_order(const char* function, int order) {
    if (order < criteria_order) {
        fail<std::invalid_argument>(function, "series.order()", order, "at least 5");
    }
}

/// f(e, E) of Eq. (1).
template <class T>
using kepler_equation = T (*)(const T&, const T&);

template <class Series, class T>
bool is_on_conic(const Series& series, const T& e, const T& M) {
    return is_eccentricity(e) && is_finite(M) && lambda_of(e) == lambda_of(series.base().e);
}

template <class T>
T off_conic(const char* function, const T& e) {
    return refusal<T>(function, "e", e, "at least 0, and on the same side of 1 as e_c");
}

/// |x - y|, or infinity where one of them has overflowed.
template <class T>
T gap_between(const T& x, const T& y) {
    using std::abs;
    const T gap = abs(x - y);
    return is_nan(gap) ? endless<T>() : gap;
}

/// Eq. (19), on the conic.
template <class Series, class T>
T error_of(kepler_equation<T> f, const Series& series, int n, const T& e, const T& M) {
    const T E = series.truncated(n, e, M);
    return gap_between(E, series.truncated(n, e, f(e, E)));
}

/// The errors E_1 to E_5 at one point. Off the conic every test fails.
template <class T>
class error_sequence {
public:
    template <class Series>
    error_sequence(const char* function, kepler_equation<T> f, const Series& series, const T& e,
                   const T& M)
        : valid_(is_on_conic(series, e, M)) {
        using std::abs;
        check_criteria_order(function, series.order());
        if (valid_) {
            for (int n = 1; n <= criteria_order; ++n) {
                E_[n] = error_of(f, series, n, e, M);
            }
            // What a few roundings of E, of M and of M_c do to Eq. (19). Subnormals round no finer
            // than the least normal number.
            using limits = std::numeric_limits<T>;
            const T unit = 16 * limits::epsilon();
            const auto base = series.base();
            const T in_M = unit * (abs(M) + (limits::min)()) + unit * abs(base.M);
            noise_ = unit * (abs(base.E) + (limits::min)()) +
                     abs(series.data()[index_of(1, 0)] * unit * (e - base.e)) +
                     abs(series.data()[index_of(0, 1)]) * in_M;
        }
    }

    // Eqs. (23)-(25).
    T scaled_12() const { return (raised(1, 2) + E_[2]) / 2; }
    T scaled_123() const { return (raised(1, 1) + raised(2, 3) + E_[3]) / 3; }
    T scaled_345() const { return (raised(3, 2) + raised(4, 5) + E_[5]) / 3; }
    T scaled_45() const { return (raised(4, 5) + E_[5]) / 2; }

    /// Eq. (20).
    bool decrease() const { return valid_ && E_[1] + E_[2] + E_[3] > 3 * (E_[4] + E_[5]) / 2; }

    /// Eq. (26).
    bool scale() const {
        return valid_ && scaled_345() < scaled_12() && scaled_45() < scaled_123();
    }

    /// One error alone can vanish by chance, where it changes sign, so this asks for two.
    bool at_rounding_level() const { return valid_ && E_[4] <= noise_ && E_[5] <= noise_; }

    bool converge() const { return at_rounding_level() || (decrease() && scale()); }

private:
    /// E_n^(1 + 1/root). In this form pow cannot leave the range, and so does not write errno.
    T raised(int n, int root) const {
        using std::pow;
        return is_finite(E_[n]) && E_[n] > 0 ? T(E_[n] * pow(E_[n], T(1 / T(root)))) : E_[n];
    }

    bool valid_;
    T E_[criteria_order + 1] = {}; // by n
    T noise_ = 0;
};

/// Walks out along the ray of Eq. (21) to the first point that fails, then bisects the last step.
template <class Series, class T>
T first_failure(const char* function, kepler_equation<T> f, const Series& series, const T& phi) {
    using std::abs, std::sqrt;
    using limits = std::numeric_limits<T>;
    check_criteria_order(function, series.order());
    if (!is_finite(phi)) {
        return refusal<T>(function, "phi", phi, "finite");
    }
    const auto base = series.base();
    const sine_and_cosine<T> ray = direction_of<T>(phi);
    const auto errors_at = [&](const T& rho) {
        return error_sequence<T>(function, f, series, base.e + rho * ray.a, base.M + rho * ray.b);
    };

    // The singularities are about |1 - e| away in e, and W or W^(3/2) in M, where W = |1 - eC|.
    const T D = abs(series.data()[index_of(0, 1)]);
    const T reach = 1 / (abs(ray.a / (1 - base.e)) + abs(ray.b) * (D > 1 ? T(D * sqrt(D)) : D));

    constexpr int most_steps = 11000; // 76 octaves at the finer step
    constexpr double horizon = limits::max_exponent < 1024 ? 0x1p20 : 0x1p64; // its 5th power fits
    T inside = 0;
    T outside = reach / 4096;
    for (int step = 0;; ++step) {
        const error_sequence<T> errors = errors_at(outside);
        if (!errors.converge()) {
            break;
        }
        if (step == most_steps || outside / reach > horizon || outside > (limits::max)() / 4) {
            return endless<T>();
        }
        inside = outside;
        outside *= errors.at_rounding_level() ? T(1.25) : T(1.005);
    }
    for (int i = 0; i < precision_bits<T>; ++i) {
        const T middle = inside + (outside - inside) / 2;
        (errors_at(middle).converge() ? inside : outside) = middle;
    }
    return inside;
}

} // namespace anomalia::ANOMALIA_DETAIL
