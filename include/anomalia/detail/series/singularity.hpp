// The nearest singularity of E, in complex rho, along the ray of Eq. (21).
//
// With x = E - E_c, a = cos phi and b = sin phi, Kepler's equation gives rho outright:
//
//     rho(x) = (x - e_c (S - S_c)) / D,    D = a S + lambda b.
//
// E branches where rho' = H / D^2 vanishes. With delta the value of D at x = 0,
//
//     H = delta (1 - e_c C) + a (S - S_c - x C),    H' = lambda (a x + e_c delta) S.
//
// So the extrema of H on the real axis are known, and they sort its zeros:
//   - Between two extrema lies at most one real zero. The first on either side of x = 0 is on the
//     branch of the base point, unless a pole of rho comes before it. No later one is.
//   - Off each extremum at which |H| has a minimum lies one conjugate pair. An ellipse has no
//     other complex zeros. A hyperbola has, but with |Im E| > pi, on other branches.
// On a hyperbola E also runs to infinity at e = 0, unless it has branched before.
//
// rho is stationary at a zero of H, so it is accurate even where zeros merge and x is not.
#pragma once

#include "../base/config.hpp"
#include "../base/traits.hpp"
#include "complex_number.hpp"
#include "ray.hpp"
#include "recursion.hpp"

#include <cmath>
#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// The t in (0, top] at which `holds` ends, within a factor 1 + tolerance, however small it is.
template <class T, class Predicate>
T end_of(const Predicate& holds, T top, const T& tolerance) {
    using std::sqrt;
    const T least = (std::numeric_limits<T>::min)();
    T low = top / 2;
    for (T factor = 0.5; low > least && !holds(low); factor *= factor) {
        top = low;
        low = top * factor > least ? T(top * factor) : least;
    }
    while (top > low * (1 + tolerance)) {
        const T middle = sqrt(low) * sqrt(top);
        (holds(middle) ? low : top) = middle;
    }
    return top;
}

template <class T>
class branch_points {
    using limits = std::numeric_limits<T>;
    using Z = complex_number<T>;

public:
    /// For a ray along which E is not constant: delta is not 0.
    branch_points(const T& e_c, const T& S_c, const T& C_c, const sine_and_cosine<T>& ray)
        : lambda_(lambda_of(e_c)), e_(e_c), S_(S_c), a_(ray.a), b_(ray.b),
          delta_(a_ * S_ + lambda_ * b_) {
        using std::asinh, std::atan2;
        E_ = lambda_ > 0 ? T(atan2(S_c, C_c)) : T(asinh(S_c));
    }

    /// The least |rho| at which the branch is singular, or the largest T if it is nowhere.
    T nearest() const {
        using std::abs, std::acos, std::sqrt;
        T distance = lambda_ < 0 && a_ != 0 ? T(e_ / abs(a_)) : (limits::max)();
        T past_zero[2] = {0, 0}; // to the left and right, the first extremum at which H < 0
        const auto count = [&](const T& rho) { distance = rho < distance ? rho : distance; };
        const auto visit = [&](const T& x) {
            const values there = at({x});
            T& first = past_zero[x > 0];
            if (there.H.re <= 0) {
                first = first == 0 || abs(x) < abs(first) ? x : first;
            } else if (there.bends_up) {
                count(at(zero_above(x, there.H)).distance());
            }
        };

        // The extrema: where S = 0, and where the line meets e = 0. On an ellipse, those more than
        // a turn away have more distant zeros. On a hyperbola only those from E = 0 to E_c matter.
        const int half_turns = lambda_ > 0 ? 3 : 0;
        const T pi = acos(T(-1));
        for (int k = -half_turns; k <= half_turns; ++k) {
            visit(k * pi - E_);
        }
        if (a_ != 0) {
            const T x = -e_ * delta_ / a_;
            if (lambda_ > 0 ? abs(E_ + x) < half_turns * pi : abs(E_ + 2 * x) <= abs(E_)) {
                visit(x);
            }
        }

        for (const T& end : past_zero) {
            if (end != 0) {
                const auto before_zero = [&](const T& t) { return at({t * end}).H.re > 0; };
                const values zero =
                    at({end * end_of<T>(before_zero, 1, sqrt(limits::epsilon()) / 8)});
                if ((zero.D.re > 0) == (delta_ > 0)) {
                    count(zero.distance());
                }
            }
        }
        return distance;
    }

private:
    /// rho = N / D. H and its slope are scaled so that H > 0 at x = 0.
    struct values {
        Z N, D, H, slope;
        bool bends_up; // H'' > 0, or too close to tell: two extrema can coincide

        T distance() const { return N.modulus() / D.modulus(); }
    };

    values at(const Z& x) const {
        using std::abs;
        const T lambda = lambda_;
        const complex_sine_cosine<T> half(lambda_, (x + E_) / 2);
        const Z versine = half.S * half.S * (2 * lambda);
        const Z S = half.S * half.C * 2, C = Z{1} - versine, W = versine * e_ + (1 - e_);

        Z G = S - Z{S_} - x * C, D = S * a_ + lambda * b_;
        if (x.modulus() < 1) { // both cancel: take the Taylor series of S_c about E
            const Z z = x * x * -lambda;
            G = {0};
            Z power = {-1}; // -z^(n/2) / n!
            for (int n = 2; n < 6 || power.modulus() > limits::epsilon() * z.modulus(); n += 2) {
                power = power * z / T(n * (n - 1));
                G = G + power * (S - C * x / T(n + 1));
            }
            D = (G + x * C) * a_ + delta_;
        }

        const T unit = (delta_ > 0 ? lambda : T(-lambda)) * (abs(delta_) + abs(a_));
        const T a = a_ / unit, delta = delta_ / unit;
        const Z y = x * a + e_ * delta;
        const T blur = 8 * limits::epsilon() * abs(a) * (abs(x.re) + abs(E_));
        return {x * W - G * e_, D, W * delta + G * a, y * S * lambda,
                lambda * (a * S.re + y.re * C.re) >= -blur};
    }

    /// The zero off a positive minimum of H. Im H = 0 along a curve from there to the zero, and
    /// H' has no zero nearby but on the real axis, so Newton's method is safe in steps of Im x / 2.
    Z zero_above(const T& extremum, const Z& H) const {
        using std::abs, std::log, std::sqrt;
        const auto too_low = [&](const T& y) { return (at({extremum, y}).H - H).modulus() < H.re; };
        const T top = e_ + abs(a_) < 1 ? T(1 - log(e_ + abs(a_))) : T(1);
        Z x = {extremum, end_of<T>(too_low, top, 1 / (4 * top))};
        for (int i = 0; i < 4 * precision_bits<T>; ++i) {
            const values there = at(x);
            const Z step = there.H / there.slope;
            const T length = step.modulus() / (x.im < 1 ? T(x.im / 2) : T(0.5));
            x = x - (length > 1 ? step / length : step);
            if (length * length < limits::epsilon()) {
                break;
            }
        }
        return x;
    }

    int lambda_;
    T e_, E_, S_; // of the base point; E_ within half a turn of 0
    T a_, b_, delta_;
};

/// The radius of convergence of a series about `base` along the ray phi.
template <class Base, class T>
T nearest_singularity(const Base& base, const T& phi) {
    using std::abs;
    using Wide = std::conditional_t<std::is_floating_point_v<T>, long double, T>;
    const int lambda = lambda_of(base.e);
    const sine_and_cosine<Wide> ray = direction_of<Wide>(phi);

    // Near delta = 0 the last digits of S count. A base point given in full may have any E.
    Wide S = base.S, C = base.C;
    if constexpr (!std::is_same_v<Wide, T>) {
        const complex_sine_cosine<Wide> exact(lambda, {base.E});
        const Wide rounding = 4 * std::numeric_limits<T>::epsilon();
        if (abs(exact.S.re - S) <= rounding * abs(S) && abs(exact.C.re - C) <= rounding * abs(C)) {
            S = exact.S.re;
            C = exact.C.re;
        }
    }

    // Nothing limits E = E_c, along delta = 0, or E = M, along e = 0.
    const Wide delta = ray.a * S + lambda * ray.b;
    if (abs(delta) <= 2 * ray.blur * abs(lambda * ray.a - ray.b * S) ||
        (ray.a == 0 && base.e == 0)) {
        return endless<T>();
    }
    return static_cast<T>(branch_points<Wide>(base.e, S, C, ray).nearest());
}

} // namespace anomalia::ANOMALIA_DETAIL
