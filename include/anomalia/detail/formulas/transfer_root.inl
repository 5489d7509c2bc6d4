// The root x of the time equation. A start within 5% takes one step in one word and one in two,
// each of the fourth order. A bracket catches the few starts that are worse.

template <int exponent, class N>
ANOMALIA_INLINE N two_to() {
    return N::of(two_to_the<typename N::number, exponent>());
}

/// Where the search stands: the T to be met, a guess, and an interval that holds the root.
template <class N>
struct search {
    two_word<N> T;
    N x, too_slow, too_fast;
    mask<N> impossible;
};

/// The start with no whole revolution. T_0 and T_1 are T at x = 0 and 1. For x > 0 it is right at
/// 0, 1 and infinity, and everywhere if q = 1. For x < 0 it is a fit to the odds -x / (1 + x),
/// which tend to 2 (T / pi)^(2/3). It is worse than 5% only where q is near -1 and x near 0.
template <class N>
ANOMALIA_INLINE N direct_start(N q, N kappa, N T) {
    const N y0 = sqrt(kappa), q2 = q * q;
    const N short_way = y0 * mul_add(q2, mul_add(abs(q), -0.23, 0.66), 1.5708);
    const N T0 = if_less(q, 0, 3.14159265 - short_way, short_way), E = abs(T - T0);
    const N T1 = one_less_cube(q, kappa) * (2.0 / 3), xT_at_infinity = if_less(q, 0, 1 + q2, kappa);
    // This is 0.09 to 0.27, but its terms cancel to noise as kappa tends to 0.
    const N rate = at_most(abs(1 / (T0 - T1) - xT_at_infinity / (T0 * T1)), 0.3);
    const N against = mul_add(E, E + mul_add(q, 1.21, 1.21), 1.58 * y0);
    const N odds = mul_add(E, -0.55 * q * q2, against) * (0.932 * E) * inverse_cube_root(T + 7.49);
    return if_less(T, T0, (xT_at_infinity / (T0 * T) + rate) * E, -odds / (odds + against));
}

/// The least T with whole revolutions, and its x.
template <class N>
struct quickest {
    two_word<N> T;
    N x;
};

/// Halley's step toward T' = 0.
template <class N>
ANOMALIA_INLINE N step_to_least(const time_equation<N>& equation, N x) {
    const time_series<N, N> t = closed_form<N, true>(equation, x);
    return t.a1 * t.a2 / mul_add(1.5 * t.a1, t.a3, -2 * t.a2 * t.a2);
}

/// T' = 0 means 3 T x = 2 - 2 q^3 x / y, which gives the start. T is flat there, so it is enough
/// to find half the digits of x. Each further step triples the count of its right derivatives.
template <class N>
ANOMALIA_INLINE quickest<N> quickest_transfer(const time_equation<N>& equation) {
    const N q = equation.q.hi, D = 1 / mul_add(equation.n, 9.42, mul_add(q, -4, 4.3)); // 1 / 3 T
    const N near_one = inverse_cube_root(1 / (D * equation.kappa.hi));
    N x = if_less(q, 0, 2 * D * (1 - q * q * q), at_most(2 * D, near_one));
    mask<N> going = equation.n > 0;
    for (int pass = 0; any(going) && pass < N::digits; ++pass) {
        const N d = step_to_least(equation, x);
        x = select(going, x + d, x);
        going = going & (abs(d) > two_to<-2 - N::digits / 6, N>() * x);
    }
    if constexpr (has_derivatives<N>) {
        for (int right = 1; right <= N::order; right *= 3) {
            x = x + step_to_least(equation, x);
        }
    }
    return {closed_form<two_word<N>, true>(equation, x).T, x};
}

/// With whole revolutions T rises from its least to infinity at x = -1 and at x = 1, much as
/// (1 - x^2)^(-3/2) does. The root toward `end` = 1 has the longer period. A T that falls short of
/// the least by two epsilons of the result counts as that, so that a rounded least time has its
/// answer.
template <class Call, class N>
ANOMALIA_INLINE search<N> start_with_revolutions(const Call& call, const time_equation<N>& equation,
                                                 two_word<N> T, N end) {
    const quickest<N> least = quickest_transfer(equation);
    const N spare = rounded(T - least.T) / least.T.hi;
    const mask<N> impossible = spare < -2 * result_epsilon(call);
    // A double root cannot be refined, so T is lifted an eighth of an epsilon above the least. An
    // impossible lane gets twice the least, so that it does not hold up the search.
    const N excess = select(impossible, 1, -at_most(-spare, -two_to<-2 - N::digits, N>()));
    const N odds = excess * inverse_cube_root(excess + 3.375); // about (1 + excess)^(2/3) - 1
    return {T + constant((excess - spare) * least.T.hi),
            mul_add(end - least.x, sqrt(odds / (1 + odds)), least.x), end, least.x, impossible};
}

template <class Call, class N>
ANOMALIA_INLINE search<N> start_search(const Call& call, const time_equation<N>& equation,
                                       two_word<N> T, N end) {
    // Past this T, x is within two epsilons of -1 or 1, and a longer one would round it to them.
    const N longest = (equation.n + 1) * two_to<(N::digits - 2) * 3 / 2, N>();
    T = select(T.hi > longest, {longest, 0}, T);
    const search<N> direct{
        T, direct_start(equation.q.hi, equation.kappa.hi, T.hi), -1, 2 / T.hi, {}};
    const mask<N> laps = equation.n > 0;
    if (!any(laps)) {
        return direct;
    }
    const search<N> lapping = start_with_revolutions(call, equation, T, end);
    return {select(laps, lapping.T, T), select(laps, lapping.x, direct.x), select(laps, end, -1),
            select(laps, lapping.too_fast, direct.too_fast), laps & lapping.impossible};
}

/// The d that makes up the time r, to the third power of r. Householder's quotient reaches much
/// further than the reverted series, and is exact where T is like 1 / x.
template <class W, class N>
ANOMALIA_INLINE N householder_step(N r, const time_series<W, N>& t) {
    const N square = t.a1 * t.a1, bend = r * t.a2;
    return r * (square + bend) / mul_add(r * r, t.a3, t.a1 * mul_add(bend, 2, square));
}

/// Where that step from x is too long to be the last. It must be short beside the distance to where
/// T' is 0 or infinite, and to where y is 0; or else be lost in the rounding of x, or of n pi.
template <class N>
ANOMALIA_INLINE mask<N> is_far(const time_equation<N>& equation, N x, N r,
                               const time_series<two_word<N>, N>& t) {
    const N slope = abs(t.a1), reach = two_to<-1 - N::digits / 4, N>() * slope;
    const N rounding = two_to<1 - N::digits, N>() * mul_add(abs(x), slope, 0.25 * equation.n);
    return (abs(r) > rounding) & ((abs(r * t.a2) > reach * slope) |
                                  (abs(r) > reach * (sqrt(equation.kappa.hi) + abs(x))));
}

/// x if it is inside the bracket.
template <class N>
ANOMALIA_INLINE N if_inside(const search<N>& s, N x, N otherwise) {
    return select((x - s.too_slow) * (x - s.too_fast) < 0, x, otherwise);
}

/// Moves s.x to the root. A lane that has arrived keeps its base point, and so its bits. False if
/// the formula must return.
template <class Call, class N>
ANOMALIA_INLINE bool find_root(Call& call, const time_equation<N>& equation, search<N>& s) {
    const time_series<N, N> rough = time_at<N>(equation, s.x);
    N base = if_inside(s, s.x + householder_step(s.T.hi - rough.T, rough), s.x);
    for (int pass = 1;; ++pass) {
        const time_series<two_word<N>, N> t = time_at<two_word<N>>(equation, base);
        const N r = (s.T.hi - t.T.hi) + (s.T.lo - t.T.lo);
        const mask<N> distant = is_far(equation, base, r, t) & !call.handed_on;
        s.x = base + householder_step(r, t);
        if (!any(distant) || pass == N::digits) {
            return !hands_on(call, distant);
        }
        s.too_slow = if_less(r, 0, base, s.too_slow);
        s.too_fast = if_less(r, 0, s.too_fast, base);
        base = select(distant, if_inside(s, s.x, 0.5 * (s.too_slow + s.too_fast)), base);
    }
}

/// The root x, with its derivatives. Each step makes four times as many of them right. The first is
/// from a constant, since the closed form would lose digits in its own derivatives by x.
template <class N>
ANOMALIA_INLINE N with_derivatives(const time_equation<N>& equation, two_word<N> T, N x) {
    if constexpr (has_derivatives<N>) {
        x = constant(x);
        for (int right = 1; right <= N::order; right *= 4) {
            const time_series<two_word<N>, N> t = time_at<two_word<N>>(equation, x);
            x = x + householder_step(rounded(T - t.T), t);
        }
    }
    return x;
}
