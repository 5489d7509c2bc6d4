// What a formula knows of the call that it serves, and how it hands on what it cannot serve.

template <class N, std::size_t Count>
ANOMALIA_INLINE results<N, Count> select(mask<N> where, results<N, Count> x, results<N, Count> y) {
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Count; ++k) {
        x.at[k] = select(where, x.at[k], y.at[k]);
    }
    return x;
}

template <int Lambda, class N, class Result>
struct context {
    /// The paper's lambda, if the function takes an e: 1 if that is from +0 to 1, and else -1.
    static constexpr int lambda = Lambda;
    /// The terms of the series that start_of() leaves to be summed.
    static constexpr int order = 5;
    /// The type that the outputs will be rounded to.
    using result = Result;

    mask<N> declined;
    bool refused = false;
};

/// Hands those lanes on: from a vector to one double, and from there to an extended number. What
/// that declines too is NaN. True if the formula must now return; a vector goes on, with
/// floating-point exceptions masked, and its declined lanes are overwritten later.
template <class Context, class N>
ANOMALIA_INLINE bool hands_on(Context& at, mask<N> where) {
    if constexpr (N::width == 1) {
        at.declined = where;
        return ANOMALIA_UNLIKELY(any(where));
    } else {
        at.declined = at.declined | where;
        return false;
    }
}

/// The same for lanes that have no answer, which an extended number need not try.
template <class Context, class N>
ANOMALIA_INLINE bool has_no_answer(Context& at, mask<N> where) {
    at.refused = hands_on(at, where);
    return at.refused;
}

/// x. Over arrays, a formula that solves runs twice, once up to the start and once from it. What it
/// passes through here is computed only the first time.
template <class Context, class N>
ANOMALIA_INLINE if_lanes<N> kept(Context&, N x) {
    return x;
}

template <class Context, class N>
ANOMALIA_INLINE two_word<N> kept(Context& at, two_word<N> x) {
    const N hi = kept(at, x.hi);
    return {hi, kept(at, x.lo)};
}

/// Each function specialises this with its mathematics.
template <class Function>
struct formula;
