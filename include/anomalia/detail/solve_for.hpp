// What follows from the unrounded root, in any working type: double has the kernel, and the others
// take the same quantities from a root in two words.
#pragma once

#include "arithmetic.hpp"
#include "base/bits.hpp"
#include "base/config.hpp"
#include "exact.hpp"
#include "half_angle.hpp"
#include "mean_anomaly.hpp"
#include "quantity.hpp"
#include "solve_generic.hpp"
#include "solve_one.hpp"
#include "turns.hpp"

#include <initializer_list>
#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// A value for every `want`.
template <class T>
struct quantities {
    T at[8] = {};
    T& operator[](want quantity) noexcept { return at[static_cast<int>(quantity)]; }
};

/// Sets the true anomaly, with its sine and cosine, from t = tan(E / 2) and the whole turns of M.
template <class T>
void set_angles(quantities<T>& found, const T& e, const two_word<T>& t,
                const two_word<T>& turns) noexcept {
    const two_word<T> tangent = tangent_ratio(e) * t;
    const two_word<T> sine = sine_from_tangent(1, tangent);
    found[want::nu] = (turns + two_word<T>{angle_of(tangent), 0}).hi;
    found[want::sin_nu] = sine.hi;
    found[want::cos_nu] = (two_word<T>{1, 0} - tangent * sine).hi;
}

/// The nearest multiple of pi less M, to full relative precision. `reduced` is M less its turns.
template <class T>
two_word<T> before_apoapsis(const T& M, const two_word<T>& reduced) noexcept {
    if (M > (std::numeric_limits<T>::max)() / 2) {
        return (reduced.hi < 0 ? -half_turn<T>() : half_turn<T>()) - reduced;
    }
    return scaled_by(-0.5, reduce_turns<T>(2 * M));
}

/// For finite M >= 0, with e and M such that no word leaves the range.
template <class T>
quantities<T> quantities_in_range(const T& e, const T& M, bool with_angles) noexcept {
    using word = two_word<T>;
    const word one{1, 0};
    const int lambda = lambda_of(e);
    const reduced_solution<T> reduced = reduced_root(e, M);
    word t, S;
    if (lambda > 0) {
        t = lambert_tangent<T>(reduced.E);
        S = sine_from_tangent(1, t);
    } else {
        S = (word{M, 0} + reduced.E) / word{e, 0};
        t = S / (one + sqrt_of(one + S * S));
    }
    const word versine = t * S;
    const word slope = distance_from_one(e) + word{e, 0} * versine;
    if (lambda > 0 && magnitude(reduced.M.hi) > 2) {
        S = sine_near_apoapsis(e, before_apoapsis(M, reduced.M),
                               (half_turn<T>() - magnitude(reduced.E)).hi);
        t = versine / S; // the root itself may have come out on the wrong side of pi
    }

    quantities<T> found;
    found[want::E] = reduced.M.hi == M ? reduced.E.hi : (word{M, 0} + (reduced.E - reduced.M)).hi;
    found[want::S] = S.hi;
    found[want::C] = (lambda > 0 ? one - versine : one + versine).hi;
    found[want::dE_dM] = slope.hi == 0 ? unbounded<T>() : (one / slope).hi; // Eq. (7)
    found[want::dE_de] = slope.hi == 0 ? T(0) : T(lambda * (S / slope).hi); // Eq. (8)
    if (with_angles) {
        set_angles(found, e, t, word{M, 0} - reduced.M);
    }
    return found;
}

/// For valid e and M >= 0. The ends of the range are limits, or are scaled back to the middle.
template <class T>
quantities<T> all_quantities(const T& e, const T& M, bool with_angles) noexcept {
    const T big = vast<T>();
    quantities<T> found;
    if (e > 1 && M / e > big) { // on the asymptote
        found[want::S] = found[want::C] = M / e;
        found[want::dE_de] = -1 / e;
        found[want::dE_dM] = 1 / M;
        set_angles<T>(found, e, {1, 0}, {0, 0});
    } else if (e > big) { // M = e sinh E
        found = quantities_in_range<T>(big, fence<T>(M / e) * big, with_angles);
        for (const want derivative : {want::dE_de, want::dE_dM}) {
            found[derivative] = fence<T>(found[derivative] * big) / e;
        }
    } else if (M < distance_from_one(e).hi / big / big) { // linear in M, and E could underflow
        found = quantities_in_range<T>(e, M * big, with_angles);
        for (const want odd : {want::S, want::dE_de, want::nu, want::sin_nu}) {
            found[odd] /= big;
        }
    } else {
        return quantities_in_range(e, M, with_angles);
    }
    found[want::E] = solve_generic(e, M);
    return found;
}

/// The wanted quantities for any input, with the special values of the kernel.
template <want... Wanted, class T>
results<T, Wanted...> solve_for(const T& e, const T& M) noexcept {
    if constexpr (std::is_same_v<T, double>) {
        return solve_one<Wanted...>(e, M);
    } else {
        if (!in_domain(e, M) || (wants_angle<Wanted...> && e == 1)) {
            return {{(static_cast<void>(Wanted), not_a_number<T>())...}};
        }
        quantities<T> found = all_quantities(e, magnitude(M), wants_angle<Wanted...>);
        return {{(is_odd(Wanted) ? odd_in(M, found[Wanted]) : found[Wanted])...}};
    }
}

template <class T>
struct full_solution {
    T E, S, C, dE_de, dE_dM;
};

/// Unlike solve_for in double, this keeps the relative precision of S and dE/de near apoapsis.
template <class T>
full_solution<T> solve_in_full(const T& e, const T& M) noexcept {
    if constexpr (std::is_same_v<T, double>) {
        return solve_one_full<full_solution<T>>(e, M);
    } else {
        const auto [E, S, C, dE_de, dE_dM] =
            solve_for<want::E, want::S, want::C, want::dE_de, want::dE_dM>(e, M).at;
        return {E, S, C, dE_de, dE_dM};
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
