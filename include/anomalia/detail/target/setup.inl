// The two parts of a function with a setup, on vectors.

/// Writes the constants of n elements, where n is 1 or at least a register. Those of a declined
/// lane are NaN, so that the second part declines it too.
template <class Function, std::size_t Length, std::size_t... Index>
ANOMALIA_NOINLINE void set_up(block_kernel, Function, const column<double>* in,
                              double (*constants)[Length], std::size_t n,
                              std::index_sequence<Index...>) noexcept {
    using N = vectors<double, 1>;
    for (std::size_t next = 0; next < n; next += N::size) {
        const std::size_t i = next > 0 && next + N::size > n ? n - N::size : next;
        context<1, N, double> at;
        const results<N, Function::constants> found =
            setup(Function{}, at, load<N>(in[Index], i)...);
        ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::constants; ++k) {
            store(constants[k] + i,
                  select(at.declined, N::of(not_a_number<double>()), found.at[k]));
        }
    }
}

template <class Function>
struct formula<after_setup<Function>> {
    template <class Call, class N, class... Constants>
    ANOMALIA_INLINE static results<N, Function::outputs> compute(Call& call, N t,
                                                                 Constants... constants) {
        return given_setup(Function{}, call, t, constants...);
    }
};
