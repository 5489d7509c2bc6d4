// Step 3: the series about the base point (e, E_c). M_c = f(e, E_c) needs no solving, and
// E = E_c + sum of c_{0,q} (M - M_c)^q. E_c is short, so its square is exact.

/// |1 - e|, exactly.
template <int lambda, class V>
ANOMALIA_INLINE two_word<V> distance_from_one(V e) {
    if constexpr (lambda > 0) {
        const V eps = 1 - e;
        return {eps, (1 - eps) - e};
    } else {
        const V eps = e - 1;
        return {eps, (e - eps) - 1};
    }
}

/// P = |E - S| / E^3 at z = E^2, as 1/6 + z Q. Only Q is rounded.
template <int lambda, class V>
ANOMALIA_INLINE two_word<V> cubic_factor(V z) {
    using T = typename V::number;
    const V Q = polynomial(z, conic_polynomials<T, lambda>::Q);
    const two_word<V> P = compensated_mul_add(z, Q, constants<T>::sixth);
    return {P.hi, P.lo + constants<T>::sixth_lo};
}

/// K = f(e, E) / E = eps + e z P. Both terms are positive, so nothing cancels near e = 1.
template <int lambda, class V>
ANOMALIA_INLINE two_word<V> mean_ratio(two_word<V> eps, two_word<V> ez, two_word<V> P) {
    if constexpr (lambda > 0) {
        // Up to E = pi, K <= 1 and eps is a whole number of its ulps: eps - K is exact.
        const two_word<V> K = compensated_mul_add(ez.hi, P.hi, eps.hi);
        return {K.hi, K.lo + mul_add(ez.hi, P.lo, mul_add(ez.lo, P.hi, eps.lo))};
    } else {
        return ez * P + eps;
    }
}

/// The step from the base point to the root, as a product that the next addition takes unrounded.
template <class V>
struct step {
    V x, factor;
};

/// The sum of c_{0,q} Delta^q for q = 1 to Order, where Delta = M - M_c: Eqs. (7), (12), (15) and
/// the next two. `slope` is f' = |1 - e C|, and `half_eS` is f''/2, at the base point.
template <int lambda, int Order, class V>
ANOMALIA_INLINE step<V> series_step(V Delta, V slope, V half_eS) {
    // In powers of x = c_{0,1} Delta, each coefficient follows from a = f''/2f' and b = f'''/6f'.
    const V D = 1 / slope, x = Delta * D;
    const V a = half_eS * D, a2 = a * a, b = mul_add(D, 1.0 / 6, -lambda / 6.0);
    const V b_less_a2 = b - a2;
    const V c3 = a2 - b_less_a2;
    const V c4 = a * mul_add(b_less_a2, 5, lambda / 12.0);
    if constexpr (Order == 2) {
        return {x, mul_add(-a, x, 1)};
    } else if constexpr (Order == 3) {
        return {x, mul_add(mul_add(c3, x, -a), x, 1)};
    } else if constexpr (Order == 4) {
        return {x, mul_add(mul_add(mul_add(c4, x, c3), x, -a), x, 1)};
    } else {
        static_assert(Order == 5);
        const V c5 = mul_add(a2, mul_add(a2, 14, mul_add(b, -21, -lambda / 2.0)),
                             b * mul_add(b, 3, lambda / 20.0));
        const V x2 = x * x;
        return {x, mul_add(mul_add(c5, x2, mul_add(c4, x, c3)), x2, mul_add(-a, x, 1))};
    }
}

/// An unrounded root: the base point, and the step from it.
template <class V>
struct root {
    V E_c;
    step<V> d;
};

/// The versine |1 - C| stands in for C, since it keeps its digits near periapsis. W is V, or
/// two_word<V> where a result must be good to ulps and not only to epsilons.
template <class W>
struct sine_versine {
    W S, versine;
};

/// As W: only E is wanted.
struct unwanted {};

template <int Order, class W, class V>
struct elliptic_root : root<V> {
    sine_versine<W> base;
};

template <class V>
struct hyperbolic_root : root<V> {};

/// From z = E^2, R = (1 - C) / z and P = (E - S) / E^3.
template <class W, class V>
ANOMALIA_INLINE sine_versine<W> from_polynomials(V E, V z, V R, two_word<V> P) {
    const W E3 = words<W>(z) * E, S = mul_add(E3, -P.hi, E), versine = words<W>(z) * R;
    // Toward pi the terms of R cancel and leave 3 epsilon. S^2 + C^2 = 1 takes most of that out.
    const V C = 1 - words<V>(versine);
    const V defect = mul_add(-words<V>(S), words<V>(S), mul_add(-C, C, 1));
    return {nudged(S, words<V>(E3), -P.lo), nudged(versine, at_most(C * 0.5, 0), -defect)};
}

template <int Order, class W, class V>
ANOMALIA_INLINE elliptic_root<Order, W, V> refine_on_ellipse(V e, two_word<V> r, V E_c) {
    const V z = E_c * E_c;
    const V R = polynomial(z, conic_polynomials<typename V::number, 1>::R);
    const two_word<V> eps = distance_from_one<1>(e), ez = exact_product(e, z);
    const V slope = mul_add(ez.hi, R, eps.hi);
    const two_word<V> P = cubic_factor<1>(z);
    sine_versine<W> base{};
    if constexpr (!std::is_same_v<W, unwanted>) {
        base = from_polynomials<W>(E_c, z, R, P); // now, to free the registers of z, R and P
    }
    const two_word<V> K = mean_ratio<1>(eps, ez, P);
    const V Delta = mul_add(E_c, -K.lo, exact_mul_add(E_c, -K.hi, r.hi) + r.lo);
    // e S = E_c - M_c. Taking r for M_c changes only the third term.
    const V half_eS = 0.5 * (Order == 2 ? E_c - r.hi : mul_add(E_c, -K.hi, E_c));
    return {{E_c, series_step<1, Order>(Delta, slope, half_eS)}, base};
}

/// Past the reach of the polynomials, E_c = n ln 2 + h, and sinh and cosh of n ln 2 are exact
/// (or off by 2^-2n). There an error of one ulp in M_c moves E by a quarter ulp at most.
template <int Order, class V>
ANOMALIA_INLINE hyperbolic_root<V> refine_on_hyperbola(V e, V M, V E_c) {
    using T = typename V::number;
    constexpr double reach = 3.12; // 4.5 ln 2
    const V n = if_less(E_c, reach, 0, round_product(E_c, 1 / constants<double>::ln2));
    const V h = mul_add(n, -constants<T>::ln2_lo, exact_mul_add(n, -constants<T>::ln2, E_c));
    const V up = power_of_two(n - 1), down = power_of_two(-1 - n);
    const V S_n = up - down, C_n = up + down;

    const two_word<V> eps = distance_from_one<-1>(e);
    const V z = h * h;
    const V R = polynomial(z, conic_polynomials<T, -1>::R), versine_h = z * R;
    const two_word<V> P = cubic_factor<-1>(z), K = mean_ratio<-1>(eps, exact_product(e, z), P);
    const V sinh_h = mul_add(h * z, P.hi, h);
    const V S_rest = mul_add(C_n, sinh_h, S_n * versine_h);
    const V versine = mul_add(S_n, sinh_h, mul_add(C_n, versine_h, C_n - 1));

    const V Delta_near = mul_add(h, -K.lo, exact_mul_add(h, -K.hi, M));
    const V Delta_far = exact_mul_add(-e, S_rest, exact_mul_add(-e, S_n, M)) + E_c;
    const V Delta = if_less(E_c, reach, Delta_near, Delta_far);
    const V slope = mul_add(e, versine, eps.hi);
    return {{E_c, series_step<-1, Order>(Delta, slope, 0.5 * e * (S_n + S_rest))}};
}
