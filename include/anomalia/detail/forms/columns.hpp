// The engine of the range form: columns of any length and content, cut into blocks of one conic.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "../target/quiet.hpp"
#include "../target/vectors.hpp"
#include "scalar.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// Brings columns of Given to a kernel in lanes of T. All targets share it, and so do all functions
/// that have as many inputs and outputs and the same place for e.
template <class Shape, class Given, class T>
class block_runner {
    static constexpr std::size_t inputs = Shape::inputs, outputs = Shape::outputs;
    static constexpr std::size_t block = block_length<Shape, T>;
    using input = const column<Given>*;
    using output = Given* const*;

public:
    ANOMALIA_HOST_INLINE static void run(const block_kernel<T, Given>& kernel, range_state& state,
                                         input in, output out, std::size_t n) noexcept {
        const quiet_lanes quiet;
        n - 1 < block ? run_one(kernel, state, in, out, n) : run_each(kernel, state, in, out, n);
    }

private:
    ANOMALIA_NOINLINE static void run_each(const block_kernel<T, Given>& kernel, range_state& state,
                                           input in, output out, std::size_t n) noexcept {
        for (std::size_t i = 0; i < n; i += block) {
            column<Given> from[inputs];
            Given* to[outputs];
            for (std::size_t k = 0; k < inputs; ++k) {
                from[k] = {in[k].first + i * in[k].step, in[k].step};
            }
            for (std::size_t k = 0; k < outputs; ++k) {
                to[k] = out[k] + i;
            }
            run_one(kernel, state, from, to, n - i < block ? n - i : block);
        }
    }

    struct in_order {
        std::size_t operator[](std::size_t j) const noexcept { return j; }
    };

    ANOMALIA_HOST_INLINE static void run_one(const block_kernel<T, Given>& kernel,
                                             range_state& state, input in, output out,
                                             std::size_t n) noexcept {
        int lambda = 1;
        if constexpr (Shape::conic >= 0) {
            const column<Given> e = in[Shape::conic];
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
            lambda = in_unit_interval(*e.first) ? 1 : -1;
            if (e.step != 0 && n > 1) {
                lambda = n < kernel.least ? 0 : kernel.common_lambda(e.first, n);
            }
            if (lambda == 0) {
                return run_mixed(kernel, state, in, out, n);
            }
        }
        const auto conic = lambda > 0 ? kernel.ellipses : kernel.hyperbolas;
        if constexpr (std::is_same_v<T, Given>) {
            if (n >= kernel.least) {
                return conic(state, in, out, n);
            }
        }
        run_on_copy(conic, kernel.least, state, in, out, n, in_order{});
    }

    /// Each conic is gathered for its own kernel.
    ANOMALIA_NOINLINE static void run_mixed(const block_kernel<T, Given>& kernel,
                                            range_state& state, input in, output out,
                                            std::size_t n) noexcept {
        std::uint16_t order[block]; // the ellipses from its front, and the rest from its back
        const Given* const e = in[Shape::conic].first;
        std::size_t ellipses = 0;
        ANOMALIA_UNROLL_BY_4 for (std::size_t i = 0; i < n; ++i) {
            const std::size_t closed = in_unit_interval(e[i]) ? 1 : 0;
            order[ellipses + ((closed - 1) & (n - 1 - i))] = static_cast<std::uint16_t>(i);
            ellipses += closed;
        }
        if (ellipses > 0) {
            run_on_copy(kernel.ellipses, kernel.least, state, in, out, ellipses, +order);
        }
        if (ellipses < n) {
            run_on_copy(kernel.hyperbolas, kernel.least, state, in, out, n - ellipses,
                        order + ellipses);
        }
    }

    /// Runs the n elements index[j] in a copy, where the first pads them to the least length.
    template <class Index>
    ANOMALIA_NOINLINE static void run_on_copy(typename block_kernel<T, Given>::runner conic,
                                              std::size_t least, range_state& state, input in,
                                              output out, std::size_t n, Index index) noexcept {
        alignas(64) T copy[inputs + outputs][block];
        const std::size_t padded = n < least ? least : n;
        column<T> from[inputs];
        T* to[outputs];
        for (std::size_t k = 0; k < inputs; ++k) {
            const Given* const first = in[k].first;
            const std::size_t step = n > 1 ? in[k].step : 0;
            from[k] = {copy[k], step};
            copy[k][0] = first[index[0] * in[k].step];
            ANOMALIA_UNROLL_BY_4 for (std::size_t j = 1; j < n * step; ++j) {
                copy[k][j] = first[index[j]];
            }
            for (std::size_t j = n; j < padded * step; ++j) {
                copy[k][j] = copy[k][0];
            }
        }
        for (std::size_t k = 0; k < outputs; ++k) {
            to[k] = copy[inputs + k];
        }
        conic(state, from, to, padded);
        for (std::size_t k = 0; k < outputs; ++k) {
            Given* const first = out[k];
            ANOMALIA_UNROLL_BY_4 for (std::size_t j = 0; j < n; ++j) {
                first[index[j]] = static_cast<Given>(to[k][j]);
            }
        }
    }
};

/// The function's kernel on the best vectors for n elements, or null if the processor has none.
template <class Function, class T, class Given>
ANOMALIA_HOST_INLINE const block_kernel<T, Given>*
best_kernel([[maybe_unused]] std::size_t n) noexcept {
    [[maybe_unused]] const target active = active_target();
#if ANOMALIA_TARGETS & ANOMALIA_ON_AVX512
    // AVX2 need not pad a range that is shorter than a register of floats. It gives the same bits,
    // unless the compiler may reorder arithmetic.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__)
    constexpr std::size_t shortest = 1;
#else
    constexpr std::size_t shortest = 16;
#endif
    if (active == target::avx512 && n >= shortest) {
        return &avx512::kernel<Function, T, Given>;
    }
#endif
#if ANOMALIA_TARGETS & ANOMALIA_ON_AVX2
    return active >= target::avx2 ? &avx2::kernel<Function, T, Given> : nullptr;
#elif ANOMALIA_TARGETS & ANOMALIA_ON_NEON
    return active == target::neon ? &neon::kernel<Function, T, Given> : nullptr;
#else
    return nullptr;
#endif
}

template <class Function, class T>
ANOMALIA_NOINLINE void run_one_by_one(int digits, const column<T>* in, T* const* out,
                                      std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        working_t<T> x[Function::inputs];
        for (std::size_t k = 0; k < Function::inputs; ++k) {
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
            x[k] = in[k].first[i * in[k].step];
        }
        const results<T, Function::outputs> found = evaluate<Function, T>(+x, digits);
        for (std::size_t k = 0; k < Function::outputs; ++k) {
            out[k][i] = found.at[k];
        }
    }
}

template <class Function, class T, class Given>
ANOMALIA_HOST_INLINE void run_on_vectors(const block_kernel<T, Given>& kernel, int digits,
                                         const column<Given>* in, Given* const* out,
                                         std::size_t n) noexcept {
    range_state state;
    state.digits = digits;
    if constexpr (Function::time >= 0) {
        state.one_orbit = true;
        state.prepared = false;
        for (int k = 0; k < int{Function::inputs}; ++k) {
            state.one_orbit = state.one_orbit && (k == Function::time || in[k].step == 0);
        }
    }
    if constexpr (Function::quiet) { // masking exceptions would add a tenth to a short call
        if (n >= kernel.least && n <= 64 && kernel.are_ordinary(in, n)) {
            return kernel.ellipses(state, in, out, n);
        }
    }
    using shape = signature<Function::inputs, Function::outputs, Function::conic>;
    block_runner<shape, Given, T>::run(kernel, state, in, out, n);
}

/// The function on n elements of its input columns, for outputs that will be rounded to `digits`.
/// An output may be exactly one of the inputs.
template <class Function, class T>
void run_columns(int digits, const column<T>* in, T* const* out, std::size_t n) {
    if constexpr (!has_kernel<T>) {
        run_one_by_one<Function>(digits, in, out, n);
    } else {
#if defined(ANOMALIA_LINKED)
        linked<Function>::on_columns(digits, in, out, n);
#else
        using lane = std::conditional_t<Function::in_float, T, double>;
        const block_kernel<lane, T>* const kernel = best_kernel<Function, lane, T>(n);
        kernel != nullptr ? run_on_vectors<Function>(*kernel, digits, in, out, n)
                          : run_one_by_one<Function>(digits, in, out, n);
#endif
    }
}

/// run_columns, as the kernel that over_ranges takes.
template <class Function>
struct columns_of {
    template <class Result, class T>
    void operator()(in_type<Result>, const column<T>* in, T* const* out, std::size_t n) const {
        static_assert(!is_dual<T>, "anomalia: a range cannot hold dual numbers; call in a loop");
        static_assert(has_kernel<T> || Function::in_any_type,
                      "anomalia: only float and double are correctly rounded");
        if constexpr (!is_dual<T> && (has_kernel<T> || Function::in_any_type)) {
            run_columns<Function>(precision_bits<Result>, in, out, n);
        }
    }
};

/// The name of the target that run_columns uses.
inline const char* vector_target_name() noexcept {
#if defined(ANOMALIA_X86_VECTORS) || defined(ANOMALIA_NEON)
    return target_names[static_cast<int>(active_target())];
#else
    return target_names[static_cast<int>(target::scalar)];
#endif
}

} // namespace anomalia::ANOMALIA_DETAIL
