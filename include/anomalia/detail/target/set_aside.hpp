// The lanes that a vector declines, served one at a time.
#pragma once

#include "rescaled.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

/// The elements of a block. Many columns make it shorter, to keep it in L1.
template <class Function, class T>
inline constexpr std::size_t
    block_length = (Function::inputs + Function::outputs + Function::keeps <= 8 ? 2048 : 1024) /
                   sizeof(T) / (Function::outputs > 8 ? 4 : 1);

/// Writes element i of the outputs, by the scalar target. T is float or double.
template <class Function, class Result, class T, class Out, std::size_t... Index>
void run_element(const column<T>* in, Out& out, std::size_t i,
                 std::index_sequence<Index...>) noexcept {
    const results<double, Function::outputs> found = run_in_double<Function, Result>(
        static_cast<double>(in[Index].first[i * in[Index].step])...);
    for (std::size_t k = 0; k < Function::outputs; ++k) {
        out[k][i] = narrow<T>(found.at[k]);
    }
}

/// Their results wait here until the vectors have stored theirs.
template <class Function, class Result, class T>
class set_aside {
public:
    /// Serves element i + j for each bit j, while the inputs are still as they were given.
    ANOMALIA_NOINLINE void serve(const column<T>* in, std::size_t i, std::uint64_t bits) noexcept {
        for (; bits != 0; bits >>= 1, ++i) {
            if ((bits & 1) != 0) {
                run_element<Function, Result>(in, found_, i,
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
    std::uint16_t index_[2 * block_length<Function, T>]; // each of two passes may name an element
};

/// A function less its setup. Its inputs are the first of the whole function's, and the constants.
template <class Function>
struct after_setup : signature<1 + Function::constants, Function::outputs> {
    static constexpr bool solves = Function::solves;
    static constexpr std::size_t keeps = Function::keeps;
};

/// The whole function serves what that declines. Its columns follow those of the part.
template <class Function, class Result, class T>
class set_aside<after_setup<Function>, Result, T> : public set_aside<Function, Result, T> {
public:
    ANOMALIA_HOST_INLINE void serve(const column<T>* in, std::size_t i,
                                    std::uint64_t bits) noexcept {
        static_assert(block_length<after_setup<Function>, T> <= block_length<Function, T>);
        set_aside<Function, Result, T>::serve(in + after_setup<Function>::inputs, i, bits);
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
