// Payne and Hanek's reduction: the part of a turn that is left of an angle, however large.
#pragma once

#include "../number/fixed_point.hpp"
#include "constants.hpp"

#include <cstdint>
#include <limits>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

/// Angles are reduced up to 2^this, which is past every long double.
inline constexpr int angle_exponent_limit = 16384;

template <class T>
ANOMALIA_HOST_DEVICE bool is_reducible(const T& angle) noexcept {
    using libm::abs;
    if constexpr (std::numeric_limits<T>::max_exponent > angle_exponent_limit) {
        return is_finite(angle) && abs(angle) <= two_to_the<T, angle_exponent_limit>();
    } else {
        return is_finite(angle);
    }
}

/// angle / (2 pi) less its whole part, for 1 <= angle < 2^(Exponent + 1), to three words and 100
/// bits. Products of limbs that are whole numbers are never formed.
template <int Exponent, class T>
ANOMALIA_HOST_DEVICE fixed_point<turn_limbs<T>> fraction_of_turn(const T& angle) noexcept {
    using libm::floor;
    constexpr int limbs = turn_limbs<T>;
    const auto& inverse = inverse_turn(in_type<fixed_point<inverse_turn_limbs<T, Exponent>>>{});

    fixed_point<limbs> turns;
    long long place = (exponent_of(angle) - 1) / limb_bits; // the next limb weighs 2^(32 place)
    for (T rest = scaled(angle, -limb_bits * place); rest != 0 && place > -limbs; --place) {
        const T whole = floor(rest);
        rest = scaled<T>(rest - whole, limb_bits);
        const auto digit = static_cast<std::uint64_t>(to_double(whole));
        std::uint64_t carry = 0;
        for (int i = limbs - 1; i > 0; --i) {
            carry += turns.limb[i] + (i + place > 0 ? digit * inverse.limb[i + place] : 0);
            turns.limb[i] = static_cast<std::uint32_t>(carry);
            carry >>= limb_bits;
        }
    }
    return turns;
}

/// The same for any reducible angle >= 1. The limbs for the largest take milliseconds to sum, and
/// few programs need them.
template <class T>
ANOMALIA_HOST_DEVICE fixed_point<turn_limbs<T>> fraction_of_turn(const T& angle) noexcept {
    if constexpr (std::numeric_limits<T>::max_exponent > 1024) {
        if (exponent_of(angle) > 1024) {
            return fraction_of_turn<angle_exponent_limit>(angle);
        }
    }
    return fraction_of_turn<1024>(angle);
}

/// Cuts the turn into `parts`. Returns the nearest whole number of them in the angle, less whole
/// turns, and writes what is left over, in parts, as two words.
template <class T>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE unsigned count_parts(const T& angle, unsigned parts,
                                                            T* left) noexcept {
    fixed_point<turn_limbs<T>> count = fraction_of_turn(angle);
    count.multiply(parts);
    const unsigned above_half = count.limb[1] >> (limb_bits - 1), whole = count.limb[0];
    for (std::uint32_t& digit : count.limb) {
        digit = above_half != 0 ? ~digit : digit;
    }
    count.limb[0] = 0;
    count.cut_into(left, 2);
    for (int k = 0; above_half != 0 && k < 2; ++k) {
        left[k] = -left[k];
    }
    return whole + above_half;
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
