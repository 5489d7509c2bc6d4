// A number in many limbs, for the digits that two words cannot hold.
#pragma once

#include "element.hpp"

#include <cstdint>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

inline constexpr int limb_bits = 32;

/// The sum of limb[i] 2^(-32 i): limb[0] is the whole part. Arithmetic truncates, and wraps.
template <int Limbs>
struct fixed_point {
    std::uint32_t limb[unsigned{Limbs}] = {};

    ANOMALIA_HOST_DEVICE void multiply(std::uint32_t factor) noexcept {
        std::uint64_t carry = 0;
        for (int i = Limbs - 1; i >= 0; --i) {
            carry += std::uint64_t{limb[i]} * factor;
            limb[i] = static_cast<std::uint32_t>(carry);
            carry >>= limb_bits;
        }
    }

    ANOMALIA_HOST_DEVICE void divide(std::uint32_t divisor) noexcept {
        std::uint64_t rest = 0;
        for (std::uint32_t& digit : limb) {
            rest = rest << limb_bits | digit;
            digit = static_cast<std::uint32_t>(rest / divisor);
            rest %= divisor;
        }
    }

    /// Cuts the number, from its leading bit on, into `count` exact words of T.
    template <class T>
    ANOMALIA_HOST_DEVICE void cut_into(T* words, int count) const noexcept {
        constexpr int end = Limbs * limb_bits;
        int at = 0;
        while (at < end && bits(at, 1) == 0) {
            ++at;
        }
        for (int k = 0; k < count; ++k) {
            T word = 0;
            for (int left = precision_bits<T>; left > 0;) {
                const int taken = left < 16 ? left : 16;
                word = word * T(1 << taken) + T(bits(at, taken));
                at += taken;
                left -= taken;
            }
            words[k] = scaled(word, limb_bits - at);
        }
    }

private:
    /// Up to 32 bits from that place on. Past the end they are 0.
    ANOMALIA_HOST_DEVICE unsigned bits(int at, int count) const noexcept {
        const int i = at / limb_bits;
        const std::uint64_t high = i < Limbs ? limb[i] : 0, low = i + 1 < Limbs ? limb[i + 1] : 0;
        return static_cast<unsigned>((high << limb_bits | low) << at % limb_bits >> (64 - count));
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
