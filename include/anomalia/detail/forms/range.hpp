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
// here. All else is recognised by view.hpp, reduced by parts.hpp to a layout, and run by
// blocks.hpp.
#pragma once

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "exactly.hpp"
#include "layout.hpp"
#include "parts.hpp"
#if !defined(ANOMALIA_LINKED)
#include "blocks.hpp"
#endif

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
using three_numbers = std::array<T, 3>;

/// Only the count selects the range form, so that a wrong argument reaches a message of our own.
template <std::size_t Count, class... Arguments>
using if_range_call = std::enable_if_t<sizeof...(Arguments) == Count>;

/// An argument that is one value, until the type to compute in is known.
template <class X>
struct one_value {
    using element = flat_t<X>;
    decltype(flattening<X>::of(std::declval<const X&>())) value;
};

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

/// Whether T holds the numbers of a part.
template <class T, class Part>
constexpr bool holds_part(const Part&) noexcept {
    return holds_every<T, number_of_t<typename Part::element>>;
}
template <class T, class X>
ANOMALIA_HOST_INLINE bool holds_part(const one_value<X>& x) noexcept {
    bool held = true;
    for (std::size_t k = 0; k < field_count<flat_t<X>>; ++k) {
        held = held && holds<T, standard_t<number_of_t<flat_t<X>>>>(fields(x.value)[k]);
    }
    return held;
}

template <class T, class Part>
ANOMALIA_HOST_INLINE Part& with_values_in(Part& range) noexcept {
    return range;
}
template <class T, class X>
ANOMALIA_HOST_INLINE auto with_values_in(one_value<X>& x) {
    shared_numbers<T, field_count<flat_t<X>>> to;
    ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<flat_t<X>>; ++k) {
        to.numbers[k] = static_cast<T>(fields(x.value)[k]);
    }
    return to;
}

/// The kernel on columns of T, of which the first Inputs are read.
template <class Kernel, class Rounded, class T, std::size_t Inputs, std::size_t Columns>
ANOMALIA_HOST_INLINE void run_kernel(const void* kernel, const column<void>* all, std::size_t n) {
    column<T> in[Inputs];
    T* out[Columns - Inputs];
    ANOMALIA_UNROLL_BY_4 for (std::size_t k = 0; k < Inputs; ++k) {
        in[k] = {static_cast<const T*>(all[k].first), all[k].step};
    }
    ANOMALIA_UNROLL_BY_4 for (std::size_t k = Inputs; k < Columns; ++k) {
        out[k - Inputs] = static_cast<T*>(const_cast<void*>(all[k].first));
    }
    (*static_cast<const Kernel*>(kernel))(in_type<Rounded>{}, +in, +out, n);
}

/// Whether each array of output is each array of input, or lies apart from it.
ANOMALIA_HOST_INLINE bool are_same_or_apart(const column<void>* all, std::size_t inputs,
                                            std::size_t columns, std::size_t bytes) noexcept {
    ANOMALIA_UNROLL_BY_4 for (std::size_t o = inputs; o < columns; ++o) {
        ANOMALIA_UNROLL_BY_4 for (std::size_t i = 0; i < inputs; ++i) {
            const std::uintptr_t gap = address_of(all[o].first) - address_of(all[i].first);
            if (all[i].step != 0 && gap != 0 && (gap < bytes || 0 - gap < bytes)) {
                return false;
            }
        }
    }
    return true;
}

/// A call that computes in T. The first `Inputs` parts are read, and the others written.
template <class T, std::size_t Inputs, class Indices, class... Parts>
struct range_call;

template <class T, std::size_t Inputs, std::size_t... Index, class... Parts>
struct range_call<T, Inputs, std::index_sequence<Index...>, Parts...> {
    /// The first column of part i.
    template <std::size_t i>
    static constexpr std::size_t
        column_of = ((Index < i ? field_count<typename Parts::element> : 0) + ...);
    static constexpr std::size_t inputs = column_of<Inputs>, columns = column_of<sizeof...(Parts)>;

    template <class Rounded, class Kernel, class... Given>
    ANOMALIA_HOST_INLINE static void run(const Kernel& kernel, const range_pairing* pairing,
                                         Given&&... parts) {
        if constexpr (((Parts::may_be_arrays &&
                        std::is_same_v<number_of_t<typename Parts::element>, T>)&&...)) {
            column<void> all[columns];
            std::size_t n = unknown_size;
            if ((parts.find_arrays(n, all + column_of<Index>) && ...) &&
                are_same_or_apart(all, inputs, columns, n * sizeof(T))) {
                return run_kernel<Kernel, Rounded, T, inputs, columns>(&kernel, all, n);
            }
        }
        run_in_blocks(&kernel, run_kernel<Kernel, Rounded, T, inputs, columns>, pairing, parts...);
    }

    ANOMALIA_NOINLINE static void run_in_blocks(const void* kernel,
                                                decltype(block_call::run_kernel) run_kernel,
                                                const range_pairing* pairing, Parts&... parts) {
        constexpr std::size_t length = !std::is_arithmetic_v<T>     ? 4
                                       : columns * sizeof(T) <= 128 ? 128
                                                                    : 64;
        struct storage {
            alignas(64) T stack[columns * length];
            T* heap = nullptr;
            ~storage() { delete[] heap; }
        } blocks;
        layout all[sizeof...(Parts)];
        column<void> found[columns];
        (parts.template describe<(Index >= Inputs), T>(all[Index]), ...);
        block_call call{pairing,          kernel, run_kernel, all,   Inputs,
                        sizeof...(Parts), found,  sizeof(T),  length};
        run_blocks(call,
                   plan_blocks(call) ? blocks.heap = new T[columns * call.length] : blocks.stack);
    }
};

/// Computes in T, or else in the first wider type that holds the inputs.
template <class Rounded, class T, std::size_t Inputs, class Kernel, class... Parts>
ANOMALIA_HOST_INLINE void run_parts(const Kernel& kernel, const range_pairing* pairing,
                                    Parts&&... parts) {
    if constexpr (!(holds_every<T, number_of_t<typename std::decay_t<Parts>::element>> && ...)) {
        if (!(holds_part<T>(parts) && ...)) {
            using wider =
                wider_t<T, standard_t<number_of_t<typename std::decay_t<Parts>::element>>...>;
            return run_parts<Rounded, wider, Inputs>(kernel, pairing, parts...);
        }
    }
    using call = range_call<T, Inputs, std::index_sequence_for<Parts...>,
                            std::decay_t<decltype(with_values_in<T>(parts))>...>;
    call::template run<Rounded>(kernel, pairing, with_values_in<T>(parts)...);
}

/// run(parts...), with the ranges of a record's fields in its place. Each of the `Left` first parts
/// goes to the back in turn.
template <std::size_t Left, class Run, class First, class... Rest>
ANOMALIA_HOST_INLINE void spread_fields(Run run, First&& first, Rest&&... rest) {
    if constexpr (Left == 0) {
        run(first, rest...);
    } else if constexpr (range_traits<std::decay_t<First>>::parts > 1) {
        first.apply([&](auto&... ranges) { spread_fields<Left - 1>(run, rest..., ranges...); });
    } else {
        spread_fields<Left - 1>(run, rest..., first);
    }
}

/// Argument X, in place i of those that take a Taken each.
template <class X, bool Writes, std::size_t i, template <class> class... Taken>
struct nth_argument : placed_argument<one_number, X, Writes> {};
template <class X, bool Writes, std::size_t i, template <class> class First,
          template <class> class... Rest>
struct nth_argument<X, Writes, i, First, Rest...>
    : std::conditional_t<i == 0, placed_argument<First, X, Writes>,
                         nth_argument<X, Writes, i - 1, Rest...>> {};

template <class Function, class Indices, template <class> class... Taken>
struct range_form;

template <class Function, std::size_t... Index, template <class> class... Taken>
struct range_form<Function, std::index_sequence<Index...>, Taken...> {
    static constexpr std::size_t last = sizeof...(Index) - 1;

    /// The first Taken is that of the output.
    template <class X, std::size_t i>
    using placed = nth_argument<X, i == last, i == last ? 0 : i + 1, Taken...>;

    template <std::size_t... Parts>
    static constexpr named_ranges names[] = {
        {Index < last ? Function::arguments[Index % last].name : Function::result, Parts}...};
    template <std::size_t... Parts>
    static constexpr range_pairing pairing{pair_up, Function::name, names<Parts...>};

    template <class Kernel, class... X>
    ANOMALIA_HOST_INLINE static void run(const Kernel& kernel, X&... arguments) {
        using Number = typename decltype((
            ..., (void(), in_type<typename placed<X, Index>::number>{})))::type; // the last
        if constexpr (are_valid<Number, placed<X, Index>...>()) {
            using T = standard_t<Number>;
            constexpr std::size_t inputs = ((Index < last ? placed<X, Index>::parts : 0) + ...);
            constexpr const range_pairing* paired = &pairing<placed<X, Index>::parts...>;
            if constexpr (((placed<X, Index>::parts == 1) && ...)) {
                run_parts<T, T, inputs>(kernel, paired, placed<X, Index>::part(arguments)...);
            } else {
                spread_fields<last + 1>(
                    [&](auto&... parts) { run_parts<T, T, inputs>(kernel, paired, parts...); },
                    placed<X, Index>::part(arguments)...);
            }
        }
    }
};

template <class Function, template <class> class Result = one_number,
          template <class> class... Taken, class Kernel, class... Arguments>
void over_ranges(const Kernel& kernel, Arguments&&... arguments_then_out) {
    range_form<Function, std::index_sequence_for<Arguments...>, Result, Taken...>::run(
        kernel, arguments_then_out...);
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
        using U = standard_t<T>;
        if constexpr (is_array) {
            run_parts<U, U, 2>(kernel, nullptr, table_at<e_number>(e, n), table_at(M, n),
                               table_at(out, n), table_at(more, n)...);
        } else {
            run_parts<U, U, 2>(kernel, nullptr, placed_e::part(e), table_at(M, n), table_at(out, n),
                               table_at(more, n)...);
        }
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
