// A Taylor series in several variables, cut off past a total degree. A formula that runs on it
// gives its own derivatives.
#pragma once

#include "element.hpp"

#include <cstddef>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// The monomials of at most that degree. They are stored by degree, and those of degree n lie as
/// do all up to degree n in one variable fewer.
constexpr int monomials(int variables, int degree) noexcept {
    long long count = degree < 0 ? 0 : 1;
    for (int v = 1; v <= variables; ++v) {
        count = count * (degree + v) / v;
    }
    return static_cast<int>(count);
}

/// Adds to `sum` the product of two polynomials of the degrees m and n.
template <int Variables, class X>
void add_product(X* sum, const X* a, int m, const X* b, int n) {
    if constexpr (Variables == 0) {
        *sum = *sum + *a * *b;
    } else {
        for (int i = 0; i <= m; ++i) {
            for (int j = 0; j <= n; ++j) {
                add_product<Variables - 1>(sum + monomials(Variables, i + j - 1),
                                           a + monomials(Variables, i - 1), i,
                                           b + monomials(Variables, j - 1), j);
            }
        }
    }
}

/// Zeros, on the heap if a formula's many temporaries could exhaust the stack.
template <class X, std::size_t Size, bool = (Size * sizeof(X) > 1024)>
struct coefficients {
    X c[Size] = {};
};

template <class X, std::size_t Size>
struct coefficients<X, Size, true> {
    X* c = new X[Size]();

    coefficients() = default;
    coefficients(const coefficients& other) : coefficients() { *this = other; }
    ~coefficients() { delete[] c; }
    coefficients& operator=(const coefficients& other) { // NOLINT(bugprone-unhandled-self-*)
        for (std::size_t i = 0; i < Size; ++i) {
            c[i] = other.c[i];
        }
        return *this;
    }
};

/// c[0] is the value, and c[1 + v] the derivative by the variable v.
template <class X, int Variables, int Order>
struct taylor : coefficients<X, std::size_t{monomials(Variables, Order)}> {
    static constexpr int size = monomials(Variables, Order);
    static constexpr int start(int degree) noexcept {
        return degree < 2 ? degree : degree > Order ? size : monomials(Variables, degree - 1);
    }

    taylor() = default;
    template <class Constant, class = std::enable_if_t<std::is_convertible_v<Constant, X>>>
    explicit taylor(const Constant& value) {
        this->c[0] = value;
    }

    /// The series whose coefficient i, of degree n, is coefficient(i, n).
    template <class Function>
    static taylor of(const Function& coefficient) {
        taylor series;
        ANOMALIA_UNROLL for (int i = 0; i <= Variables; ++i) {
            series.c[i] = coefficient(i, i > 0 ? 1 : 0);
        }
        for (int n = 2; n <= Order; ++n) {
            for (int i = start(n), end = start(n + 1); i < end; ++i) {
                series.c[i] = coefficient(i, n);
            }
        }
        return series;
    }

    /// Adds the terms of degree n in a b, less those with a's value or b's.
    void add_cross_terms(int n, const taylor& a, const taylor& b) {
        for (int i = 1; i < n; ++i) {
            add_product<Variables - 1>(this->c + start(n), a.c + start(i), i, b.c + start(n - i),
                                       n - i);
        }
    }

    /// The x with that value and x b = a, or x x = a if b is null. `by_value` is the slope in x.
    static taylor solving(const X& value, const X& by_value, const taylor& a, const taylor* b) {
        taylor x(value);
        for (int n = 1; n <= Order; ++n) {
            x.add_cross_terms(n, x, b != nullptr ? *b : x);
            for (int i = start(n); i < start(n + 1); ++i) {
                x.c[i] = (a.c[i] - (b != nullptr ? x.c[i] + value * b->c[i] : x.c[i])) / by_value;
            }
        }
        return x;
    }

    friend taylor operator-(const taylor& a) {
        return of([&](int i, int) { return -a.c[i]; });
    }
    friend taylor operator+(const taylor& a, const taylor& b) {
        return of([&](int i, int) { return fence(a.c[i] + b.c[i]); });
    }
    friend taylor operator-(const taylor& a, const taylor& b) {
        return of([&](int i, int) { return fence(a.c[i] - b.c[i]); });
    }
    friend taylor operator*(const taylor& a, const taylor& b) {
        taylor p = of([&](int i, int) {
            return fence(i == 0 ? a.c[0] * b.c[0] : a.c[i] * b.c[0] + a.c[0] * b.c[i]);
        });
        for (int n = 2; n <= Order; ++n) {
            p.add_cross_terms(n, a, b);
        }
        return p;
    }
    friend taylor operator/(const taylor& a, const taylor& b) {
        return solving(fence(a.c[0] / b.c[0]), b.c[0], a, &b);
    }
    friend bool operator<(const taylor& a, const taylor& b) { return a.c[0] < b.c[0]; }
    friend bool operator==(const taylor& a, const taylor& b) { return a.c[0] == b.c[0]; }

    /// The paper's operator t, which multiplies the terms of degree n by n. It is a derivative, so
    /// df = a dx + b dy gives t f = a t x + b t y.
    taylor differential() const {
        return of([&](int i, int n) { return this->c[i] * X(n); });
    }

    /// The series with that value whose differential this is.
    taylor integral(const X& value) const {
        return of([&](int i, int n) { return n == 0 ? value : this->c[i] / X(n); });
    }
};

template <class X, int Variables, int Order>
struct element_traits<taylor<X, Variables, Order>> : element_traits<X> {
    static constexpr int order = Order;
};

} // namespace anomalia::ANOMALIA_DETAIL
