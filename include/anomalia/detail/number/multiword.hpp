// A floating number of ten limbs. Its arithmetic is all in integers, so no flag, rounding mode or
// instruction set can change a bit of it. Results are cut toward zero: a product or quotient errs
// by less than 2^-288 of itself, and a sum by less than 2^-286 of its larger term.
#pragma once

#include "../base/config.hpp"
#include "fixed_point.hpp"

#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// The magnitude is digits 2^(32 exponent). The first limb is 0 only in the number 0.
struct multiword {
    static constexpr int limbs = 10;
    fixed_point<limbs> digits;
    int exponent = -(1 << 20);
    bool negative = false;
};

template <int Limbs>
multiword normalized(const fixed_point<Limbs>& x, int exponent, bool negative) noexcept {
    multiword result;
    for (int first = 0; first < Limbs; ++first) {
        if (x.limb[first] != 0) {
            for (int i = 0; i < multiword::limbs && first + i < Limbs; ++i) {
                result.digits.limb[i] = x.limb[first + i];
            }
            return {result.digits, exponent - first, negative};
        }
    }
    return result;
}

/// n 2^power, for power >= -2048.
inline multiword to_multiword(std::uint64_t n, int power = 0) noexcept {
    fixed_point<3> x{{0, static_cast<std::uint32_t>(n >> 32), static_cast<std::uint32_t>(n)}};
    x.multiply(std::uint32_t{1} << (power + 2048) % 32);
    return normalized(x, (power + 2048) / 32 - 62, false);
}

inline bool is_smaller(const multiword& a, const multiword& b) noexcept {
    int i = 0;
    while (i + 1 < multiword::limbs && a.digits.limb[i] == b.digits.limb[i]) {
        ++i;
    }
    return a.exponent != b.exponent ? a.exponent < b.exponent : a.digits.limb[i] < b.digits.limb[i];
}

inline multiword operator-(const multiword& a) noexcept {
    return {a.digits, a.exponent, !a.negative};
}

inline multiword operator+(const multiword& a, const multiword& b) noexcept {
    const bool swapped = is_smaller(a, b), subtracts = a.negative != b.negative;
    const multiword &large = swapped ? b : a, &little = swapped ? a : b;
    const int shift = large.exponent - little.exponent;
    const std::uint32_t complement = subtracts ? ~std::uint32_t{0} : 0;
    fixed_point<multiword::limbs + 1> sum;
    std::uint64_t carry = subtracts ? 1 : 0;
    ANOMALIA_UNROLL for (int i = multiword::limbs - 1; i >= -1; --i) {
        carry += i >= 0 ? large.digits.limb[i] : 0;
        carry += (i >= shift ? little.digits.limb[i - shift] : 0) ^ complement;
        sum.limb[i + 1] = static_cast<std::uint32_t>(carry);
        carry >>= 32;
    }
    return normalized(sum, large.exponent + 1, large.negative);
}

inline multiword operator*(const multiword& a, const multiword& b) noexcept {
    fixed_point<2 * multiword::limbs> product;
    for (int i = multiword::limbs - 1; i >= 0; --i) {
        std::uint64_t carry = 0;
        ANOMALIA_UNROLL for (int j = multiword::limbs - 1; j >= 0; --j) {
            carry += std::uint64_t{a.digits.limb[i]} * b.digits.limb[j] + product.limb[i + j + 1];
            product.limb[i + j + 1] = static_cast<std::uint32_t>(carry);
            carry >>= 32;
        }
        product.limb[i] = static_cast<std::uint32_t>(carry);
    }
    return normalized(product, a.exponent + b.exponent + 1, a.negative != b.negative);
}

inline multiword operator/(const multiword& a, std::uint32_t divisor) noexcept {
    fixed_point<multiword::limbs + 1> quotient;
    for (int i = 0; i < multiword::limbs; ++i) {
        quotient.limb[i] = a.digits.limb[i];
    }
    quotient.divide(divisor);
    return normalized(quotient, a.exponent, a.negative);
}

} // namespace anomalia::ANOMALIA_DETAIL
