// What a public function does: it calls its formula in the form that its arguments ask for.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "diagnose.hpp"
#include "dual.hpp"
#include "scalar.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

ANOMALIA_BEGIN_SHARED_WITH_DEVICE
namespace anomalia::ANOMALIA_DETAIL {

template <class Function, class Out, class... Arguments>
ANOMALIA_THIN Out call(const Arguments&... arguments) {
    if constexpr (is_dual<number_of_t<Out>>) {
        return call_dual<Function, Out>(std::make_index_sequence<Function::outputs>{},
                                        arguments...);
    } else {
        return call_plain<Function, Out>(arguments...);
    }
}

template <class Function>
inline constexpr std::size_t arity = sizeof Function::arguments / sizeof(argument);

/// The result of the function at those arguments, unless it is NaN.
template <class Function, class Out, class... Arguments>
Out unless_nan(const Out& result, const Arguments&... arguments) {
    if (is_nan(plain_value(*fields(result)))) {
        real_t<plain_value_t<number_of_t<Arguments>>...> x[Function::inputs];
        std::size_t k = 0;
        const auto take = [&](const auto& argument) {
            for (std::size_t i = 0; i < field_count<std::decay_t<decltype(argument)>>; ++i) {
                x[k++] = plain_value(fields(argument)[i]);
            }
        };
        (take(arguments), ...);
        diagnose<Function>("checked::", +x);
    }
    return result;
}

} // namespace anomalia::ANOMALIA_DETAIL
ANOMALIA_END_SHARED_WITH_DEVICE

/// Declares checked::name, as checked.hpp describes it.
#define ANOMALIA_CHECKED_FORM(name)                                                                \
    namespace checked {                                                                            \
    template <class... Arguments, class = std::enable_if_t<sizeof...(Arguments) ==                 \
                                                           detail::arity<detail::function::name>>> \
    [[nodiscard]] auto name(const Arguments&... arguments)                                         \
        -> decltype(anomalia::name(arguments...)) {                                                \
        return detail::unless_nan<detail::function::name>(anomalia::name(arguments...),            \
                                                          arguments...);                           \
    }                                                                                              \
    }                                                                                              \
    static_assert(true)
