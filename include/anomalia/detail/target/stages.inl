// How a formula is written. It is a specialisation of formula<Function>, whose static functions are
// its stages. One number runs them in a row, and a block of vectors runs each in a loop of its own.
//
//     compute(call, inputs...) -> results      all of a formula that does not solve
//     pose(call, inputs...) -> an equation     what leads up to (e, M), in one that does
//     finish(call, equation) -> results        what follows from solve(call, equation)
//
// If the signature names a `time`, prepare(call, the other inputs...) comes first, and gives a
// struct of what depends on the orbit alone. compute and pose then take (call, time, that struct),
// and finish takes the struct last.

template <class Function>
struct formula;

/// What a formula knows of the call that it serves, and how it gives up on some lanes.
template <int Lambda, class N>
struct context {
    /// The paper's lambda, if the function takes an e: 1 if that is from +0 to 1, and else -1.
    static constexpr int lambda = Lambda;

    int digits = N::digits; ///< of the type that the outputs will be rounded to
    mask<N> handed_on = {};
    bool no_answer = false;
};

/// Hands those lanes on: from a vector to one double, and from there to an extended number. What
/// that hands on too is NaN. True if the stage must now return; a vector goes on, with
/// floating-point exceptions masked, and those lanes are overwritten later.
template <int lambda, class N>
ANOMALIA_INLINE bool hands_on(context<lambda, N>& call, mask<N> where) {
    if constexpr (N::width == 1) {
        call.handed_on = where;
        return ANOMALIA_UNLIKELY(any(where));
    } else {
        call.handed_on = call.handed_on | where;
        return false;
    }
}

/// The same for lanes whose result is surely NaN, so that no extended number need try them.
template <int lambda, class N>
ANOMALIA_INLINE bool has_no_answer(context<lambda, N>& call, mask<N> where) {
    call.no_answer = hands_on(call, where);
    return call.no_answer;
}

/// The same for lanes that a later test would hand on in any case, but only after they have raised
/// an exception. A vector masks those, and so need not ask.
template <int lambda, class N>
ANOMALIA_INLINE bool stops_before_overflow(context<lambda, N>& call, mask<N> where) {
    return N::width == 1 && hands_on(call, where);
}

/// Whether a stage must return because a part of it has.
template <int lambda, class N>
ANOMALIA_INLINE bool has_stopped(const context<lambda, N>& call) {
    return N::width == 1 && ANOMALIA_UNLIKELY(any(call.handed_on));
}

template <int lambda, class N>
ANOMALIA_INLINE conic<lambda, N> conic_of(const context<lambda, N>&, N e) {
    return conic_of<lambda>(e);
}

// The outputs may be rounded to fewer digits than N has. A formula that promises a range must allow
// for that.

template <int lambda, class N>
ANOMALIA_INLINE N result_epsilon(const context<lambda, N>& call) {
    return power_of_two(N(1 - call.digits));
}

/// The nearest number that an output can be (Veltkamp), for x in the normal range.
template <int lambda, class N>
ANOMALIA_INLINE N as_result(const context<lambda, N>& call, N x) {
    if (has_derivatives<N> || call.digits >= N::digits) {
        return x;
    }
    const N up = x * (power_of_two(N(N::digits - call.digits)) + 1);
    return up - (up - x);
}

/// The largest output below pi.
template <int lambda, class N>
ANOMALIA_INLINE N below_pi(const context<lambda, N>& call) {
    const N pi = pi_word<N>(0);
    return call.digits >= N::digits ? pi : as_result(call, pi - result_epsilon(call));
}

/// As the W of an equation: finish() does not call solve(), and wants only the start.
struct start_only {};

/// Kepler's equation, as pose() leaves it. It is solved for |M|. W is what finish() wants of S and
/// the versine. M is one word, at most pi in size if `principal`, or two words that are not
/// negative. A formula that has more to carry from one stage to the next derives a struct from
/// this.
template <class W, int Lambda, class N, class Angle = N, bool principal = false>
struct equation {
    static constexpr int lambda = Lambda;
    static constexpr bool is_refined = !std::is_same_v<W, start_only>;

    N e;
    Angle M;
};

/// The terms of the series that a vector sums. An ellipse needs few: in double its start is
/// sharpened.
template <int lambda, class N>
inline constexpr int terms_after_start = lambda > 0       ? 2
                                         : N::digits < 53 ? 3
                                                          : 4;

/// The call as finish() gets it in a vector, whose block has been reduced and started in between.
template <int lambda, class N, class Terms>
struct started : context<lambda, N> {
    two_word<N> r;
    N E_c;
    Terms terms; ///< terms_at(E_c)
};

template <class N>
ANOMALIA_INLINE if_lanes<N> unsigned_anomaly(N M) {
    return abs(M);
}

template <class N>
ANOMALIA_INLINE two_word<N> unsigned_anomaly(two_word<N> M) {
    return M;
}

template <class W, int lambda, class N, class Angle, bool principal>
ANOMALIA_INLINE two_word<N> reduced_anomaly(const equation<W, lambda, N, Angle, principal>& posed) {
    if constexpr (principal) {
        return {unsigned_anomaly(posed.M), 0};
    } else {
        return reduced_anomaly<std::conditional_t<std::is_same_v<W, start_only>, unwanted, W>,
                               lambda>(unsigned_anomaly(posed.M));
    }
}

template <class Call, class W, int lambda, class N, class Angle, bool principal>
ANOMALIA_INLINE root<W, N> solve([[maybe_unused]] const Call& call,
                                 const equation<W, lambda, N, Angle, principal>& posed) {
    const conic<lambda, N> orbit = conic_of<lambda>(posed.e);
    if constexpr (N::width > 1) {
        return refine<terms_after_start<lambda, N>, W>(orbit, call.r, call.E_c, call.terms);
    } else if constexpr (principal && N::native) {
        return solve_reduced<W>(orbit, unsigned_anomaly(posed.M), reduced_anomaly(posed));
    } else {
        return solve<W>(orbit, unsigned_anomaly(posed.M));
    }
}

/// The place among the inputs of the k-th that prepare() takes.
template <class Function, std::size_t k>
inline constexpr std::size_t orbit_input = static_cast<int>(k) < Function::time ? k : k + 1;

#if ANOMALIA_TARGET & ANOMALIA_ON_ONE_LANE
/// All the stages in a row, on the inputs x. The indices count all inputs, and all but one.
template <class Function, class Call, class N, std::size_t... Index, std::size_t... K>
ANOMALIA_INLINE results<N, Function::outputs>
run_stages(Call& call, const N* x, std::index_sequence<Index...>, std::index_sequence<K...>) {
    using stages = formula<Function>;
    using outputs = results<N, Function::outputs>;
    if constexpr (Function::time < 0 && !Function::solves) {
        return stages::compute(call, x[Index]...);
    } else if constexpr (Function::time < 0) {
        const auto posed = stages::pose(call, x[Index]...);
        return has_stopped(call) ? outputs{} : stages::finish(call, posed);
    } else {
        const auto orbit = stages::prepare(call, x[orbit_input<Function, K>]...);
        if (has_stopped(call)) {
            return {};
        }
        if constexpr (Function::solves) {
            const auto posed = stages::pose(call, x[Function::time], orbit);
            return has_stopped(call) ? outputs{} : stages::finish(call, posed, orbit);
        } else {
            return stages::compute(call, x[Function::time], orbit);
        }
    }
}
#endif
