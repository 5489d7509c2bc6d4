// to_state and ephemeris take several kinds of elements, and each kind has its own formulas.
#pragma once

#include "../formulas/elements.hpp"
#include "all.hpp"

#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// A record, with the signatures of to_state and ephemeris on it.
template <template <class> class Elements, class ToState, class Ephemeris = void>
struct element_kind {
    using to_state = ToState;
    using ephemeris = Ephemeris;

    template <class Function, template <class> class State, class... Arguments>
    static void run_over(Arguments&... arguments_then_out) {
        static_assert(!std::is_void_v<Function>,
                      "anomalia: ephemeris takes Keplerian or cometary elements");
        if constexpr (!std::is_void_v<Function>) {
            over_ranges<Function, State, Elements>(columns_of<Function>{}, arguments_then_out...);
        }
    }
};

/// The element_kind of a record. The public header defines it.
template <class Record>
struct kind_of;

/// The same for an argument of a range form.
template <class Argument>
using kind_in = kind_of<element_t<std::remove_reference_t<Argument>>>;

} // namespace anomalia::ANOMALIA_DETAIL
