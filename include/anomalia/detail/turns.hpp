// M less its whole turns, in any precision. Double shares the reduction of the kernel. No table
// could serve every other type, so for those the bits of 1 / (2 pi) are computed on first use.
#pragma once

#include "base/bits.hpp"
#include "base/config.hpp"
#include "base/libm.hpp"
#include "exact.hpp"
#include "exact_reduce.hpp"
#include "tables/constants.hpp"

#include <cstdint>
#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

inline constexpr int limb_bits = 32;

/// Whether T is double, or a long double that is no more than that.
template <class T>
inline constexpr bool is_like_double = precision_bits<T> == 53 && std::is_floating_point_v<T>;

/// The number with these limbs after the point.
template <class T>
two_word<T> fraction_from(const std::uint32_t* limb, int count) noexcept {
    const T shift = power_of_two<T, -limb_bits>();
    two_word<T> sum{0, 0};
    while (count-- > 0) {
        sum = sum + two_word<T>{T(limb[count]), 0};
        sum = {sum.hi * shift, sum.lo * shift};
    }
    return sum;
}

/// The sum of limb[i] 2^(-32 i): limb[0] is the whole part.
template <int Limbs>
struct fixed_point {
    std::uint32_t limb[unsigned{Limbs}] = {};

    void multiply(std::uint32_t factor) noexcept {
        std::uint64_t carry = 0;
        for (int i = Limbs - 1; i >= 0; --i) {
            carry += std::uint64_t{limb[i]} * factor;
            limb[i] = static_cast<std::uint32_t>(carry);
            carry >>= limb_bits;
        }
    }

    void divide(std::uint32_t divisor) noexcept {
        std::uint64_t rest = 0;
        for (std::uint32_t& digit : limb) {
            rest = rest << limb_bits | digit;
            digit = static_cast<std::uint32_t>(rest / divisor);
            rest %= divisor;
        }
    }
};

/// 1 / (2 pi) to the last limb but one. Ramanujan's series, the sum of
/// binomial(2n, n)^3 (42 n + 5) / 2^(12 n + 5), gains 6 bits a term.
template <int Limbs>
const fixed_point<Limbs>& inverse_turn() noexcept {
    static const fixed_point<Limbs> value = [] {
        fixed_point<Limbs> sum;
        for (std::uint32_t n = Limbs * limb_bits / 6; n-- > 0;) {
            for (int power = 0; power < 3; ++power) {
                sum.divide(8 * (n + 1));
                sum.multiply(2 * n + 1);
            }
            sum.limb[0] += 42 * n + 5;
        }
        sum.divide(32);
        return sum;
    }();
    return value;
}

/// Limbs for a fraction of a turn in two words, after a word and more of leading zeros.
template <class T>
inline constexpr int turn_limbs = 3 * precision_bits<T> / limb_bits + 5;

/// 2 pi.
template <class T>
two_word<T> whole_turn() noexcept {
    if constexpr (is_like_double<T>) {
        return {2 * constants<double>::pi, 2 * constants<double>::pi_lo};
    } else {
        constexpr int limbs = turn_limbs<T>;
        static const two_word<T> value =
            two_word<T>{1, 0} / fraction_from<T>(inverse_turn<limbs>().limb + 1, limbs - 1);
        return value;
    }
}

/// M / (2 pi) less the nearest integer, by Payne and Hanek's method, for 1 <= M < 2^exponent with
/// exponent <= MaxExponent. Products of limbs that are whole numbers are never formed.
template <int MaxExponent, class T>
two_word<T> payne_hanek(const T& M, int exponent) noexcept {
    using libm::floor, libm::ldexp;
    constexpr int limbs = turn_limbs<T>;
    const auto& inverse = inverse_turn<limbs + MaxExponent / limb_bits + 1>();

    fixed_point<limbs> turns;
    int place = (exponent - 1) / limb_bits; // the next limb of M has the weight 2^(32 place)
    T rest = ldexp(M, -limb_bits * place);
    for (; rest != 0 && place > -limbs; --place) {
        const T whole = floor(rest);
        rest = (rest - whole) * power_of_two<T, limb_bits>();
        const auto digit = static_cast<std::uint64_t>(whole);
        std::uint64_t carry = 0;
        for (int i = limbs - 1; i > 0; --i) {
            carry += turns.limb[i] + (i + place > 0 ? digit * inverse.limb[i + place] : 0);
            turns.limb[i] = static_cast<std::uint32_t>(carry);
            carry >>= limb_bits;
        }
    }

    if (turns.limb[1] >> (limb_bits - 1) == 0) {
        return fraction_from<T>(turns.limb + 1, limbs - 1);
    }
    for (std::uint32_t& digit : turns.limb) {
        digit = ~digit;
    }
    return -fraction_from<T>(turns.limb + 1, limbs - 1);
}

/// The same for any finite M >= 1, but NaN for a multiprecision M whose ulp is past 2^16384.
template <class T>
two_word<T> turns_left(const T& M) noexcept {
    if constexpr (is_like_double<T>) {
        const turn_fraction x = fraction_of_turn(static_cast<double>(M), false);
        const two_word<T> size = fraction_from<T>(x.digit, turn_fraction::size);
        return x.negative ? -size : size;
    } else {
        // The bits for the largest M take milliseconds to compute, and few programs need them.
        constexpr int common = 1024 + precision_bits<T>;
        constexpr int largest = 16384 + precision_bits<T>;
        if constexpr (std::numeric_limits<T>::max_exponent > largest) {
            if (M >= power_of_two<T, largest>()) {
                return {not_a_number<T>(), 0};
            }
        }
        const int exponent = exponent_of(M);
        return exponent <= common ? payne_hanek<common>(M, exponent)
                                  : payne_hanek<largest>(M, exponent);
    }
}

/// M less its nearest whole number of turns, for finite M >= 0 and T of 32 bits or more. The
/// relative error is far below one rounding of T, also next to a whole turn. NaN as turns_left.
template <class T>
two_word<T> reduce_turns(const T& M) noexcept {
    using libm::abs, libm::floor;
    if (M < 3.14) {
        return {M, 0};
    }
    const two_word<T> turn = whole_turn<T>();
    const T few = power_of_two<T, 20>();
    if (M < few) {
        const T count = floor(M / turn.hi + T(0.5));
        two_word<T> reduced = two_word<T>{M, 0} - turn * two_word<T>{count, 0};
        // Near a whole turn too many bits cancel, and near a half turn the count is in doubt.
        if (abs(reduced.hi) * few > M && abs(reduced.hi) < 3.14) {
            return reduced;
        }
    }
    return turn * turns_left(M);
}

} // namespace anomalia::ANOMALIA_DETAIL
