// Any function of the library, in its scalar or its range form, as a call of the probe.
#pragma once

#include <anomalia/strided.hpp>

#include <cstddef>
#include <cstring>

/// Describes the call `function(arguments...)`, which may use the angle x and `given`. That is
/// `first`, made from one row's e and x. In the range form, both are ranges and `out` follows.
#define FUNCTION(name, function, first, ...)                                                       \
    struct name {                                                                                  \
        template <class T>                                                                         \
        static auto make([[maybe_unused]] T e, [[maybe_unused]] T x) {                             \
            return first;                                                                          \
        }                                                                                          \
        template <class T, class Given, class Angle, class... Out>                                 \
        static auto of([[maybe_unused]] const Given& given, [[maybe_unused]] const Angle& x,       \
                       const Out&... out) {                                                        \
            return anomalia::function(__VA_ARGS__, out...);                                        \
        }                                                                                          \
    }

/// The rows of both forms, for the number at that index in the function's result.
#define BOTH_FORMS(name, Function, index, ...)                                                     \
    call<T>{name, forms<T, Function>::template scalar<index>, __VA_ARGS__}, call<T> {              \
        name ", range", forms<T, Function>::template range<index>, __VA_ARGS__                     \
    }

namespace portability {

template <class T, class Function>
class forms {
    using given = decltype(Function::make(T(), T()));
    using result = decltype(Function::template of<T>(given(), T()));

    [[gnu::noinline]] static result one(T e, T x) {
        return Function::template of<T>(Function::make(e, x), x);
    }

    [[gnu::noinline]] static void many(const T* e, const T* x, result* out, std::size_t n) {
        using anomalia::strided;
        auto* const firsts = new given[n];
        for (std::size_t i = 0; i < n; ++i) {
            firsts[i] = Function::make(e[i], x[i]);
        }
        Function::template of<T>(strided(firsts, n, 1), strided(x, n, 1), strided(out, n, 1));
        delete[] firsts;
    }

    static T number(const result& found, std::size_t index) {
        T numbers[sizeof(result) / sizeof(T)]; // NOLINT(bugprone-sizeof-expression)
        std::memcpy(numbers, &found, sizeof numbers);
        return numbers[index];
    }

public:
    template <std::size_t Index>
    static void scalar(const T* e, const T* x, T* out, std::size_t n) {
        for (std::size_t i = 0; i < n; ++i) {
            out[i] = number(one(e[i], x[i]), Index);
        }
    }

    template <std::size_t Index>
    static void range(const T* e, const T* x, T* out, std::size_t n) {
        auto* const found = new result[n];
        many(e, x, found, n);
        for (std::size_t i = 0; i < n; ++i) {
            out[i] = number(found[i], Index);
        }
        delete[] found;
    }
};

} // namespace portability
