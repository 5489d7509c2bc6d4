// The range form f(arguments..., out) of every function:
//
//     over_ranges<Function, Result, Taken...>(kernel, arguments..., out);
//
// Result and Taken are templates of the number type. They state what the scalar call returns, and
// what it takes in each place. Each argument is one such value, or a range of them.
//
//     one_number       a number; the places after the last Taken take this
//     state_vector     any record
//     three_numbers    a std::array<T, 3>, which in that place is one value and not a range
//     template <class> using any_route = route;
//                      a type that is not made of T's. Specialise flattening<route> (record.hpp)
//                      with `static std::array<double, 5> of(const route&)`.
//
// All are flattened to columns of numbers, in order, for
//
//     kernel(in_type<Rounded>, const column<T>* in, T* const* out, n).
//
// Rounded is the type of the output's numbers. T is that, or wider if that does not hold an input.
// An output column may be exactly one of the inputs. Plain arrays go straight to the kernel from
// here, and all else through blocks.hpp.
#pragma once

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "blocks.hpp"
#include "exactly.hpp"
#include "layout.hpp"
#include "parts.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// Only the count selects the range form, so that a wrong argument reaches a message of our own.
template <std::size_t Count, class... Arguments>
using if_range_call = std::enable_if_t<sizeof...(Arguments) == Count>;

/// The argument X, in a place that takes a Taken<T>.
template <template <class> class Taken, class X, bool Writes>
struct placed_argument {
    using plain = std::remove_const_t<X>;
    static constexpr bool takes_number = std::is_same_v<Taken<float>, float>;
    static constexpr bool is_made_of_T = !std::is_same_v<Taken<float>, Taken<double>>;
    static constexpr bool is_value =
        !Writes && (takes_number ? is_real<typename evaluated<std::decay_t<X>>::type>
                                 : std::is_same_v<plain, Taken<number_of_t<plain>>>);

    using traits = range_traits<X>;
    using element = std::conditional_t<is_value, plain, typename traits::element>;
    using number = number_of_t<element>;
    static constexpr std::size_t parts = traits::parts;

    /// 0 if it suits a call whose output holds T, or else the number of an assertion in are_valid.
    template <class T>
    static constexpr int fault = is_value                                         ? 0
                                 : Writes && !traits::is_range                    ? 1
                                 : !std::is_same_v<element, Taken<number>>        ? (Writes ? 5 : 6)
                                 : !traits::is_range                              ? 2
                                 : Writes && !traits::is_writable                 ? 3
                                 : is_made_of_T && !is_real<std::decay_t<number>> ? 4
                                 : is_made_of_T && !std::is_same_v<number, T>     ? 7
                                                                                  : 0;

    ANOMALIA_HOST_INLINE static auto part(X& x) {
        if constexpr (is_value) {
            return one_value<plain>{flattening<plain>::of(x)};
        } else {
            return traits::template part<Writes>(x);
        }
    }
};

/// Whether the arguments suit a call. If not, one assertion says why.
template <class T, class... Placed>
constexpr bool are_valid() noexcept {
    constexpr unsigned faults = ((1U << Placed::template fault<T>) | ...) & ~1U;
    constexpr unsigned first = faults & (0U - faults);
    static_assert(first != 1U << 1,
                  "anomalia: the last argument must be a range, to take the results");
    static_assert(first != 1U << 2, "anomalia: each argument must be a number or a range of "
                                    "numbers; anomalia::strided makes one of memory with strides");
    static_assert(first != 1U << 3,
                  "anomalia: the output must be writable, not const or an expression");
    static_assert(first != 1U << 4, "anomalia: a range must hold floating-point numbers");
    static_assert(first != 1U << 5,
                  "anomalia: the output must hold what the scalar call returns; anomalia::records "
                  "makes a range of structs of a matrix or of columns");
    static_assert(first != 1U << 6,
                  "anomalia: an argument must hold what the scalar call takes there; "
                  "anomalia::records makes a range of structs of a matrix or of columns");
    static_assert(first != 1U << 7,
                  "anomalia: all ranges in a call must hold one floating-point type");
    return faults == 0;
}

/// Whether T holds a part's numbers.
template <class T, class Part>
constexpr bool holds_part(const Part&) noexcept {
    return holds_every<T, number_of_t<typename Part::element>>;
}
template <class T, class X>
ANOMALIA_HOST_INLINE bool holds_part(const one_value<X>& x) noexcept {
    using number = standard_t<number_of_t<flat_t<X>>>;
    bool held = true;
    for (std::size_t k = 0; k < field_count<flat_t<X>>; ++k) {
        held = held && holds<T, number>(fields(x.value)[k]);
    }
    return held;
}

/// A value becomes numbers of T, before anything is written. A range stays as it is.
template <class T, class Part>
ANOMALIA_HOST_INLINE Part& with_values_in(Part& part) noexcept {
    return part;
}
template <class T, class X>
ANOMALIA_HOST_INLINE auto with_values_in(one_value<X>& x) {
    shared_numbers<T, field_count<flat_t<X>>> to;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<flat_t<X>>; ++k) {
        to.numbers[k] = static_cast<T>(fields(x.value)[k]);
    }
    return to;
}

/// Sets the columns of a part if they are plain arrays of n T's, and says whether they are.
template <class T, std::size_t Count>
ANOMALIA_HOST_INLINE bool find_arrays(const shared_numbers<T, Count>& x, std::size_t&,
                                      column<T>* to) noexcept {
    ANOMALIA_UNROLL for (std::size_t k = 0; k < Count; ++k) {
        to[k] = {x.numbers + k, 0};
    }
    return true;
}
template <class T, class Element>
ANOMALIA_HOST_INLINE bool find_arrays(const number_table<Element>& x, std::size_t& n,
                                      column<T>* to) noexcept {
    constexpr std::size_t count = field_count<std::remove_const_t<Element>>;
    n = n == unknown_size ? x.count : n;
    if (x.stride != 1 || x.count != n || (count > 1 && layout::magnitude(x.field_stride) < n)) {
        return false;
    }
    for (std::size_t k = 0; k < count; ++k) {
        to[k] = {x.first + std::ptrdiff_t(k) * x.field_stride, 1};
    }
    return true;
}
template <class T, class R>
ANOMALIA_HOST_INLINE bool find_arrays(foreign_range<R>& x, std::size_t& n, column<T>* to) {
    layout a(placement::strided, sizeof(T), 1);
    measure<false>(a, x.range);
    return a.is_dense() && find_arrays(number_table<T>{pointer_to<T>(a.first), a.size}, n, to);
}

template <class T, class Part>
inline constexpr bool may_be_arrays = std::is_same_v<number_of_t<typename Part::element>, T>;
template <class T, class R>
inline constexpr bool may_be_arrays<T, foreign_range<R>> =
    std::is_same_v<typename foreign_range<R>::element, T> &&
    (!is_walked<foreign_range<R>> ||
     (matches<pattern::data, R> && family_of<std::remove_reference_t<R>>() > family::numpy));

/// A call on parts. The first `Inputs` are read, and the others written.
template <class T, std::size_t Inputs, class Indices, class... Parts>
struct range_call;

template <class T, std::size_t Inputs, std::size_t... Index, class... Parts>
struct range_call<T, Inputs, std::index_sequence<Index...>, Parts...> {
    /// The first column of part i.
    template <std::size_t i>
    static constexpr std::size_t
        column_of = ((Index < i ? field_count<typename Parts::element> : 0) + ...);
    static constexpr std::size_t inputs = column_of<Inputs>, columns = column_of<sizeof...(Parts)>;

    template <class Rounded, class Kernel>
    ANOMALIA_HOST_INLINE static void run(const Kernel& kernel, pairing* pair, Parts&... parts) {
        if constexpr ((may_be_arrays<T, Parts> && ...)) {
            column<T> all[columns];
            std::size_t n = unknown_size;
            if ((find_arrays(parts, n, all + column_of<Index>) && ...) &&
                are_same_or_apart(all, n)) {
                T* out[columns - inputs];
                for (std::size_t k = inputs; k < columns; ++k) {
                    out[k - inputs] = const_cast<T*>(all[k].first);
                }
                return kernel(in_type<Rounded>{}, +all, +out, n);
            }
        }
        run_in_blocks(&kernel, run_kernel<Rounded, Kernel>, pair, parts...);
    }

    /// Whether each array of output is each array of input, or lies apart from it.
    ANOMALIA_HOST_INLINE static bool are_same_or_apart(const column<T>* all,
                                                       std::size_t n) noexcept {
        for (std::size_t o = inputs; o < columns; ++o) {
            for (std::size_t i = 0; i < inputs; ++i) {
                const std::uintptr_t gap = reinterpret_cast<std::uintptr_t>(all[o].first) -
                                           reinterpret_cast<std::uintptr_t>(all[i].first);
                if (all[i].step != 0 && gap != 0 &&
                    (gap < n * sizeof(T) || 0 - gap < n * sizeof(T))) {
                    return false;
                }
            }
        }
        return true;
    }

    template <class Rounded, class Kernel>
    static void run_kernel(const void* kernel, const column<T>* in, T* const* out, std::size_t n) {
        (*static_cast<const Kernel*>(kernel))(in_type<Rounded>{}, in, out, n);
    }

    ANOMALIA_NOINLINE static void run_in_blocks(const void* kernel,
                                                decltype(block_call<T>::run_kernel) run_kernel,
                                                pairing* pair, Parts&... parts) {
        constexpr std::size_t length = !std::is_arithmetic_v<T>     ? 4
                                       : columns * sizeof(T) <= 128 ? 128
                                                                    : 32;
        alignas(64) T stack[columns * length];
        column<T> in[inputs];
        T* out[columns - inputs];
        [&](auto&&... operands) {
            layout* const all[] = {&operands...};
            block_call<T>{kernel, run_kernel, pair,  all,     Inputs, sizeof...(Parts),
                          in,     out,        stack, columns, length}
                .run();
        }(operand_t<(Index >= Inputs), T, Parts>(parts)...);
    }
};

template <class Rounded, class T, std::size_t Inputs, class Kernel, class... Parts>
ANOMALIA_HOST_INLINE void run_converted(const Kernel& kernel, pairing* pair, Parts&&... parts) {
    using call =
        range_call<T, Inputs, std::index_sequence_for<Parts...>, std::remove_reference_t<Parts>...>;
    call::template run<Rounded>(kernel, pair, parts...);
}

/// Computes in T, or else in the first wider type that holds the inputs.
template <class Rounded, class T, std::size_t Inputs, class Kernel, class... Parts>
ANOMALIA_HOST_INLINE void run_parts(const Kernel& kernel, pairing* pair, Parts&... parts) {
    if constexpr (!(holds_every<T, number_of_t<typename Parts::element>> && ...)) {
        if (!(holds_part<T>(parts) && ...)) {
            using wider = wider_t<T, standard_t<number_of_t<typename Parts::element>>...>;
            return run_parts<Rounded, wider, Inputs>(kernel, pair, parts...);
        }
    }
    run_converted<Rounded, T, Inputs>(kernel, pair, with_values_in<T>(parts)...);
}

template <class Part, class = void>
inline constexpr bool has_field_ranges = false;
template <template <class> class S, class Indices, class... R>
inline constexpr bool has_field_ranges<field_ranges<S, Indices, R...>> = true;

/// run_parts, with the ranges of a record's fields in its place. Each of the `Left` first parts
/// goes to the back in turn.
template <class T, std::size_t Inputs, std::size_t Left, class Kernel, class First, class... Rest>
ANOMALIA_HOST_INLINE void spread_and_run(const Kernel& kernel, pairing* pair, First&& first,
                                         Rest&&... rest) {
    if constexpr (Left == 0) {
        run_parts<T, T, Inputs>(kernel, pair, first, rest...);
    } else if constexpr (has_field_ranges<std::decay_t<First>>) {
        first.apply(first, [&](auto&... fields) {
            spread_and_run<T, Inputs, Left - 1>(kernel, pair, rest..., fields...);
        });
    } else {
        spread_and_run<T, Inputs, Left - 1>(kernel, pair, rest..., first);
    }
}

template <class Function, class Indices, std::size_t... Parts>
struct named_call;
template <class Function, std::size_t... Index, std::size_t... Parts>
struct named_call<Function, std::index_sequence<Index...>, Parts...> {
    static constexpr std::size_t last = sizeof...(Index) - 1;
    static constexpr std::size_t inputs = ((Index < last ? Parts : 0) + ...), count = (Parts + ...);
    static constexpr named_ranges names[] = {
        {Index < last ? Function::arguments[Index % last].name : Function::result, Parts}...};

    static void pair(layout* const* all) { pair_up(Function::name, names, all, inputs, count); }
};

/// Argument X, in place i of those that take a Taken each.
template <class X, bool Writes, std::size_t i, template <class> class... Taken>
struct place : placed_argument<one_number, X, Writes> {};
template <class X, bool Writes, std::size_t i, template <class> class First,
          template <class> class... Rest>
struct place<X, Writes, i, First, Rest...>
    : std::conditional_t<i == 0, placed_argument<First, X, Writes>,
                         place<X, Writes, i - 1, Rest...>> {};

template <class Function, class... Placed, class Kernel, class... Arguments>
ANOMALIA_HOST_INLINE void run_placed(const Kernel& kernel, Arguments&... arguments) {
    using T =
        typename decltype((..., (void(), in_type<typename Placed::number>{})))::type; // the last
    if constexpr (are_valid<T, Placed...>()) {
        using call = named_call<Function, std::index_sequence_for<Placed...>, Placed::parts...>;
        constexpr std::size_t to_spread = call::count > sizeof...(Placed) ? sizeof...(Placed) : 0;
        spread_and_run<standard_t<T>, call::inputs, to_spread>(kernel, call::pair,
                                                               Placed::part(arguments)...);
    }
}

template <class Function, template <class> class... Taken, class Kernel, std::size_t... Index,
          class... Arguments>
ANOMALIA_HOST_INLINE void place_and_run(const Kernel& kernel, std::index_sequence<Index...>,
                                        Arguments&... arguments) {
    constexpr std::size_t count = sizeof...(Index);
    run_placed<Function, place<Arguments, Index + 1 == count, (Index + 1) % count, Taken...>...>(
        kernel, arguments...);
}

template <class Function, template <class> class Result = one_number,
          template <class> class... Taken, class Kernel, class... Arguments>
void over_ranges(const Kernel& kernel, Arguments&&... arguments_then_out) {
    place_and_run<Function, Result, Taken...>(kernel, std::index_sequence_for<Arguments...>{},
                                              arguments_then_out...);
}

/// The pointer forms, Function(e, M, out..., n), with one array for each number of the result.
/// e is a number, a pointer, or what converts to one.
template <class Function, class Kernel, class E, class T, class Out, class... More>
void over_pointers(const Kernel& kernel, std::size_t n, const E& e, const T* M, Out* out,
                   More*... more) noexcept {
    using e_number = const std::conditional_t<std::is_pointer_v<E>, std::remove_pointer_t<E>, T>;
    constexpr bool is_array = std::is_convertible_v<E, e_number*>;
    using placed_e =
        placed_argument<one_number, const std::conditional_t<is_array, number_table<e_number>, E>,
                        false>;
    if constexpr (are_valid<std::remove_const_t<Out>, placed_e,
                            placed_argument<one_number, number_table<const T>, false>,
                            placed_argument<one_number, number_table<Out>, true>>()) {
        static_assert(is_array || placed_e::is_value,
                      "anomalia: beside pointers, e must be a number or a pointer");
        const auto run = [&](auto e_part) {
            spread_and_run<standard_t<T>, 2, 0>(
                kernel, nullptr, e_part, number_table<const T>{M, n}, number_table<Out>{out, n},
                number_table<More>{more, n}...);
        };
        if constexpr (is_array) {
            run(number_table<e_number>{e, n});
        } else {
            run(placed_e::part(e));
        }
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
