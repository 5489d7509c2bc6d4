// A function with `constants` is written in two parts. setup() takes every argument but the first,
// and gives the constants. given_setup() takes the first argument and those.

/// Whether a formula must return because a part of it has.
template <int lambda, class N, class Result>
ANOMALIA_INLINE bool has_stopped(const context<lambda, N, Result>& call) {
    return N::width == 1 && any(call.declined);
}

template <class Function, class Call, class N, std::size_t... K>
ANOMALIA_INLINE results<N, Function::outputs>
after(Function, Call& call, N t, results<N, sizeof...(K)> constants, std::index_sequence<K...>) {
    if (has_stopped(call)) {
        return {};
    }
    return given_setup(Function{}, call, t, constants.at[K]...);
}

/// The whole function. Vectors run the parts apart: see forms/setup.hpp.
template <class Function>
struct formula {
    template <class Call, class N, class... Rest>
    ANOMALIA_INLINE static results<N, Function::outputs> compute(Call& call, N t, Rest... rest) {
        return after(Function{}, call, t, setup(Function{}, call, rest...),
                     std::make_index_sequence<Function::constants>{});
    }
};
