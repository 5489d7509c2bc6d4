// Sines and cosines of any angle, and the hyperbolic sine.

template <class N>
struct sine_and_cosine {
    two_word<N> sin, cos;
};

/// The sine and cosine of x + k pi/2, for |x| <= pi/4 and k from -2 to 2. Each has a relative error
/// of u / 2, or of about 2^-Bits if that is less.
template <int Bits, class N>
ANOMALIA_INLINE sine_and_cosine<N> sine_cosine(two_word<N> x, N k) {
    using W = std::conditional_t<(Bits > N::digits + 1), two_word<N>, N>;
    constexpr int reach = 62;
    const two_word<N> square = x * x, near_one = ordered_sum(N(1), square.hi * -0.5);
    const W z = words<W>(square), r = words<W>(x);
    const two_word<N> s = add_smaller(x, -r * z, stumpff<3, reach, Bits>(z));
    const two_word<N> c =
        add_smaller(nudged(near_one, square.lo, N(-0.5)), z * z, stumpff<4, reach, Bits - 2>(z));
    // The direction of k pi/2 is (a, b). One of the two is 0, so the sums are exact.
    const N a = 1 - abs(k), b = mul_add(k, a, k);
    return {{mul_add(s.hi, a, c.hi * b), mul_add(s.lo, a, c.lo * b)},
            {mul_add(c.hi, a, -(s.hi * b)), mul_add(c.lo, a, -(s.lo * b))}};
}

template <int Bits, class N>
ANOMALIA_INLINE sine_and_cosine<N> sine_cosine(reduced<N> x) {
    return sine_cosine<Bits>(x.r, mul_add(round_product(x.parts, 0.25), -4, x.parts));
}

template <class N>
ANOMALIA_INLINE sine_and_cosine<if_lanes<N>> sine_cosine(N angle) {
    return sine_cosine<N::digits + 1>(reduce<4, true>(angle));
}

/// Half of an angle less its whole turns, so the cosine is positive.
template <class N>
struct half_angle : sine_and_cosine<N> {
    N principal; ///< the angle less its turns, rounded; the angle itself if it has none
};

/// For an angle >= 0.
template <int Bits, class N>
ANOMALIA_INLINE half_angle<N> halve(N angle) {
    const reduced<N> half = reduce<4, (Bits < N::digits + 4)>(angle * 0.5);
    const N odd = abs(mul_add(round_product(half.parts, 0.5), -2, half.parts));
    const N k = times_sign(odd, -half.r.hi), principal = mul_add(k, pi_word<N>(0), half.r.hi * 2);
    return {sine_cosine<Bits>(half.r, k), if_less(pi_word<N>(0), angle, principal, angle)};
}

/// Up to this E, 4.5 ln 2, the factors P and R give the hyperbolic functions directly.
inline constexpr double sinh_reach = 3.12;

/// Past that, E = n ln 2 + h. The sinh and cosh of n ln 2 are exact, or off by 2^-2n.
template <class W, class N>
struct sinh_parts {
    W h, z;        ///< z = h^2
    two_word<N> P; ///< at z
    N S_n, S_rest; ///< their sum is sinh E
    N versine;     ///< cosh E - 1
};

/// For E >= 0, in one word or two. Two must be normalised.
template <class W>
ANOMALIA_INLINE auto split_sinh(W E) -> sinh_parts<W, decltype(leading(E))> {
    using N = decltype(leading(E));
    using T = typename N::number;
    const two_word<N> ln2 = two_words_at<N>(constants_of<N>().ln2);
    const N inverse = N::of(T(1 / constants_of<N>().ln2[0]));
    const N n = if_less(leading(E), sinh_reach, 0, round_product(leading(E), inverse));
    const N up = power_of_two(n - 1), down = power_of_two(-1 - n), S_n = up - down, C_n = up + down;
    W h;
    if constexpr (std::is_same_v<W, N>) {
        h = mul_add(n, -ln2.lo, exact_mul_add(n, -ln2.hi, E));
    } else {
        h = exact_sum(exact_mul_add(n, -ln2.hi, E.hi), mul_add(n, -ln2.lo, E.lo));
    }
    const W z = h * h;
    const two_word<N> P = cubic_factor<-1>(z);
    const N versine_h = leading(z) * quadratic_factor<-1>(leading(z));
    const N sinh_h = mul_add(leading(h) * leading(z), P.hi, leading(h));
    return {h,
            z,
            P,
            S_n,
            mul_add(C_n, sinh_h, S_n * versine_h),
            mul_add(S_n, sinh_h, mul_add(C_n, versine_h, C_n - 1))};
}
