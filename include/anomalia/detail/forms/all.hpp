// All the forms, for a public header to declare.
#pragma once

#include "call.hpp"
#include "columns.hpp"
#include "range.hpp"

#include <stdexcept>

/// Declares name(arguments..., out), as batch.hpp describes it. After the name come the templates
/// of the result and of the first argument: those of records, or detail::one_number.
#define ANOMALIA_RANGE_FORM(name, ...)                                                             \
    template <class... Arguments,                                                                  \
              class =                                                                              \
                  detail::if_range_call<detail::arity<detail::function::name> + 1, Arguments...>>  \
    void name(Arguments&&... arguments_then_out) {                                                 \
        detail::over_ranges<detail::function::name, __VA_ARGS__>(                                  \
            detail::columns_of<detail::function::name>{}, arguments_then_out...);                  \
    }                                                                                              \
    static_assert(true)

/// Follows a function that returns a number.
#define ANOMALIA_RANGE_AND_CHECKED_FORMS(name)                                                     \
    ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(name, detail::one_number)

/// Follows one that returns a record, or takes one first.
#define ANOMALIA_RANGE_AND_CHECKED_FORMS_OF(name, ...)                                             \
    ANOMALIA_RANGE_FORM(name, __VA_ARGS__);                                                        \
    ANOMALIA_CHECKED_FORM(name)
