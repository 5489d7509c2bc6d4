// The solver: reduce, start, refine. Each target includes this file in a namespace of its own.
//
// The error budget of E, in ulps: 0.5 for the last rounding. On an ellipse, 0.25 for the rounding
// of Q and the terms left out, and 0.125 for the return to the revolution of M. On a hyperbola, 0.4
// for the rounding of sinh E_c past the polynomials' reach. block.inl and scalar.inl give the worst
// errors found.

// Each builds on those before it.
// clang-format off
#include "lanes.inl"
#include "two_word.inl"
#include "reduce.inl"
#include "start.inl"
#include "refine.inl"
#include "angles.inl"
// clang-format on

/// One wanted quantity at the root E.
template <want quantity, int lambda, class W, class V>
ANOMALIA_INLINE V evaluate(V e, V M, two_word<V> r, root<V> E, sine_versine<W> at) {
    if constexpr (quantity == want::E && lambda > 0) {
        return unreduce(M, r.hi, E.E_c, mul_add(E.d.x, E.d.factor, -r.lo));
    } else if constexpr (quantity == want::E) {
        return mul_add(E.d.x, E.d.factor, E.E_c);
    } else if constexpr (quantity == want::nu) {
        const two_word<V> nu = true_angle<lambda>(e, E, at);
        return lambda > 0 ? unreduce(M, r.hi, nu.hi, nu.lo - r.lo) : rounded(nu);
    } else if constexpr (quantity == want::S) {
        return rounded(at.S);
    } else if constexpr (quantity == want::C) {
        return lambda > 0 ? 1 - rounded(at.versine) : 1 + rounded(at.versine);
    } else {
        // In units of the semi-major axis, the body's distance is the slope f'.
        const W eps = words<W>(distance_from_one<lambda>(e));
        const W slope = mul_add(at.versine, e, eps);
        if constexpr (quantity == want::dE_dM) {
            return rounded(words<W>(V(1)) / slope); // Eq. (7)
        } else if constexpr (quantity == want::dE_de) {
            return rounded(at.S / slope) * lambda; // Eq. (8)
        } else if constexpr (quantity == want::sin_nu) {
            return rounded(at.S * sqrt(eps * (words<W>(e) + 1)) / slope);
        } else {
            return rounded((eps - at.versine) / slope);
        }
    }
}

/// The type W in which the wanted quantities need S and the versine.
template <class V, want... Wanted>
using words_for =
    std::conditional_t<((Wanted == want::E) && ...), unwanted,
                       std::conditional_t<is_among<want::nu, Wanted...> ||
                                              is_among<want::dE_dM, Wanted...> || !has_fma,
                                          two_word<V>, V>>;

/// What is wanted of the root E. `r` is the reduction of M.
template <int lambda, want... Wanted, class V, class Root>
ANOMALIA_INLINE results<V, Wanted...> conclude(V e, V M, two_word<V> r, Root E) {
    using W = words_for<V, Wanted...>;
    sine_versine<W> at{};
    if constexpr (!std::is_same_v<W, unwanted>) {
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
    if constexpr (lambda > 0) {
        using W = words_for<V, Wanted...>;
        return conclude<1, Wanted...>(e, M, r, refine_on_ellipse<Order, W>(e, r, E_c));
    } else {
        return conclude<-1, Wanted...>(e, M, r, refine_on_hyperbola<Order>(e, r.hi, E_c));
    }
}
