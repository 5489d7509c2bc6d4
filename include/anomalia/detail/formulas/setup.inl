// A function with `constants` is written in two parts. setup() takes every argument but the first,
// and gives the constants. given_setup() takes the first argument and those.

/// Whether a formula must return because a part of it has.
template <int lambda, class N, class Result>
ANOMALIA_INLINE bool has_declined(const context<lambda, N, Result>& at) {
    return N::width == 1 && any(at.declined);
}

template <class Function, class Context, class N, std::size_t... K>
ANOMALIA_INLINE results<N, Function::outputs>
after(Function, Context& at, N t, results<N, sizeof...(K)> constants, std::index_sequence<K...>) {
    if (has_declined(at)) {
        return {};
    }
    return given_setup(Function{}, at, t, constants.at[K]...);
}

/// The whole function. Vectors run the parts apart: see forms/setup.hpp.
template <class Function, class Context, class N, class... Rest>
ANOMALIA_INLINE std::enable_if_t<(Function::constants > 0), results<N, Function::outputs>>
formula(Function, Context& at, N t, Rest... rest) {
    return after(Function{}, at, t, setup(Function{}, at, rest...),
                 std::make_index_sequence<Function::constants>{});
}
