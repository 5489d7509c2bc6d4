// Vectors in space. Their components are one word or two.

template <class W>
struct triple {
    W at[3];
    ANOMALIA_INLINE const W& operator[](int i) const { return at[i]; }
};

template <class N>
ANOMALIA_INLINE triple<N> rounded(const triple<two_word<N>>& a) {
    return {{rounded(a[0]), rounded(a[1]), rounded(a[2])}};
}

template <class N>
ANOMALIA_INLINE triple<N> select(mask<N> where, const triple<N>& a, const triple<N>& b) {
    return {{select(where, a[0], b[0]), select(where, a[1], b[1]), select(where, a[2], b[2])}};
}

/// x a + y b.
template <class W, class A, class B>
ANOMALIA_INLINE triple<W> combined(W x, const triple<A>& a, W y, const triple<B>& b) {
    return {{mul_add(x, a[0], y * b[0]), mul_add(x, a[1], y * b[1]), mul_add(x, a[2], y * b[2])}};
}

template <class W, class A>
ANOMALIA_INLINE triple<W> stretched(W x, const triple<A>& a) {
    return {{x * a[0], x * a[1], x * a[2]}};
}

template <class W>
ANOMALIA_INLINE W dot(const triple<W>& a, const triple<W>& b) {
    return mul_add(a[0], b[0], mul_add(a[1], b[1], a[2] * b[2]));
}

template <class W, class B>
ANOMALIA_INLINE triple<W> cross(const triple<W>& a, const triple<B>& b) {
    return {{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]}};
}

/// To a few u^2 of |a| |b|.
template <class N>
ANOMALIA_INLINE two_word<N> exact_dot(const triple<N>& a, const triple<N>& b) {
    return exact_product(a[0], b[0]) + exact_product(a[1], b[1]) + exact_product(a[2], b[2]);
}

/// To a few u^2 of each component, however nearly parallel a and b are. It is not normalised.
template <class N>
ANOMALIA_INLINE triple<two_word<N>> exact_cross(const triple<N>& a, const triple<N>& b) {
    return {{exact_product(a[1], b[2]) - exact_product(a[2], b[1]),
             exact_product(a[2], b[0]) - exact_product(a[0], b[2]),
             exact_product(a[0], b[1]) - exact_product(a[1], b[0])}};
}

/// To 2 ulps of each component, in a third of the time (Kahan).
template <class N>
ANOMALIA_INLINE triple<N> compensated_cross(const triple<N>& a, const triple<N>& b) {
    triple<N> c;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        const two_word<N> back = exact_product(a[(i + 2) % 3], b[(i + 1) % 3]);
        c.at[i] = exact_mul_add(a[(i + 1) % 3], b[(i + 2) % 3], -back.hi) - back.lo;
    }
    return c;
}

/// The vector (x, y) of the orbit's plane, in space.
template <class N>
ANOMALIA_INLINE triple<N> in_space(N x, N y, sine_and_cosine<N> i, sine_and_cosine<N> Omega,
                                   sine_and_cosine<N> omega) {
    const N along = mul_add(x, rounded(omega.cos), -(y * rounded(omega.sin)));
    const N up = mul_add(x, rounded(omega.sin), y * rounded(omega.cos)), out = up * rounded(i.cos);
    return {{mul_add(along, rounded(Omega.cos), -(out * rounded(Omega.sin))),
             mul_add(along, rounded(Omega.sin), out * rounded(Omega.cos)), up * rounded(i.sin)}};
}
