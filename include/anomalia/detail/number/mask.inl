// A truth value for each lane. In a vector it is the sign bit.

template <class N>
struct mask {
    using reg = std::conditional_t<N::width == 1, bool, typename N::integers>;
    reg r[std::size_t{N::count}] = {};
};

#define ANOMALIA_MASKWISE(one, many)                                                               \
    if constexpr (N::width == 1) {                                                                 \
        ANOMALIA_REGISTERS(mask<N>, one);                                                          \
    } else {                                                                                       \
        ANOMALIA_REGISTERS(mask<N>, recast<typename N::integers>(many));                           \
    }

template <class N>
ANOMALIA_INLINE mask<N> operator<(operand<N> a, operand<if_lanes<N>> b) {
    ANOMALIA_MASKWISE(a.r[i] < b.r[i], a.r[i] < b.r[i])
}

template <class N>
ANOMALIA_INLINE mask<N> operator>(operand<N> a, operand<if_lanes<N>> b) {
    return b < a;
}

template <class N>
ANOMALIA_INLINE mask<N> operator==(operand<N> a, operand<if_lanes<N>> b) {
    ANOMALIA_MASKWISE(a.r[i] == b.r[i], a.r[i] == b.r[i])
}

template <class N>
ANOMALIA_INLINE mask<N> operator|(mask<N> a, mask<N> b) {
    ANOMALIA_MASKWISE(a.r[i] || b.r[i], a.r[i] | b.r[i])
}

template <class N>
ANOMALIA_INLINE mask<N> operator&(mask<N> a, mask<N> b) {
    ANOMALIA_MASKWISE(a.r[i] && b.r[i], a.r[i] & b.r[i])
}

template <class N>
ANOMALIA_INLINE mask<N> operator!(mask<N> a) {
    ANOMALIA_MASKWISE(!a.r[i], ~a.r[i])
}

template <class N>
ANOMALIA_INLINE bool any(mask<N> a) {
    if constexpr (N::width == 1) {
        return a.r[0];
    } else {
        typename N::integers some{};
        ANOMALIA_EACH(some |= a.r[i]);
        return sign_mask(recast<typename N::reg>(some)) != 0;
    }
}

template <class N>
ANOMALIA_INLINE bool all(mask<N> a) {
    return !any(!a);
}

/// x where the mask is set, and y elsewhere.
template <class N>
ANOMALIA_INLINE N select(mask<N> where, operand<if_lanes<N>> x, operand<if_lanes<N>> y) {
    if constexpr (N::width == 1) {
        return where.r[0] ? x : y;
    } else {
        ANOMALIA_LANEWISE(where.r[i] < 0 ? x.r[i] : y.r[i]);
    }
}

/// Where x is NaN, has its sign bit set, or is not from low to high: a formula's test of the range
/// that it can serve. It raises no exception, and -ffast-math cannot remove it. An unbounded N
/// serves every range, and is given only valid arguments.
template <class N>
ANOMALIA_INLINE mask<N> outside(operand<N> x, operand<if_lanes<N>> low, operand<if_lanes<N>> high) {
    if constexpr (!N::bounded) {
        return {};
    } else if constexpr (has_kernel<typename N::value> && N::width == 1) {
        using bits = typename N::bits;
        const auto least = recast<bits>(first(low));
        return {{bits_of(first(x)) - least > recast<bits>(first(high)) - least}};
    } else {
        ANOMALIA_MASKWISE(!is_finite(first(x)) || has_sign(first(x)) || any((x < low) | (x > high)),
                          (ANOMALIA_BITS(x) - ANOMALIA_BITS(low)) |
                              (ANOMALIA_BITS(high) - ANOMALIA_BITS(x)))
    }
}

/// The same for |x|, but 0 is inside.
template <class N>
ANOMALIA_INLINE mask<N> size_outside(operand<N> x, operand<if_lanes<N>> low,
                                     operand<if_lanes<N>> high) {
    const N size = abs(x);
    if constexpr (N::width == 1) {
        return outside(size, low, high) & outside(size, 0, 0);
    } else {
        ANOMALIA_MASKWISE(false,
                          (ANOMALIA_BITS(high) - ANOMALIA_BITS(size)) |
                              ((ANOMALIA_BITS(size) - ANOMALIA_BITS(low)) & -ANOMALIA_BITS(size)))
    }
}

#undef ANOMALIA_MASKWISE

/// Where a length, a time or a mu is bad or extreme. Every physical unit gives moderate ones.
template <class N>
ANOMALIA_INLINE mask<N> is_extreme_scale(operand<N> x) {
    return outside(x, 0x1p-128, 0x1p128);
}

/// The same for a number of either sign, or 0.
template <class N>
ANOMALIA_INLINE mask<N> is_extreme_size(operand<N> x) {
    return size_outside(x, 0x1p-128, 0x1p128);
}

template <class N, std::size_t Count>
ANOMALIA_INLINE results<N, Count> select(mask<N> where, results<N, Count> x, results<N, Count> y) {
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Count; ++k) {
        x.at[k] = select(where, x.at[k], y.at[k]);
    }
    return x;
}
