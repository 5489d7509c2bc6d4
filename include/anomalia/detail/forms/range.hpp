// The range form f(args..., out) of every function: it brings numbers, records and ranges of any
// layout to a kernel(const column<T>* in, T* const* out, n), which must be generic in T.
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
inline constexpr bool is_range = placement_of<R>() != placement::none;

/// A call whose first `Inputs` arguments are read, and whose others are written.
template <class Function, std::size_t Inputs, class Indices, class... R>
struct range_call;

template <class Function, std::size_t Inputs, std::size_t... I, class... R>
struct range_call<Function, Inputs, std::index_sequence<I...>, R...> {
    static constexpr std::size_t inputs = Function::inputs, columns = inputs + Function::outputs;
    static constexpr std::size_t widths[] = {field_count<element_t<R>>...};

    /// The first column of argument i.
    static constexpr std::size_t column_of(std::size_t i) noexcept {
        return ((I < i ? widths[I] : 0) + ...);
    }

    /// Computes in T, or else in the first wider type that holds the arguments that are numbers.
    template <class T, class Kernel>
    ANOMALIA_INLINE static void run(const Kernel& kernel, range_view<R>&... views) {
        if constexpr (!(holds_every<T, number_of_t<element_t<R>>> && ...)) {
            if (!(is_held<T>(views) && ...)) {
                return run<wider_t<T, number_of_t<element_t<R>>...>>(kernel, views...);
            }
        }
        T values[inputs];
        column<T> in[inputs];
        (take_value<I>(views, values, in), ...);
        const layout* const all[] = {&views...};
        const std::size_t n = all[Inputs]->size;
        if constexpr (((!is_range<R> || std::is_same_v<element_t<R>, T>)&&...)) {
            if ((is_plain_array<I>(all, n) && ...)) {
                T* out[columns - inputs];
                (point_to<I>(views, in, out), ...);
                return kernel(+in, +out, n);
            }
        }
        run_on_copies(kernel, in, n, views...);
    }

private:
    template <class T, class Range>
    ANOMALIA_INLINE static bool is_held([[maybe_unused]] const range_view<Range>& view) noexcept {
        bool held = true;
        if constexpr (!is_range<Range>) {
            for (std::size_t k = 0; k < field_count<element_t<Range>>; ++k) {
                held = held && holds<T>(fields(std::as_const(view.range))[k]);
            }
        }
        return held;
    }

    template <std::size_t i, class Range, class T>
    ANOMALIA_INLINE static void take_value([[maybe_unused]] const range_view<Range>& view,
                                           [[maybe_unused]] T* values,
                                           [[maybe_unused]] column<T>* in) {
        if constexpr (!is_range<Range>) {
            for (std::size_t k = 0; k < field_count<element_t<Range>>; ++k) {
                values[column_of(i) + k] = static_cast<T>(fields(std::as_const(view.range))[k]);
                in[column_of(i) + k] = {values + column_of(i) + k, 0};
            }
        }
    }

    /// Whether the kernel can take argument i as it is: it is each output, or apart from it.
    template <std::size_t i>
    ANOMALIA_INLINE static bool is_plain_array(const layout* const* all, std::size_t n) noexcept {
        const layout& a = *all[i];
        const std::size_t bytes = n * a.element_bytes;
        return a.placed == placement::none ||
               (a.is_dense() &&
                ((I < Inputs || a.first == all[I]->first ||
                  (a.first - all[I]->first >= bytes && all[I]->first - a.first >= bytes)) &&
                 ...));
    }

    template <std::size_t i, class Range, class T>
    ANOMALIA_INLINE static void point_to([[maybe_unused]] const range_view<Range>& view,
                                         [[maybe_unused]] column<T>* in,
                                         [[maybe_unused]] T** out) noexcept {
        if constexpr (i >= Inputs) {
            out[i - Inputs] = view.at(view.first);
        } else if constexpr (is_range<Range>) {
            in[column_of(i)] = {view.at(view.first), 1};
        }
    }

    /// Block by block on the stack. But if a block could overwrite the input of a later one, there
    /// is one block, on the heap.
    template <class Kernel, class T>
    ANOMALIA_NOINLINE static void run_on_copies(const Kernel& kernel, column<T>* in, std::size_t n,
                                                range_view<R>&... views) {
        constexpr std::size_t usual = !std::is_arithmetic_v<T> ? 4
                                      : columns <= 4           ? 256
                                      : columns <= 16          ? 128
                                                               : 32;
        struct storage {
            alignas(64) alignas(T) T stack[columns * usual];
            T* heap = nullptr;
            ~storage() { delete[] heap; }
        } blocks;
        const layout* const all[] = {&views...};
        for (std::size_t o = Inputs; o < sizeof...(R) && n > usual && !blocks.heap; ++o) {
            if (((I < Inputs && may_overwrite(*all[o], views)) || ...)) {
                blocks.heap = new T[columns * n];
            }
        }
        T* const block = blocks.heap ? blocks.heap : blocks.stack;
        const std::size_t length = blocks.heap ? n : usual;
        T* out[columns - inputs];
        for (std::size_t k = inputs; k < columns; ++k) {
            out[k - inputs] = block + k * length;
        }
        for (std::size_t start = 0; start < n; start += length) {
            const std::size_t count = n - start < length ? n - start : length;
            (read<I>(views, start, count, block + column_of(I) * length, length, in), ...);
            kernel(+in, +out, count);
            (write<I>(views, start, count, block + column_of(I) * length, length), ...);
        }
    }

    template <std::size_t i, class Range, class T>
    static void read(range_view<Range>& view, std::size_t start, std::size_t count, T* block,
                     std::size_t length, column<T>* in) {
        if constexpr (i < Inputs && is_range<Range>) {
            if constexpr (std::is_same_v<element_t<Range>, T>) {
                if (view.is_dense()) {
                    in[column_of(i)] = {view.at(view.first) + start, 1};
                    return;
                }
            }
            view.for_each(start, count, [=](std::size_t j, const element_t<Range>& x) {
                for (std::size_t k = 0; k < widths[i]; ++k) {
                    block[k * length + j] = static_cast<T>(fields(x)[k]);
                }
            });
            for (std::size_t k = 0; k < widths[i]; ++k) {
                in[column_of(i) + k] = {block + k * length, 1};
            }
        }
    }

    template <std::size_t i, class Range, class T>
    static void write(range_view<Range>& view, std::size_t start, std::size_t count, const T* block,
                      std::size_t length) {
        if constexpr (i >= Inputs) {
            view.for_each(start, count, [=](std::size_t j, element_t<Range>& x) {
                for (std::size_t k = 0; k < widths[i]; ++k) {
                    fields(x)[k] = rounded_to<number_of_t<element_t<Range>>>(block[k * length + j]);
                }
            });
        }
    }
};

/// Whether the arguments suit a call. If not, one assertion says why.
template <template <class> class Result, template <class> class First, class Out, class... In>
constexpr bool are_valid() noexcept {
    using T = number_of_t<element_t<Out>>;
    constexpr bool known = ((family_of<In>() != family::unknown) && ...);
    constexpr bool ranged = is_range<Out>;
    constexpr bool writable = std::is_same_v<reference_t<Out>, element_t<Out>&>;
    constexpr bool real =
        is_real<T> && ((!is_range<In> || is_real<number_of_t<element_t<In>>>)&&...);
    constexpr bool results = std::is_same_v<element_t<Out>, Result<T>>;
    constexpr bool alike = ((!is_range<In> || std::is_same_v<number_of_t<element_t<In>>, T>)&&...);
    constexpr bool firsts[] = {std::is_same_v<element_t<In>, First<number_of_t<element_t<In>>>>...};
    constexpr bool records = firsts[0] && (is_record<element_t<In>> + ...) == is_record<First<T>>;
    constexpr int fault = !ranged     ? 1
                          : !known    ? 2
                          : !writable ? 3
                          : !real     ? 4
                          : !results  ? 5
                          : !records  ? 6
                          : !alike    ? 7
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

template <class R>
ANOMALIA_INLINE range_view<std::remove_reference_t<R>> view_of(R&& r) {
    return range_view<std::remove_reference_t<R>>(r);
}

template <class Function, class Kernel, class Out, std::size_t... I, class... In>
ANOMALIA_INLINE void over_views(const Kernel& kernel, std::index_sequence<I...>,
                                range_view<Out>&& out, range_view<In>&&... in) {
    if (!(out.is_dense() && ((!is_range<In> || (in.is_dense() && in.size == out.size)) && ...))) {
        const char* const names[] = {Function::arguments[I].name..., Function::result};
        layout* const all[] = {&in..., &out};
        pair_up(Function::name, names, all, sizeof...(In) + 1);
    }
    using call =
        range_call<Function, sizeof...(In), std::index_sequence<I..., sizeof...(I)>, In..., Out>;
    call::template run<number_of_t<element_t<Out>>>(kernel, in..., out);
}

template <std::size_t i, class A, class... Rest>
ANOMALIA_INLINE auto& argument_at(A& a, Rest&... rest) noexcept {
    if constexpr (i == 0) {
        return a;
    } else {
        return argument_at<i - 1>(rest...);
    }
}

template <class Function, template <class> class Result, template <class> class First, class Kernel,
          std::size_t... I, class... R>
ANOMALIA_INLINE void split_and_run(const Kernel& kernel, std::index_sequence<I...> inputs,
                                   R&... r) {
    auto& out = argument_at<sizeof...(I)>(r...);
    if constexpr (are_valid<
                      Result, First, std::remove_reference_t<decltype(out)>,
                      std::remove_reference_t<decltype(materialised(argument_at<I>(r...)))>...>()) {
        over_views<Function>(kernel, inputs, view_of(out),
                             view_of(materialised(argument_at<I>(r...)))...);
    }
}

/// Function(arguments..., out), whose scalar call returns a Result<T> and takes a First<T> first.
template <class Function, template <class> class Result = one_number,
          template <class> class First = one_number, class Kernel, class... Arguments>
void over_ranges(const Kernel& kernel, Arguments&&... arguments_then_out) {
    split_and_run<Function, Result, First>(
        kernel, std::make_index_sequence<sizeof...(Arguments) - 1>{}, arguments_then_out...);
}

template <class T>
struct counted_array {
    T* first;
    std::size_t count;

    T* data() const noexcept { return first; }
    std::size_t size() const noexcept { return count; }
};

/// A number as it is; a pointer, or what converts to one, as a range of n.
template <class T, class X>
ANOMALIA_INLINE auto number_or_array(const X& x, [[maybe_unused]] std::size_t n) noexcept {
    if constexpr (std::is_pointer_v<X>) {
        return counted_array<const std::remove_pointer_t<X>>{x, n};
    } else if constexpr (std::is_convertible_v<X, const T*> && !is_one_value<X>) {
        return counted_array<const T>{x, n};
    } else {
        return x;
    }
}

/// The pointer forms, Function(e, M, out..., n), with one array for each number of the result.
template <class Function, class Kernel, class Eccentricity, class T, class Out, class... More>
void over_pointers(const Kernel& kernel, std::size_t n, const Eccentricity& e, const T* M, Out* out,
                   More*... more) noexcept {
    using e_type = decltype(number_or_array<T>(e, n));
    using M_type = counted_array<const T>;
    if constexpr (are_valid<one_number, one_number, counted_array<Out>, e_type, M_type>()) {
        using call = range_call<Function, 2, std::make_index_sequence<3 + sizeof...(More)>, e_type,
                                M_type, counted_array<Out>, counted_array<More>...>;
        [&](auto&&... views) {
            call::template run<T>(kernel, views...);
        }(view_of(number_or_array<T>(e, n)), view_of(M_type{M, n}),
          view_of(counted_array<Out>{out, n}), view_of(counted_array<More>{more, n})...);
    }
}

} // namespace anomalia::ANOMALIA_DETAIL
