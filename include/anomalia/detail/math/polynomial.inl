// Polynomials, and the constants of a number type.

template <class N>
ANOMALIA_INLINE const constant_table<typename N::number>& constants_of() {
    return constants(in_type<typename N::number>{});
}

/// Word 0, 1 or 2 of pi, times a power of two.
template <class N>
ANOMALIA_INLINE N pi_word(int word, double factor = 1) {
    using T = typename N::number;
    return N::of(T(constants_of<N>().pi[word] * T(factor)));
}

template <class N>
ANOMALIA_INLINE two_word<N> pi_times(double factor) {
    return {pi_word<N>(0, factor), pi_word<N>(1, factor)};
}

template <class N>
ANOMALIA_INLINE two_word<N> two_words_at(const typename N::number* words) {
    return {N::of(words[0]), N::of(words[1])};
}

template <class N>
ANOMALIA_INLINE two_word<N> inverse_factorial(long long n) {
    return two_words_at<N>(constants_of<N>().inverse_factorial + 2 * n);
}

/// The sum of c[Stride j] x^j for j < Terms, by Horner's rule.
template <int Terms, int Stride, class N, class T>
ANOMALIA_INLINE N horner(N x, const T* c) {
    using number = typename N::number;
    N sum = N::of(number(c[std::ptrdiff_t{Stride} * (Terms - 1)]));
    ANOMALIA_UNROLL for (std::ptrdiff_t j = Terms - 2; j >= 0; --j) {
        sum = mul_add(sum, x, N::of(number(c[Stride * j])));
    }
    return sum;
}

/// The same sum. Vectors want few operations. One number wants a short chain, so its even and odd
/// powers go side by side. Either way c[0] is added last, which keeps the error near half an ulp.
template <int Terms, int Stride, class N, class T>
ANOMALIA_INLINE N polynomial(N x, const T* c) {
    if constexpr (favours_latency && Terms > 6) {
        const N x2 = x * x;
        const N even = horner<(Terms - 1) / 2, 2 * Stride>(x2, c + std::ptrdiff_t{2} * Stride);
        return mul_add(mul_add(even, x, horner<Terms / 2, 2 * Stride>(x2, c + Stride)), x,
                       horner<1, 1>(x, c));
    } else {
        return horner<Terms, Stride>(x, c);
    }
}

template <class N, class T, std::size_t Terms>
ANOMALIA_INLINE N polynomial(N x, const T (&c)[Terms]) {
    return polynomial<int{Terms}, 1>(x, &c[0]);
}

/// Whether the fits of tables/polynomials.hpp serve N. They have the digits of float and double,
/// and no accurate derivatives. Other numbers sum the Maclaurin series, which is a third longer.
template <class N>
inline constexpr bool has_fits = has_kernel<typename N::number> && (N::order == 0);
