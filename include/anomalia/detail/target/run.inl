// A formula on one double.

template <class Function, int lambda, class... Double>
ANOMALIA_HOST_DEVICE ANOMALIA_DOUBLE_KERNEL results<double, Function::outputs>
run_on(int digits, Double... x) noexcept {
    context<lambda, lanes<double>> call{digits};
    const lanes<double> inputs[] = {x...};
    const results<lanes<double>, Function::outputs> found = run_stages<Function>(
        call, +inputs, typename Function::each_input{}, typename Function::each_but_one{});
    if (has_stopped(call)) {
        return fallback_results<Function, double>(digits, call.no_answer, x...);
    }
    results<double, Function::outputs> plain;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::outputs; ++k) {
        plain.at[k] = first(found.at[k]);
    }
    return plain;
}
