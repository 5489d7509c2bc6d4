// The ranges of e and M that tests and sweeps draw from, and their sampler, for any type.
#pragma once

#include "any_precision.hpp"
#include "random.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <vector>

namespace support {

inline constexpr double pi = 3.141592653589793;

enum class e_range {
    ellipse,     ///< [0, 1)
    below_one,   ///< up to an ulp below 1
    one,         ///< exactly
    above_one,   ///< down to an ulp above 1
    hyperbola,   ///< (1, 10]
    large,       ///< up to 1 / epsilon^3
    huge,        ///< up to the largest number
    tiny,        ///< down to the least
    bound,       ///< `ellipse` or `below_one`
    unbound,     ///< from an ulp above 1 to 1e18
    random_bits, ///< a quarter of them `below_one`
};

/// Each comes with either sign.
enum class M_range {
    first_turn,          ///< up to 4
    some_turns,          ///< up to 200
    within_digits,       ///< from epsilon^4 to 16 / epsilon
    any_octave,          ///< of the type
    on_small_multiple,   ///< the number nearest to a multiple of pi, up to 20 pi
    on_large_multiple,   ///< the same, up to pi / epsilon
    one_turn,            ///< up to 2 pi
    many_turns,          ///< from pi to 100 / epsilon
    apoapsis,            ///< within 1.5 of pi
    small,               ///< from 1e-30 to pi
    near_multiple_of_pi, ///< off by a relative epsilon / 4 to 1e-3
    up_to_50,            ///< uniformly
    wide,                ///< from 1e-3 to 1e20
    random_bits,
};

/// Seeded draws in which all the digits of T are random.
template <class T>
class sampler {
public:
    explicit sampler(std::uint64_t seed = 3) : draw_(seed) {}

    T eccentricity(e_range range) { return static_cast<T>(draw_e(range)); }

    T anomaly(M_range range) {
        const auto M = static_cast<T>(draw_M(range));
        return draw_.sign() > 0 ? M : T(-M);
    }

    /// Calls visit(e, anomaly) that many times for each pair of one of the first 8 ranges of e and
    /// one of the first 6 of M, which between them cover the plane.
    template <class Visit>
    void for_each_point(int draws, Visit visit) {
        for (int i = 0; i < draws * 8 * 6; ++i) {
            const T e = eccentricity(e_range(i % 8));
            visit(e, anomaly(M_range(i / 8 % 6)));
        }
    }

    /// Any positive T, or one within 2^octaves_from_one of 1.
    T magnitude(int octaves_from_one = highest) {
        const int reach = std::min(octaves_from_one, highest - 1);
        return static_cast<T>(octaves(octaves_from_one < highest ? -reach : lowest_ + 1, reach));
    }

    /// 1 less a little: from a half to much less than an ulp.
    real nearly_one() { return 1 - to_real(octaves(-bits - 2, -1)); }

private:
    using limits = std::numeric_limits<T>;
    using number = std::conditional_t<std::is_same_v<T, float>, double, T>;
    static constexpr int bits = precision_bits<T>;
    static constexpr bool built_in = std::is_floating_point_v<T>;
    static constexpr int highest = built_in ? limits::max_exponent : 2000;

    number draw_e(e_range range) {
        switch (range) {
        case e_range::ellipse:
            return up_to(1);
        case e_range::below_one:
            return 1 - log_uniform(epsilon_ / 2, 1);
        case e_range::one:
            return 1;
        case e_range::above_one:
            return 1 + log_uniform(epsilon_, 1);
        case e_range::hyperbola:
            return uniform(1 + epsilon_, 10);
        case e_range::large:
            return octaves(0, std::min(3 * bits, highest));
        case e_range::huge:
            return octaves(0, highest);
        case e_range::tiny:
            return octaves(lowest_, 0);
        case e_range::bound:
            return draw_e(draw_.sign() > 0 ? e_range::ellipse : e_range::below_one);
        case e_range::unbound:
            return 1 + log_uniform(epsilon_, draw_.sign() > 0 ? 10 : 1e18);
        default:
            return draw_.bits() % 4 == 0 ? draw_e(e_range::below_one) : random_bits();
        }
    }

    number draw_M(M_range range) {
        switch (range) {
        case M_range::first_turn:
            return up_to(4);
        case M_range::some_turns:
            return up_to(200);
        case M_range::within_digits:
            return octaves(-4 * bits, bits + 4);
        case M_range::any_octave:
            return octaves(lowest_, highest);
        case M_range::on_small_multiple:
            return rounded<T>(oracle::pi() * std::round(draw_.uniform(0, 20)));
        case M_range::on_large_multiple:
            return rounded<T>(oracle::pi() * round(to_real(octaves(0, bits))));
        case M_range::one_turn:
            return uniform(0, 2 * pi);
        case M_range::many_turns:
            return log_uniform(pi, 100 / epsilon_);
        case M_range::apoapsis:
            return pi + uniform(-1.5, 1.5);
        case M_range::small:
            return log_uniform(1e-30, pi);
        case M_range::near_multiple_of_pi: {
            const double turns = std::floor(draw_.log_uniform(1.01, bits < 53 ? 1e5 : 1e13));
            const number share = uniform(-1, 1);
            return pi * turns * (1 + share * log_uniform(epsilon_ / 4, 1e-3));
        }
        case M_range::up_to_50:
            return uniform(0, 50);
        case M_range::wide:
            return log_uniform(1e-3, draw_.sign() > 0 ? 1e3 : 1e20);
        default:
            return random_bits();
        }
    }

    /// x, with random digits below those of a double.
    number filled(double x) {
        number all = x;
        for (int known = 52; known + 1 < bits; known += 52) {
            all += number(x) * std::ldexp(draw_.uniform(-1, 0), -known);
        }
        return all;
    }

    number uniform(double low, double high) { return filled(draw_.uniform(low, high)); }
    number log_uniform(double low, double high) { return filled(draw_.log_uniform(low, high)); }

    /// Not a multiple of 2^-53 high, as a plain uniform draw is: then 1 - e would always be exact.
    number up_to(double high) { return filled(draw_.uniform(0, 3 * high) / 3); }

    number octaves(int low, int high) {
        using std::ldexp;
        const auto exponent = static_cast<int>(std::floor(draw_.uniform(low, high)));
        return ldexp(uniform(1.001, 1.999), exponent);
    }

    /// In float and double, every finite bit pattern is as likely.
    number random_bits() {
        if constexpr (bits <= 53) {
            for (;;) {
                const std::uint64_t pattern = draw_.bits();
                T x;
                std::memcpy(&x, &pattern, sizeof x);
                if (std::isfinite(x)) {
                    return std::abs(x);
                }
            }
        } else {
            return octaves(lowest_, highest);
        }
    }

    random draw_;
    double epsilon_ = std::ldexp(1.0, 1 - bits);
    int lowest_ = built_in ? limits::min_exponent - (flushes_subnormals<T>() ? 0 : bits) : -2000;
};

/// The pairs of ranges by which the manual reports errors.
enum class region {
    ellipse,
    many_turns,
    apoapsis,
    ellipse_corner,
    radial,
    multiple_of_pi,
    hyperbola,
    hyperbola_wide,
    hyperbola_corner,
    random_bits
};

inline constexpr int region_count = 10;
inline constexpr const char* region_names[region_count] = {
    "ellipse",        "many turns", "apoapsis",       "ellipse corner",   "radial",
    "multiple of pi", "hyperbola",  "hyperbola wide", "hyperbola corner", "random bits"};

inline constexpr struct {
    e_range e;
    M_range M;
} region_ranges[region_count] = {
    {e_range::ellipse, M_range::one_turn},   {e_range::bound, M_range::many_turns},
    {e_range::bound, M_range::apoapsis},     {e_range::below_one, M_range::small},
    {e_range::one, M_range::small},          {e_range::bound, M_range::near_multiple_of_pi},
    {e_range::hyperbola, M_range::up_to_50}, {e_range::unbound, M_range::wide},
    {e_range::above_one, M_range::small},    {e_range::random_bits, M_range::random_bits}};

/// n draws from a region, as arrays.
template <class T>
struct sample {
    std::vector<T> e, M;

    sample(region where, std::size_t n, std::uint64_t seed) {
        const auto index = static_cast<std::size_t>(where);
        sampler<T> draw(seed * region_count + index);
        for (std::size_t i = 0; i < n; ++i) {
            e.push_back(draw.eccentricity(region_ranges[index].e));
            M.push_back(draw.anomaly(region_ranges[index].M));
        }
    }
};

} // namespace support
