// Arrays of any length and content, cut into blocks that a vector kernel can take.
#pragma once

#include "solve_one.hpp"
#include "target/avx2.hpp"
#include "target/avx512.hpp"
#include "target/neon.hpp"

#include <cstddef>
#include <cstring>

namespace anomalia::ANOMALIA_DETAIL {

// A Source is an array, or one number that stands for an array of its copies.

template <class Source>
ANOMALIA_INLINE auto element(Source from, std::size_t i) noexcept {
    if constexpr (std::is_pointer_v<Source>) {
        return from[i];
    } else {
        return from;
    }
}

template <class Source>
ANOMALIA_INLINE Source advanced(Source from, std::size_t i) noexcept {
    if constexpr (std::is_pointer_v<Source>) {
        return from + i;
    } else {
        return from;
    }
}

template <class T, class Source>
ANOMALIA_INLINE void copy_elements(T* to, Source from, std::size_t n) noexcept {
    if constexpr (std::is_pointer_v<Source>) {
        std::memcpy(to, from, n * sizeof(T));
    } else {
        for (std::size_t i = 0; i < n; ++i) {
            to[i] = from;
        }
    }
}

template <class T, want... Wanted>
ANOMALIA_INLINE results<T*, Wanted...> advanced(results<T*, Wanted...> out,
                                                std::size_t i) noexcept {
    for (T*& column : out.at) {
        column += i;
    }
    return out;
}

/// Unlike solve_one, this keeps the tables without FMA: a batch is slow to compile anyway.
template <class T, want... Wanted>
void solve_element(T e, T M, results<T*, Wanted...> out, std::size_t i) noexcept {
    const results<double, Wanted...> found =
        use_fma() ? with_fma::solve<Wanted...>(e, M) : portable::solve<Wanted...>(e, M);
    for (std::size_t k = 0; k < found.size; ++k) {
        out.at[k][i] = static_cast<T>(found.at[k]);
    }
}

template <class Kernel, class T, want... Wanted>
class block_solver {
public:
    using outputs = results<T*, Wanted...>;

    /// Block by block, trying first the conic of the block's first element.
    template <class Source>
    static void solve(Source e, const T* M, outputs out, std::size_t n) noexcept {
        for (std::size_t i = 0, size = 0; i < n; i += size) {
            size = n - i < capacity ? n - i : capacity;
            size -= size > Kernel::wide ? size % Kernel::wide : 0;
            if (in_unit_interval(element(e, i))) {
                solve_on<1>(advanced(e, i), M + i, advanced(out, i), size);
            } else {
                solve_on<-1>(advanced(e, i), M + i, advanced(out, i), size);
            }
        }
    }

private:
    static constexpr std::size_t capacity = Kernel::template capacity<T>;

    struct alignas(64) buffer {
        T e[capacity], M[capacity], found[outputs::size][capacity];

        outputs out() noexcept {
            outputs columns;
            for (std::size_t k = 0; k < outputs::size; ++k) {
                columns.at[k] = found[k];
            }
            return columns;
        }
    };

    /// The least length from n up that the kernel takes.
    static std::size_t padded(std::size_t n) noexcept {
        return n <= Kernel::narrow ? Kernel::narrow
                                   : (n + Kernel::wide - 1) / Kernel::wide * Kernel::wide;
    }

    template <int lambda, class Source>
    static void solve_on(Source e, const T* M, outputs out, std::size_t n) noexcept {
        if (n != padded(n) || !Kernel::template solve<lambda>(e, M, out, n)) {
            solve_copy<lambda>(e, M, out, n);
        }
    }

    /// Solves a copy, in which a harmless orbit pads the last group and stands in for each lane
    /// that the kernel cannot take. The output is written last, since it may be one of the inputs.
    template <int lambda, class Source>
    ANOMALIA_NOINLINE static void solve_copy(Source e, const T* M, outputs out,
                                             std::size_t n) noexcept {
        constexpr T harmless = lambda > 0 ? 0.5 : 2;
        buffer copy;
        for (std::size_t i = n; i < padded(n); ++i) {
            copy.e[i] = copy.M[i] = harmless;
        }
        copy_elements(copy.e, e, n);
        copy_elements(copy.M, M, n);

        std::size_t strays[capacity];
        const std::size_t count =
            Kernel::template find_strays<lambda, Wanted...>(copy.e, copy.M, padded(n), strays);
        for (std::size_t j = 0; j < count; ++j) {
            copy.e[strays[j]] = copy.M[strays[j]] = harmless;
        }
        Kernel::template solve<lambda, const T*>(copy.e, copy.M, copy.out(), padded(n));
        if (count != 0) {
            solve_strays<lambda>(e, M, copy.out(), strays, count);
        }
        for (std::size_t k = 0; k < outputs::size; ++k) {
            copy_elements<T>(out.at[k], copy.found[k], n);
        }
    }

    /// Rare lanes go to the scalar solver. Those on the other conic are gathered for its kernel,
    /// so that an element's result does not depend on its neighbours.
    template <int lambda, class Source>
    ANOMALIA_NOINLINE static void solve_strays(Source e, const T* M, outputs out,
                                               std::size_t* strays, std::size_t count) noexcept {
        buffer others;
        std::size_t n = 0;
        for (std::size_t j = 0; j < count; ++j) {
            const std::size_t i = strays[j];
            if (in_unit_interval(element(e, i)) == (lambda > 0)) {
                solve_element(element(e, i), M[i], out, i);
            } else {
                others.e[n] = element(e, i);
                others.M[n] = M[i];
                strays[n++] = i;
            }
        }
        if (n != 0) {
            solve_on<-lambda, const T*>(others.e, others.M, others.out(), n);
        }
        for (std::size_t k = 0; k < outputs::size; ++k) {
            for (std::size_t j = 0; j < n; ++j) {
                out.at[k][strays[j]] = others.found[k][j];
            }
        }
    }
};

template <class Source, class T, want... Wanted>
void solve_many(Source e, const T* M, results<T*, Wanted...> out, std::size_t n,
                target on = active_target()) noexcept {
    switch (on) {
#if defined(ANOMALIA_X86_VECTORS)
    case target::avx512:
        return block_solver<avx512::block_kernel, T, Wanted...>::solve(e, M, out, n);
    case target::avx2:
        return block_solver<avx2::block_kernel, T, Wanted...>::solve(e, M, out, n);
#elif defined(ANOMALIA_NEON)
    case target::neon:
        return block_solver<neon::block_kernel, T, Wanted...>::solve(e, M, out, n);
#endif
    default:
        for (std::size_t i = 0; i < n; ++i) {
            solve_element(element(e, i), M[i], out, i);
        }
    }
}

/// The name of the target that solve_many uses.
inline const char* vector_target_name() noexcept {
#if defined(ANOMALIA_X86_VECTORS) || defined(ANOMALIA_NEON)
    return target_names[static_cast<int>(active_target())];
#else
    return target_names[static_cast<int>(target::scalar)];
#endif
}

} // namespace anomalia::ANOMALIA_DETAIL
