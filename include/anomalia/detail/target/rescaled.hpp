// solve_kepler's own fallback in double, which scales an extreme input back into range. The common
// one gives the same to an ulp, but takes eight times as long, and doubles the time to compile a
// call.
#pragma once

#include "scalar.hpp"

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {
namespace portable {

/// For finite M > 0.
ANOMALIA_HOST_DEVICE inline double rescaled_root(double e_given, double M_given) noexcept {
    if (e_given <= 1 && M_given >= 0x1p55) { // |E - M| <= 1 is under half an ulp
        return M_given;
    }
    using N = lanes<double>;
    const auto exponent = [](double x) { return static_cast<double>(exponent_of(x)); };
    // Past 2^64 the term -E is lost, so e and M can shrink together.
    const N shrink = power_of_two(at_most(N(64 - exponent(e_given)), 0));
    const N e = shrink * e_given, M = shrink * M_given;
    // Below 2^-150, E is proportional to M, or to its cube root at e = 1. Past 2^150 on a hyperbola
    // it follows log M; at least 2^300 is taken out, so that what is left rounds in a finer ulp.
    const double size = first(M) == 0 ? 0 : exponent(first(M));
    const N up = size < -150 ? 3 * round_product(N(-149 - size), 1.0 / 3) : 0;
    const N down = size > 450 && e_given > 1 ? size - 150 : 0;
    two_word<N> r{M * power_of_two(up - down), 0};
    if (e_given > 1) {
        const two_word<N> eps = ordered_sum(e, -1), ln2 = two_words_at<N>(constants_of<N>().ln2);
        const auto E = root_from_cubic<unwanted, -1>(e, eps.hi, eps.lo, r.hi, r.lo);
        return first(rounded(ln2 * down + mul_add(E.d.x, E.d.factor, E.E_c) * power_of_two(-up)));
    }
    const N unturned = r.hi;
    if (M_given > constants_of<N>().pi[0]) {
        r = reduce_by_limbs<1, N>(M_given).r;
    }
    const two_word<N> eps = ordered_sum(N(1), -e);
    const auto E = root_from_cubic<unwanted, 1>(e, eps.hi, eps.lo, r.hi, r.lo);
    return first(in_revolution_of(unturned, r.hi, E.E_c, mul_add(E.d.x, E.d.factor, -r.lo)) *
                 power_of_two(e_given == 1 ? up / -3 : -up));
}

} // namespace portable

template <class Result>
ANOMALIA_HOST_DEVICE bool fall_back(function::solve_kepler, in_type<Result>, const double* x,
                                    double* out) {
    if (first_fault<function::solve_kepler>(x) != function::solve_kepler::inputs) {
        return false;
    }
    const double e = libm::abs(x[0]), M = libm::abs(x[1]);
    *out = M == 0 || !is_finite(M) ? x[1] : libm::copysign(portable::rescaled_root(e, M), x[1]);
    return true;
}

/// The fallback of a function that gives E first takes it from here, so that it has the same bits.
template <class Function, class Result>
ANOMALIA_HOST_DEVICE std::enable_if_t<Function::gives_root, bool>
fall_back(Function, in_type<Result>, const double* x, double* out) {
    return fall_back<Function, Result, double>({}, {}, x, out) &&
           fall_back(function::solve_kepler{}, in_type<Result>{}, x, out);
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
