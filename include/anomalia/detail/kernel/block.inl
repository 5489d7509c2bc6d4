// The kernel over arrays. Each step is a pass of its own over a block that stays in L1: a short
// loop body lets the processor overlap more lanes than one long body would.
// The target supplies register_bytes, interleave, narrowed, widened and sign_mask.
//
// Worst errors of E found on AVX-512 and AVX2, in ulps:
//   double  ellipse    0.71  e = 0x1.fffd326d02568p-1, M = -0x1.0b68141deba3ap+2
//           hyperbola  0.88  e = 0x1.17c7d525a98ffp+0, M = 0x1.282e641c12e3bp+3
//   float   ellipse    0.70  e = 0x1.ffffcep-1, M = -0x1.0ffd38p+2
//           hyperbola  0.82  e = 0x1.4fc244p+0, M = -0x1.818538p+3

template <class T, int Count>
using vectors = lanes<T, register_bytes / static_cast<int>(sizeof(T)), Count>;

/// The lanes of T that hold as many numbers as Count registers of floats.
template <class T, int Count>
using group = vectors<T, Count* static_cast<int>(sizeof(T) / sizeof(float))>;

template <class T>
inline constexpr std::size_t block = 2048 / sizeof(T);

template <class V>
ANOMALIA_INLINE V load(const typename V::number* from, std::size_t at) {
    V result;
    ANOMALIA_EACH(V, i) {
        std::memcpy(&result.r[i], from + at + i * V::width, sizeof result.r[i]);
    }
    return result;
}

/// One number for all.
template <class V>
ANOMALIA_INLINE V load(typename V::number x, std::size_t) {
    return static_cast<double>(x);
}

/// Asks early for the lines that a later pass would wait for. Past the end of an array that does
/// no harm.
template <class V, class Source>
ANOMALIA_INLINE void prefetch(Source from, std::size_t at) {
    if constexpr (std::is_pointer_v<Source>) {
        const std::uintptr_t address = recast<std::uintptr_t>(from) + at * sizeof *from;
        _Pragma("GCC unroll 4") for (std::size_t line = 0; line < sizeof(V); line += 64) {
            __builtin_prefetch(recast<const void*>(address + line));
        }
    }
}

template <class V>
ANOMALIA_INLINE bool any_flag(V a) {
    typename V::bits all{};
    ANOMALIA_EACH(V, i) {
        all |= recast<typename V::bits>(a.r[i]);
    }
    return sign_mask(recast<typename V::reg>(all)) != 0;
}

template <class V>
ANOMALIA_INLINE void store(typename V::number* to, V a) {
    ANOMALIA_EACH(V, i) {
        std::memcpy(to + i * V::width, &a.r[i], sizeof a.r[i]);
    }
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

/// Starting values as short numbers. In double they are short already.
template <class V, class F>
ANOMALIA_INLINE V to_short(const F& E_c) {
    if constexpr (std::is_same_v<V, F>) {
        return shorten(E_c);
    } else {
        ANOMALIA_LANEWISE(widened(reinterpret_cast<const float*>(E_c.r) + i * V::width));
    }
}

/// Solves a whole number of groups, at most a block. If any lane is rare, or on the other conic, it
/// writes nothing and returns false. `e` is an array, or one number for all.
template <int lambda, int Count, class Source, class T, want... Wanted>
ANOMALIA_NOINLINE bool try_block(Source e, const T* M, results<T*, Wanted...> out, std::size_t n) {
    using V = group<T, Count>;
    using F = group<float, Count>;
    constexpr bool sharpened = lambda > 0 && std::is_same_v<T, double>;
    constexpr bool keeps_r = std::is_same_v<T, double>; // in float, to reduce again is quicker
    constexpr int order = lambda > 0 ? 2 : std::is_same_v<T, float> ? 3 : 4;
    struct {
        two_word<V> r;
        F eps, rough_r, E_c;
        cubic<F> c;
    } work[block<T> / V::size];
    const std::size_t groups = n / V::size;

    if constexpr (!std::is_pointer_v<Source>) { // the compiler moves work on e out of the loop
        if (any_flag(out_of_range<lambda, Wanted...>(load<V>(e, 0), V(1)))) {
            return false;
        }
        e = pinned(e);
    }
    for (std::size_t g = 0, i = 0; g < groups; ++g, i += V::size) {
        const V e_g = load<V>(e, i), M_g = load<V>(M, i);
        if (any_flag(out_of_range<lambda, Wanted...>(e_g, M_g))) {
            return false;
        }
        const two_word<V> r = reduce<lambda>(M_g);
        if (needs_all_of_r<lambda, Wanted...> && any_flag(near_whole_turn(M_g, r))) {
            return false;
        }
        if constexpr (keeps_r) {
            work[g].r = r;
        }
        work[g].eps = to_float<F>(distance_from_one<lambda>(e_g).hi);
        work[g].rough_r = to_float<F>(lambda > 0 ? rounded(r) : r.hi);
    }
    for (std::size_t g = 0; g < groups; ++g) {
        work[g].c = starting_cubic<lambda>(work[g].eps, abs(work[g].rough_r));
    }
    for (std::size_t g = 0; g < groups; ++g) {
        _Pragma("GCC unroll 4") for (std::size_t k = 0; k < out.size; ++k) {
            prefetch<V>(out.at[k], g * V::size);
        }
        const F E = cubic_anomaly<lambda>(work[g].c, abs(work[g].rough_r));
        work[g].E_c = sharpened ? E : base_anomaly<lambda>(E, work[g].rough_r);
    }
    for (std::size_t g = 0; sharpened && g < groups; ++g) {
        const F E = sharpen(work[g].eps, abs(work[g].rough_r), work[g].E_c);
        work[g].E_c = base_anomaly<lambda>(E, work[g].rough_r);
    }
    for (std::size_t g = 0, i = 0; g < groups; ++g, i += V::size) {
        prefetch<V>(e, i + block<T>);
        prefetch<V>(M, i + block<T>);
        const V M_g = load<V>(M, i);
        const two_word<V> r = keeps_r ? work[g].r : reduce<lambda>(M_g);
        const results<V, Wanted...> found =
            finish<lambda, order, Wanted...>(load<V>(e, i), M_g, r, to_short<V>(work[g].E_c));
        _Pragma("GCC unroll 4") for (std::size_t k = 0; k < found.size; ++k) {
            store(out.at[k] + i, found.at[k]);
        }
    }
    return true;
}

/// What the array driver needs of this target. Only pointers and counts cross the boundary.
struct block_kernel {
    /// A block is one narrow group, for short arrays, or a whole number of wide ones.
    static constexpr std::size_t narrow = group<float, 1>::size, wide = narrow * interleave;
    template <class T>
    static constexpr std::size_t capacity = block<T>;

    template <int lambda, class Source, class T, want... Wanted>
    static bool solve(Source e, const T* M, results<T*, Wanted...> out, std::size_t n) {
        return n == narrow ? try_block<lambda, 1>(e, M, out, n)
                           : try_block<lambda, interleave>(e, M, out, n);
    }

    /// Lists the lanes for which solve would give up, and returns how many there are.
    template <int lambda, want... Wanted, class T>
    static std::size_t find_strays(const T* e, const T* M, std::size_t n, std::size_t* index) {
        using V = vectors<T, 1>;
        std::size_t count = 0;
        for (std::size_t i = 0; i < n; i += V::size) {
            V rare = out_of_range<lambda, Wanted...>(load<V>(e, i), load<V>(M, i));
            if constexpr (needs_all_of_r<lambda, Wanted...>) {
                const V finite_M = at_most(abs(load<V>(M, i)), kernel_range<T>::many_turns);
                rare = rare | near_whole_turn(finite_M, reduce<lambda>(finite_M));
            }
            for (unsigned flags = sign_mask(rare.r[0]); flags != 0; flags &= flags - 1) {
                index[count++] = i + static_cast<std::size_t>(__builtin_ctz(flags));
            }
        }
        return count;
    }
};
