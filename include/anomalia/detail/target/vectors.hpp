// The vector targets, and what the range form needs of each. Only pointers and counts cross into
// one.
#pragma once

#include "scalar.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

#if ANOMALIA_TARGETS & ANOMALIA_ON_NEON
#include <arm_neon.h>
#endif

namespace anomalia::ANOMALIA_DETAIL {

/// The elements of a block. Many columns make it shorter, to keep it in L1.
template <class Function, class T>
inline constexpr std::size_t block_length = (Function::inputs + Function::outputs <= 8 ? 2048
                                                                                       : 1024) /
                                            sizeof(T) / (Function::outputs > 8 ? 2 : 1);

/// What the blocks of one call share.
struct range_state {
    int digits;     ///< of the type that the outputs will be rounded to
    bool one_orbit; ///< whether the inputs of the stage prepare are the same for all elements
    bool prepared;  ///< if so, whether the first block has left what that stage gives in `orbit`
    alignas(64) unsigned char orbit[4096];
};

/// A function on one target, in lanes of T, for a range of Given.
template <class T, class Given>
struct block_kernel {
    using runner = void (*)(range_state&, const column<T>* in, T* const* out,
                            std::size_t n) noexcept;

    std::size_t least; ///< the fewest elements that the next four take
    runner ellipses,
        hyperbolas; ///< for up to a block. A function without an e has the first alone.
    /// lambda, if the values of e agree on it, and else 0.
    int (*common_lambda)(const Given* e, std::size_t n) noexcept;
    /// Whether the columns e and M are all ellipses that a vector serves.
    bool (*are_ordinary)(const column<Given>* in, std::size_t n) noexcept;
};

/// Writes element i of the outputs, by the scalar target. T is float or double.
template <class Function, class T, class Out, std::size_t... Index>
void run_element(int digits, const column<T>* in, Out& out, std::size_t i,
                 std::index_sequence<Index...>) noexcept {
    const results<double, Function::outputs> found = run_in_double<Function>(
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
        digits, static_cast<double>(in[Index].first[i * in[Index].step])...);
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        out[k][i] = narrow<T>(found.at[k]);
    }
}

/// The lanes that a vector hands on. Their results wait here until the vectors have stored theirs.
template <class Function, class T>
class set_aside {
public:
    /// Serves element i + j for each bit j, while the inputs are still as they were given.
    ANOMALIA_NOINLINE void serve(int digits, const column<T>* in, std::size_t i,
                                 std::uint64_t bits) noexcept {
        for (; bits != 0; bits >>= 1, ++i) {
            if ((bits & 1) != 0) {
                run_element<Function>(digits, in, found_, i,
                                      std::make_index_sequence<Function::inputs>{});
                index_[count_++] = static_cast<std::uint16_t>(i);
            }
        }
    }

    ANOMALIA_HOST_INLINE void write(T* const* out) const noexcept {
        for (std::size_t j = 0; j < count_; ++j) {
            for (std::size_t k = 0; k < Function::outputs; ++k) {
                out[k][index_[j]] = found_[k][index_[j]];
            }
        }
    }

private:
    std::size_t count_ = 0;
    T found_[Function::outputs][block_length<Function, T>];
    std::uint16_t index_[2 * block_length<Function, T>]; // each of two stages may name an element
};

} // namespace anomalia::ANOMALIA_DETAIL

#define ANOMALIA_FRAGMENT "core.inl"
#define ANOMALIA_ONLY ANOMALIA_ON_VECTORS
#include "each.inl"

#define ANOMALIA_FRAGMENT "block.inl"
#define ANOMALIA_ONLY ANOMALIA_ON_VECTORS
#include "each.inl"
