// The one way errors are reported: "anomalia::function: argument = value, but it must be ...".
#pragma once

#include "config.hpp"

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// A message, or a part of one. std::string would take longer to compile than the solver does.
class text {
public:
    ANOMALIA_COLD ANOMALIA_NOINLINE text(const char* first = "", const char* second = "") noexcept {
        std::snprintf(chars_, sizeof chars_, "%s%s", first, second);
    }

    const char* c_str() const noexcept { return chars_; }
    std::size_t size() const noexcept { return std::strlen(chars_); }

private:
    char chars_[512]; // what does not fit is cut off
};

inline text operator+(const text& first, const text& second) noexcept {
    return {first.c_str(), second.c_str()};
}

/// A number as text, with the fewest digits that tell it from its neighbours.
template <class T>
ANOMALIA_COLD text to_text(const T& value) {
    if constexpr (std::is_same_v<T, text>) {
        return value;
    } else if constexpr (!std::is_arithmetic_v<T>) {
        return to_text(static_cast<double>(value));
    } else {
        using limits = std::numeric_limits<T>;
        const auto wide = static_cast<long double>(value);
        char digits[64];
        for (int count = limits::is_integer ? 20 : limits::digits10;; ++count) {
            std::snprintf(digits, sizeof digits, "%.*Lg", count, wide);
            if (count >= limits::max_digits10 ||
                static_cast<T>(std::strtold(digits, nullptr)) == value) {
                return digits;
            }
        }
    }
}

/// Throws Error, whose header the caller includes. Without exceptions, prints the message and
/// aborts.
template <class Error>
[[noreturn]] ANOMALIA_COLD ANOMALIA_NOINLINE void report(const char* function, const char* argument,
                                                         const text& value, const text& allowed) {
    char message[1200];
    std::snprintf(message, sizeof message, "anomalia::%s: %s = %s, but it must be %s", function,
                  argument, value.c_str(), allowed.c_str());
#if ANOMALIA_HAS_EXCEPTIONS
    throw Error(message);
#else
    std::fprintf(stderr, "%s\n", message);
    std::abort();
#endif
}

template <class Error, class T, class Allowed>
[[noreturn]] ANOMALIA_COLD ANOMALIA_NOINLINE void fail(const char* function, const char* argument,
                                                       const T& value, const Allowed& allowed) {
    report<Error>(function, argument, to_text(value), allowed);
}

} // namespace anomalia::ANOMALIA_DETAIL
