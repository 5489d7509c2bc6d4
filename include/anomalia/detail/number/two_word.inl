// Numbers held as an unevaluated sum of two words. With u = 2^-digits, each operation is good to a
// few u^2 of its operands. To save time none of them normalises: after a sum that cancels, the low
// word may be as large as the high one, and a product or quotient then needs `normalised` first.

template <class N>
struct two_word {
    N hi, lo;
};

/// a b + c by Dekker's product.
template <class N>
ANOMALIA_HOST_DEVICE ANOMALIA_HOST_INLINE N split_mul_add(operand<N> a, operand<N> b,
                                                          operand<N> c) {
    const N a1 = upper_half(a), a2 = a - a1, b1 = upper_half(b), b2 = b - b1, p = a * b;
    return (p + c) + (((a1 * b1 - p) + a1 * b2 + a2 * b1) + a2 * b2);
}

/// a b + c where the two nearly cancel: the product is not rounded, with or without FMA. It is
/// always inlined in long double, where a call would pass all three through memory.
template <class N, std::enable_if_t<std::is_same_v<N, lanes<long double>>, int> = 0>
ANOMALIA_HOST_DEVICE ANOMALIA_HOST_INLINE N exact_mul_add(operand<N> a, operand<if_lanes<N>> b,
                                                          operand<if_lanes<N>> c) {
    return split_mul_add(a, b, c);
}

template <class N, std::enable_if_t<!std::is_same_v<N, lanes<long double>>, int> = 0>
ANOMALIA_INLINE N exact_mul_add(operand<N> a, operand<if_lanes<N>> b, operand<if_lanes<N>> c) {
    if constexpr (fuses<N>) {
        return mul_add(a, b, c);
    } else if constexpr (N::order > 0) { // only the value needs it
        using V = lanes<typename N::value>;
        N sum = a * b + c;
        sum.r[0].c[0] = first(exact_mul_add(V::of(first(a)), V::of(first(b)), V::of(first(c))));
        return sum;
    } else if constexpr (!N::bounded) { // on the fractions, which is several times as fast
        using V = lanes<typename N::number>;
        const auto x = first(a), y = first(b);
        const V p = V::of(x.fraction) * V::of(y.fraction);
        const V error = exact_mul_add(V::of(x.fraction), V::of(y.fraction), -p);
        const long long n = x.exponent + y.exponent;
        if (const auto z = first(c); z.exponent == n) {
            return N::of(x.rescaled(first((p + V::of(z.fraction)) + error), n));
        }
        return (N::of(x.rescaled(first(p), n)) + c) + N::of(x.rescaled(first(error), n));
    } else {
        return split_mul_add(a, b, c);
    }
}

template <class N>
ANOMALIA_INLINE two_word<N> exact_sum(operand<N> a, operand<if_lanes<N>> b) {
    const N s = a + b, b_part = s - a;
    return {s, (a - (s - b_part)) + (b - b_part)};
}

/// The same, if |a| >= |b| or a = 0.
template <class N>
ANOMALIA_INLINE two_word<N> ordered_sum(operand<N> a, operand<if_lanes<N>> b) {
    const N s = a + b;
    return {s, (a - s) + b};
}

template <class N>
ANOMALIA_INLINE two_word<N> exact_product(operand<N> a, operand<if_lanes<N>> b) {
    const N p = a * b;
    return {p, exact_mul_add(a, b, -p)};
}

/// a b + c, provided that c - (a b + c) is exact, as it is when a b is the smaller term by half.
template <class N>
ANOMALIA_INLINE two_word<N> compensated_mul_add(operand<N> a, operand<if_lanes<N>> b,
                                                operand<if_lanes<N>> c) {
    const N s = mul_add(a, b, c);
    return {s, exact_mul_add(a, b, c - s)};
}

template <class N>
ANOMALIA_INLINE two_word<N> normalised(const two_word<N>& a) {
    return exact_sum(a.hi, a.lo);
}

template <class N>
ANOMALIA_INLINE two_word<N> operator-(const two_word<N>& a) {
    return {-a.hi, -a.lo};
}

template <class N>
ANOMALIA_INLINE two_word<N> operator+(const two_word<N>& a, operand<if_lanes<N>> b) {
    const two_word<N> s = exact_sum(a.hi, b);
    return {s.hi, s.lo + a.lo};
}

template <class N>
ANOMALIA_INLINE two_word<N> operator+(const two_word<N>& a, const two_word<N>& b) {
    return two_word<N>{a.hi, a.lo + b.lo} + b.hi;
}

template <class N>
ANOMALIA_INLINE two_word<N> operator-(const two_word<N>& a, const two_word<N>& b) {
    return two_word<N>{a.hi, a.lo - b.lo} + -b.hi;
}

template <class N>
ANOMALIA_INLINE two_word<N> operator*(const two_word<N>& a, operand<if_lanes<N>> b) {
    const two_word<N> p = exact_product(a.hi, b);
    return {p.hi, mul_add(a.lo, b, p.lo)};
}

template <class N>
ANOMALIA_INLINE two_word<N> operator*(const two_word<N>& a, const two_word<N>& b) {
    const two_word<N> p = a * b.hi;
    return {p.hi, mul_add(a.hi, b.lo, p.lo)};
}

template <class N, class Addend>
ANOMALIA_INLINE two_word<N> mul_add(const two_word<N>& a, operand<if_lanes<N>> b, Addend c) {
    return a * b + c;
}

/// The product is rounded, so it should be the smaller term by far, or else negligible.
template <class N>
ANOMALIA_INLINE two_word<N> mul_add(operand<N> a, operand<N> b, const two_word<N>& c) {
    return ordered_sum(c.hi, mul_add(a, b, c.lo));
}

/// c + a b, for an a b of at most half of c. The factors are one word each, or two.
template <class N>
ANOMALIA_INLINE two_word<N> add_smaller(const two_word<N>& c, operand<N> a, operand<N> b) {
    const two_word<N> s = compensated_mul_add(a, b, c.hi);
    return {s.hi, s.lo + c.lo};
}

template <class N>
ANOMALIA_INLINE two_word<N> add_smaller(const two_word<N>& c, operand<N> a, const two_word<N>& b) {
    const two_word<N> s = add_smaller(c, a, b.hi);
    return {s.hi, mul_add(a, b.lo, s.lo)};
}

template <class N>
ANOMALIA_INLINE two_word<N> add_smaller(const two_word<N>& c, const two_word<N>& a,
                                        const two_word<N>& b) {
    return add_smaller({c.hi, mul_add(a.hi, b.lo, mul_add(a.lo, b.hi, c.lo))}, a.hi, b.hi);
}

template <class N>
ANOMALIA_INLINE two_word<N> operator/(const two_word<N>& a, const two_word<N>& b) {
    const N inverse = 1 / b.hi, q = a.hi * inverse;
    return {q, (exact_mul_add(-q, b.hi, a.hi) + mul_add(-q, b.lo, a.lo)) * inverse};
}

template <class N>
ANOMALIA_INLINE two_word<N> operator/(const two_word<N>& a, operand<if_lanes<N>> b) {
    const N inverse = 1 / b, q = a.hi * inverse;
    return {q, (exact_mul_add(-q, b, a.hi) + a.lo) * inverse};
}

/// For a > 0.
template <class N>
ANOMALIA_INLINE two_word<N> sqrt(const two_word<N>& a) {
    const N s = sqrt(a.hi);
    return {s, (exact_mul_add(-s, s, a.hi) + a.lo) / (s + s)};
}

/// a times a power of two, or times 0.
template <class N>
ANOMALIA_INLINE two_word<N> scaled_by(operand<if_lanes<N>> power, const two_word<N>& a) {
    return {a.hi * power, a.lo * power};
}

template <class N>
ANOMALIA_INLINE two_word<N> times_sign(const two_word<N>& a, operand<N> b) {
    return {times_sign(a.hi, b), times_sign(a.lo, b)};
}

template <class N>
ANOMALIA_INLINE two_word<N> select(mask<N> where, const two_word<N>& x, const two_word<N>& y) {
    return {select(where, x.hi, y.hi), select(where, x.lo, y.lo)};
}

// A formula written on a type W runs in one word or in two, as W is N or two_word<N>.

template <class W, class N>
ANOMALIA_INLINE W words(const two_word<N>& a) {
    if constexpr (std::is_same_v<W, N>) {
        return a.hi;
    } else {
        return a;
    }
}

template <class W, class N>
ANOMALIA_INLINE W words(operand<N> a) {
    return words<W>(two_word<N>{a, 0});
}

template <class N>
ANOMALIA_INLINE N leading(const two_word<N>& a) {
    return a.hi;
}

template <class N>
ANOMALIA_INLINE if_lanes<N> leading(operand<N> a) {
    return a;
}

/// x + a b, where a b is at most a few ulps of 1.
template <class N>
ANOMALIA_INLINE two_word<N> nudged(const two_word<N>& x, operand<N> a, operand<N> b) {
    return {x.hi, mul_add(a, b, x.lo)};
}

template <class N>
ANOMALIA_INLINE if_lanes<N> nudged(operand<N> x, operand<N> a, operand<N> b) {
    return mul_add(a, b, x);
}

template <class N>
ANOMALIA_INLINE N rounded(const two_word<N>& a) {
    return a.hi + a.lo;
}

template <class N>
ANOMALIA_INLINE if_lanes<N> rounded(operand<N> a) {
    return a;
}
