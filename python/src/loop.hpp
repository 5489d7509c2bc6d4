// The inner loop of every ufunc. It brings NumPy's strides and types to the library's columns.
#pragma once

#include "function.hpp"

#include <numpy/npy_common.h>

#include <algorithm>
#include <cfenv>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

/// One number of each element of an operand.
struct field {
    char* first;
    npy_intp step;
    bool is_lent; ///< whether the kernel takes it where it lies

    template <class T>
    T& at(npy_intp i) const {
        return *reinterpret_cast<T*>(first + i * step);
    }
};

/// The fields of a call: those of its inputs, then those of its outputs.
struct fields {
    static constexpr int most = 64;
    field all[most];
    int inputs = 0, count = 0;

    /// NumPy gives a step for each operand, and then one for each axis of its vector or matrix.
    fields(const function& f, char* const* data, const npy_intp* steps) {
        const npy_intp* inner = steps + f.inputs.size() + f.outputs.size();
        for (const auto* operands : {&f.inputs, &f.outputs}) {
            inputs = count;
            for (const quantity& x : *operands) {
                const npy_intp down = x.rows > 0 ? *inner++ : 0;
                const npy_intp across = x.columns > 0 ? *inner++ : 0;
                for (int row = 0; row < std::max(x.rows, 1); ++row) {
                    for (int column = 0; column < std::max(x.columns, 1); ++column) {
                        all[count++] = {*data + row * down + column * across, *steps, false};
                    }
                }
                ++data;
                ++steps;
            }
        }
    }

    /// Whether that output starts inside the n elements of an input that is lent, or the reverse.
    bool overlaps_in_part(const field& out, npy_intp n) const {
        return std::any_of(all, all + inputs, [&](const field& in) {
            const auto a = reinterpret_cast<std::uintptr_t>(in.first),
                       b = reinterpret_cast<std::uintptr_t>(out.first);
            return in.is_lent && a != b &&
                   std::max(a, b) - std::min(a, b) < static_cast<std::uintptr_t>(n * in.step);
        });
    }
};

/// Only some bad inputs raise a floating-point flag, and NumPy would warn of those alone.
class unchanged_flags {
public:
    ~unchanged_flags() {
        if (const int raised = std::fetestexcept(FE_ALL_EXCEPT) & ~before_ & ~FE_INEXACT) {
            std::feclearexcept(raised);
        }
    }

private:
    int before_ = std::fetestexcept(FE_ALL_EXCEPT);
};

/// Runs the function `which` on inputs of type In, in Number, for outputs of type Out.
template <class In, class Number, class Out>
void loop(char** data, const npy_intp* dimensions, const npy_intp* steps, void* which) {
    const function& f = *static_cast<const function*>(which);
    const npy_intp n = dimensions[0];
    fields call(f, data, steps);
    field* const all = call.all;

    npy_intp copied = 0;
    for (int k = 0; k < call.count; ++k) {
        const bool is_dense = all[k].step == sizeof(Number);
        all[k].is_lent =
            k < call.inputs
                ? std::is_same_v<In, Number> && (is_dense || all[k].step == 0)
                : std::is_same_v<Out, Number> && is_dense && !call.overlaps_in_part(all[k], n);
        copied += all[k].is_lent ? 0 : 1;
    }

    // The other fields go through a buffer that stays in the first cache, a block at a time. The
    // gap keeps their columns from competing for one set of that cache.
    constexpr npy_intp capacity = 3072, gap = 8;
    alignas(64) Number buffer[capacity + gap * fields::most];
    // In reduce and accumulate, each result is the next input.
    const bool chained = call.count == 3 && data[0] + steps[0] == data[2] && steps[0] == steps[2];
    const npy_intp block = chained       ? 1
                           : copied == 0 ? n
                                         : std::min<npy_intp>(capacity / copied / 32 * 32, 256);

    const unchanged_flags flags;
    for (npy_intp start = 0; start < n; start += block) {
        const npy_intp length = std::min(block, n - start);
        anomalia::detail::column<Number> in[fields::most];
        Number* out[fields::most];
        for (npy_intp k = 0, used = 0; k < call.count; ++k) {
            const field x = all[k];
            Number* const numbers = x.is_lent ? &x.at<Number>(start) : buffer + used;
            used += x.is_lent ? 0 : block + gap;
            if (k >= call.inputs) {
                out[k - call.inputs] = numbers;
                continue;
            }
            in[k] = {numbers, x.step == 0 ? 0U : 1U};
            for (npy_intp i = 0, count = x.step == 0 ? 1 : length; !x.is_lent && i < count; ++i) {
                numbers[i] = x.at<In>(start + i);
            }
        }
        constexpr int digits = std::numeric_limits<Out>::digits;
        if constexpr (std::is_same_v<Number, float>) {
            f.run.in_float(digits, in, out, static_cast<std::size_t>(length));
        } else {
            f.run.in_double(digits, in, out, static_cast<std::size_t>(length));
        }
        // A few elements at a time, so that an array of vectors is written nearly in order.
        for (npy_intp first = 0; copied > 0 && first < length; first += 16) {
            const npy_intp end = std::min(first + 16, length);
            for (int k = call.inputs; k < call.count; ++k) {
                if (const field x = all[k]; !x.is_lent) {
                    const Number* const numbers = out[k - call.inputs];
                    ANOMALIA_UNROLL_BY_4 for (npy_intp i = first; i < end; ++i) {
                        x.at<Out>(start + i) = static_cast<Out>(numbers[i]);
                    }
                }
            }
        }
    }
}
