// The engine of the range form: columns of any length and content, cut into blocks of one conic.
#pragma once

#include "../base/dual_number.hpp"
#include "../base/record.hpp"
#include "../target/all.hpp"
#include "../target/quiet.hpp"
#include "scalar.hpp"
#include "setup.hpp"

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL {

/// Runs the function on the vectors of a Kernel, in lanes of T, for outputs of type Result.
template <class Kernel, class Function, class Result, class T>
class block_runner {
    static constexpr std::size_t inputs = Function::inputs, outputs = Function::outputs;
    static constexpr std::size_t block = block_length<Function, T>;

public:
    static void run(const column<Result>* in, Result* const* out, std::size_t n) noexcept {
        if constexpr (Function::quiet) { // masking exceptions would add a tenth to a short call
            if (n >= Kernel::least && n <= 64 && Kernel::are_ordinary(in, n)) {
                return run_conic<1>(in, out, n);
            }
        }
        const quiet_lanes quiet;
        n - 1 < block ? run_block(in, out, n) : run_blocks(in, out, n);
    }

private:
    ANOMALIA_NOINLINE static void run_blocks(const column<Result>* in, Result* const* out,
                                             std::size_t n) noexcept {
        for (std::size_t i = 0; i < n; i += block) {
            column<Result> from[inputs];
            Result* to[outputs];
            ANOMALIA_UNROLL for (std::size_t k = 0; k < inputs; ++k) {
                from[k] = {in[k].first + i * in[k].step, in[k].step};
            }
            ANOMALIA_UNROLL for (std::size_t k = 0; k < outputs; ++k) {
                to[k] = out[k] + i;
            }
            run_block(from, to, n - i < block ? n - i : block);
        }
    }

    struct in_order {
        std::size_t operator[](std::size_t j) const noexcept { return j; }
    };

    ANOMALIA_HOST_INLINE static void run_block(const column<Result>* in, Result* const* out,
                                               std::size_t n) noexcept {
        if constexpr (Function::conic < 0) {
            run_conic<0>(in, out, n);
        } else {
            const column<Result> e = in[Function::conic];
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
            int lambda = in_unit_interval(*e.first) ? 1 : -1;
            if (e.step != 0 && n > 1) {
                lambda = n < Kernel::least ? 0 : Kernel::common_lambda(e.first, n);
            }
            if (lambda == 0) {
                return run_mixed(in, out, n);
            }
            lambda > 0 ? run_conic<1>(in, out, n) : run_conic<-1>(in, out, n);
        }
    }

    template <int lambda>
    static void run_conic(const column<Result>* in, Result* const* out, std::size_t n) noexcept {
        if constexpr (std::is_same_v<T, Result>) {
            if (n >= Kernel::least) {
                return Kernel::template run<Function, Result, lambda>(in, out, n);
            }
        }
        run_on_copy<lambda>(in, out, n, in_order{});
    }

    /// Each conic is gathered for its own kernel.
    ANOMALIA_NOINLINE static void run_mixed(const column<Result>* in, Result* const* out,
                                            std::size_t n) noexcept {
        std::uint16_t order[block]; // the ellipses from its front, and the rest from its back
        const Result* const e = in[Function::conic].first;
        std::size_t ellipses = 0;
        ANOMALIA_UNROLL_BY_4 for (std::size_t i = 0; i < n; ++i) {
            const std::size_t closed = in_unit_interval(e[i]) ? 1 : 0;
            order[ellipses + ((closed - 1) & (n - 1 - i))] = static_cast<std::uint16_t>(i);
            ellipses += closed;
        }
        if (ellipses > 0) {
            run_on_copy<1>(in, out, ellipses, +order);
        }
        if (ellipses < n) {
            run_on_copy<-1>(in, out, n - ellipses, order + ellipses);
        }
    }

    /// Runs the n elements index[j] in a copy, where the first pads them to the least length.
    template <int lambda, class Index>
    ANOMALIA_NOINLINE static void run_on_copy(const column<Result>* in, Result* const* out,
                                              std::size_t n, Index index) noexcept {
        alignas(64) T copy[inputs + outputs][block];
        const std::size_t padded = n < Kernel::least ? Kernel::least : n;
        column<T> from[inputs];
        T* to[outputs];
        ANOMALIA_UNROLL for (std::size_t k = 0; k < inputs; ++k) {
            const Result* const first = in[k].first;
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
        Kernel::template run<Function, Result, lambda>(from, to, padded);
        for (std::size_t k = 0; k < outputs; ++k) {
            Result* const first = out[k];
            ANOMALIA_UNROLL_BY_4 for (std::size_t j = 0; j < n; ++j) {
                first[index[j]] = static_cast<Result>(to[k][j]);
            }
        }
    }
};

template <class Kernel, class Function, class Result, class T>
using runner = std::conditional_t<(Function::constants > 0), setup_runner<Kernel, Function, Result>,
                                  block_runner<Kernel, Function, Result, T>>;

template <class Function, class T>
ANOMALIA_NOINLINE void run_one_by_one(const column<T>* in, T* const* out, std::size_t n) {
    for (std::size_t i = 0; i < n; ++i) {
        working_t<T> x[Function::inputs];
        for (std::size_t k = 0; k < Function::inputs; ++k) {
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
            x[k] = in[k].first[i * in[k].step];
        }
        const results<T, Function::outputs> found = evaluate<Function, T>(+x);
        for (std::size_t k = 0; k < Function::outputs; ++k) {
            out[k][i] = found.at[k];
        }
    }
}

/// The function on n elements of its input columns. An output may be exactly one of the inputs.
template <class Function, class T>
void run_columns(const column<T>* in, T* const* out, std::size_t n) {
    if constexpr (has_kernel<T>) {
        using lane [[maybe_unused]] = std::conditional_t<Function::in_float, T, double>;
#if defined(ANOMALIA_AVX512)
        if (active_target() == target::avx512) {
            return runner<avx512::block_kernel, Function, T, lane>::run(in, out, n);
        }
#endif
#if defined(ANOMALIA_X86_VECTORS)
        if (active_target() >= target::avx2) {
            return runner<avx2::block_kernel, Function, T, lane>::run(in, out, n);
        }
#elif defined(ANOMALIA_NEON)
        if (active_target() == target::neon) {
            return runner<neon::block_kernel, Function, T, lane>::run(in, out, n);
        }
#endif
    }
    run_one_by_one<Function>(in, out, n);
}

/// run_columns, as the kernel that over_ranges takes.
template <class Function>
struct columns_of {
    template <class Result, class T>
    void operator()(in_type<Result>, const column<T>* in, T* const* out, std::size_t n) const {
        static_assert(!is_dual<T>, "anomalia: a range cannot hold dual numbers; call in a loop");
        if constexpr (!is_dual<T>) {
            run_columns<Function>(in, out, n);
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
