// The number that formulas run on: Count registers of Width elements each, or one element.
//
// Every operation runs over all the registers before the next begins, which interleaves their
// dependency chains. Every rounded result is fenced, so no compiler flag can fuse or reorder them.
// The target supplies has_fma and favours_latency, and on one register: fence_register, product,
// fused, square_root, smaller, nearest_integer, chosen_if_less, flipped_by, masked and sign_mask.

template <class T, int Width>
struct register_of {
#if defined(ANOMALIA_GNU) && !defined(__CUDACC__)
    typedef T type __attribute__((vector_size(sizeof(T) * Width))); // NOLINT(modernize-use-using)
#endif
};
template <class T>
struct register_of<T, 1> {
    using type = T;
};

// Runs the statement with i as each register of N. A loop would give the same code, but GCC would
// hold the registers in memory until late, and take twice as long to compile it.
// NOLINTBEGIN(bugprone-macro-parentheses): Result is a type
#define ANOMALIA_REGISTER(index, ...)                                                              \
    if constexpr (index < N::count) {                                                              \
        [[maybe_unused]] constexpr int i = index;                                                  \
        __VA_ARGS__;                                                                               \
    }
#undef ANOMALIA_EACH
#if ANOMALIA_TARGET & ANOMALIA_ON_ONE_LANE
#define ANOMALIA_EACH(...)                                                                         \
    {                                                                                              \
        constexpr int i = 0;                                                                       \
        __VA_ARGS__;                                                                               \
    }                                                                                              \
    static_assert(true)
#else
#define ANOMALIA_EACH(...)                                                                         \
    ANOMALIA_REGISTER(0, __VA_ARGS__)                                                              \
    ANOMALIA_REGISTER(1, __VA_ARGS__)                                                              \
    ANOMALIA_REGISTER(2, __VA_ARGS__)                                                              \
    ANOMALIA_REGISTER(3, __VA_ARGS__)                                                              \
    static_assert(N::count <= 4)
#endif

// The body of a function that returns the Result whose i-th register is `expression`.
#define ANOMALIA_REGISTERS(Result, expression)                                                     \
    Result result;                                                                                 \
    ANOMALIA_EACH(result.r[i] = (expression));                                                     \
    return result
// NOLINTEND(bugprone-macro-parentheses)
#define ANOMALIA_LANEWISE(expression) ANOMALIA_REGISTERS(N, expression)

template <class X, int Width = 1, int Count = 1>
struct lanes {
    using number = typename element_traits<X>::number;
    using value = typename element_traits<X>::value;
    using reg = typename register_of<X, Width>::type;
    using bits = typename register_of<bits_t<number>, Width>::type;
    using integers = typename register_of<std::make_signed_t<bits_t<number>>, Width>::type;
    static constexpr int width = Width, count = Count, digits = precision_bits<number>;
    static constexpr std::size_t size = std::size_t{Width} * Count;
    static constexpr int order = element_traits<X>::order;
    static constexpr bool bounded = element_traits<X>::bounded;
    static constexpr bool native = has_kernel<X>; ///< plain floats or doubles, with bits to read

    mutable reg r[std::size_t{Count}]; // or GCC keeps every const struct of lanes in memory

    lanes() = default;
    /// A constant in every lane. Written as a double, it is rounded to X at compile time.
    ANOMALIA_INLINE lanes(double constant) : lanes(of(static_cast<number>(constant))) {}

    /// The same for a constant with all the digits, or the range, of X.
    template <class Constant>
    ANOMALIA_INLINE static lanes of(const Constant& x) {
        using N = lanes;
        if constexpr (Width == 1) {
            ANOMALIA_LANEWISE(reg(value(x)));
        } else {
            ANOMALIA_LANEWISE(x - reg{});
        }
    }
};

/// N, if it is one of the lanes. As a parameter it also accepts a constant.
template <class N>
using if_lanes = std::enable_if_t<N::count != 0, N>;

/// How the arithmetic takes an N. Unoptimised, copies of a Taylor series would be nearly half of
/// the code. But a reference to a vector makes some of GCC's kernels a tenth slower.
#if ANOMALIA_TARGET == ANOMALIA_ON_GENERAL
template <class N>
using operand = const N&;
#else
template <class N>
using operand = N;
#endif

template <class N>
inline constexpr bool has_derivatives = N::order > 0;

/// The element of a single lane, less any derivatives.
template <class X>
ANOMALIA_INLINE typename lanes<X>::value first(const lanes<X>& a) {
    if constexpr (has_derivatives<lanes<X>>) {
        return a.r[0].c[0];
    } else {
        return a.r[0];
    }
}

/// a, less any derivatives.
template <class N>
ANOMALIA_INLINE if_lanes<N> constant(operand<N> a) {
    if constexpr (N::order > 0) {
        return N::of(first(a));
    } else {
        return a;
    }
}

/// The bits of `from`. Unlike bit_cast, it is compiled for this target's registers.
template <class To, class From>
ANOMALIA_INLINE To recast(From from) {
#if ANOMALIA_HAS_BUILTIN(__builtin_bit_cast) && !defined(__CUDACC__)
    return __builtin_bit_cast(To, from); // quicker to compile
#else
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
#endif
}

#define ANOMALIA_BITS(a) recast<typename N::bits>((a).r[i])
#define ANOMALIA_BITWISE(expression) ANOMALIA_LANEWISE(recast<typename N::reg>(expression))

// Arithmetic.

#define ANOMALIA_OPERATOR(op, expression)                                                          \
    template <class N>                                                                             \
    ANOMALIA_INLINE N operator op(operand<N> a, operand<if_lanes<N>> b) {                          \
        ANOMALIA_LANEWISE(fence_register(expression));                                             \
    }                                                                                              \
    template <class N>                                                                             \
    ANOMALIA_INLINE if_lanes<N> operator op(double a, operand<N> b) {                              \
        return N(a) op b;                                                                          \
    }
ANOMALIA_OPERATOR(+, a.r[i] + b.r[i])
ANOMALIA_OPERATOR(-, a.r[i] - b.r[i])
ANOMALIA_OPERATOR(*, product(a.r[i], b.r[i]))
ANOMALIA_OPERATOR(/, a.r[i] / b.r[i])
#undef ANOMALIA_OPERATOR

template <class N>
ANOMALIA_INLINE if_lanes<N> operator-(operand<N> a) {
    ANOMALIA_LANEWISE(-a.r[i]);
}

template <class N>
inline constexpr bool fuses = has_fma&& N::native;

/// a b + c, with one rounding if N fuses and two if not.
template <class N>
ANOMALIA_INLINE N mul_add(operand<N> a, operand<if_lanes<N>> b, operand<if_lanes<N>> c) {
    if constexpr (fuses<N>) {
        ANOMALIA_LANEWISE(fence_register(fused(a.r[i], b.r[i], c.r[i])));
    } else {
        return a * b + c;
    }
}

template <class N>
ANOMALIA_INLINE if_lanes<N> sqrt(operand<N> a) {
    if constexpr (N::order > 0) {
        const typename N::value root = fence_register(square_root(first(a)));
        ANOMALIA_LANEWISE(N::reg::solving(root, root + root, a.r[i], nullptr));
    } else {
        ANOMALIA_LANEWISE(fence_register(square_root(a.r[i])));
    }
}

/// a, negated where the sign bit of b is set.
template <class N>
ANOMALIA_INLINE N times_sign(operand<N> a, operand<N> b) {
    if constexpr (!N::native) {
        return has_sign(first(b)) ? -a : a;
    } else if constexpr (N::width == 1) {
        ANOMALIA_LANEWISE(flipped_by(a.r[i], b.r[i]));
    } else {
        ANOMALIA_BITWISE(ANOMALIA_BITS(a) ^ (ANOMALIA_BITS(b) & sign_bit<typename N::number>));
    }
}

template <class N>
ANOMALIA_INLINE if_lanes<N> abs(operand<N> a) {
    if constexpr (std::is_floating_point_v<typename N::reg>) {
        ANOMALIA_LANEWISE(libm::abs(a.r[i]));
    } else if constexpr (!N::native) {
        return times_sign(a, a);
    } else {
        ANOMALIA_BITWISE(ANOMALIA_BITS(a) & ~sign_bit<typename N::number>);
    }
}

/// a < b ? x : y, with no branch for the processor to guess.
template <class N>
ANOMALIA_INLINE N if_less(operand<N> a, operand<if_lanes<N>> b, operand<if_lanes<N>> x,
                          operand<if_lanes<N>> y) {
    ANOMALIA_LANEWISE(chosen_if_less(a.r[i], b.r[i], x.r[i], y.r[i]));
}

template <class N>
ANOMALIA_INLINE N at_most(operand<N> a, operand<if_lanes<N>> b) {
    ANOMALIA_LANEWISE(smaller(a.r[i], b.r[i]));
}

// Digits and exponents. These are constant near a point, so they have no derivatives.

/// The integer nearest to a b, which is below 2^53 if N is bounded.
template <class N>
ANOMALIA_INLINE N round_product(operand<N> a, operand<if_lanes<N>> b) {
    if constexpr (N::order > 0) {
        return N::of(nearest_integer(first(a) * first(b)));
    } else {
        ANOMALIA_LANEWISE(fence_register(nearest_integer(fence_register(a.r[i] * b.r[i]))));
    }
}

/// For a native N: 2^(digits - 1), and the bias of the exponent.
template <class N>
inline constexpr double binade = static_cast<double>(1ULL << (N::digits - 1));
template <class N>
inline constexpr double exponent_bias = std::numeric_limits<typename N::number>::max_exponent - 1;

/// 2^n for an integer n, in the normal range if N is bounded.
template <class N>
ANOMALIA_INLINE if_lanes<N> power_of_two(operand<N> n) {
    if constexpr (N::native) {
        const N biased = n + (1.5 * binade<N> + exponent_bias<N>);
        ANOMALIA_BITWISE(ANOMALIA_BITS(biased) << (N::digits - 1));
    } else {
        return N::of(scaled(first(N(1)), static_cast<long long>(to_double(first(n)))));
    }
}

/// The n with 3/4 <= a 2^-n < 3/2, for a > 0.
template <class N>
ANOMALIA_INLINE if_lanes<N> nearest_exponent(operand<N> a) {
    if constexpr (N::native) {
        constexpr auto half = bits_t<typename N::number>(1) << (N::digits - 2);
        const N base = binade<N>;
        N biased;
        ANOMALIA_EACH(biased.r[i] = recast<typename N::reg>(
                          (ANOMALIA_BITS(a) + half) >> (N::digits - 1) | ANOMALIA_BITS(base)));
        return biased - (binade<N> + exponent_bias<N>);
    } else {
        return static_cast<double>(exponent_of(first(a / 0.75)) - 1);
    }
}

/// a^(-1/3) to 3.5%, for a native a > 0: a third of its bits is a third of its logarithm.
template <class N>
ANOMALIA_INLINE if_lanes<N> rough_inverse_cube_root(operand<N> a) {
    constexpr double offset = (exponent_bias<N> - 0.0499) * 4 / 3 * binade<N>;
#if defined(ANOMALIA_GNU) && !defined(__CUDACC__)
    if constexpr (N::width > 1 && N::digits < 53) { // these convert faster than they divide
        using integers = typename N::integers;
        N spelled;
        ANOMALIA_EACH(spelled.r[i] =
                          __builtin_convertvector(recast<integers>(a.r[i]), typename N::reg));
        const N third = mul_add(spelled, -1.0 / 3, offset);
        ANOMALIA_BITWISE(__builtin_convertvector(third.r[i], integers));
    } else if constexpr (N::width > 1) { // these do neither, so the top half is added to 2^52
        const N base = 0x1p52;
        N spelled;
        ANOMALIA_EACH(spelled.r[i] =
                          recast<typename N::reg>(ANOMALIA_BITS(a) >> 32 | ANOMALIA_BITS(base)));
        const N third = mul_add(spelled, -1.0 / 3, 0x1p54 / 3 + offset / 0x1p32);
        ANOMALIA_BITWISE(ANOMALIA_BITS(third) << 32);
    }
#endif
    ANOMALIA_BITWISE(static_cast<bits_t<typename N::number>>(offset) - ANOMALIA_BITS(a) / 3);
}

/// The nearest number with half the digits of a (Veltkamp).
template <class N>
ANOMALIA_INLINE if_lanes<N> upper_half(operand<N> a) {
    const N up = a * N::of(two_to_the<typename N::number, (N::digits + 1) / 2>() + 1);
    return up - (up - a);
}

/// a cut toward zero to half its digits. The product of two such short numbers is exact.
template <class N>
ANOMALIA_INLINE if_lanes<N> shorten(operand<N> a) {
    constexpr auto kept = ~bits_t<typename N::number>(0) << (N::native ? (N::digits + 1) / 2 : 0);
    if constexpr (N::native && N::width == 1) {
        ANOMALIA_LANEWISE(masked(a.r[i], kept));
    } else if constexpr (N::native) {
        ANOMALIA_BITWISE(ANOMALIA_BITS(a) & kept);
    } else {
        return upper_half(a - a * N::of(two_to_the<typename N::number, -(N::digits / 2)>()));
    }
}
