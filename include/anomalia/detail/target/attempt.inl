// A formula on a slow number: long double, an extended number or a Taylor series.

template <class Function, int lambda, class N>
ANOMALIA_INLINE outcome attempt_on(int digits, const N* x, results<N, Function::outputs>& found) {
    context<lambda, N> call{digits};
    found = run_stages<Function>(call, x, typename Function::each_input{},
                                 typename Function::each_but_one{});
    return call.no_answer        ? outcome::no_answer
           : any(call.handed_on) ? outcome::handed_on
                                 : outcome::served;
}

/// Runs the formula on the inputs x, for outputs that will be rounded to that many digits.
template <class Function, class N>
ANOMALIA_INLINE outcome attempt(int digits, const N* x, results<N, Function::outputs>& found) {
    if constexpr (Function::conic < 0) {
        return attempt_on<Function, 0>(digits, x, found);
    } else {
        const N e = x[Function::conic];
        return any(N::bounded ? outside(e, 0, 1) : e > 1)
                   ? attempt_on<Function, -1>(digits, x, found)
                   : attempt_on<Function, 1>(digits, x, found);
    }
}

/// The same on plain numbers, each held in an X.
template <class Function, class X, class T>
ANOMALIA_INLINE outcome attempt_in(int digits, const T* x, T* out) {
    lanes<X> numbers[Function::inputs];
    for (std::size_t k = 0; k < Function::inputs; ++k) {
        numbers[k] = lanes<X>::of(x[k]);
    }
    results<lanes<X>, Function::outputs> found;
    const outcome ended = attempt<Function>(digits, numbers, found);
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        out[k] = nearest_number(first(found.at[k]));
    }
    return ended;
}
