// The range form of a function of an ellipse that has a setup. If the inputs of the setup are all
// numbers it runs once, and otherwise for each block. It is the same code, so the bits are the
// same.
#pragma once

#include "../base/record.hpp"
#include "../target/all.hpp"
#include "../target/quiet.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace anomalia::ANOMALIA_DETAIL {

template <class Kernel, class Function, class T>
class setup_runner {
    using part = after_setup<Function>;
    static constexpr std::size_t inputs = Function::inputs, outputs = Function::outputs;
    static constexpr std::size_t block = block_length<part, double>;

public:
    static void run(const column<T>* in, T* const* out, std::size_t n) noexcept {
        const quiet_lanes quiet;
        alignas(64) double constants[Function::constants][block], copy[inputs + outputs][block];
        column<double> from[part::inputs + inputs];
        column<double>* const given = from + part::inputs;
        double* to[outputs];
        std::size_t varies = 0;
        ANOMALIA_UNROLL for (std::size_t k = 1; k < inputs; ++k) {
            varies |= in[k].step;
        }
        ANOMALIA_UNROLL for (std::size_t k = 0; k < Function::constants; ++k) {
            from[1 + k] = {constants[k], varies};
        }
        for (std::size_t i = 0; i < n; i += block) {
            const std::size_t count = n - i < block ? n - i : block;
            const std::size_t padded = count < Kernel::least ? Kernel::least : count;
            const bool copied = !std::is_same_v<T, double> || count < padded;
            if (copied) { // floats are widened, and the first element pads a short block
                for (std::size_t k = 0; k < inputs; ++k) {
                    given[k] = {copy[k], in[k].step};
                    for (std::size_t j = 0; j < (in[k].step != 0 ? padded : 1); ++j) {
                        copy[k][j] = in[k].first[(j < count ? i + j : i) * in[k].step];
                    }
                }
                for (std::size_t k = 0; k < outputs; ++k) {
                    to[k] = copy[inputs + k];
                }
            } else if constexpr (std::is_same_v<T, double>) {
                ANOMALIA_UNROLL for (std::size_t k = 0; k < inputs; ++k) {
                    given[k] = {in[k].first + i * in[k].step, in[k].step};
                }
                ANOMALIA_UNROLL for (std::size_t k = 0; k < outputs; ++k) {
                    to[k] = out[k] + i;
                }
            }
            from[0] = given[0];
            if (i == 0 || varies != 0) {
                set_up(Kernel{}, Function{}, given + 1, constants, varies != 0 ? padded : 1,
                       std::make_index_sequence<inputs - 1>{});
            }
            Kernel::template run<part, double, 1>(from, to, padded);
            for (std::size_t k = 0; copied && k < outputs; ++k) {
                for (std::size_t j = 0; j < count; ++j) {
                    out[k][i + j] = static_cast<T>(to[k][j]);
                }
            }
        }
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
