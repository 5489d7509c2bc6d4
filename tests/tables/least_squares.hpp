// Linear least squares in MPFR, so that the tables come out the same on every machine.
#pragma once

#include "support/real.hpp"

#include <cstddef>
#include <vector>

namespace tables {

using oracle::real;

/// One condition on the unknowns c: the sum of basis[j] c[j] should be `target`.
struct condition {
    std::vector<real> basis;
    real target;
};

/// The i-th of n Chebyshev points in (low, high). Least squares on these is close to minimax.
inline real chebyshev_point(const real& low, const real& high, int i, int n) {
    return (low + high) / 2 - (high - low) / 2 * cos(oracle::pi() * (2 * i + 1) / (2 * n));
}

/// The best c, rounded to T. They are rounded one by one, and the later ones make up for it.
template <class T>
std::vector<T> least_squares(const std::vector<condition>& conditions) {
    const std::size_t n = conditions.front().basis.size();
    std::vector<std::vector<real>> normal(n, std::vector<real>(n + 1));
    for (const condition& row : conditions) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j <= n; ++j) {
                normal[i][j] = normal[i][j] + row.basis[i] * (j < n ? row.basis[j] : row.target);
            }
        }
    }
    for (std::size_t pivot = n - 1; pivot > 0; --pivot) {
        for (std::size_t i = 0; i < pivot; ++i) {
            const real factor = normal[i][pivot] / normal[pivot][pivot];
            for (std::size_t j = 0; j <= n; ++j) {
                normal[i][j] = normal[i][j] - factor * normal[pivot][j];
            }
        }
    }
    std::vector<T> c;
    for (std::size_t i = 0; i < n; ++i) {
        real rest = normal[i][n];
        for (std::size_t j = 0; j < i; ++j) {
            rest = rest - normal[i][j] * c[j];
        }
        c.push_back(static_cast<T>(rest / normal[i][i]));
    }
    return c;
}

} // namespace tables
