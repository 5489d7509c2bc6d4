// The library of the compiled mode: the definitions of what detail/target/linked.hpp declares. Each
// file beside this one includes it first, and instantiates them for some of the functions.
#pragma once

#undef ANOMALIA_COMPILED // this is the code that the macro refers programs to

#include "../detail/forms/columns.hpp"

#include <cstddef>
#include <cstring>
#include <utility>

namespace anomalia::ANOMALIA_COMMON {

template <class Function, class T, class... X>
void write_outputs(T* out, X... x) noexcept {
    const double inputs[] = {x...};
    const results<T, Function::outputs> found = ANOMALIA_DETAIL::evaluate<Function, T>(+inputs);
    std::memcpy(out, found.at, sizeof found);
}

template <class Function, class... Arguments>
void write_columns([[maybe_unused]] Arguments... arguments) noexcept {
    if constexpr (Function::on_ranges) {
        ANOMALIA_DETAIL::run_columns<Function>(arguments...);
    }
}

template <class Function, std::size_t... Index>
results<double, Function::outputs>
linked<Function, std::index_sequence<Index...>>::in_double(int digits,
                                                           repeated<double, Index>... x) noexcept {
    return ANOMALIA_DETAIL::run_in_double<Function>(digits, x...);
}

template <class Function, std::size_t... Index>
void linked<Function, std::index_sequence<Index...>>::scalar(
    double* out, repeated<double, Index>... x) noexcept {
    write_outputs<Function>(out, x...);
}

template <class Function, std::size_t... Index>
void linked<Function, std::index_sequence<Index...>>::scalar(float* out,
                                                             repeated<float, Index>... x) noexcept {
    write_outputs<Function>(out, x...);
}

template <class Function, std::size_t... Index>
void linked<Function, std::index_sequence<Index...>>::on_columns(int digits,
                                                                 const column<double>* in,
                                                                 double* const* out,
                                                                 std::size_t n) noexcept {
    write_columns<Function>(digits, in, out, n);
}

template <class Function, std::size_t... Index>
void linked<Function, std::index_sequence<Index...>>::on_columns(int digits,
                                                                 const column<float>* in,
                                                                 float* const* out,
                                                                 std::size_t n) noexcept {
    write_columns<Function>(digits, in, out, n);
}

} // namespace anomalia::ANOMALIA_COMMON

#define ANOMALIA_COMPILE(name)                                                                     \
    template struct anomalia::ANOMALIA_COMMON::linked<anomalia::ANOMALIA_COMMON::function::name>
