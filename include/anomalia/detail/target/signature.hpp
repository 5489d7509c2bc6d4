// What the forms need to know of a function: its arguments, and the values that each may take.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../math/turns.hpp"

#include <cstddef>
#include <utility>

namespace anomalia::ANOMALIA_COMMON {

enum class domain {
    eccentricity,         ///< finite and at least 0
    eccentricity_not_one, ///< and not that of a radial orbit
    bound_eccentricity,   ///< and below 1
    anomaly,              ///< an angle if e <= 1, and any number if not
    true_anomaly,         ///< an angle that the orbit reaches
    time,                 ///< finite if e < 1, and any number if not
    angle,                ///< finite, and at most 2^16384
    positive,             ///< and finite
    finite,
    number, ///< not NaN
};

struct argument {
    const char* name;
    domain allowed;
    std::size_t fields = 1; ///< more in a record, each with that domain
    /// What it must be, if the formula can give NaN although every argument is in its domain.
    const char* otherwise = nullptr;
};

/// The base of each function's description, which adds a `name`, its `arguments` and the name of
/// its `result`. Inputs and Outputs count numbers. Conic is the input whose e picks lambda, if any.
template <std::size_t Inputs, std::size_t Outputs, int Conic = -1>
struct signature {
    static constexpr std::size_t inputs = Inputs, outputs = Outputs;
    static constexpr int conic = Conic;
    using each_input = std::make_index_sequence<Inputs>;
    using each_but_one = std::make_index_sequence<Inputs - 1>;
    /// Whether the formula has the stages pose and finish, and not compute: see stages.inl.
    static constexpr bool solves = false;
    /// Whether its inputs are e and an anomaly. If it solves, its equation must hold them as given.
    static constexpr bool is_of_anomaly = false;
    /// If the formula has the stage prepare, the one input that is not part of the orbit.
    static constexpr int time = -1;
    /// How many of its first outputs the fallback of double takes from
    /// formula<Function>::fall_back.
    static constexpr std::size_t own_fallback = 0;
    /// Whether it holds its bound in vectors of float. If not, they are widened to double.
    static constexpr bool in_float = false;
    /// Whether it has a range form. If not, only the library's own code calls it.
    static constexpr bool on_ranges = true;
    /// Whether a second copy of it, with FMA, would cost more to compile than it saves.
    static constexpr bool is_seldom_called = false;
    /// Whether it takes more types than float and double.
    static constexpr bool in_any_type = true;
    /// Whether its inputs are e and M, and no ellipse that the solver serves raises an exception.
    static constexpr bool quiet = false;
    /// Whether its chain of operations is so long that one register of floats leaves a core idle.
    static constexpr bool long_chain = false;
    /// A function that gives the same outputs, then the derivatives of each by every input. If
    /// there is one, dual numbers of the first order use it.
    using jacobian = void;
};

} // namespace anomalia::ANOMALIA_COMMON

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

template <class T>
ANOMALIA_HOST_DEVICE bool is_in(domain allowed, const T& x, const T& e) noexcept {
    switch (is_nan(x) ? domain::finite : allowed) {
    case domain::eccentricity:
    case domain::eccentricity_not_one:
    case domain::bound_eccentricity:
        return is_finite(x) && x >= 0 &&
               (allowed == domain::eccentricity || x < 1 ||
                (allowed == domain::eccentricity_not_one && x > 1));
    case domain::anomaly:
        return is_reducible(x) || (!is_nan(e) && e > 1);
    case domain::time:
        return is_finite(x) || (!is_nan(e) && e >= 1);
    case domain::true_anomaly:
    case domain::angle:
        return is_reducible(x);
    case domain::positive:
        return is_finite(x) && x > 0;
    case domain::finite:
        return is_finite(x);
    default:
        return true;
    }
}

// As scalars, which a GPU can read.
template <class Function, std::size_t Index>
inline constexpr domain domain_of = Function::arguments[Index].allowed;
template <class Function, std::size_t Index>
inline constexpr std::size_t fields_of = Function::arguments[Index].fields;

/// The first of the inputs that is outside its domain, or Function::inputs if none is.
template <class Function, std::size_t Index = 0, std::size_t First = 0, class T>
ANOMALIA_HOST_DEVICE std::size_t first_fault(const T* x) noexcept {
    if constexpr (First == Function::inputs) {
        return First;
    } else {
        constexpr std::size_t end = First + fields_of<Function, Index>;
        for (std::size_t k = First; k < end; ++k) {
            if (!is_in(domain_of<Function, Index>, x[k],
                       x[Function::conic < 0 ? 0 : Function::conic])) {
                return k;
            }
        }
        return first_fault<Function, Index + 1, end>(x);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE
