// Stumpff's functions c_k(z) = 1/k! - z/(k + 2)! + ..., from which every sine here is made. With
// lambda = 1 on an ellipse and -1 on a hyperbola, and z = lambda E^2,
//
//     |1 - C| = E^2 c_2(z),    |E - S| = E^3 c_3(z).

/// c_K(z) in one word, with the series cut at 2^-Bits. |z| is at most Reach / 100.
template <int K, int Reach, int Bits, class N>
ANOMALIA_INLINE if_lanes<N> stumpff(N z) {
    constexpr int terms = stumpff_terms(K, Reach / 100.0, Bits > 1 ? Bits : 1) +
                          (N::order < spare_terms ? N::order : spare_terms);
    static_assert(K + 2 * terms <= constant_table<typename N::number>::factorials + 1);
    return polynomial<terms, 4>(-z, constants_of<N>().inverse_factorial + std::ptrdiff_t{2} * K);
}

/// c_K(z) to about 2^-Bits, for Bits up to 2 digits. Only the terms whose rounding would show are
/// summed in two words. z is one word or two.
template <int K, int Reach, int Bits, class W>
ANOMALIA_INLINE auto fine_stumpff(W z) -> two_word<decltype(leading(z))> {
    using N = decltype(leading(z));
    constexpr int fine = stumpff_terms(K, Reach / 100.0, Bits > N::digits ? Bits - N::digits : 1);
    constexpr int terms = stumpff_terms(K, Reach / 100.0, Bits) - fine;
    const N tail = polynomial<terms + (N::order < spare_terms ? N::order : spare_terms), 4>(
        -leading(z), constants_of<N>().inverse_factorial + std::ptrdiff_t{2} * (K + 2 * fine));
    two_word<N> sum{tail, 0};
    ANOMALIA_UNROLL for (int n = K + 2 * fine - 2; n >= K; n -= 2) {
        // The next term is below half of this one unless |z| is large, and n small.
        sum = Reach <= 50 * (n + 1) * (n + 2)
                  ? add_smaller(inverse_factorial<N>(n), -z, sum)
                  : inverse_factorial<N>(n) - words<two_word<N>>(z) * sum;
    }
    return sum;
}

template <int K, int Reach, int Bits, class N>
ANOMALIA_INLINE two_word<N> stumpff(two_word<N> z) {
    return fine_stumpff<K, Reach, Bits>(z);
}

/// The solver's E runs to a little past pi.
inline constexpr int half_turn_reach = 992;

/// R = |1 - C| / E^2 at z = E^2. Over a short Reach the series has fewer terms than the fit.
template <int lambda, int Reach = half_turn_reach, class N>
ANOMALIA_INLINE N quadratic_factor(N z) {
    if constexpr (has_fits<N> && Reach == half_turn_reach) {
        return polynomial(z, conic_fits<typename N::number, lambda>::R());
    } else {
        return stumpff<2, Reach, N::digits + 2>(lambda > 0 ? z : -z);
    }
}

/// P = |E - S| / E^3 at z = E^2, as 1/6 + z Q. Only Q is rounded. z is one word or two.
template <int lambda, int Reach = half_turn_reach, class W>
ANOMALIA_INLINE auto cubic_factor(W z) -> two_word<decltype(leading(z))> {
    using N = decltype(leading(z));
    N Q;
    if constexpr (has_fits<N> && Reach == half_turn_reach) {
        Q = polynomial(leading(z), conic_fits<typename N::number, lambda>::Q());
    } else {
        Q = stumpff<5, Reach, N::digits + 4>(leading(lambda > 0 ? z : -z));
        Q = lambda > 0 ? -Q : Q;
    }
    two_word<N> P = add_smaller(inverse_factorial<N>(3), leading(z), Q);
    if constexpr (!std::is_same_v<W, N>) {
        P = nudged(P, z.lo, Q);
    }
    return P;
}

/// The same to about 2^-Bits.
template <int lambda, int Bits, class N>
ANOMALIA_INLINE two_word<N> fine_cubic_factor(N z) {
    return fine_stumpff<3, half_turn_reach, Bits>(lambda > 0 ? z : -z);
}
