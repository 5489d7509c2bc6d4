// solve_many as a kernel of the range form.
#pragma once

#include "base/record.hpp"
#include "solve_for.hpp"
#include "solve_generic.hpp"
#include "solve_many.hpp"

namespace anomalia::ANOMALIA_DETAIL {

template <want... Wanted>
struct batch_of {
    struct argument {
        const char* name;
    };
    static constexpr const char *name = "solve_kepler", *result = "E";
    static constexpr argument arguments[] = {{"e"}, {"M"}};
    static constexpr std::size_t inputs = 2, outputs = sizeof...(Wanted);

    template <class T>
    void operator()(const column<T>* in, T* const* out, std::size_t n) const noexcept {
        const column<T> e = in[0], M = in[1];
        if constexpr (has_kernel<T>) {
            results<T*, Wanted...> to;
            for (std::size_t k = 0; k < outputs; ++k) {
                to.at[k] = out[k];
            }
            for (std::size_t i = 0, size = M.step != 0 ? n : 1; i < n; i += size) {
                if (e.step != 0) {
                    solve_many(e.first + i, M.first, advanced(to, i), size);
                } else {
                    solve_many(*e.first, M.first, advanced(to, i), size);
                }
            }
        } else {
            for (std::size_t i = 0; i < n; ++i) {
                const auto found = solve_for<Wanted...>(e.first[i * e.step], M.first[i * M.step]);
                for (std::size_t k = 0; k < outputs; ++k) {
                    out[k][i] = found.at[k];
                }
            }
        }
    }
};

} // namespace anomalia::ANOMALIA_DETAIL
