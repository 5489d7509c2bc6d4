// Numbers held as an unevaluated sum of two words, good to about twice the digits of one.

template <class V>
struct two_word {
    V hi, lo;
};

/// a b + c where the two nearly cancel: the product is not rounded, with or without FMA.
template <class V>
ANOMALIA_INLINE V exact_mul_add(V a, like<V> b, like<V> c) {
    if constexpr (has_fma) {
        return mul_add(a, b, c);
    } else {
        // Dekker's product, on Veltkamp's halves.
        constexpr double splitter = (1 << (V::digits + 1) / 2) + 1;
        const V a_up = a * splitter, a1 = a_up - (a_up - a), a2 = a - a1;
        const V b_up = b * splitter, b1 = b_up - (b_up - b), b2 = b - b1;
        const V p = a * b;
        return (p + c) + (((a1 * b1 - p) + a1 * b2 + a2 * b1) + a2 * b2);
    }
}

template <class V>
ANOMALIA_INLINE two_word<V> exact_sum(V a, like<V> b) {
    const V s = a + b, b_part = s - a;
    return {s, (a - (s - b_part)) + (b - b_part)};
}

template <class V>
ANOMALIA_INLINE two_word<V> exact_product(V a, like<V> b) {
    const V p = a * b;
    return {p, exact_mul_add(a, b, -p)};
}

/// a b + c, provided that c - (a b + c) is exact, as it is when a b is the smaller term by half.
template <class V>
ANOMALIA_INLINE two_word<V> compensated_mul_add(V a, like<V> b, like<V> c) {
    const V s = mul_add(a, b, c);
    return {s, exact_mul_add(a, b, c - s)};
}

template <class V>
ANOMALIA_INLINE two_word<V> operator+(two_word<V> a, like<V> b) {
    const two_word<V> s = exact_sum(a.hi, b);
    return {s.hi, s.lo + a.lo};
}

template <class V>
ANOMALIA_INLINE two_word<V> operator+(two_word<V> a, two_word<V> b) {
    return two_word<V>{a.hi, a.lo + b.lo} + b.hi;
}

template <class V>
ANOMALIA_INLINE two_word<V> operator-(two_word<V> a, two_word<V> b) {
    return two_word<V>{a.hi, a.lo - b.lo} + -b.hi;
}

template <class V>
ANOMALIA_INLINE two_word<V> operator*(two_word<V> a, like<V> b) {
    const two_word<V> p = exact_product(a.hi, b);
    return {p.hi, mul_add(a.lo, b, p.lo)};
}

template <class V>
ANOMALIA_INLINE two_word<V> operator*(two_word<V> a, two_word<V> b) {
    const two_word<V> p = a * b.hi;
    return {p.hi, mul_add(a.hi, b.lo, p.lo)};
}

template <class V, class Addend>
ANOMALIA_INLINE two_word<V> mul_add(two_word<V> a, like<V> b, Addend c) {
    return a * b + c;
}

/// The product is rounded, so it should be the smaller term by far.
template <class V>
ANOMALIA_INLINE two_word<V> mul_add(V a, V b, two_word<V> c) {
    return c + a * b;
}

template <class V>
ANOMALIA_INLINE two_word<V> operator/(two_word<V> a, two_word<V> b) {
    const V inverse = 1 / b.hi, q = a.hi * inverse;
    return {q, (exact_mul_add(-q, b.hi, a.hi) + mul_add(-q, b.lo, a.lo)) * inverse};
}

template <class V>
ANOMALIA_INLINE two_word<V> sqrt(two_word<V> a) {
    const V s = sqrt(a.hi);
    return {s, (exact_mul_add(-s, s, a.hi) + a.lo) / (s + s)};
}

// A formula written on a type W runs in one word or in two, as W is V or two_word<V>.

template <class W, class V>
ANOMALIA_INLINE W words(two_word<V> a) {
    if constexpr (std::is_same_v<W, V>) {
        return a.hi;
    } else {
        return a;
    }
}

template <class W, class V>
ANOMALIA_INLINE W words(V a) {
    return words<W>(two_word<V>{a, 0});
}

/// x + a b, where a b is at most a few ulps of 1.
template <class V>
ANOMALIA_INLINE two_word<V> nudged(two_word<V> x, V a, V b) {
    return {x.hi, mul_add(a, b, x.lo)};
}

template <class V>
ANOMALIA_INLINE like<V> nudged(V x, V a, V b) {
    return mul_add(a, b, x);
}

template <class V>
ANOMALIA_INLINE V rounded(two_word<V> a) {
    return a.hi + a.lo;
}

template <class V>
ANOMALIA_INLINE like<V> rounded(V a) {
    return a;
}
