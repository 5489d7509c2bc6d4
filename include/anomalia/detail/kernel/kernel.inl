// The solver: reduce, start, refine. Each target includes this file once, in a namespace of its
// own.

// Each builds on those before it.
// clang-format off
#include "lanes.inl"
#include "two_word.inl"
#include "reduce.inl"
#include "start.inl"
#include "refine.inl"
#include "angles.inl"
// clang-format on

/// One wanted quantity at the root E. Where several are wanted, the compiler shares
/// what they have in common.
template <want quantity, int lambda, class W, class V>
ANOMALIA_INLINE V evaluate(V e, V M, two_word<V> r, root<V> E, sine_versine<W> at) {
    // In units of the semi-major axis the body is at (x, y), and its distance is the slope f'.
    const W eps = words<W>(distance_from_one<lambda>(e));
    const W slope = at.versine * e + eps;
    if constexpr (quantity == want::E) {
        return lambda > 0 ? unreduce(M, r.hi, E.E_c, mul_add(E.d.x, E.d.factor, -r.lo))
                          : mul_add(E.d.x, E.d.factor, E.E_c);
    } else if constexpr (quantity == want::S) {
        return rounded(at.S);
    } else if constexpr (quantity == want::C) {
        return lambda > 0 ? 1 - rounded(at.versine) : 1 + rounded(at.versine);
    } else if constexpr (quantity == want::dE_dM) {
        return rounded(words<W>(V(1)) / slope); // Eq. (7)
    } else if constexpr (quantity == want::dE_de) {
        return rounded(at.S / slope) * lambda; // Eq. (8)
    } else {
        const W x = eps - at.versine, y = at.S * sqrt(eps * (words<W>(e) + 1));
        if constexpr (quantity == want::sin_nu) {
            return rounded(y / slope);
        } else if constexpr (quantity == want::cos_nu) {
            return rounded(x / slope);
        } else {
            const two_word<V> nu = true_angle(y, x, slope.hi, E.E_c);
            return lambda > 0 ? unreduce(M, r.hi, nu.hi, nu.lo - r.lo) : rounded(nu);
        }
    }
}

/// What is wanted of the root E. `r` is the reduction of M.
template <int lambda, want... Wanted, class V, class Root>
ANOMALIA_INLINE results<V, Wanted...> conclude(V e, V M, two_word<V> r, Root E) {
    constexpr bool to_ulps =
        is_among<want::nu, Wanted...> || is_among<want::dE_dM, Wanted...> || !has_fma;
    using W = std::conditional_t<to_ulps, two_word<V>, V>;
    sine_versine<W> at{};
    if constexpr (((Wanted != want::E) || ...)) {
        at = functions_at<W>(E, e, r.hi);
    }
    if constexpr (lambda > 0) {
        return {{evaluate<Wanted, lambda>(e, M, r, E, at)...}};
    } else {
        return {{times_sign(evaluate<Wanted, lambda>(e, M, r, E, at), is_odd(Wanted) ? M : 0)...}};
    }
}

/// Everything after the start, with the series of that Order about the short E_c.
template <int lambda, int Order, want... Wanted, class V>
ANOMALIA_INLINE results<V, Wanted...> finish(V e, V M, two_word<V> r, V E_c) {
    return conclude<lambda, Wanted...>(e, M, r, refine<lambda, Order>(e, r, E_c));
}
