// A formula over a block of columns, which stays in L1. Each stage, and each step of the start, has
// a loop of its own: a short loop body lets the processor overlap more lanes than a long one would.

template <class T, int Count>
using vectors = lanes<T, register_bytes / static_cast<int>(sizeof(T)), Count>;

/// The lanes of T that hold as many numbers as Count registers of floats.
template <class T, int Count>
using group = vectors<T, Count* static_cast<int>(sizeof(T) / sizeof(float))>;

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

/// The float lanes that hold the numbers of `a`.
template <class N, class From>
ANOMALIA_INLINE N to_float(From a) {
    if constexpr (std::is_same_v<N, From>) {
        return a;
    } else {
        ANOMALIA_LANEWISE(narrowed(a.r[2 * i], a.r[2 * i + 1]));
    }
}

/// The start, as the short E_c that refine takes. In double, a float is short already.
template <class N, class F>
ANOMALIA_INLINE N from_float(const F& estimate) {
    if constexpr (std::is_same_v<N, F>) {
        return shorten(estimate);
    } else {
        ANOMALIA_LANEWISE(widened(reinterpret_cast<const float*>(estimate.r) + i * N::width));
    }
}

template <int Step, int lambda, bool sharpened, class F>
ANOMALIA_INLINE void take_step_in_each(starter<F>* first, std::size_t count) {
    for (starter<F>* each = first; each != first + count; ++each) {
        take_step<Step, lambda, sharpened>(*each);
    }
}

/// What the stage prepare gave for a group, and the lanes that it handed on.
template <class Orbit, class N>
struct prepared {
    Orbit orbit;
    mask<N> handed_on;
};

template <class Function, int lambda, class N, class = std::make_index_sequence<Function::inputs>,
          class = std::make_index_sequence<Function::inputs - 1>,
          class = std::make_index_sequence<Function::outputs>>
class block;

/// n elements of one conic: at least a group, and at most a block.
///
/// The groups lie end to end but for the last, which ends with the block, and so may overlap the
/// one before. It runs first. If it overlaps it is stored last, in case an output is an input too.
template <class Function, int lambda, class N, std::size_t... Index, std::size_t... K,
          std::size_t... Out>
class block<Function, lambda, N, std::index_sequence<Index...>, std::index_sequence<K...>,
            std::index_sequence<Out...>> {
    using T = typename N::number;
    using F = group<float, static_cast<int>(N::size / group<float, 1>::size)>;
    using stages = formula<Function>;
    static constexpr std::size_t length = block_length<Function, T>, most_groups = length / N::size;
    static constexpr bool has_orbit = Function::time >= 0;

    /// The inputs. One that is the same for all is a group of copies, which `moves` keeps in place.
    struct source {
        const T* first[Function::inputs];
        std::size_t moves[Function::inputs];

        ANOMALIA_INLINE N operator()(std::size_t input, std::size_t i) const {
            return load<N>(first[input] + (i & moves[input]));
        }
    };

    /// The stage prepare, for the group at element i.
    ANOMALIA_INLINE static auto prepare(int digits, const source& in, std::size_t i) {
        if constexpr (has_orbit) {
            context<lambda, N> call{digits};
            const auto orbit = stages::prepare(call, in(orbit_input<Function, K>, i)...);
            return prepared<std::remove_const_t<decltype(orbit)>, N>{orbit, call.handed_on};
        } else {
            return unwanted{};
        }
    }

    /// The stage pose, or else compute.
    template <class Prepared>
    ANOMALIA_INLINE static auto begin(context<lambda, N>& call, const source& in, std::size_t i,
                                      [[maybe_unused]] const Prepared& before) {
        if constexpr (has_orbit) {
            call.handed_on = before.handed_on;
        }
        if constexpr (has_orbit && Function::solves) {
            return stages::pose(call, in(Function::time, i), before.orbit);
        } else if constexpr (has_orbit) {
            return stages::compute(call, in(Function::time, i), before.orbit);
        } else if constexpr (Function::solves) {
            return stages::pose(call, in(Index, i)...);
        } else {
            return stages::compute(call, in(Index, i)...);
        }
    }

    ANOMALIA_INLINE static void set_aside_if_any(set_aside<Function, T>& rare,
                                                 const context<lambda, N>& call,
                                                 const column<T>* given, std::size_t i) {
        if (ANOMALIA_UNLIKELY(any(call.handed_on))) {
            rare.serve(call.digits, given, i, lane_bits(call.handed_on));
        }
    }

    /// What the series needs of the start alone.
    template <class Posed>
    ANOMALIA_INLINE static auto terms_for([[maybe_unused]] const F& estimate) {
        if constexpr (Posed::is_refined) {
            return terms_at<Posed::lambda>(from_float<N>(estimate));
        } else {
            return unwanted{};
        }
    }

public:
    ANOMALIA_KERNEL static void run(range_state& state, const column<T>* given, T* const* out,
                                    std::size_t n) noexcept {
        const std::size_t groups = (n + N::size - 1) / N::size, last = n - N::size;
        if (groups == 0) { // or GCC warns that `ending` may not have been written
            __builtin_unreachable();
        }
        const int digits = state.digits;
        T same[Function::inputs][N::size], ending[Function::outputs][N::size];
        const bool overlaps = n % N::size != 0;
        ((given[Index].step == 0 ? store(same[Index], N::of(*given[Index].first)) : void()), ...);
        const source in{{(given[Index].step == 0 ? same[Index] : given[Index].first)...},
                        {-given[Index].step...}};
        T* const to[] = {out[Out]...};
        set_aside<Function, T> rare;

        // One orbit for all elements is prepared once, by the same code and so with the same bits.
        using Prepared = decltype(prepare(digits, in, 0));
        static_assert(sizeof(Prepared) <= sizeof state.orbit);
        Prepared own[has_orbit && Function::solves ? most_groups : 1];
        const bool one_orbit = has_orbit && state.one_orbit;
        Prepared* const orbits = one_orbit ? reinterpret_cast<Prepared*>(state.orbit) : own;

        if constexpr (!Function::solves) {
            // A group's orbit is used at once. Those of a whole block would overflow L1.
            for (std::size_t g = 0, i = last; g < groups; i = g++ * N::size) {
                (prefetch<N>(in.first[Index], (i + length) & in.moves[Index]), ...);
                if (has_orbit && !(one_orbit && state.prepared)) {
                    *orbits = prepare(digits, in, i);
                    state.prepared = true;
                }
                context<lambda, N> call{digits};
                const results<N, Function::outputs> found = begin(call, in, i, *orbits);
                set_aside_if_any(rare, call, given, i);
                (store(overlaps && g == 0 ? ending[Out] : to[Out] + i, found.at[Out]), ...);
            }
        } else {
            const std::size_t each = has_orbit && !one_orbit ? 1 : 0;
            if constexpr (has_orbit) {
                const std::size_t count = !one_orbit ? groups : state.prepared ? 0 : 1;
                for (std::size_t g = 0, i = last; g < count; i = g++ * N::size) {
                    orbits[g] = prepare(digits, in, i);
                }
                state.prepared = true;
            }

            // The equation of a function of e and M is its inputs. To read those again is quicker.
            constexpr bool is_stored = !Function::is_of_anomaly;
            using Posed = decltype(begin(std::declval<context<lambda, N>&>(), in, 0, *own));
            [[maybe_unused]] Posed posed[is_stored ? most_groups : 1];
            two_word<N> r[most_groups];
            starter<F> starts[most_groups];
            for (std::size_t g = 0, i = last; g < groups; i = g++ * N::size) {
                context<lambda, N> call{digits};
                const Posed equation = begin(call, in, i, orbits[g * each]);
                const two_word<N> reduced = reduced_anomaly(equation);
                if constexpr (is_stored) {
                    posed[g] = equation;
                }
                r[g] = reduced;
                starts[g].eps = to_float<F>(conic_of<Posed::lambda>(equation.e).eps.hi);
                starts[g].r = to_float<F>(one_word<Posed::lambda>(reduced));
                set_aside_if_any(rare, call, given, i);
                (prefetch<N>(to[Out], i), ...);
            }

            constexpr bool sharpened = N::digits == 53;
            take_step_in_each<0, Posed::lambda, sharpened>(starts, groups);
            take_step_in_each<1, Posed::lambda, sharpened>(starts, groups);
            take_step_in_each<2, Posed::lambda, sharpened>(starts, groups);
            take_step_in_each<3, Posed::lambda, sharpened>(starts, groups);

            // A loop of their own leaves the last one shorter. But a hyperbola has so many terms
            // that to store them is slower, if there are 32 wide registers to hold them.
            constexpr bool is_apart = Posed::lambda > 0 || register_bytes < 64;
            using Terms = decltype(terms_for<Posed>(starts->estimate));
            Terms terms[is_apart ? most_groups : 1];
            for (std::size_t g = 0; is_apart && g < groups; ++g) {
                terms[g] = terms_for<Posed>(starts[g].estimate);
            }

            for (std::size_t g = 0, i = last; g < groups; i = g++ * N::size) {
                (prefetch<N>(in.first[Index], (i + length) & in.moves[Index]), ...);
                const F& estimate = starts[g].estimate;
                started<lambda, N, Terms> call{{digits},
                                               r[g],
                                               from_float<N>(estimate),
                                               is_apart ? terms[g] : terms_for<Posed>(estimate)};
                results<N, Function::outputs> found;
                if constexpr (has_orbit) {
                    found = stages::finish(call, posed[g], orbits[g * each].orbit);
                } else if constexpr (is_stored) {
                    found = stages::finish(call, posed[g]);
                } else {
                    found = stages::finish(call, Posed{in(0, i), in(1, i)});
                }
                set_aside_if_any(rare, call, given, i);
                (store(overlaps && g == 0 ? ending[Out] : to[Out] + i, found.at[Out]), ...);
            }
        }
        if (overlaps) {
            (store(to[Out] + last, load<N>(ending[Out])), ...);
        }
        rare.write(out);
    }
};

template <class Function, int lambda, class T>
void run_conic(range_state& state, const column<T>* in, T* const* out, std::size_t n) noexcept {
    // Only the shortest formulas leave registers to spare for more than one group.
    constexpr int count = Function::long_chain && std::is_same_v<T, float> ? 2 : interleave;
    if constexpr (count > 1 && Function::in_float) {
        using wide = group<T, count>;
        if (n >= 4 * wide::size || n % wide::size == 0) {
            return block<Function, lambda, wide>::run(state, in, out, n);
        }
    }
    block<Function, lambda, group<T, 1>>::run(state, in, out, n);
}

template <class T>
ANOMALIA_KERNEL bool are_ordinary(const column<T>* in, std::size_t n) noexcept {
    using N = group<T, 1>;
    constexpr double below_one = 1 - 0.5 / binade<N>;
    mask<N> rare;
    for (std::size_t next = 0, i = n - N::size; next < n; i = next, next += N::size) {
        rare = rare | outside(load<N>(in[0], i), 0, below_one) |
               size_outside(load<N>(in[1], i), tiny<N>, many_turns<N>);
    }
    return !any(rare);
}

template <class T>
ANOMALIA_KERNEL int common_lambda(const T* e, std::size_t n) noexcept {
    using N = group<T, 1>;
    mask<N> some = outside(load<N>(e + n - N::size), 0, 1), every = some;
    for (std::size_t i = 0; i + N::size < n; i += N::size) {
        const mask<N> open = outside(load<N>(e + i), 0, 1);
        some = some | open;
        every = every & open;
    }
    return !any(some) ? 1 : all(every) ? -1 : 0;
}

template <class Function, class T, class Given,
          int lambda = Function::conic<0 ? 0 : 1> inline constexpr block_kernel<T, Given> kernel{
              group<T, 1>::size, run_conic<Function, lambda, T>, run_conic<Function, -lambda, T>,
              Function::conic < 0 ? nullptr : common_lambda<Given>,
              Function::quiet ? are_ordinary<Given> : nullptr};
