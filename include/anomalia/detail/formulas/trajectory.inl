// The orbit through a state, on any conic. With the universal anomaly s, for which ds = dt / r,
// and with eta = r.v, beta = 2 mu / r - v^2 and G_n = s^n c_n(beta s^2),
//
//     t = r_0 G_1 + eta_0 G_2 + mu G_3,    r = dt/ds = r_0 G_0 + eta_0 G_1 + mu G_2,
//
// and the state is Lagrange's f r_0 + g v_0 and f' r_0 + g' v_0. None of it changes at e = 1. These
// sums cancel, so they are found in two words.

template <class N>
struct trajectory {
    triple<N> r, v; ///< at s = 0
    N mu;
    two_word<N> r0, eta0, pull, beta; ///< pull is mu / r0
    N v2;
};

template <class N>
ANOMALIA_INLINE trajectory<N> trajectory_of(const triple<N>& r, const triple<N>& v, N mu,
                                            two_word<N> r2, two_word<N> v2) {
    const two_word<N> eta = exact_dot(r, v), r0 = sqrt(r2), pull = two_word<N>{mu, 0} / r0;
    const two_word<N> beta = normalised(scaled_by(2, pull) - v2);
    return {r, v, mu, r0, eta, pull, beta, v2.hi};
}

/// Where the sums may lose over 12 bits: e is within 1/64 of 1, or r0 is over 32 |a| e.
template <class N>
ANOMALIA_INLINE mask<N> is_delicate(const trajectory<N>& path) {
    const N beta = path.beta.hi, pull = path.pull.hi, outward = path.eta0.hi * (1 / path.r0.hi);
    const N least = mul_add(beta * 0x1p-10, beta, pull * pull * 0x1p-5);
    return abs(beta) * mul_add(-outward, outward, path.v2) < least;
}

/// c_K(z) for |z| <= 6. As many terms are summed in two words as a lane needs: for 11 bits past one
/// word if its step is brief (|z| < 0.4), for 19 as a rule, and for all if it is delicate.
template <int K, class N>
ANOMALIA_INLINE two_word<N> graded_stumpff(two_word<N> z, mask<N> brief, mask<N> delicate) {
    two_word<N> c{0, 0};
    if (!all(brief)) {
        c.hi = stumpff<K + 12, 600, N::digits - 4>(z.hi);
        if (any(delicate)) {
            c = select(delicate, stumpff<K + 12, 600, 2 * N::digits - 21>(z), c);
        }
        ANOMALIA_UNROLL for (int n = K + 10; n > K + 2; n -= 2) {
            c = add_smaller(inverse_factorial<N>(n), -z, c);
        }
    }
    if (any(brief)) {
        c = select(brief, {stumpff<K + 4, 40, N::digits + 2>(z.hi), 0}, c);
    }
    c = add_smaller(inverse_factorial<N>(K + 2), -z, c);
    return add_smaller(inverse_factorial<N>(K), -z, c);
}

template <class N>
struct universal_functions {
    two_word<N> G1, G2, G3;
};

/// For any s: it is halved into the reach of the series, and doubled back.
template <class N>
ANOMALIA_INLINE universal_functions<N> functions_at(const trajectory<N>& path, N s, mask<N> brief) {
    const N size = abs(path.beta.hi);
    N part = s;
    int halvings = 0;
    for (; halvings < 64 && any(size * part * part > 6); ++halvings) {
        part = select(size * part * part > 6, part * 0.5, part);
    }
    const two_word<N> s2 = exact_product(part, part), z = path.beta * s2;
    // For a small z the rule gives all bits.
    const mask<N> delicate = all(brief) ? mask<N>{} : is_delicate(path) & (abs(z.hi) > 0.125);
    const two_word<N> c3 = graded_stumpff<3>(z, brief, delicate);
    const two_word<N> c2 = graded_stumpff<2>(z, brief, delicate);
    universal_functions<N> G{-(z * part) * c3 + part, s2 * c2, s2 * part * c3};
    for (; halvings > 0; --halvings, part = part + part) {
        const mask<N> halved = abs(part) < abs(s);
        const two_word<N> twice = scaled_by(2, G.G1);
        G = {select(halved, twice - twice * path.beta * G.G2, G.G1),
             select(halved, twice * G.G1, G.G2),
             select(halved, twice * G.G2 + scaled_by(2, G.G3), G.G3)};
    }
    return G;
}

template <class W>
struct lagrange_coefficients {
    W f, g, f_dot, g_dot;
};

/// What Kepler's equation from a point onward depends on.
template <class N>
struct waypoint {
    N r, eta, beta, to_go; ///< to_go is the time that remains
};

template <class N>
struct base_point : universal_functions<N> {
    N s;
    waypoint<N> place;
    two_word<N> r, g, r_g_dot;
    bool recomputed; ///< whether recompute_inbound has found these again,
    two_word<N> eta; ///< and this
};

/// The point s, on the way to the time dt.
template <class N>
ANOMALIA_INLINE base_point<N> point_at(const trajectory<N>& path, N s, two_word<N> dt,
                                       mask<N> brief) {
    const universal_functions<N> G = functions_at(path, s, brief);
    const two_word<N> g = path.r0 * G.G1 + path.eta0 * G.G2, t = g + G.G3 * path.mu;
    const two_word<N> r_g_dot = (path.r0 - path.r0 * path.beta * G.G2) + path.eta0 * G.G1;
    const two_word<N> r = normalised(r_g_dot + G.G2 * path.mu);
    const N eta = mul_add(-path.beta.hi, rounded(t), mul_add(path.mu, s, rounded(path.eta0)));
    const waypoint<N> place{r.hi, eta, path.beta.hi, (dt.hi - t.hi) + (dt.lo - t.lo)};
    return {G, s, place, r, g, r_g_dot, false, {eta, 0}};
}

/// Coming in on a hyperbola, the sums lose a factor (r_0 / a e)^2. Where that is too much for two
/// words, or for the one word of a derivative.
template <class N>
ANOMALIA_INLINE mask<N> cancels_inbound(const trajectory<N>& path, const base_point<N>& point) {
    return (path.beta.hi * point.G2.hi < -1) &
           (-path.eta0.hi * point.G1.hi > point.place.r * (N::order > 0 ? 16 : 0x1p32));
}

template <class N>
ANOMALIA_INLINE triple<two_word<N>> angular_momentum(const trajectory<N>& path) {
    const triple<two_word<N>> h = exact_cross(path.r, path.v);
    return {{normalised(h[0]), normalised(h[1]), normalised(h[2])}};
}

/// The point again, with nothing to cancel. With k^2 = -beta, x = k |s| and zeta = mu + k^2 r_0,
///
///     mu + k^2 r = A sinh x + zeta exp(-x),    A (zeta + k |eta_0|) = mu^2 + k^2 h^2.
template <class N>
ANOMALIA_NOINLINE ANOMALIA_HOST_DEVICE void recompute_inbound(const trajectory<N>& path,
                                                              two_word<N> dt, base_point<N>& p) {
    using W = two_word<N>;
    const triple<W> h = angular_momentum(path);
    const W k2 = -path.beta, k = times_sign(sqrt(k2), p.s), zeta = k2 * path.r0 + path.mu;
    const W h2 = h[0] * h[0] + h[1] * h[1] + h[2] * h[2];
    const W A = (k2 * h2 + exact_product(path.mu, path.mu)) / (zeta - k * path.eta0);
    const W C = k2 * p.G2 + 1, S = k * p.G1, decayed = zeta / (C + S);
    p.r = normalised(A * S + decayed + -path.mu) / k2;
    p.eta = (A * C - decayed) / k;
    const W t = (p.eta - path.eta0 - exact_product(path.mu, p.s)) / k2;
    p.place = {p.r.hi, rounded(p.eta), path.beta.hi, rounded(dt - t)};
    p.g = t - p.G3 * path.mu;
    p.r_g_dot = p.r - p.G2 * path.mu;
    p.recomputed = true;
}

template <class N>
using fine_coefficients = lagrange_coefficients<two_word<N>>;

template <class N>
ANOMALIA_INLINE fine_coefficients<N> coefficients_at(const trajectory<N>& path,
                                                     const base_point<N>& p) {
    const two_word<N> D = two_word<N>{1, 0} / p.r;
    return {-path.pull * p.G2 + 1, p.g, -path.pull * p.G1 * D, p.r_g_dot * D};
}

/// The position and the velocity along one axis.
template <class N>
struct component {
    two_word<N> r, v;
};

/// From afar v_0 lies almost along r_0, so its part across r_0 takes its place.
template <class N>
ANOMALIA_NOINLINE ANOMALIA_HOST_DEVICE component<N>
inbound_component(const trajectory<N>& path, const base_point<N>& p, const fine_coefficients<N>& c,
                  int axis) {
    using W = two_word<N>;
    const triple<W> h = angular_momentum(path);
    const W D = W{1, 0} / path.r0, bend = (h[0] * h[0] + h[1] * h[1] + h[2] * h[2]) * D;
    const W along = D * path.r[axis], across = D * D * cross(h, path.r)[axis];
    const W x = p.r - bend * p.G2, x_dot = (p.eta - bend * p.G1) / p.r;
    return {x * along + c.g * across, x_dot * along + c.g_dot * across};
}

template <class N>
ANOMALIA_INLINE component<N> component_at(const trajectory<N>& path, const base_point<N>& p,
                                          const fine_coefficients<N>& c, int axis) {
    if constexpr (!N::native) {
        if (p.recomputed) {
            return inbound_component(path, p, c, axis);
        }
    }
    const N r = path.r[axis], v = path.v[axis];
    return {mul_add(c.f, r, c.g * v), mul_add(c.f_dot, r, c.g_dot * v)};
}
