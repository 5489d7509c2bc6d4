// A formula that solves runs over a block in passes: itself up to the start, the steps of the start
// in float, and itself from there on. A short loop body lets the processor overlap more lanes than
// one long body would. In each run of the formula, the compiler drops the other half as dead code.

template <class T, int Count>
using vectors = lanes<T, register_bytes / static_cast<int>(sizeof(T)), Count>;

/// The lanes of T that hold as many numbers as Count registers of floats.
template <class T, int Count>
using group = vectors<T, Count* static_cast<int>(sizeof(T) / sizeof(float))>;

/// What one group carries from pass to pass.
template <class N, std::size_t Keeps>
struct carried {
    using F = vectors < float, N::digits<53 ? N::count : N::count / 2>;
    N kept[Keeps + 2];
    F eps, r, E_c;
    cubic<F> equation;
};

template <bool ToStart, int lambda, class N, class Result, std::size_t Keeps>
struct pass : context<lambda, N, Result> {
    /// An elliptic start in double is sharpened.
    static constexpr int order = lambda > 0 ? 2 : N::digits < 53 ? 3 : 4;

    carried<N, Keeps>* work = nullptr;
    std::size_t next = 0;
    bool started = false;
};

#define ANOMALIA_IN_PASS                                                                           \
    template <bool ToStart, int lambda, class N, class Result, std::size_t Keeps>
#define ANOMALIA_PASS pass<ToStart, lambda, N, Result, Keeps>

ANOMALIA_IN_PASS ANOMALIA_INLINE bool hands_on(ANOMALIA_PASS& at, mask<N> where) {
    if (at.started != ToStart) {
        at.declined = at.declined | where;
    }
    return false;
}

ANOMALIA_IN_PASS ANOMALIA_INLINE N kept(ANOMALIA_PASS& at, N x) {
    if constexpr (N::digits < 53) { // in float, to reduce again is quicker
        return x;
    } else if constexpr (ToStart) {
        return at.work->kept[at.next++] = x;
    } else {
        return at.work->kept[at.next++];
    }
}

/// The float lanes that hold the numbers of `a`.
template <class N, class From>
ANOMALIA_INLINE N to_float(From a) {
    if constexpr (std::is_same_v<N, From>) {
        return a;
    } else {
        ANOMALIA_LANEWISE(narrowed(a.r[2 * i], a.r[2 * i + 1]));
    }
}

ANOMALIA_IN_PASS ANOMALIA_INLINE N start_of(ANOMALIA_PASS& at, conic<lambda, N> orbit,
                                            two_word<N> r) {
    using F = typename carried<N, Keeps>::F;
    at.started = true;
    if constexpr (ToStart) {
        at.work->eps = to_float<F>(orbit.eps.hi);
        at.work->r = to_float<F>(lambda > 0 ? rounded(r) : r.hi);
        return r.hi;
    } else if constexpr (std::is_same_v<N, F>) {
        return shorten(at.work->E_c);
    } else { // in double, a float is short already
        ANOMALIA_LANEWISE(widened(reinterpret_cast<const float*>(at.work->E_c.r) + i * N::width));
    }
}

#undef ANOMALIA_PASS
#undef ANOMALIA_IN_PASS

template <int lambda, class N, std::size_t Keeps>
ANOMALIA_INLINE void start_in_passes(carried<N, Keeps>* work, std::size_t groups) {
    carried<N, Keeps>* const end = work + groups;
    for (auto* at = work; at != end; ++at) {
        at->equation = starting_cubic<lambda>(at->eps, abs(at->r));
    }
    for (auto* at = work; at != end; ++at) {
        const auto found = cubic_root<lambda>(at->equation, abs(at->r));
        at->E_c = lambda > 0 && N::digits < 53 ? base_on_ellipse(found, at->r) : found;
    }
    if constexpr (lambda < 0) {
        for (auto* at = work; at != end; ++at) {
            at->E_c = corrected_sinh(at->equation, at->E_c);
        }
        for (auto* at = work; at != end; ++at) {
            at->E_c = 3 * rough_asinh(at->E_c);
        }
    } else if constexpr (N::digits == 53) {
        for (auto* at = work; at != end; ++at) {
            at->E_c = base_on_ellipse(sharpen(at->eps, abs(at->r), at->E_c), at->r);
        }
    }
}
