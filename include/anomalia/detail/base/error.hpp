// The one way errors are reported: "anomalia::function: argument = value, but it must be ...".
#pragma once

#include "config.hpp"

#include <cstdio>
#include <cstdlib>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// A number as text, with the fewest digits that tell it from its neighbours.
template <class T>
std::string to_text(const T& value) {
    if constexpr (std::is_same_v<T, std::string>) {
        return value;
    } else if constexpr (std::is_integral_v<T>) {
        return std::to_string(value);
    } else if constexpr (!std::is_floating_point_v<T>) {
        return to_text(static_cast<double>(value));
    } else {
        using limits = std::numeric_limits<T>;
        char text[64];
        for (int digits = limits::digits10; digits <= limits::max_digits10; ++digits) {
            std::snprintf(text, sizeof text, "%.*Lg", digits, static_cast<long double>(value));
            if (static_cast<T>(std::strtold(text, nullptr)) == value) {
                break;
            }
        }
        return text;
    }
}

/// Throws Error. Without exceptions, prints the message and aborts.
template <class Error, class T>
[[noreturn]] ANOMALIA_NOINLINE void fail(const char* function, const char* argument, const T& value,
                                         const std::string& allowed) {
    const std::string message = std::string("anomalia::") + function + ": " + argument + " = " +
                                to_text(value) + ", but it must be " + allowed;
#if ANOMALIA_HAS_EXCEPTIONS
    throw Error(message);
#else
    std::fprintf(stderr, "%s\n", message.c_str());
    std::abort();
#endif
}

} // namespace anomalia::ANOMALIA_DETAIL
