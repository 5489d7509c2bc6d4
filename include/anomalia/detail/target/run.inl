// A formula on one double.

template <class Function, int lambda, class... Double>
ANOMALIA_INLINE results<double, Function::outputs> run_on(int digits, Double... x) noexcept {
    context<lambda, lanes<double>> call{digits};
    const lanes<double> inputs[] = {x...};
    const results<lanes<double>, Function::outputs> found = run_stages<Function>(call, +inputs);
    if (has_stopped(call)) {
        return fallback_results<Function, double>(digits, call.no_answer, x...);
    }
    results<double, Function::outputs> plain;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::outputs; ++k) {
        plain.at[k] = first(found.at[k]);
    }
    return plain;
}

/// Out of line, so that an ellipse does not pay for its stack.
template <class Function, class... Double>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE results<double, Function::outputs>
run_on_hyperbola(int digits, Double... x) noexcept {
    return run_on<Function, -1>(digits, x...);
}

template <class Function, class... Double>
ANOMALIA_HOST_DEVICE results<double, Function::outputs> run(int digits, Double... x) noexcept {
    if constexpr (Function::conic < 0) {
        return run_on<Function, 0>(digits, x...);
    } else {
        const double inputs[] = {x...};
        return in_unit_interval(inputs[Function::conic]) ? run_on<Function, 1>(digits, x...)
                                                         : run_on_hyperbola<Function>(digits, x...);
    }
}
