// The inputs that the kernel flags: bad ones, extreme magnitudes, and M next to a whole turn.
// An exact reduction or an exact scaling brings each valid one back to the same kernel. Ordinary
// input may come this way too.
//
// Worst errors of E found, in ulps:
//   a subnormal result  0.75  e = 0x1.057f1fc140ffep+6, M = -0x1.63db02be0d433p-1017
//   ordinary input      0.90  e = 0x1.8567ee5e5cc37p+0, M = 0x1.fb240e588f365p+4
#pragma once

#include "base/libm.hpp"
#include "exact_reduce.hpp"
#include "target/portable.hpp"

#include <initializer_list>

namespace anomalia::ANOMALIA_DETAIL {
namespace portable {

/// M less the nearest even multiple of pi, or odd one if `from_apoapsis`, to 2^-100 relative.
/// |M| is at least 1.
inline two_word<one> reduce_exactly(double M, bool from_apoapsis) noexcept {
    const turn_fraction x = fraction_of_turn(libm::abs(M), from_apoapsis);
    two_word<one> turns{0, 0};
    double unit = x.negative != (M < 0) ? -1 : 1;
    for (const std::uint32_t digit : x.digit) {
        unit *= 0x1p-32;
        turns = turns + one(digit) * unit;
    }
    const two_word<one> r =
        turns * two_word<one>{2 * constants<double>::pi, 2 * constants<double>::pi_lo};
    return exact_sum(r.hi, r.lo);
}

/// Powers of two by which (e, M) was moved into range, and how each result moves back.
struct scaling {
    /// With e past 2^64 the term -E is lost, so e and M can shrink together.
    int e_down = 0;
    /// Below 2^-150, E is proportional to M, or to its cube root at e = 1. A multiple of 3.
    int M_up = 0;
    /// With M past 2^150, and so 2^85 e, S is proportional to M and E to log M. It is at least 300,
    /// so that the scaled E is rounded in a much finer ulp than the result.
    int M_down = 0;
    bool radial = false;

    template <want quantity>
    one undo(one x) const {
        const one E_up = radial ? M_up / 3 : M_up;
        if constexpr (quantity == want::E) {
            const two_word<one> ln2{constants<double>::ln2, constants<double>::ln2_lo};
            return rounded(ln2 * M_down + x * power_of_two(-E_up));
        } else if constexpr (quantity == want::S) {
            return x * power_of_two(M_down - E_up);
        } else if constexpr (quantity == want::C) {
            return x * power_of_two(one(M_down));
        } else if constexpr (quantity == want::dE_de) {
            return x * power_of_two(radial ? E_up : -E_up) * power_of_two(one(-e_down));
        } else if constexpr (quantity == want::dE_dM) {
            return x * power_of_two(radial ? 2 * E_up : -M_down) * power_of_two(one(-e_down));
        } else {
            return quantity == want::cos_nu ? x : x * power_of_two(-E_up);
        }
    }
};

/// floor(log2 |x|), but no less than -1023.
inline int exponent_of(double x) noexcept {
    return static_cast<int>(magnitude_bits(x) >> 52) - 1023;
}

/// For valid e, and finite M other than 0.
template <want... Wanted>
results<double, Wanted...> solve_scaled(double e_given, double M_given) noexcept {
    one e = e_given, M = M_given;
    scaling scale;
    scale.radial = e_given == 1;
    if (exponent_of(e_given) > 64) {
        scale.e_down = exponent_of(e_given) - 64;
        e = e * power_of_two(one(-scale.e_down));
        M = M * power_of_two(one(-scale.e_down));
    }
    const int magnitude = exponent_of(first(M));
    if (magnitude < -150) {
        scale.M_up = (-150 - magnitude) / 3 * 3;
        M = M * power_of_two(one(scale.M_up));
    } else if (magnitude > 450 && e_given > 1) {
        scale.M_down = magnitude - 150;
        M = M * power_of_two(one(-scale.M_down));
    }

    const bool turned = e_given <= 1 && first(abs(M)) > constants<double>::pi;
    const two_word<one> r = turned ? reduce_exactly(first(M), false) : two_word<one>{M, 0};
    results<double, Wanted...> found =
        e_given > 1
            ? finish_one<-1, Wanted...>(e, M, reduce<-1>(M), start_one<-1>(first(e), first(M)))
            : finish_one<1, Wanted...>(e, M, r, start_one<1>(first(e), first(r.hi)));
    // Odd quantities are scaled as magnitudes, so that one that underflows keeps its sign.
    std::size_t k = 0;
    return {
        {first(is_odd(Wanted) ? times_sign(scale.undo<Wanted>(times_sign(one(found.at[k++]), M)), M)
                              : scale.undo<Wanted>(found.at[k++]))...}};
}

/// 1 / |x|, with no exception at 0.
inline double inverse_magnitude(double x) noexcept {
    return magnitude_bits(x) == 0 ? unbounded<double>() : 1 / pinned(libm::abs(x));
}

/// A quantity at M = +0.
inline double at_periapsis(want quantity, double e) noexcept {
    if (quantity == want::dE_dM) {
        return inverse_magnitude(1 - e);
    }
    return is_odd(quantity) ? 0 : 1;
}

/// A quantity at M = +infinity on a hyperbola. `far_out` is its value at a large finite M.
inline double at_infinity(want quantity, double e, double far_out) noexcept {
    switch (quantity) {
    case want::E:
    case want::S:
    case want::C:
        return unbounded<double>();
    case want::dE_de:
        return -inverse_magnitude(e);
    case want::dE_dM:
        return 0;
    default:
        return far_out;
    }
}

template <want... Wanted>
ANOMALIA_NOINLINE results<double, Wanted...> solve_rare(double e, double M) noexcept {
    const bool negative = bits_of(e) > one::sign_bit;
    if (negative || !is_finite(e) || is_nan(M) || (!is_finite(M) && e <= 1) ||
        (wants_angle<Wanted...> && e == 1)) {
        return {{(static_cast<void>(Wanted), not_a_number<double>())...}};
    }
    if (is_finite(M) && magnitude_bits(M) != 0) {
        return solve_scaled<Wanted...>(e, M);
    }
    results<double, Wanted...> result{};
    if (!is_finite(M)) {
        result = solve_scaled<Wanted...>(e < 0x1p64 ? e : 0x1p64, 0x1p400);
    }
    std::size_t k = 0;
    for (const want quantity : {Wanted...}) {
        const one x =
            is_finite(M) ? at_periapsis(quantity, e) : at_infinity(quantity, e, result.at[k]);
        result.at[k++] = first(is_odd(quantity) ? times_sign(x, one(M)) : x);
    }
    return result;
}

} // namespace portable
} // namespace anomalia::ANOMALIA_DETAIL
