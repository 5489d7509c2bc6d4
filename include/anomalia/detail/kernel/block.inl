// The kernel over arrays. Each step is a pass of its own over a block that stays in L1: a short loop
// body lets the processor overlap more lanes than one long body would.
// The target supplies register_bytes, the two interleaves, narrowed, widened and sign_mask.

template <class T, int Count>
using vectors = lanes<T, register_bytes / static_cast<int>(sizeof(T)), Count>;

/// The fewest elements that a pass can take, and the most.
inline constexpr std::size_t group = vectors<float, 1>::size, block = 256;

template <class V>
ANOMALIA_INLINE V load(const typename V::number* from) {
    V result;
    ANOMALIA_EACH(V, i) { std::memcpy(&result.r[i], from + i * V::width, sizeof result.r[i]); }
    return result;
}

template <class V>
ANOMALIA_INLINE void store(typename V::number* to, V a) {
    ANOMALIA_EACH(V, i) { std::memcpy(to + i * V::width, &a.r[i], sizeof a.r[i]); }
}

/// The float lanes V that hold the numbers of `a`.
template <class V, class From>
ANOMALIA_INLINE V to_float(From a) {
    if constexpr (std::is_same_v<V, From>) {
        return a;
    } else {
        ANOMALIA_LANEWISE(narrowed(a.r[2 * i], a.r[2 * i + 1]));
    }
}

/// Loads starting values as short numbers. In double they are short already.
template <class V>
ANOMALIA_INLINE V load_short(const float* from) {
    if constexpr (std::is_same_v<typename V::number, float>) {
        return shorten(load<V>(from));
    } else {
        ANOMALIA_LANEWISE(widened(from + i * V::width));
    }
}

/// What one pass leaves for the next.
template <class T>
struct alignas(64) workspace {
    T r_hi[block], r_lo[block];
    float E_c[block];
};

/// The lanes of T that hold as many numbers as Groups registers of floats.
template <class T, int Groups>
using groups = vectors<T, Groups* static_cast<int>(sizeof(T) / sizeof(float))>;

/// Returns false if any lane is rare.
template <int lambda, want... Wanted, class T>
ANOMALIA_INLINE bool reduce_pass(const T* e, const T* M, workspace<T>& work, std::size_t n) {
    using V = vectors<T, 1>;
    V rare = 0;
    for (std::size_t i = 0; i < n; i += V::size) {
        const reduction<V> reduced = reduce<lambda, Wanted...>(load<V>(e + i), abs(load<V>(M + i)));
        store(work.r_hi + i, reduced.r.hi);
        if constexpr (lambda > 0) {
            store(work.r_lo + i, reduced.r.lo);
        }
        rare = rare | reduced.rare;
    }
    return sign_mask(rare.r[0]) == 0;
}

/// Runs from element i while a whole number of Groups remains, and returns where it stopped.
template <int lambda, int Groups, class T>
ANOMALIA_INLINE std::size_t start_pass(const T* e, workspace<T>& work, std::size_t i, std::size_t n) {
    using V = groups<T, Groups>;
    using F = vectors<float, Groups>;
    for (; i + V::size <= n; i += V::size) {
        const V eps = distance_from_one<lambda>(load<V>(e + i)).hi;
        V r = load<V>(work.r_hi + i);
        if constexpr (lambda > 0) {
            r = r + load<V>(work.r_lo + i);
        }
        store(work.E_c + i, start<lambda>(to_float<F>(eps), to_float<F>(r)));
    }
    return i;
}

template <int lambda, class V, class T, want... Wanted>
ANOMALIA_INLINE std::size_t finish_pass(const T* e, const T* M, const workspace<T>& work,
                                        results<T*, Wanted...> out, std::size_t i, std::size_t n) {
    constexpr int order = std::is_same_v<T, float> ? 3 : 4;
    for (; i + V::size <= n; i += V::size) {
        const two_word<V> r{load<V>(work.r_hi + i), lambda > 0 ? load<V>(work.r_lo + i) : 0};
        const results<V, Wanted...> found = finish<lambda, order, Wanted...>(
            load<V>(e + i), load<V>(M + i), r, load_short<V>(work.E_c + i));
        _Pragma("GCC unroll 4") for (std::size_t k = 0; k < found.size; ++k) {
            store(out.at[k] + i, found.at[k]);
        }
    }
    return i;
}

/// Solves a whole number of groups, at most a block. If any lane is rare, or on the other conic, it
/// writes nothing and returns false.
template <int lambda, class T, want... Wanted>
ANOMALIA_NOINLINE bool try_block(const T* e, const T* M, results<T*, Wanted...> out, std::size_t n) {
    workspace<T> work;
    if (!reduce_pass<lambda, Wanted...>(e, M, work, n)) {
        return false;
    }
    start_pass<lambda, 1>(e, work, start_pass<lambda, start_interleave>(e, work, 0, n), n);
    const std::size_t done = finish_pass<lambda, vectors<T, finish_interleave>>(e, M, work, out, 0, n);
    finish_pass<lambda, groups<T, 1>>(e, M, work, out, done, n);
    return true;
}

/// Lists the lanes for which try_block would give up, and returns how many there are.
template <int lambda, want... Wanted, class T>
ANOMALIA_NOINLINE std::size_t find_strays(const T* e, const T* M, std::size_t n, std::size_t* index) {
    using V = vectors<T, 1>;
    std::size_t count = 0;
    for (std::size_t i = 0; i < n; i += V::size) {
        const V rare = reduce<lambda, Wanted...>(load<V>(e + i), abs(load<V>(M + i))).rare;
        for (unsigned flags = sign_mask(rare.r[0]); flags != 0; flags &= flags - 1) {
            index[count++] = i + static_cast<std::size_t>(__builtin_ctz(flags));
        }
    }
    return count;
}

/// What the array driver needs of this target. Only pointers and counts cross the boundary.
struct block_kernel {
    static constexpr std::size_t group_size = group, block_size = block;

    template <int lambda, class T, want... Wanted>
    static bool solve(const T* e, const T* M, results<T*, Wanted...> out, std::size_t n) {
        return try_block<lambda>(e, M, out, n);
    }
    template <int lambda, want... Wanted, class T>
    static std::size_t strays(const T* e, const T* M, std::size_t n, std::size_t* index) {
        return find_strays<lambda, Wanted...>(e, M, n, index);
    }
};
