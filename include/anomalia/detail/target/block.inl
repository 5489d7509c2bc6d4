// A formula over a block of columns, which stays in L1. The target supplies register_bytes,
// interleave, narrowed, widened and sign_mask.

/// A register at any address.
template <class N>
struct __attribute__((packed, may_alias)) unaligned {
    typename N::reg value;
};

template <class N>
ANOMALIA_INLINE N load(const typename N::number* from) {
    ANOMALIA_LANEWISE(reinterpret_cast<const unaligned<N>*>(from)[i].value);
}

template <class N>
ANOMALIA_INLINE N load(column<typename N::number> from, std::size_t i) {
    return from.step == 0 ? N::of(*from.first) : load<N>(from.first + i);
}

template <class N>
ANOMALIA_INLINE void store(typename N::number* to, N a) {
    ANOMALIA_EACH(reinterpret_cast<unaligned<N>*>(to)[i].value = a.r[i]);
}

/// Asks early for the lines that a later pass would wait for. Past the end of an array that does
/// no harm.
template <class N>
ANOMALIA_INLINE void prefetch(const typename N::number* array, std::size_t at) {
    const std::uintptr_t address = recast<std::uintptr_t>(array) + at * sizeof *array;
    ANOMALIA_UNROLL for (std::size_t line = 0; line < sizeof(N); line += 64) {
        __builtin_prefetch(recast<const void*>(address + line));
    }
}

/// One bit for each lane.
template <class N>
ANOMALIA_INLINE std::uint64_t lane_bits(mask<N> where) {
    std::uint64_t bits = 0;
    ANOMALIA_EACH(bits |= std::uint64_t{sign_mask(recast<typename N::reg>(where.r[i]))}
                          << i * N::width);
    return bits;
}

/// Runs the formula on n elements of one conic: at least a group, and at most a block.
///
/// The groups lie end to end but for the last, which ends with the block, and so may overlap the
/// one before. It runs first and is stored last, in case an output is one of the inputs.
template <class Function, class Result, int lambda, int Count, class T, std::size_t... Index,
          std::size_t... K>
ANOMALIA_NOINLINE void run_block(const column<T>* given, T* const* out, std::size_t n,
                                 std::index_sequence<Index...>,
                                 std::index_sequence<K...>) noexcept {
    using N = group<T, Count>;
    constexpr std::size_t block = block_length<Function, T>, keeps = Function::keeps;
    const std::size_t groups = (n + N::size - 1) / N::size, last = n - N::size;
    T same[Function::inputs][N::size], ending[Function::outputs][N::size] = {};
    ((given[Index].step == 0 ? store(same[Index], N::of(*given[Index].first)) : void()), ...);
    const T* const in[] = {(given[Index].step == 0 ? same[Index] : given[Index].first)...};
    const std::size_t moves[] = {-given[Index].step...};
    T* const to[] = {out[K]...};
    set_aside<Function, Result, T> rare;

    carried<N, keeps> work[Function::solves ? block / N::size : 1];
    if constexpr (Function::solves) {
        for (std::size_t g = 0, i = last; g < groups; i = g++ * N::size) {
            pass<true, lambda, N, Result, keeps> at;
            at.work = work + g;
            formula<Function>::compute(at, load<N>(in[Index] + (i & moves[Index]))...);
            if (ANOMALIA_UNLIKELY(any(at.declined))) {
                rare.serve(given, i, lane_bits(at.declined));
            }
            (prefetch<N>(to[K], i), ...);
        }
        start_in_passes<lambda>(work, groups);
    }
    for (std::size_t g = 0, i = last; g < groups; i = g++ * N::size) {
        std::conditional_t<Function::solves, pass<false, lambda, N, Result, keeps>,
                           context<lambda, N, Result>>
            at;
        if constexpr (Function::solves) {
            at.work = work + g;
        }
        (prefetch<N>(in[Index], (i + block) & moves[Index]), ...);
        const results<N, Function::outputs> found =
            formula<Function>::compute(at, load<N>(in[Index] + (i & moves[Index]))...);
        if (ANOMALIA_UNLIKELY(any(at.declined))) {
            rare.serve(given, i, lane_bits(at.declined));
        }
        (store(g == 0 ? ending[K] : to[K] + i, found.at[K]), ...);
    }
    (store(to[K] + last, load<N>(ending[K])), ...);
    rare.write(out);
}

/// What the range form needs of this target. Only pointers and counts cross the boundary.
struct block_kernel {
    static constexpr std::size_t least = group<float, 1>::size;

    template <class Function, class Result, int lambda, class T>
    static void run(const column<T>* in, T* const* out, std::size_t n) noexcept {
        constexpr std::make_index_sequence<Function::inputs> inputs{};
        constexpr std::make_index_sequence<Function::outputs> outputs{};
        // Only the shortest formulas leave registers to spare for more than one group.
        constexpr int count = Function::long_chain && std::is_same_v<T, float> ? 2 : interleave;
        if constexpr (count > 1 && Function::in_float) {
            constexpr std::size_t wide = least * std::size_t{count};
            if (n >= 4 * wide || n % wide == 0) {
                return run_block<Function, Result, lambda, count>(in, out, n, inputs, outputs);
            }
        }
        run_block<Function, Result, lambda, 1>(in, out, n, inputs, outputs);
    }

    /// Whether the n >= least values of e and M are all ellipses that a vector serves.
    template <class T>
    static bool are_ordinary(const column<T>* in, std::size_t n) noexcept {
        using N = group<T, 1>;
        constexpr double below_one = 1 - 0.5 / binade<N>;
        mask<N> rare;
        for (std::size_t next = 0, i = n - least; next < n; i = next, next += least) {
            rare = rare | outside(load<N>(in[0], i), 0, below_one) |
                   size_outside(load<N>(in[1], i), tiny<N>, many_turns<N>);
        }
        return !any(rare);
    }

    /// lambda, if the n >= least values of e agree on it, and else 0.
    template <class T>
    static int common_lambda(const T* e, std::size_t n) noexcept {
        using N = group<T, 1>;
        mask<N> some = outside(load<N>(e + n - least), 0, 1), every = some;
        for (std::size_t i = 0; i + least < n; i += least) {
            const mask<N> open = outside(load<N>(e + i), 0, 1);
            some = some | open;
            every = every & open;
        }
        return !any(some) ? 1 : all(every) ? -1 : 0;
    }
};
