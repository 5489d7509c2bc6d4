// The nearest root for any valid input, from the residual's sign at the midpoints between numbers.
#pragma once

#include "../base/bits.hpp"
#include "../number/multiword.hpp"

#include <cstdint>
#include <limits>

namespace anomalia::ANOMALIA_DETAIL {

/// The positive T with these bits, plus half an ulp if `midpoint`.
template <class T>
multiword from_bits(std::uint64_t bits, bool midpoint = false) noexcept {
    using limits = std::numeric_limits<T>;
    constexpr int fraction = limits::digits - 1;
    const std::uint64_t octave = bits >> fraction == 0 ? 0 : (bits >> fraction) - 1;
    return to_multiword(2 * (bits - (octave << fraction)) + (midpoint ? 1 : 0),
                        static_cast<int>(octave) + limits::min_exponent - limits::digits - 1);
}

/// G = |E - S| for E > 0, to a relative 2^-270 max(1, E). The series gives it at x = E / 3^k, and
/// G(3x) = 3 G + 4 S^3 holds on both conics. That needs neither pi nor ln 2.
inline multiword excess(bool ellipse, multiword x) noexcept {
    int k = 0;
    for (const multiword limit = to_multiword(1, -5); !is_smaller(x, limit); ++k) {
        x = x / 3;
    }
    const multiword z = x * x, three = to_multiword(3), four = to_multiword(4);
    multiword term = x * z / 6, G;
    for (std::uint32_t n = 4; term.exponent > G.exponent - multiword::limbs; n += 2) {
        G = G + term;
        term = (ellipse ? -z : z) * term / (n * (n + 1));
    }
    for (multiword S = x + (ellipse ? -G : G); k > 0; --k) {
        const multiword cubic = four * S * (S * S);
        G = three * G + cubic;
        S = three * S + (ellipse ? -cubic : cubic);
    }
    return G;
}

/// Whether f(e, E) < M. The linear terms cancel exactly where they tie, so G settles that case
/// however small it is.
inline bool falls_short(bool ellipse, const multiword& e, const multiword& E,
                        const multiword& M) noexcept {
    const multiword linear = ellipse ? (E + -(e * E)) + -M : (e * E + -M) + -E;
    return (linear + e * excess(ellipse, E)).negative;
}

/// The T nearest to the root, for valid e and finite M other than 0. An estimate within an ulp
/// takes two or three residuals. Any other gives the same result, in at most 66.
template <class T>
T search_midpoints(double e, double M, T estimate) noexcept {
    constexpr auto whole = static_cast<T>(std::uint64_t{1} << std::numeric_limits<T>::digits);
    const bool ellipse = magnitude_bits(e) <= bits_of(1.0);
    if (ellipse && magnitude_bits(M) > bits_of(double{whole})) {
        return static_cast<T>(M); // |E - M| < 1, and an ulp is 2 or more
    }
    const multiword exact_e = from_bits<double>(magnitude_bits(e));
    const multiword exact_M = from_bits<double>(magnitude_bits(M));
    bits_t<T> low = 0, high = bits_of(ellipse ? 2 * whole : T(1024));
    bits_t<T> next = magnitude_bits(estimate);
    for (int tries = 0; low < high; ++tries) {
        next = tries < 3 && low <= next && next < high ? next : low + (high - low) / 2;
        if (falls_short(ellipse, exact_e, from_bits<T>(next, true), exact_M)) {
            low = ++next;
        } else {
            high = next--;
        }
    }
    return bit_cast<T>(static_cast<bits_t<T>>(low | bits_of(M) >> 63 << (8 * sizeof(T) - 1)));
}

} // namespace anomalia::ANOMALIA_DETAIL
