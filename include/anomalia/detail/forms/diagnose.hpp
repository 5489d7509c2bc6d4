// Why a function has no answer: finds the argument at fault, and reports it.
#pragma once

#include "../base/bits.hpp"
#include "../base/error.hpp"
#include "../base/libm.hpp"
#include "../target/signature.hpp"

#include <cstddef>

// <stdexcept> takes a fifth of the time that solve.hpp does, which throws only for a type that has
// no NaN. libstdc++ has a way to throw without it.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE <= 15
#include <bits/functexcept.h>
#define ANOMALIA_THROW_DOMAIN_ERROR std::__throw_domain_error
#else
#include <stdexcept>
#define ANOMALIA_THROW_DOMAIN_ERROR throw std::domain_error
#endif

namespace anomalia::ANOMALIA_DETAIL {

/// As the Error of fail(), it is std::domain_error.
struct domain_fault {
#if ANOMALIA_HAS_EXCEPTIONS
    [[noreturn]] explicit domain_fault(const char* message) {
        ANOMALIA_THROW_DOMAIN_ERROR(message);
    }
#endif
};

/// What an argument x must be, when it is not.
template <class T>
text demand_on(domain allowed, const T& x, const T& e) {
    switch (allowed) {
    case domain::eccentricity_not_one:
        if (is_finite(x) && x == 1) {
            return "other than 1, which is a radial orbit with no true anomaly; for a parabola, "
                   "use "
                   "state_at or time_since_periapsis";
        }
        [[fallthrough]];
    case domain::eccentricity:
        return "finite and at least 0";
    case domain::bound_eccentricity:
        return "at least 0 and less than 1";
    case domain::positive:
        return "finite and greater than 0";
    case domain::number:
        return "a number";
    case domain::anomaly:
    case domain::time:
        if (e > 1 || (e == 1 && allowed == domain::time)) {
            return "a number";
        }
        return is_finite(x) ? "at most 2^16384 in size"
                            : "finite on an ellipse (e = " + to_text(e) + ")";
    default:
        return is_finite(x) ? "at most 2^16384 in size" : "finite";
    }
}

template <class T>
text between_asymptotes(const T& e) {
    const double inverse = narrow<double>(T(1 / e));
    const text limit =
        to_text(2 * libm::atan(libm::sqrt((1 + inverse) / narrow<double>(T((e - 1) / e)))));
    return "between the asymptotes, at -" + limit + " and " + limit + " for e = " + to_text(e) +
           ", give or take whole turns";
}

/// Throws std::domain_error for the inputs x. If all are in their domains, it blames the argument
/// that can be wrong in another way.
template <class Function, class T>
[[noreturn]] ANOMALIA_NOINLINE void diagnose(const char* prefix, const T* x) {
    const text function = prefix + text(Function::name);
    const std::size_t fault = first_fault<Function>(x);
    const T& e = x[Function::conic < 0 ? 0 : Function::conic];
    std::size_t first = 0;
    for (const argument& each : Function::arguments) {
        text demand;
        const bool at_fault =
            fault < Function::inputs && fault >= first && fault < first + each.fields;
        if (at_fault) {
            demand = demand_on(each.allowed, x[fault], e);
        } else if (fault == Function::inputs && each.otherwise != nullptr) {
            demand = each.otherwise;
        } else if (fault == Function::inputs && each.allowed == domain::true_anomaly) {
            demand = between_asymptotes(e);
        }
        if (demand.size() > 0) {
            text value = to_text(x[first]);
            for (std::size_t k = 1; k < each.fields && first + k < Function::inputs; ++k) {
                value = value + ", " + to_text(x[first + k]);
            }
            fail<domain_fault>(function.c_str(), each.name,
                               each.fields > 1 ? "{" + value + "}" : value, demand);
        }
        first += each.fields;
    }
    fail<domain_fault>(function.c_str(), Function::arguments[0].name, x[0],
                       "such that there is an answer");
}

} // namespace anomalia::ANOMALIA_DETAIL
