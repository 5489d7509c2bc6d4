// An angle less a whole number of turns, half turns or quarter turns.

/// A bounded N reduces angles up to here. The rounded count then leaves at most 2^-7 too much in
/// float, and 2^-18 in double.
template <class N>
inline constexpr double many_turns = N::digits < 53 ? 0x1p16 : 0x1p34;

/// Whether N is one plain double. That has a branch to spare for what is rare, as a vector has not.
template <class N>
inline constexpr bool is_one_double = N::native&& N::width == 1;

/// With that branch, reduce_far takes it further. Up to here what is left has all its digits,
/// however small it is.
template <class N>
inline constexpr double most_turns = is_one_double<N> ? 0x1p50 : many_turns<N>;

/// The lanes to hand on before taking the sine of an angle.
template <class N>
ANOMALIA_INLINE mask<N> beyond_reduction(N angle) {
    return size_outside(angle, 0x1p-200, many_turns<N>);
}

/// Where an angle that a formula has computed has too many turns to count: past `most` in a bounded
/// N, and otherwise past the range of its number.
template <class N>
ANOMALIA_INLINE mask<N> is_countless(N angle, double most = most_turns<N>) {
    if constexpr (N::bounded) {
        return outside(abs(angle), 0, most);
    } else {
        return {{!is_reducible(nearest_number(first(angle)))}};
    }
}

template <class N>
struct reduced {
    two_word<N> r;
    N parts; ///< how many were taken out, give or take whole turns
};

/// Cuts the turn into Parts, and takes the nearest number k of them out of x (Cody and Waite). The
/// high word is exact and the error is k u^2, but the words may overlap, and cancel.
template <int Parts, class N>
ANOMALIA_INLINE reduced<N> reduce_roughly(N x) {
    using T = typename N::number;
    const N k = round_product(x, N::of(T(T(0.5 * Parts) / constants_of<N>().pi[0])));
    return {{exact_mul_add(k, pi_word<N>(0, -2.0 / Parts), x), k * pi_word<N>(1, -2.0 / Parts)}, k};
}

/// The same for one x >= 1 of any size, normalised.
template <int Parts, class N>
ANOMALIA_INLINE reduced<N> reduce_by_limbs(const typename N::number& x) {
    typename N::number left[2];
    const N parts = count_parts(x, Parts, left);
    return {normalised(two_words_at<N>(left) * pi_times<N>(2.0 / Parts)), parts};
}

/// Where so little is left of x that the error of reduce_roughly would show in its last digit.
template <class N>
ANOMALIA_INLINE mask<N> nearly_cancels(N x, two_word<N> r) {
    return abs(r.hi) < abs(x) * N::of(two_to_the<typename N::number, 10 - N::digits>());
}

/// The same, normalised, and good to far less than an ulp of what is left, however little that is:
/// no angle comes much closer than u to a multiple of pi, and with a third word the error is k u^3.
/// If `one_word` of the result is enough, that word is added only where it could show.
template <int Parts, bool one_word = false, class N>
ANOMALIA_INLINE reduced<N> reduce(N x) {
    if constexpr (!N::bounded) {
        if (any(abs(x) > N::of(two_to_the<typename N::number, N::digits / 2>()))) {
            const reduced<N> size = reduce_by_limbs<Parts, N>(nearest_number(first(abs(x))));
            return {times_sign(size.r, x) + (x - constant(x)), times_sign(size.parts, x)};
        }
    }
    const reduced<N> rough = reduce_roughly<Parts>(x);
    two_word<N> r = ordered_sum(rough.r.hi, rough.r.lo);
    const mask<N> close = one_word ? nearly_cancels(x, rough.r) : !mask<N>{};
    if (!one_word || ANOMALIA_UNLIKELY(any(close))) {
        const two_word<N> second = exact_product(rough.parts, pi_word<N>(1, -2.0 / Parts));
        const two_word<N> sum = exact_sum(rough.r.hi, second.hi);
        const N third = mul_add(rough.parts, pi_word<N>(2, -2.0 / Parts), second.lo);
        r = select(close, ordered_sum(sum.hi, sum.lo + third), r);
    }
    return {r, rough.parts};
}

/// x less its whole turns, normalised, for a double from many_turns up to 2^55. There the count may
/// be a turn or two out, and the low word may hold another, so a second round takes those out. The
/// error is below 2^-100.
template <class N>
ANOMALIA_INLINE two_word<N> reduce_far(two_word<N> x) {
    const two_word<N> once = normalised(reduce<1>(x.hi).r + x.lo);
    const two_word<N> rest = reduce_roughly<1>(once.hi).r;
    return exact_sum(rest.hi, rest.lo + once.lo);
}

/// x less its whole turns, to an error of x u^2. The words may overlap, and cancel.
template <class N>
ANOMALIA_INLINE two_word<if_lanes<N>> without_turns(N x) {
    if constexpr (N::native) {
        return reduce_roughly<1>(x).r;
    } else {
        return reduce<1>(x).r;
    }
}

template <class N>
ANOMALIA_INLINE two_word<N> without_turns(two_word<N> x) {
    if constexpr (N::bounded) {
        const two_word<N> r = without_turns(x.hi);
        return N::native ? two_word<N>{r.hi, r.lo + x.lo} : normalised(r + x.lo);
    } else { // the low word may hold turns of its own
        const two_word<N> sum = reduce<1>(x.hi).r + reduce<1>(x.lo).r;
        return normalised(reduce<1>(sum.hi).r + sum.lo);
    }
}

/// Where the periods P in a time are too many to count. n is 2 pi / P.
template <class N>
ANOMALIA_INLINE mask<N> has_countless_periods(N time, N P, N n) {
    return is_countless(N::bounded ? time * n : time / P);
}

/// x less whole periods, exactly, however many there are. Each round takes out a word of them.
template <class N>
ANOMALIA_INLINE N within_period(N x, N P) {
    while (any(abs(x) > P)) {
        x = exact_mul_add(round_product(x / P, -1), P, x);
    }
    return x;
}

/// The time less the nearest whole number of periods. It is exact until its words are added.
template <class N>
ANOMALIA_INLINE N without_periods(two_word<N> time, N P, N n) {
    constexpr double per_radian = 0.15915494309189535;
    if constexpr (!N::bounded) {
        time = exact_sum(within_period(time.hi, P), within_period(time.lo, P));
    }
    N rest = exact_mul_add(-round_product(time.hi * n, per_radian), P, time.hi);
    if (is_one_double<N> && ANOMALIA_UNLIKELY(any(abs(time.hi * n) > many_turns<N>))) {
        // So large a count may be one out.
        rest = exact_mul_add(-round_product((rest + time.lo) * n, per_radian), P, rest);
    }
    return rest + time.lo;
}

/// The angle hi + lo, which belongs to `principal`, moved to the revolution of `angle`, which in a
/// vector is not negative. Those two are equal, or whole turns apart. In the second case the
/// difference is rounded before it is added to `angle`, which for E costs at most 1/8 ulp.
template <class N>
ANOMALIA_INLINE N in_revolution_of(N angle, N principal, N hi, N lo) {
    if constexpr (N::order > 0) { // whole turns have no derivatives
        return (hi + lo) + constant(angle - principal);
    } else {
        const N turned =
            at_most(N::width > 1 ? angle - principal : abs(angle - principal), 1); // 0 or 1
        return mul_add(turned, angle, mul_add(turned, -principal, hi) + lo);
    }
}
