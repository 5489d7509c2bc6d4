// The kernel's number type: Count registers of Width numbers each, or one plain number.
//
// Every operation runs over all the registers before the next begins, which interleaves their
// dependency chains. Every rounded result is fenced, so no compiler flag can fuse or reorder them.
// The target supplies has_fma and favours_latency, and fenced, fused, square_root, smaller and
// nearest_integer on one register.

template <class T, int Width>
struct register_of {
#if defined(__GNUC__)
    typedef T type __attribute__((vector_size(sizeof(T) * Width))); // NOLINT(modernize-use-using)
#endif
};
template <class T>
struct register_of<T, 1> {
    using type = T;
};

// NOLINTBEGIN(bugprone-macro-parentheses): V is a type
#if defined(__GNUC__) && !defined(__CUDACC__)
#define ANOMALIA_EACH(V, i) _Pragma("GCC unroll 16") for (int i = 0; (i) < V::count; ++(i))
#else
#define ANOMALIA_EACH(V, i) for (int i = 0; (i) < V::count; ++(i))
#endif
// NOLINTEND(bugprone-macro-parentheses)

// The body of a function that returns the V whose i-th register is `expression`. A loop over one
// register would give the same code, and take longer to compile.
#define ANOMALIA_LANEWISE(expression)                                                              \
    V result;                                                                                      \
    if constexpr (V::count == 1) {                                                                 \
        [[maybe_unused]] constexpr int i = 0;                                                      \
        result.r[0] = (expression);                                                                \
    } else {                                                                                       \
        ANOMALIA_EACH(V, i) {                                                                      \
            result.r[i] = (expression);                                                            \
        }                                                                                          \
    }                                                                                              \
    return result

template <class T, int Width = 1, int Count = 1>
struct lanes {
    using number = T;
    using reg = typename register_of<T, Width>::type;
    using bits = typename register_of<bits_t<T>, Width>::type;
    using integers = typename register_of<std::make_signed_t<bits_t<T>>, Width>::type;
    static constexpr int width = Width, count = Count, digits = std::numeric_limits<T>::digits;
    static constexpr std::size_t size = std::size_t{Width} * Count;
    static constexpr bits_t<T> sign_bit = ~(~bits_t<T>(0) >> 1);

    reg r[std::size_t{Count}];

    lanes() = default;
    /// A constant in every lane. Written as a double, it is rounded to T at compile time.
    ANOMALIA_INLINE constexpr lanes(double constant) : r{static_cast<T>(constant) - reg{}} {
        if constexpr (Count > 1) {
            ANOMALIA_EACH(lanes, i) {
                r[i] = r[0];
            }
        }
    }
};

/// V, if it is one of the lanes. As a parameter it also accepts a constant.
template <class V>
using like = std::enable_if_t<V::count != 0, V>;

template <class To, class From>
ANOMALIA_INLINE To recast(From from) {
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

// Arithmetic.

#define ANOMALIA_OPERATOR(op)                                                                      \
    template <class V>                                                                             \
    ANOMALIA_INLINE V operator op(V a, like<V> b) {                                                \
        ANOMALIA_LANEWISE(fenced(a.r[i] op b.r[i]));                                               \
    }                                                                                              \
    template <class V>                                                                             \
    ANOMALIA_INLINE like<V> operator op(double a, V b) {                                           \
        return V(a) op b;                                                                          \
    }
ANOMALIA_OPERATOR(+)
ANOMALIA_OPERATOR(-)
ANOMALIA_OPERATOR(*)
ANOMALIA_OPERATOR(/)
#undef ANOMALIA_OPERATOR

template <class V>
ANOMALIA_INLINE like<V> operator-(V a) {
    ANOMALIA_LANEWISE(-a.r[i]);
}

/// a b + c, with one rounding if the target has FMA and two if not.
template <class V>
ANOMALIA_INLINE V mul_add(V a, like<V> b, like<V> c) {
    if constexpr (has_fma) {
        ANOMALIA_LANEWISE(fenced(fused(a.r[i], b.r[i], c.r[i])));
    } else {
        return a * b + c;
    }
}

template <class V>
ANOMALIA_INLINE like<V> sqrt(V a) {
    ANOMALIA_LANEWISE(fenced(square_root(a.r[i])));
}

/// a < b ? x : y.
template <class V>
ANOMALIA_INLINE V if_less(V a, like<V> b, like<V> x, like<V> y) {
    ANOMALIA_LANEWISE(a.r[i] < b.r[i] ? x.r[i] : y.r[i]);
}

/// a == b ? x : y.
template <class V>
ANOMALIA_INLINE V if_equal(V a, V b, V x, V y) {
    ANOMALIA_LANEWISE(a.r[i] == b.r[i] ? x.r[i] : y.r[i]);
}

template <class V>
ANOMALIA_INLINE V at_most(V a, like<V> b) {
    ANOMALIA_LANEWISE(smaller(a.r[i], b.r[i]));
}

// Operations on the bits.

#define ANOMALIA_BITS(a) recast<typename V::bits>((a).r[i])
#define ANOMALIA_BITWISE(expression) ANOMALIA_LANEWISE(recast<typename V::reg>(expression))

template <class V>
ANOMALIA_INLINE like<V> abs(V a) {
    if constexpr (V::width == 1) {
        ANOMALIA_LANEWISE(libm::abs(a.r[i]));
    } else {
        ANOMALIA_BITWISE(ANOMALIA_BITS(a) & ~V::sign_bit);
    }
}

/// a, negated where the sign bit of b is set.
template <class V>
ANOMALIA_INLINE V times_sign(V a, V b) {
    if constexpr (V::width == 1) { // its bits would take a slow trip to the integer unit
        ANOMALIA_LANEWISE(fenced(a.r[i] * libm::copysign(typename V::number(1), b.r[i])));
    } else {
        ANOMALIA_BITWISE(ANOMALIA_BITS(a) ^ (ANOMALIA_BITS(b) & V::sign_bit));
    }
}

/// a cut toward zero to half its digits. The product of two such numbers is exact.
template <class V>
ANOMALIA_INLINE V shorten(V a) {
    ANOMALIA_BITWISE(ANOMALIA_BITS(a) & (~bits_t<typename V::number>(0) << (V::digits + 1) / 2));
}

/// A flag is a sign bit. This one is set where a > b, or a is NaN, if neither has its sign bit set.
template <class V>
ANOMALIA_INLINE V flag_above(V a, like<V> b) {
    ANOMALIA_BITWISE(ANOMALIA_BITS(b) - ANOMALIA_BITS(a));
}

template <class V>
ANOMALIA_INLINE V operator|(V a, like<V> b) {
    ANOMALIA_BITWISE(ANOMALIA_BITS(a) | ANOMALIA_BITS(b));
}

/// Adding this to a number of less than a third its size rounds that number to an integer.
template <class V>
inline constexpr double rounder = 3.0 * (1ULL << (V::digits - 2));

template <class V>
inline constexpr double exponent_bias = std::numeric_limits<typename V::number>::max_exponent - 1;

/// The integer nearest to a b, whatever the rounding mode.
template <class V>
ANOMALIA_INLINE V round_product(V a, like<V> b) {
    ANOMALIA_LANEWISE(fenced(nearest_integer(fenced(a.r[i] * b.r[i]))));
}

/// 2^n for an integer n in the normal range.
template <class V>
ANOMALIA_INLINE V power_of_two(V n) {
    const V biased = n + (rounder<V> + exponent_bias<V>);
    ANOMALIA_BITWISE(ANOMALIA_BITS(biased) << (V::digits - 1));
}

template <class To, class From>
ANOMALIA_INLINE To convert(From from) {
    if constexpr (std::is_arithmetic_v<From>) {
        return static_cast<To>(from);
    } else {
#if defined(__GNUC__) && !defined(__CUDACC__)
        return __builtin_convertvector(from, To);
#endif
    }
}

/// The integer that the bits of a > 0 spell: about (log2 a + exponent_bias) 2^(digits - 1).
template <class V>
ANOMALIA_INLINE V spelled_by(V a) {
    ANOMALIA_LANEWISE(convert<typename V::reg>(recast<typename V::integers>(a.r[i])));
}

/// The inverse of spelled_by.
template <class V>
ANOMALIA_INLINE V that_spells(V a) {
    ANOMALIA_BITWISE(convert<typename V::integers>(a.r[i]));
}

#undef ANOMALIA_BITWISE
#undef ANOMALIA_BITS

/// The sum of c[First + Step j] x^j, from the highest j down.
template <std::size_t First, std::size_t Step, class V, class T, std::size_t N, std::size_t... I>
ANOMALIA_INLINE V horner(V x, const T (&c)[N], std::index_sequence<I...>) {
    constexpr std::size_t last = First + Step * sizeof...(I);
    V sum = static_cast<double>(c[last]);
    ((sum = mul_add(sum, x, static_cast<double>(c[last - Step * (I + 1)]))), ...);
    return sum;
}

/// c[0] + c[1] x + ... Vectors want few operations. One number wants a short chain, so its even and
/// odd powers go side by side. Either way c[0] is added last, which keeps the error near half an
/// ulp.
template <class V, class T, std::size_t N>
ANOMALIA_INLINE V polynomial(V x, const T (&c)[N]) {
    if constexpr (favours_latency && N > 6) {
        const V x2 = x * x;
        return mul_add(mul_add(horner<2, 2>(x2, c, std::make_index_sequence<(N - 3) / 2>()), x,
                               horner<1, 2>(x2, c, std::make_index_sequence<(N - 2) / 2>())),
                       x, static_cast<double>(c[0]));
    } else {
        return horner<0, 1>(x, c, std::make_index_sequence<N - 1>());
    }
}
