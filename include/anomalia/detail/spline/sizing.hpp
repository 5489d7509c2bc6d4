// How finely a rectangle must be cut for patches of degree n to meet a bound.
//
// By Taylor's theorem the true error of a patch is the sum over k + q = n + 1 of
// c_{k,q} (e - e_c)^k (M - M_c)^q, with the coefficients taken at some point of the patch. So their
// largest values on the rectangle bound it everywhere, which the estimate of Eq. (19) does not.
#pragma once

#include "../config.hpp"
#include "patch.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {

/// The number of equal parts along e and along M.
struct division {
    std::uint32_t rows, columns;
};

/// For each k, the largest |c_{k,q}| h_e^k h_M^q with k + q = order, where h is the distance from
/// base point to edge if the rectangle is one patch. No rectangle is much wider than its distance
/// from a singularity, so five samples a side come close to the maxima.
template <class T>
std::vector<T> remainder_terms(const rectangle<T>& where, int order) {
    constexpr int steps = 4;
    const T h_e = where.e.width() / 2;
    const T h_M = where.M.low > 0 ? where.M.width() / 2 : where.M.width();
    std::vector<T> terms(static_cast<std::size_t>(order) + 1);
    for (int i = 0; i <= (h_e > 0 ? steps : 0); ++i) {
        for (int j = 0; j <= steps; ++j) {
            const auto series =
                series_at(where.e.at(T(i) / steps), where.M.at(T(j) / steps), order);
            for (int k = 0; k <= order; ++k) {
                T term = std::abs(series.coefficient(k, order - k));
                for (int power = 0; power < order; ++power) {
                    term *= power < k ? h_e : h_M;
                }
                T& largest = terms[static_cast<std::size_t>(k)];
                largest = (std::max)(largest, term);
            }
        }
    }
    return terms;
}

/// Adds rows or columns, whichever gains more for each patch it costs, until the bound is met.
template <class T>
division divide(const rectangle<T>& where, int degree, T bound) {
    const int order = degree + 1;
    const std::vector<T> terms = remainder_terms(where, order);
    for (division parts{1, 1};;) {
        const T aspect = T(parts.columns) / T(parts.rows);
        T shrink = 1; // rows^-k columns^-q
        for (int q = 0; q < order; ++q) {
            shrink /= T(parts.columns);
        }
        T error = 0;
        T lean_to_e = 0;
        for (int k = 0; k <= order; ++k, shrink *= aspect) {
            const T term = terms[static_cast<std::size_t>(k)] * shrink;
            error += term;
            lean_to_e += T(k - (order - k)) * term;
        }
        if (error <= bound) {
            return parts;
        }
        ++(lean_to_e > 0 ? parts.rows : parts.columns);
    }
}

} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
