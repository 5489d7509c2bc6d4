// Inverse tangents, circular and hyperbolic. Each brings its argument near 0, where one series in
// z = lambda t^2 serves both. The results are good to about u / 4, and are not normalised.

/// (atan t - t) / t^3 at z = t^2, from z = -0.045 to tan(pi/8)^2.
template <class N>
ANOMALIA_INLINE N arctangent_tail(N z) {
    if constexpr (has_fits<N> && N::digits == 53) { // three cubics in z^4: the shortest chain
        const double(&c)[12] = arctangent_fit<double>::A();
        const N z2 = z * z, z4 = z2 * z2;
        const N high = mul_add(horner<4, 1>(z, c + 8), z4, horner<4, 1>(z, c + 4));
        return mul_add(high, z4, horner<4, 1>(z, c));
    } else if constexpr (has_fits<N>) {
        return polynomial(z, arctangent_fit<typename N::number>::A());
    } else {
        N sum = 0;
        for (int n = N::digits * 2 / 5 + 3 * N::order; n >= 0; --n) { // a term gains 2.5 bits
            sum = mul_add(sum, -z, N(-1) / (2 * n + 3));
        }
        return sum;
    }
}

/// atan(y / x), or atanh(y / x) if lambda is -1, for a quotient in that range.
template <int lambda, class N>
ANOMALIA_INLINE two_word<N> small_angle(two_word<N> y, two_word<N> x) {
    const two_word<N> t = y / x;
    const N z = t.hi * (lambda > 0 ? t.hi : -t.hi);
    return {t.hi, mul_add(t.hi * z, arctangent_tail(z), mul_add(-z, t.lo, t.lo))};
}

template <int lambda, class N>
ANOMALIA_INLINE if_lanes<N> small_angle(N y, N x) {
    const N t = y / x, z = t * (lambda > 0 ? t : -t);
    return mul_add(t * z, arctangent_tail(z), t);
}

/// The multiple j pi/4 that is within pi/8 of a point's angle, and its direction (c, s).
template <class N>
struct octant {
    N j, c, s;
};

template <bool x_positive = false, class N>
ANOMALIA_INLINE octant<N> octant_of(N y, N x) {
    constexpr double tan_pi_8 = 0.4142135623730950;
    const N off_axis = if_less(abs(x) * tan_pi_8, abs(y), 1, 0), s = times_sign(off_axis, y);
    const N size = if_less(abs(y) * tan_pi_8, abs(x), 1, 0);
    const N c = x_positive ? size : times_sign(size, x);
    return {x_positive ? mul_add(-c, s, s + s) : times_sign(mul_add(c, off_axis - 2, 2), y), c, s};
}

/// The angle of the point (x, y), from -pi to pi. It must not be the origin. If `roughly`, x is
/// positive, and the error may be 3 u / 2.
template <class N, bool roughly = false>
ANOMALIA_INLINE two_word<N> angle_of(two_word<N> y, two_word<N> x) {
    const auto [j, c, s] = octant_of<roughly>(y.hi, x.hi);
    two_word<N> across = exact_sum(y.hi * c, -(x.hi * s)), along = exact_sum(x.hi * c, y.hi * s);
    across.lo = mul_add(-x.lo, s, roughly ? y.lo * c : mul_add(y.lo, c, across.lo));
    along.lo = mul_add(y.lo, s, roughly ? x.lo * c : mul_add(x.lo, c, along.lo));
    const two_word<N> rest = small_angle<1>(across, along);
    const two_word<N> turn = pi_times<N>(0.25) * j, sum = ordered_sum(turn.hi, rest.hi);
    return {sum.hi, (sum.lo + turn.lo) + rest.lo};
}

/// The same in one word, to a few ulps.
template <class N>
ANOMALIA_INLINE if_lanes<N> angle_of(N y, N x) {
    const auto [j, c, s] = octant_of(y, x);
    return mul_add(j, pi_word<N>(0, 0.25),
                   small_angle<1>(mul_add(y, c, -(x * s)), mul_add(x, c, y * s)));
}

/// 2 atanh(y / x) = log((x + y) / (x - y)), for 0 <= y < x, given the normalised gap x - y too.
template <class N>
ANOMALIA_INLINE two_word<N> twice_atanh(two_word<N> y, two_word<N> x, two_word<N> gap) {
    // Dividing the quotient by 2^n leaves 2 atanh((y - d) / (x + d)), with d = (2^n - 1) gap / 2.
    const N n = nearest_exponent((x.hi + y.hi) / gap.hi);
    const two_word<N> d = gap * mul_add(power_of_two(n), 0.5, -0.5);
    return two_words_at<N>(constants_of<N>().ln2) * n + scaled_by(2, small_angle<-1>(y - d, x + d));
}

/// The same in one word, to a few ulps.
template <class N>
ANOMALIA_INLINE if_lanes<N> twice_atanh(N y, N x, N gap) {
    const N n = nearest_exponent((x + y) / gap), d = gap * mul_add(power_of_two(n), 0.5, -0.5);
    return mul_add(small_angle<-1>(y - d, x + d), 2, n * N::of(constants_of<N>().ln2[0]));
}

/// asinh s, for s >= 0. It is 2 atanh(s / (1 + c)), where the gap is 1 + 1 / (c + s).
template <class N>
ANOMALIA_INLINE two_word<N> asinh(two_word<N> s) {
    const two_word<N> c = sqrt(s * s + 1);
    return twice_atanh(s, c + 1, two_word<N>{1, 0} / (c + s) + 1);
}
