// The series and the closed forms that the paper prints.
#pragma once

#include <vector>

namespace paper {

/// c_{k,q} = numerator / denominator.
struct term {
    int k, q, numerator, denominator;
};
using terms = std::vector<term>;

// All the terms of degree 1 to 5 that do not vanish.

inline terms equation_27() {
    return {{0, 1, 1, 1},  {1, 1, 1, 1}, {2, 1, 1, 1}, {3, 1, 1, 1},
            {1, 3, -1, 6}, {4, 1, 1, 1}, {2, 3, -2, 3}};
}

inline terms equation_30() {
    return {{0, 1, 1, 1},      {1, 0, 1, 1},      {2, 0, -1, 4},     {1, 1, -2, 4},
            {0, 2, -1, 4},     {3, 0, -3, 8},     {2, 1, -5, 8},     {1, 2, -1, 8},
            {0, 3, 1, 8},      {4, 0, 85, 192},   {3, 1, 244, 192},  {2, 2, 222, 192},
            {1, 3, 52, 192},   {0, 4, -11, 192},  {5, 0, 37, 384},   {4, 1, -35, 384},
            {3, 2, -318, 384}, {2, 3, -374, 384}, {1, 4, -119, 384}, {0, 5, 9, 384}};
}

inline terms equation_31() {
    return {{0, 1, 1, 1}, {1, 1, -1, 1}, {2, 1, 1, 1},  {0, 3, -1, 3}, {3, 1, -1, 1},
            {1, 3, 7, 6}, {4, 1, 1, 1},  {2, 3, -8, 3}, {0, 5, 19, 60}};
}

template <class T>
T coefficient(const terms& printed, int k, int q) {
    for (const term& t : printed) {
        if (t.k == k && t.q == q) {
            return T(t.numerator) / T(t.denominator);
        }
    }
    return T(0);
}

/// The derivative of E, k times by e and q times by M.
template <class T>
struct derivative {
    int equation, k, q;
    T value;
};

/// Eqs. (7), (8) and (11)-(17).
template <class T>
std::vector<derivative<T>> closed_forms(const T& e, const T& S, const T& C) {
    const T lambda = e < 1 ? 1 : -1;
    const T D = 1 / (1 - e * C);
    const T D2 = D * D, D3 = D2 * D, D4 = D3 * D, D5 = D4 * D;
    const T S2 = S * S, S3 = S2 * S, S4 = S3 * S, S5 = S4 * S;
    return {
        {7, 0, 1, lambda * D},
        {8, 1, 0, S * D},
        {11, 2, 0, 2 * C * S * D2 - lambda * e * S3 * D3},
        {12, 0, 2, -lambda * e * S * D3},
        {13, 1, 1, lambda * C * D2 - e * S2 * D3},
        {14, 3, 0,
         (6 * C * C * S - 3 * lambda * S3) * D3 - 10 * lambda * e * C * S3 * D4 +
             3 * e * e * S5 * D5},
        {15, 0, 3, -e * C * D4 + 3 * lambda * e * e * S2 * D5},
        {16, 2, 1,
         (2 * lambda * C * C - 2 * S2) * D3 - 7 * e * C * S2 * D4 + 3 * lambda * e * e * S4 * D5},
        {17, 1, 2, -lambda * S * D3 - 4 * lambda * e * C * S * D4 + 3 * e * e * S3 * D5},
    };
}

} // namespace paper
