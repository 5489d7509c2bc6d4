// The formulas on one double.

#include "../solver/core.inl"

#if !defined(ANOMALIA_ON_DEVICE)
#include "../solver/lookup.inl"
#endif

#include "../formulas/kepler.inl"

template <class Function, class Result, int lambda, class... Double>
ANOMALIA_INLINE results<double, Function::outputs> run_on(Double... x) noexcept {
    context<lambda, lanes<double>, Result> at;
    const results<lanes<double>, Function::outputs> found =
        formula<Function>::compute(at, lanes<double>(x)...);
    if (ANOMALIA_UNLIKELY(any(at.declined))) {
        return fallback_results<Function, Result, double>(at.refused, x...);
    }
    results<double, Function::outputs> plain;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::outputs; ++k) {
        plain.at[k] = first(found.at[k]);
    }
    return plain;
}

template <class Function, class Result, class... Double>
ANOMALIA_HOST_DEVICE ANOMALIA_NOINLINE results<double, Function::outputs>
run_on_hyperbola(Double... x) noexcept {
    return run_on<Function, Result, -1>(x...);
}

template <class Function, class Result, class... Double>
ANOMALIA_HOST_DEVICE results<double, Function::outputs> run(Double... x) noexcept {
    if constexpr (Function::conic < 0) {
        return run_on<Function, Result, 0>(x...);
    } else {
        const double inputs[] = {x...};
        return in_unit_interval(inputs[Function::conic]) ? run_on<Function, Result, 1>(x...)
                                                         : run_on_hyperbola<Function, Result>(x...);
    }
}

template <int lambda, bool with_sine>
results<double, 7> root_in_double(double e, double eps, double eps_lo, double r,
                                  double r_lo) noexcept {
    using N = lanes<double>;
    context<lambda, N, double> at;
    const auto E = solve_reduced<std::conditional_t<with_sine, two_word<N>, unwanted>>(
        at, conic<lambda, N>{e, {eps, eps_lo}}, abs(N(r)), {r, r_lo});
    if constexpr (with_sine) {
        return {{first(E.E_c), first(E.d.x), first(E.d.factor), first(E.S.hi), first(E.S.lo),
                 first(E.versine.hi), first(E.versine.lo)}};
    } else {
        return {{first(E.E_c), first(E.d.x), first(E.d.factor)}};
    }
}
