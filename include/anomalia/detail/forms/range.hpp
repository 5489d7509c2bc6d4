// The range form f(args..., out) of every function. It brings numbers, records and ranges of any
// layout to a kernel(in_type<Result>, const column<T>* in, T* const* out, n). Result is the type of
// the output's numbers. T is Result, or wider if Result does not hold an argument that is a number.
#pragma once

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../base/traits.hpp"
#include "exactly.hpp"
#include "layout.hpp"
#include "view.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// Only the count selects the range form, so that a wrong argument reaches a message of our own.
template <std::size_t Count, class... Arguments>
using if_range_call = std::enable_if_t<sizeof...(Arguments) == Count>;

template <class R>
using number_in_t = number_of_t<element_t<R>>;

/// Whether the arguments suit a call. If not, one assertion says why.
template <template <class> class Result, template <class> class First, class Out, class... In>
constexpr bool are_valid() noexcept {
    using T = number_in_t<Out>;
    constexpr bool like_first[] = {std::is_same_v<element_t<In>, First<number_in_t<In>>>...};
    constexpr int fault =
        !is_range<Out>                                                              ? 1
        : ((family_of<In>() == family::unknown) || ...)                             ? 2
        : !std::is_same_v<reference_t<Out>, element_t<Out>&>                        ? 3
        : !is_real<T> || ((is_range<In> && !is_real<number_in_t<In>>) || ...)       ? 4
        : !std::is_same_v<element_t<Out>, Result<T>>                                ? 5
        : !like_first[0] || (is_record<element_t<In>> + ...) != is_record<First<T>> ? 6
        : ((is_range<In> && !std::is_same_v<number_in_t<In>, T>) || ...)            ? 7
                                                                                    : 0;
    static_assert(fault != 1, "anomalia: the last argument must be a range, to take the results");
    static_assert(fault != 2, "anomalia: each argument must be a number or a range of numbers");
    static_assert(fault != 3, "anomalia: the output must be writable, not const or an expression");
    static_assert(fault != 4, "anomalia: a range must hold floating-point numbers");
    static_assert(fault != 5, "anomalia: the output must hold what the scalar call returns");
    static_assert(fault != 6, "anomalia: an argument must hold what the scalar call takes there");
    static_assert(fault != 7, "anomalia: all ranges in a call must hold one floating-point type");
    return fault == 0;
}

/// A call on ranges that pair up. The first `Inputs` arguments are read, and the others written.
template <std::size_t Inputs, class Indices, class... R>
struct range_call;

template <std::size_t Inputs, std::size_t... Index, class... R>
struct range_call<Inputs, std::index_sequence<Index...>, R...> {
    /// The first column of argument i.
    template <std::size_t i>
    static constexpr std::size_t column_of = ((Index < i ? field_count<element_t<R>> : 0) + ...);
    static constexpr std::size_t inputs = column_of<Inputs>, columns = column_of<sizeof...(R)>;

    /// What the kernel's results are rounded to.
    using result = typename decltype((..., (void(), in_type<number_in_t<R>>{})))::type;

    /// Whether column k is one number for all.
    static constexpr bool is_given(std::size_t k) noexcept {
        return ((!is_range<R> && k - column_of<Index> < field_count<element_t<R>>) || ...);
    }

    /// Whether the ranges may be arrays of T, which the kernel takes as they are.
    template <class T>
    static constexpr bool may_be_arrays = ((!is_range<R> ||
                                            (placement_of<R>() == placement::strided &&
                                             std::is_same_v<element_t<R>, T>)) &&
                                           ...);

    /// Runs the kernel if they are, and T holds the numbers. No view leaves this function, so the
    /// compiler keeps little of them.
    template <class T, class Kernel>
    ANOMALIA_HOST_INLINE static bool ran_on_arrays(const Kernel& kernel,
                                                   const range_view<R>&... views) {
        T values[inputs];
        column<T> in[inputs];
        T* out[columns - inputs];
        const layout* const all[] = {&views...};
        if (((!is_range<R> || is_plain_array(views, all)) && ...) &&
            (attach<Index>(views, values, in, out) && ...)) {
            kernel(in_type<result>{}, +in, +out, all[Inputs]->size);
            return true;
        }
        return false;
    }

    /// Computes in T, or else in the first wider type that holds the arguments that are numbers.
    template <class T, class Kernel>
    static void run(const Kernel& kernel, range_view<R>&... views) {
        if constexpr (may_be_arrays<T>) {
            if (ran_on_arrays<T>(kernel, views...)) {
                return;
            }
        }
        T values[inputs];
        column<T> in[inputs];
        T* out[columns - inputs];
        [[maybe_unused]] const bool held = (attach<Index>(views, values, in, out) && ...);
        if constexpr (!(holds_every<T, number_in_t<R>> && ...)) {
            if (!held) {
                return run<wider_t<T, number_in_t<R>...>>(kernel, views...);
            }
        }
        const layout* const all[] = {&views...};
        run_in_blocks(kernel, +in, all, views...);
    }

    /// The whole call. Unless it is on plain arrays, prepare(views...) comes first.
    template <class T, class Kernel, class Prepare>
    ANOMALIA_HOST_INLINE static void dispatch(const Kernel& kernel, Prepare prepare, R&... ranges) {
        if constexpr (may_be_arrays<T>) {
            if (ran_on_arrays<T>(kernel, range_view<R>(ranges)...)) {
                return;
            }
        }
        prepare_and_run<T>(kernel, prepare, ranges...);
    }

    template <class T, class Kernel, class Prepare>
    ANOMALIA_NOINLINE static void prepare_and_run(const Kernel& kernel, Prepare prepare,
                                                  R&... ranges) {
        [&](auto&&... views) {
            prepare(views...);
            run<T>(kernel, views...);
        }(range_view<R>(ranges)...);
    }

    /// Copies a number or a record, if T holds it. Points to a range, as if it were an array.
    template <std::size_t i, class Range, class T>
    ANOMALIA_HOST_INLINE static bool
    attach([[maybe_unused]] const range_view<Range>& view, [[maybe_unused]] T* values,
           [[maybe_unused]] column<T>* in, [[maybe_unused]] T** out) {
        if constexpr (!is_range<Range>) {
            for (std::size_t k = 0; k < field_count<element_t<Range>>; ++k) {
                if (!holds<T>(fields(view.range)[k])) {
                    return false;
                }
                values[column_of<i> + k] = static_cast<T>(fields(view.range)[k]);
                in[column_of<i> + k] = {values + column_of<i> + k, 0};
            }
        } else if constexpr (std::is_same_v<element_t<Range>, T> && i < Inputs) {
            in[column_of<i>] = {view.at(view.first), 1};
        } else if constexpr (std::is_same_v<element_t<Range>, T>) {
            out[i - Inputs] = view.at(view.first);
        }
        return true;
    }

    /// Whether the kernel can take a range as it is: an array that is each output, or apart from
    /// it.
    ANOMALIA_HOST_INLINE static bool is_plain_array(const layout& a,
                                                    const layout* const* all) noexcept {
        const std::size_t bytes = a.size * a.element_bytes;
        return a.is_dense() && a.size == all[Inputs]->size &&
               ((Index < Inputs || a.first == all[Index]->first ||
                 (a.first - all[Index]->first >= bytes && all[Index]->first - a.first >= bytes)) &&
                ...);
    }

    /// Through copies on the stack. But if one block could overwrite the input of a later one,
    /// everything is one block, on the heap.
    template <class Kernel, class T>
    ANOMALIA_NOINLINE static void run_in_blocks(const Kernel& kernel, const column<T>* given,
                                                const layout* const* all, range_view<R>&... views) {
        constexpr std::size_t usual = !std::is_arithmetic_v<T>     ? 4
                                      : columns * sizeof(T) <= 128 ? 128
                                                                   : 32;
        struct storage {
            alignas(64) T stack[columns * usual];
            T* heap = nullptr;
            ~storage() { delete[] heap; }
        } blocks;
        const std::size_t n = all[Inputs]->size;
        for (std::size_t o = Inputs; o < sizeof...(R) && n > usual && !blocks.heap; ++o) {
            if (((Index < Inputs && may_overwrite(*all[o], views)) || ...)) {
                blocks.heap = new T[columns * n];
            }
        }
        T* const block = blocks.heap ? blocks.heap : blocks.stack;
        const std::size_t length = blocks.heap ? n : usual;
        column<T> in[inputs];
        T* out[columns - inputs];
        for (std::size_t k = 0; k < inputs; ++k) {
            in[k] = is_given(k) ? given[k] : column<T>{block + k * length, 1};
        }
        for (std::size_t k = inputs; k < columns; ++k) {
            out[k - inputs] = block + k * length;
        }
        for (std::size_t start = 0; start < n; start += length) {
            const std::size_t count = n - start < length ? n - start : length;
            const auto copy = [&](auto& view, auto i) {
                copy_block<i>(view, start, count, block + column_of<i> * length, length);
            };
            ((Index < Inputs ? copy(views, std::integral_constant<std::size_t, Index>{}) : void()),
             ...);
            kernel(in_type<result>{}, +in, +out, count);
            ((Index < Inputs ? void() : copy(views, std::integral_constant<std::size_t, Index>{})),
             ...);
        }
    }

    /// Between argument i and its columns, which lie `length` apart.
    template <std::size_t i, class Range, class T>
    static void copy_block(range_view<Range>& view, std::size_t start, std::size_t count, T* block,
                           std::size_t length) {
        using element = element_t<Range>;
        if constexpr (i >= Inputs) {
            view.for_each(start, count, [=](std::size_t j, element& x) {
                ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<element>; ++k) {
                    fields(x)[k] = narrow<number_of_t<element>>(block[k * length + j]);
                }
            });
        } else if constexpr (is_range<Range>) {
            view.for_each(start, count, [=](std::size_t j, const element& x) {
                ANOMALIA_UNROLL for (std::size_t k = 0; k < field_count<element>; ++k) {
                    block[k * length + j] = static_cast<T>(fields(x)[k]);
                }
            });
        }
    }
};

template <std::size_t i, class A, class... Rest>
ANOMALIA_HOST_INLINE auto& argument_at(A& a, [[maybe_unused]] Rest&... rest) noexcept {
    if constexpr (i == 0) {
        return a;
    } else {
        return argument_at<i - 1>(rest...);
    }
}

template <class Function, template <class> class Result, template <class> class First, class Kernel,
          std::size_t... Index, class Out, class... In>
ANOMALIA_HOST_INLINE void pair_and_run(const Kernel& kernel, std::index_sequence<Index...>,
                                       Out& output, In&&... inputs) {
    if constexpr (are_valid<Result, First, Out, std::remove_reference_t<In>...>()) {
        using call = range_call<sizeof...(Index), std::index_sequence<Index..., sizeof...(Index)>,
                                std::remove_reference_t<In>..., Out>;
        static_assert(call::inputs == Function::inputs);
        const auto pair = [](auto&... views) {
            const char* const names[] = {Function::arguments[Index].name..., Function::result};
            layout* const all[] = {&views...};
            pair_up(Function::name, names, all, sizeof...(views));
        };
        call::template dispatch<number_in_t<Out>>(kernel, pair, inputs..., output);
    }
}

template <class Function, template <class> class Result, template <class> class First, class Kernel,
          std::size_t... Index, class... R>
ANOMALIA_HOST_INLINE void output_first(const Kernel& kernel, std::index_sequence<Index...> inputs,
                                       R&... r) {
    pair_and_run<Function, Result, First>(kernel, inputs, argument_at<sizeof...(Index)>(r...),
                                          materialised(argument_at<Index>(r...))...);
}

/// Function(arguments..., out), whose scalar call returns a Result<T> and takes a First<T> first.
template <class Function, template <class> class Result = one_number,
          template <class> class First = one_number, class Kernel, class... Arguments>
void over_ranges(const Kernel& kernel, Arguments&&... arguments_then_out) {
    output_first<Function, Result, First>(
        kernel, std::make_index_sequence<sizeof...(Arguments) - 1>{}, arguments_then_out...);
}

template <class T>
struct counted_array {
    T* first;
    std::size_t count;

    T* data() const noexcept { return first; }
    std::size_t size() const noexcept { return count; }
};

/// The pointer forms, Function(e, M, out..., n), with one array for each number of the result.
/// e is a number, a pointer, or what converts to one.
template <class Function, class Kernel, class E, class T, class Out, class... More>
void over_pointers(const Kernel& kernel, std::size_t n, const E& e, const T* M, Out* out,
                   More*... more) noexcept {
    using e_number = const std::conditional_t<std::is_pointer_v<E>, std::remove_pointer_t<E>, T>;
    using e_type =
        std::conditional_t<std::is_convertible_v<E, e_number*>, counted_array<e_number>, E>;
    using M_type = counted_array<const T>;
    if constexpr (!std::is_same_v<E, e_type>) {
        over_pointers<Function>(kernel, n, e_type{e, n}, M, out, more...);
    } else if constexpr (are_valid<one_number, one_number, counted_array<Out>, E, M_type>()) {
        static_assert(is_one_value<E> || std::is_same_v<E, M_type>,
                      "anomalia: beside pointers, e must be a number or a pointer");
        using call =
            range_call<2, std::make_index_sequence<3 + sizeof...(More)>, const E, const M_type,
                       const counted_array<Out>, const counted_array<More>...>;
        call::template dispatch<T>(
            kernel, [](auto&...) {}, e, M_type{M, n}, counted_array<Out>{out, n},
            counted_array<More>{more, n}...);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
