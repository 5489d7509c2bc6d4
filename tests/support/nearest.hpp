// Which float or double is nearest to the root, settled by MPFR, and inputs that make it hard to
// say.
#pragma once

#include "oracle.hpp"
#include "random.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace oracle {

/// Whether f(e, E) < M, for E > 0. The precision doubles until rounding down and rounding up agree.
inline bool falls_short(const real& e, const real& E, const real& M) {
    const bool ellipse = e <= 1;
    for (mpfr_prec_t bits = 128;; bits *= 2) {
        mpfr_t f;
        mpfr_init2(f, bits);
        int short_of_M = 0;
        for (const bool up : {false, true}) {
            const mpfr_rnd_t toward = up ? MPFR_RNDU : MPFR_RNDD;
            const mpfr_rnd_t toward_S = up == ellipse ? MPFR_RNDD : MPFR_RNDU;
            (ellipse ? mpfr_sin : mpfr_sinh)(f, E.get(), toward_S);
            mpfr_mul(f, f, e.get(), toward_S);
            mpfr_sub(f, ellipse ? E.get() : f, ellipse ? f : E.get(), toward);
            short_of_M += mpfr_less_p(f, M.get()) != 0 ? 1 : 0;
        }
        mpfr_clear(f);
        if (short_of_M != 1) {
            return short_of_M == 2;
        }
    }
}

/// Whether the root lies between the midpoints on either side of E, for valid e and finite M.
template <class T>
bool is_nearest(T e, T M, T E) {
    if (!std::isfinite(E) || std::signbit(E) != std::signbit(M)) {
        return false;
    }
    const T x = std::abs(E), largest = std::numeric_limits<T>::max();
    const real below = (real(x) + std::nextafter(x, T(0))) / 2;
    const real above = x < largest ? (real(x) + std::nextafter(x, largest)) / 2 : 2 * x - below;
    return (x == 0 || falls_short(e, below, std::abs(M))) && !falls_short(e, above, std::abs(M));
}

/// Rounding the oracle's root is not enough: a root can be within 2^-2000 ulp of a midpoint.
template <class T>
T nearest_root(T e, T M, const real& unrounded) {
    const T E = std::copysign(static_cast<T>(unrounded), M);
    const T inward = std::copysign(std::nextafter(E, T(0)), M),
            outward = std::nextafter(E, 4 * E + M);
    return is_nearest(e, M, E) ? E : is_nearest(e, M, inward) ? inward : outward;
}

template <class T>
T nearest_root(T e, T M) {
    return nearest_root(e, M, root(e, M));
}

} // namespace oracle

namespace support {

template <class T>
struct near_tie {
    T e, M;
};

/// An input whose root is nearly the midpoint above E > 0. M is linear in e, so Euclid's algorithm
/// finds, within about `reach` ulps of the given e, one for which M is within 1 / reach ulp of a T.
template <class T>
near_tie<T> tie_near(T e, T E, double reach) {
    using oracle::real;
    const auto ulp = [](T x) { return real(std::nextafter(x, 2 * x)) - x; };
    const auto fraction = [](const real& x) { return x - round(x); };
    const real midpoint = E + ulp(E) / 2, M = oracle::mean_anomaly(e, midpoint);
    const real unit = ulp(static_cast<T>(M));
    const real per_step = (e <= 1 ? -sin(midpoint) : sinh(midpoint)) * ulp(e) / unit;
    // Moving e by `steps` ulps moves M by a whole number of ulps and `shift`.
    real miss = fraction(M / unit), moved = 0;
    real steps = 1, shift = fraction(per_step), last_steps = 0, last_shift = 1;
    while (abs(steps) < reach && abs(steps * miss) < reach * abs(shift)) {
        const real times = round(miss / shift), quotient = round(last_shift / shift);
        miss = miss - times * shift;
        moved = moved - times * steps;
        last_steps = std::exchange(steps, last_steps - quotient * steps);
        last_shift = std::exchange(shift, last_shift - quotient * shift);
    }
    const auto found = static_cast<T>(e + moved * ulp(e));
    return {found, static_cast<T>(oracle::mean_anomaly(found, midpoint))};
}

/// Seeded near ties on both conics, from easy ones to the hardest that the search can find.
template <class T>
std::vector<near_tie<T>> near_ties(int count, std::uint64_t seed) {
    using limits = std::numeric_limits<T>;
    const double eps = limits::epsilon(), least = limits::min() / eps, most = limits::max() * eps;
    random draw(seed);
    std::vector<near_tie<T>> ties;
    for (int i = 0; i < count; ++i) {
        const double near_one = draw.log_uniform(std::sqrt(eps), 0.1);
        const double turns = 6.283185307179586 * std::floor(draw.log_uniform(1.01, 1e3));
        const double kinds[][2] = {{draw.uniform(0.05, 0.95), draw.uniform(0.01, 6.28)},
                                   {draw.uniform(0.05, 0.95), draw.uniform(2.5, 3.8)},
                                   {draw.uniform(0.05, 0.95), draw.log_uniform(6, 1e-3 / eps)},
                                   {draw.uniform(0.05, 0.95), draw.log_uniform(least, 0.01)},
                                   {1 - near_one, draw.log_uniform(1e-5, 1)},
                                   {1 - near_one, turns + draw.uniform(-0.1, 0.1)},
                                   {1 + near_one, draw.log_uniform(1e-5, 1)},
                                   {draw.uniform(1.1, 10), draw.uniform(0.01, 28)},
                                   {draw.uniform(1.1, 10), draw.uniform(28, std::log(most))},
                                   {draw.log_uniform(10, most), draw.log_uniform(least, 10)}};
        const auto [e, E] = kinds[i % 10];
        const double room = std::min(1.0, std::abs(1 - e) / e) / (64 * eps);
        const double reach = i / 10 % 2 == 0 ? room : draw.log_uniform(2, room);
        ties.push_back(tie_near(static_cast<T>(e), static_cast<T>(E), reach));
        ties.back().M *= static_cast<T>(draw.sign());
    }
    return ties;
}

/// Inputs at which M / |1 - e| is a midpoint, or all but one, and the rest of the series is tiny.
template <class T>
std::vector<near_tie<T>> leading_ties() {
    using limits = std::numeric_limits<T>;
    const T u = limits::epsilon() / 2, little = limits::min() / u;
    std::vector<near_tie<T>> ties;
    // Exact ties need a subnormal midpoint. The cubic term breaks them toward 0.
    for (const T odd : {T(1), T(3), T(5), T(7), T(1023), 1 / (8 * u) - 1}) {
        for (const T half : {T(1), T(3), T(4)}) {
            ties.push_back({2 * half + 1, odd * half * limits::denorm_min()});
        }
        // Here e - 1 is a little less than a power of two, which tips them the other way.
        for (const T e : {4 / u, 1 / (u * u * u), std::ldexp(T(1), limits::max_exponent - 1)}) {
            ties.push_back({e, odd * (e / 2 * limits::denorm_min())});
        }
    }
    // With e next to u, M (1 + e + e^2) misses the midpoint by u^2 or u^3.
    for (const T e : {u * (1 - 2 * u), u * (1 - u), u, u * (1 + 2 * u), 3 * u}) {
        for (const T M : {little, u * u, u, std::sqrt(2 * u), T(1) / 1024}) {
            ties.push_back({e, std::ldexp(T(1), std::ilogb(M))});
        }
    }
    return ties;
}

} // namespace support
