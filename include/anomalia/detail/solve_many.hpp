// Arrays of any length and content, cut into blocks that a vector kernel can take.
#pragma once

#include "solve_one.hpp"
#include "target/avx2.hpp"
#include "target/avx512.hpp"
#include "target/neon.hpp"

#include <cstddef>
#include <cstring>

namespace anomalia {
inline namespace ANOMALIA_ABI {
namespace detail {

template <class T, want... Wanted>
ANOMALIA_INLINE results<T*, Wanted...> advanced(results<T*, Wanted...> out, std::size_t i) noexcept {
    for (T*& column : out.at) {
        column += i;
    }
    return out;
}

template <class T, want... Wanted>
void solve_element(T e, T M, results<T*, Wanted...> out, std::size_t i) noexcept {
    const results<double, Wanted...> found = solve_one<Wanted...>(e, M);
    for (std::size_t k = 0; k < found.size; ++k) {
        out.at[k][i] = static_cast<T>(found.at[k]);
    }
}

template <class T>
ANOMALIA_INLINE int lambda_of(T e) noexcept {
    return bits_of(e) <= bit_cast<bits_t<T>>(T(1)) ? 1 : -1;
}

template <class Kernel, class T, want... Wanted>
class block_solver {
public:
    using outputs = results<T*, Wanted...>;
    static constexpr std::size_t capacity = Kernel::block_size;

    /// Any n from 1 to the capacity. The conic of the first element is tried first.
    static void solve(const T* e, const T* M, outputs out, std::size_t n) noexcept {
        if (lambda_of(e[0]) > 0) {
            solve_on<1>(e, M, out, n);
        } else {
            solve_on<-1>(e, M, out, n);
        }
    }

private:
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

    template <int lambda>
    static void solve_on(const T* e, const T* M, outputs out, std::size_t n) noexcept {
        if (n % Kernel::group_size != 0 || !Kernel::template solve<lambda>(e, M, out, n)) {
            solve_copy<lambda>(e, M, out, n);
        }
    }

    /// Solves a copy, in which a harmless orbit pads the last group and stands in for each lane that
    /// the kernel cannot take. The output is written last, since it may be one of the inputs.
    template <int lambda>
    ANOMALIA_NOINLINE static void solve_copy(const T* e, const T* M, outputs out,
                                             std::size_t n) noexcept {
        constexpr T harmless = lambda > 0 ? 0.5 : 2;
        const std::size_t padded = (n + Kernel::group_size - 1) / Kernel::group_size * Kernel::group_size;
        buffer copy;
        for (std::size_t i = padded - Kernel::group_size; i < padded; ++i) {
            copy.e[i] = copy.M[i] = harmless;
        }
        std::memcpy(copy.e, e, n * sizeof(T));
        std::memcpy(copy.M, M, n * sizeof(T));

        std::size_t strays[capacity];
        const std::size_t count =
            Kernel::template strays<lambda, Wanted...>(copy.e, copy.M, padded, strays);
        for (std::size_t j = 0; j < count; ++j) {
            copy.e[strays[j]] = copy.M[strays[j]] = harmless;
        }
        Kernel::template solve<lambda>(copy.e, copy.M, copy.out(), padded);
        if (count != 0) {
            solve_strays<lambda>(e, M, copy.out(), strays, count);
        }
        for (std::size_t k = 0; k < outputs::size; ++k) {
            std::memcpy(out.at[k], copy.found[k], n * sizeof(T));
        }
    }

    /// Rare lanes go to the scalar solver. Those on the other conic are gathered for its kernel,
    /// so that an element's result does not depend on its neighbours.
    template <int lambda>
    ANOMALIA_NOINLINE static void solve_strays(const T* e, const T* M, outputs out,
                                               std::size_t* strays, std::size_t count) noexcept {
        buffer others;
        std::size_t n = 0;
        for (std::size_t j = 0; j < count; ++j) {
            const std::size_t i = strays[j];
            if (lambda_of(e[i]) == lambda) {
                solve_element(e[i], M[i], out, i);
            } else {
                others.e[n] = e[i];
                others.M[n] = M[i];
                strays[n++] = i;
            }
        }
        if (n != 0) {
            solve_on<-lambda>(others.e, others.M, others.out(), n);
        }
        for (std::size_t k = 0; k < outputs::size; ++k) {
            for (std::size_t j = 0; j < n; ++j) {
                out.at[k][strays[j]] = others.found[k][j];
            }
        }
    }
};

/// `e` is an array, or one number for all.
template <class Kernel, class Eccentricity, class T, want... Wanted>
void solve_with(Eccentricity e, const T* M, results<T*, Wanted...> out, std::size_t n) noexcept {
    using solver = block_solver<Kernel, T, Wanted...>;
    alignas(64) T repeated[std::is_pointer_v<Eccentricity> ? 1 : solver::capacity];
    for (std::size_t i = 0; i < n; i += solver::capacity) {
        const std::size_t size = n - i < solver::capacity ? n - i : solver::capacity;
        if constexpr (std::is_pointer_v<Eccentricity>) {
            solver::solve(e + i, M + i, advanced(out, i), size);
        } else {
            for (std::size_t j = 0; i == 0 && j < size; ++j) {
                repeated[j] = e;
            }
            solver::solve(repeated, M + i, advanced(out, i), size);
        }
    }
}

template <class Eccentricity, class T, want... Wanted>
void solve_many(Eccentricity e, const T* M, results<T*, Wanted...> out, std::size_t n) noexcept {
    switch (active_target()) {
#if defined(ANOMALIA_X86_VECTORS)
    case target::avx512:
        return solve_with<avx512::block_kernel>(e, M, out, n);
    case target::avx2:
        return solve_with<avx2::block_kernel>(e, M, out, n);
#elif defined(ANOMALIA_NEON)
    case target::neon:
        return solve_with<neon::block_kernel>(e, M, out, n);
#endif
    default:
        for (std::size_t i = 0; i < n; ++i) {
            if constexpr (std::is_pointer_v<Eccentricity>) {
                solve_element(e[i], M[i], out, i);
            } else {
                solve_element(e, M[i], out, i);
            }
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

} // namespace detail
} // namespace ANOMALIA_ABI
} // namespace anomalia
