// How finely a rectangle must be cut for patches of degree n to meet a bound.
//
// By Taylor's theorem the true error of a patch is the sum over k + q = n + 1 of
// c_{k,q} (e - e_c)^k (M - M_c)^q, with the coefficients taken at some point of the patch. So their
// largest values on the rectangle bound it everywhere, which the estimate of Eq. (19) does not.
#pragma once

#include "../base/config.hpp"
#include "patch.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace anomalia::ANOMALIA_DETAIL {

/// For each k, the largest |c_{k,q}| h_e^k h_M^q with k + q = order, where h is the distance from
/// base point to edge if the rectangle is one patch. No rectangle is much wider than its distance
/// from a singularity, so five samples a side come close to the maxima, and double is enough.
template <class T>
std::vector<double> remainder_terms(const rectangle<T>& where, int order) {
    constexpr int steps = 4;
    constexpr double step = 1.0 / steps;
    const auto h_e = static_cast<double>((where.e.high - where.e.low) / 2);
    const auto h_M = static_cast<double>((where.M.high - where.M.low) / (where.M.low > 0 ? 2 : 1));
    const double least_e = where.e.low > 1 ? 1 + 0x1p-52 : 0; // a hyperbola must not round to 1
    std::vector<double> terms(static_cast<std::size_t>(order) + 1);
    for (int i = 0; i <= (h_e > 0 ? steps : 0); ++i) {
        const double e = (std::max)(static_cast<double>(point_of(where.e, i * step)), least_e);
        for (int j = 0; j <= steps; ++j) {
            const patch_series series(e, static_cast<double>(point_of(where.M, j * step)), order);
            for (int k = 0; k <= order; ++k) {
                double& largest = terms[static_cast<std::size_t>(k)];
                largest = (std::max)(largest, std::abs(series.c[index_of(k, order - k)]));
            }
        }
    }
    for (int k = 0; k <= order; ++k) {
        for (int power = 0; power < order; ++power) {
            terms[static_cast<std::size_t>(k)] *= power < k ? h_e : h_M;
        }
    }
    return terms;
}

/// Adds rows or columns, whichever gains more for each patch it costs, until the bound is met.
inline division divide(const std::vector<double>& terms, double bound) noexcept {
    const int order = static_cast<int>(terms.size()) - 1;
    for (division parts{1, 1};;) {
        const double aspect = static_cast<double>(parts.columns) / parts.rows;
        double shrink = 1; // rows^-k columns^-q
        for (int q = 0; q < order; ++q) {
            shrink /= parts.columns;
        }
        double error = 0;
        double lean_to_e = 0;
        for (int k = 0; k <= order; ++k, shrink *= aspect) {
            const double term = terms[static_cast<std::size_t>(k)] * shrink;
            error += term;
            lean_to_e += (k - (order - k)) * term;
        }
        if (error <= bound) {
            return parts;
        }
        ++(lean_to_e > 0 ? parts.rows : parts.columns);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
