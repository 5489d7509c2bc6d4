// The shape of the constants that a floating-point type needs.
#pragma once

#include "../number/fixed_point.hpp"

namespace anomalia::ANOMALIA_DETAIL {

/// The terms of Stumpff's c_k(z) = 1/k! - z/(k + 2)! + ... that reach 2^-bits of the first, for
/// |z| up to `reach`.
constexpr int stumpff_terms(int k, double reach, int bits) noexcept {
    int n = 0;
    for (double term = 1; bits > 0;) {
        ++n;
        for (term *= reach / ((2 * n + k) * (2 * n + k - 1)); term <= 0.5; term *= 2) {
            --bits;
        }
    }
    return n;
}

/// Each derivative of a series takes one more term, up to this many.
inline constexpr int spare_terms = 12;

/// Each constant is a sum of words.
template <class T>
struct constant_table {
    /// Enough for two words at |z| = 16, but float serves only the solver.
    static constexpr int factorials =
        sizeof(T) == 4 ? 22 : 2 * (stumpff_terms(0, 16, 2 * precision_bits<T>) + spare_terms + 4);

    T pi[3], ln2[2];
    T inverse_factorial[2 * std::size_t{factorials}]; ///< 1/n! is at 2 n and 2 n + 1
};

/// Limbs for a fraction of a turn in two words, after a word and more of leading zeros.
template <class T>
inline constexpr int turn_limbs = 3 * precision_bits<T> / limb_bits + 5;

/// Limbs of 1 / (2 pi) that reduce a T below 2^Exponent.
template <class T, int Exponent>
inline constexpr int inverse_turn_limbs = turn_limbs<T> + Exponent / limb_bits + 1;

} // namespace anomalia::ANOMALIA_DETAIL
