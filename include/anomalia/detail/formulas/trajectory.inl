// The orbit through a state, on any conic. With the universal anomaly s, for which ds = dt / r,
// and with eta = r.v, beta = 2 mu / r - v^2 and G_n = s^n c_n(beta s^2),
//
//     t = r_0 G_1 + eta_0 G_2 + mu G_3,    r = dt/ds = r_0 G_0 + eta_0 G_1 + mu G_2,
//
// and the state is Lagrange's f r_0 + g v_0 and f' r_0 + g' v_0. None of it changes at e = 1. These
// sums cancel, so they are found in two words.

/// P, and 1 / P in one word.
template <class N>
struct period {
    two_word<N> P;
    N frequency;
};

/// A point's place on its conic, in one word: eps is |1 - e|, n the mean motion, and ds_dE turns a
/// change of the eccentric anomaly into one of s.
template <class N>
struct conic_place {
    N e, eps, E, M, n, ds_dE;
};

/// What only a long step needs of an orbit. It is found on first use, and kept for the other times
/// of a range that shares the orbit.
template <class T>
struct on_demand {
    mutable T value;
    mutable bool known;
};

template <class N>
struct trajectory {
    triple<N> r, v; ///< at s = 0
    N mu;
    two_word<N> r0, eta0, pull, beta; ///< pull is mu / r0
    N D0, v2;                         ///< 1 / r0, and the square of the speed
    on_demand<period<N>> lap;
    on_demand<conic_place<N>> origin;
};

/// The lanes where a component is bad, or its square could overflow.
template <class N>
ANOMALIA_INLINE mask<N> is_vast(const triple<N>& a) {
    return outside(abs(a[0]), 0, 0x1p101) | outside(abs(a[1]), 0, 0x1p101) |
           outside(abs(a[2]), 0, 0x1p101);
}

/// a / b, given D = 1 / b.hi.
template <class N>
ANOMALIA_INLINE two_word<N> quotient(N a, two_word<N> b, N D) {
    const N q = a * D;
    return {q, mul_add(-q, b.lo, exact_mul_add(-q, b.hi, a)) * D};
}

/// The stage prepare: the orbit through a state.
struct from_state {
    template <class Call, class N>
    ANOMALIA_INLINE static trajectory<N> prepare(Call& call, N x, N y, N z, N vx, N vy, N vz,
                                                 N mu) {
        const triple<N> r{{x, y, z}}, v{{vx, vy, vz}};
        if (stops_before_overflow(call, is_vast(r) | is_vast(v))) {
            return {};
        }
        const two_word<N> r2 = exact_dot(r, r), v2 = exact_dot(v, v);
        if (hands_on(call, outside(mu, 0x1p-160, 0x1p160) | (r2.hi == 0) |
                               outside(r2.hi, 0x1p-200, 0x1p202) | outside(v2.hi, 0, 0x1p202))) {
            return {};
        }
        trajectory<N> path; // braces would spend time on clearing what is found on demand
        path.r = r;
        path.v = v;
        path.mu = mu;
        path.v2 = v2.hi;
        path.eta0 = exact_dot(r, v);
        const N r0 = sqrt(r2.hi);
        path.D0 = 1 / r0;
        path.r0 = {r0, (exact_mul_add(-r0, r0, r2.hi) + r2.lo) * (path.D0 * 0.5)};
        path.pull = quotient(mu, path.r0, path.D0);
        path.beta = normalised(scaled_by(2, path.pull) - v2);
        path.lap.known = path.origin.known = false;
        return path;
    }
};

/// Where the sums may lose over 12 bits: e is within 1/64 of 1, or r0 is over 32 |a| e.
template <class N>
ANOMALIA_INLINE mask<N> is_delicate(const trajectory<N>& path) {
    const N beta = path.beta.hi, pull = path.pull.hi, outward = path.eta0.hi * path.D0;
    const N least = mul_add(beta * 0x1p-10, beta, pull * pull * 0x1p-5);
    return abs(beta) * mul_add(-outward, outward, path.v2) < least;
}

/// Stumpff's c_n(z) and c_(n+1)(z), for an even n.
template <class N>
struct stumpff_pair {
    two_word<N> even, odd;
};

template <class N>
ANOMALIA_INLINE stumpff_pair<N> select(mask<N> where, stumpff_pair<N> a, stumpff_pair<N> b) {
    return {select(where, a.even, b.even), select(where, a.odd, b.odd)};
}

/// The pair `to` from the pair `from`, in two words: c_n = 1/n! - z c_(n+2).
template <class N>
ANOMALIA_INLINE stumpff_pair<N> lowered(const stumpff_pair<N>& c, two_word<N> z, int from, int to) {
    two_word<N> even = c.even, odd = c.odd;
    ANOMALIA_UNROLL for (int n = from - 2; n >= to; n -= 2) {
        even = add_smaller(inverse_factorial<N>(n), -z, even);
        odd = add_smaller(inverse_factorial<N>(n + 1), -z, odd);
    }
    return {even, odd};
}

/// Each derivative of a series takes one more term.
template <class N>
inline constexpr int extra_terms = N::order < spare_terms ? N::order : spare_terms;

/// The pair `to` in one word, with the series cut at 2^-Bits. |z| is at most Reach / 100. One loop
/// for both compiles faster than two calls of `stumpff`.
template <int to, int Reach, int Bits, class N>
ANOMALIA_INLINE stumpff_pair<N> rough_pair(N z) {
    constexpr int last = to + 2 * (stumpff_terms(to, Reach / 100.0, Bits) + extra_terms<N> - 1);
    static_assert(last + 2 <= constant_table<typename N::number>::factorials);
    N even = inverse_factorial<N>(last).hi, odd = inverse_factorial<N>(last + 1).hi;
    ANOMALIA_UNROLL for (int n = last - 2; n >= to; n -= 2) {
        even = mul_add(-z, even, inverse_factorial<N>(n).hi);
        odd = mul_add(-z, odd, inverse_factorial<N>(n + 1).hi);
    }
    return {{even, 0}, {odd, 0}};
}

/// c_2(z) and c_3(z) for |z| <= 6. As many terms are summed in two words as a lane needs: for 11
/// bits past one word if its step is brief (|z| < 0.4), for 19 as a rule, and for all if the path
/// is delicate.
template <class N>
ANOMALIA_INLINE stumpff_pair<N> graded_stumpff(const trajectory<N>& path, two_word<N> z,
                                               mask<N> brief) {
    stumpff_pair<N> c{};
    if (!all(brief)) {
        c = rough_pair<14, 600, N::digits - 4>(z.hi);
        // For a small z the rule gives all bits.
        if (const mask<N> delicate = is_delicate(path) & (abs(z.hi) > 0.125); any(delicate)) {
            constexpr int top = 14 + 2 * stumpff_terms(14, 6, N::digits - 21);
            c = select(delicate, lowered(rough_pair<top, 600, N::digits - 4>(z.hi), z, top, 14), c);
        }
        c = lowered(c, z, 14, 6);
    }
    if (any(brief)) {
        c = select(brief, rough_pair<6, 40, N::digits + 2>(z.hi), c);
    }
    return lowered(c, z, 6, 2);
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
    const auto [c2, c3] = graded_stumpff(path, z, brief);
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
    N D;                   ///< 1 / r, once that is known to be safe
};

template <class N>
struct base_point : universal_functions<N> {
    N s;
    waypoint<N> place;
    two_word<N> r, g, r_g_dot;
    bool recomputed; ///< whether recompute_inbound has found these again,
    two_word<N> eta; ///< and this
};

/// The point s, whose functions are G, on the way to the time dt.
template <class N>
ANOMALIA_INLINE base_point<N> point_at(const trajectory<N>& path, N s,
                                       const universal_functions<N>& G, two_word<N> dt) {
    const two_word<N> g = path.r0 * G.G1 + path.eta0 * G.G2, t = g + G.G3 * path.mu;
    const two_word<N> r_g_dot = (path.r0 - path.r0 * path.beta * G.G2) + path.eta0 * G.G1;
    const two_word<N> r = normalised(r_g_dot + G.G2 * path.mu);
    const N eta = mul_add(-path.beta.hi, rounded(t), mul_add(path.mu, s, rounded(path.eta0)));
    const waypoint<N> place{r.hi, eta, path.beta.hi, (dt.hi - t.hi) + (dt.lo - t.lo), 0};
    return {G, s, place, r, g, r_g_dot, false, {eta, 0}};
}

/// The factor that a sum may lose. Derivatives have one word, and so little to spare.
template <class N>
inline constexpr double spare_factor = has_derivatives<N> ? 16 : 0x1p32;

/// Coming in on a hyperbola, the sums lose a factor (r_0 / a e)^2. This is where that is too much.
template <class N>
ANOMALIA_INLINE mask<N> cancels_inbound(const trajectory<N>& path, const base_point<N>& point) {
    return (path.beta.hi * point.G2.hi < -1) &
           (-path.eta0.hi * point.G1.hi > point.place.r * spare_factor<N>);
}

/// Whether N then finds the point again. A vector hands it on, and so does the copy for processors
/// without FMA, which every program would otherwise have to compile.
template <class N>
inline constexpr bool serves_inbound = !N::native || ANOMALIA_TARGET == ANOMALIA_ON_SCALAR;

/// The part of v across r, and the square of the angular momentum h.
template <class N>
struct sideways {
    triple<two_word<N>> v;
    two_word<N> h2;
};

/// Each to a few u^2, however nearly v lies along r. Given numbers and not a struct, it leaves the
/// caller's structs in registers.
template <class N>
ANOMALIA_COLD ANOMALIA_HOST_DEVICE ANOMALIA_KERNEL sideways<N> sideways_motion(N x, N y, N z, N vx,
                                                                               N vy, N vz) {
    const N r[] = {x, y, z}, v[] = {vx, vy, vz};
    two_word<N> h[3], r2{0, 0};
    sideways<N> part{};
    for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
        h[i] = normalised(exact_product(r[j], v[k]) - exact_product(r[k], v[j]));
        part.h2 = part.h2 + h[i] * h[i];
        r2 = r2 + exact_product(r[i], r[i]);
    }
    for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
        part.v.at[i] = normalised(h[j] * r[k] - h[k] * r[j]) / r2;
    }
    return part;
}

template <class N>
ANOMALIA_INLINE sideways<N> sideways_motion(const trajectory<N>& path) {
    return sideways_motion(path.r[0], path.r[1], path.r[2], path.v[0], path.v[1], path.v[2]);
}

template <class W>
struct radial_motion {
    W r, eta, t;
};

/// The point s of a hyperbola, with nothing to cancel. With k^2 = -beta, x = k |s| and
/// zeta = mu + k^2 r_0,
///
///     mu + k^2 r = A sinh x + zeta exp(-x),    A (zeta + k |eta_0|) = mu^2 + k^2 h^2.
template <class W, class N>
ANOMALIA_COLD ANOMALIA_HOST_DEVICE ANOMALIA_KERNEL radial_motion<W>
inbound_motion(W r0, W eta0, W k2, W h2, N mu, N s, W G1, W G2) {
    const W k = times_sign(sqrt(k2), s), zeta = k2 * r0 + mu;
    const W A = (k2 * h2 + exact_product(mu, mu)) / (zeta - k * eta0);
    const W C = k2 * G2 + 1, S = k * G1, decayed = zeta / (C + S);
    const W eta = (A * C - decayed) / k;
    return {normalised(A * S + decayed + -mu) / k2, eta, (eta - eta0 - exact_product(mu, s)) / k2};
}

template <class N>
ANOMALIA_COLD ANOMALIA_INLINE void recompute_inbound(const trajectory<N>& path, two_word<N> dt,
                                                     base_point<N>& p) {
    const auto [r, eta, t] = inbound_motion(path.r0, path.eta0, -path.beta,
                                            sideways_motion(path).h2, path.mu, p.s, p.G1, p.G2);
    p.r = r;
    p.eta = eta;
    p.place = {r.hi, rounded(eta), path.beta.hi, rounded(dt - t), 0};
    p.g = t - p.G3 * path.mu;
    p.r_g_dot = r - p.G2 * path.mu;
    p.recomputed = true;
}

template <class N>
using fine_coefficients = lagrange_coefficients<two_word<N>>;

template <class N>
ANOMALIA_INLINE fine_coefficients<N> coefficients_at(const trajectory<N>& path,
                                                     const base_point<N>& p) {
    const two_word<N> D = quotient(N(1), p.r, p.place.D);
    return {-path.pull * p.G2 + 1, p.g, -path.pull * p.G1 * D, p.r_g_dot * D};
}

/// The position and the velocity along one axis.
template <class N>
struct component {
    two_word<N> r, v;
};

/// From afar v_0 lies almost along r_0, and f r_0 + g v_0 cancels. So the part of v_0 across r_0,
/// which this returns, takes its place, and f and f' take up the rest.
template <class N>
ANOMALIA_COLD ANOMALIA_INLINE triple<two_word<N>>
change_basis(const trajectory<N>& path, const base_point<N>& p, fine_coefficients<N>& c) {
    const auto [across, h2] = sideways_motion(path);
    const two_word<N> bend = h2 / path.r0;
    c.f = (p.r - bend * p.G2) / path.r0;
    c.f_dot = (p.eta - bend * p.G1) / (path.r0 * p.r);
    return across;
}

/// The state at the point.
template <class N>
ANOMALIA_INLINE triple<component<N>> base_state(const trajectory<N>& path, const base_point<N>& p,
                                                fine_coefficients<N> c) {
    triple<two_word<N>> v{{{path.v[0], 0}, {path.v[1], 0}, {path.v[2], 0}}};
    if constexpr (serves_inbound<N>) {
        if (ANOMALIA_UNLIKELY(p.recomputed)) {
            v = change_basis(path, p, c);
        }
    }
    triple<component<N>> state;
    ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
        state.at[i] = {mul_add(c.f, path.r[i], c.g * v[i].hi),
                       mul_add(c.f_dot, path.r[i], c.g_dot * v[i].hi)};
    }
    if (serves_inbound<N> && ANOMALIA_UNLIKELY(p.recomputed)) { // only then has v a low word
        ANOMALIA_UNROLL for (int i = 0; i < 3; ++i) {
            state.at[i] = {nudged(state[i].r, rounded(c.g), v[i].lo),
                           nudged(state[i].v, rounded(c.g_dot), v[i].lo)};
        }
    }
    return state;
}
