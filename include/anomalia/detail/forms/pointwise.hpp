// The range form of what is evaluated one point (e, M) at a time, as a series is.
#pragma once

#include "../target/signature.hpp"
#include "range.hpp"

#include <cstddef>

namespace anomalia::ANOMALIA_DETAIL {

/// What over_ranges needs of a function, and its kernel. f takes two T's.
template <class T, class F>
struct pointwise : signature<2, 1> {
    static constexpr const char *name = "taylor_series", *result = "out";
    static constexpr argument arguments[] = {{"e", domain::eccentricity}, {"M", domain::finite}};

    F f;

    template <class Result, class U>
    void operator()(in_type<Result>, const column<U>* in, U* const* out, std::size_t n) const {
        for (std::size_t i = 0; i < n; ++i) {
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only an empty range is at 0
            out[0][i] = U(f(T(in[0].first[i * in[0].step]), T(in[1].first[i * in[1].step])));
        }
    }
};

template <class T, class F, class... Arguments>
void at_each_point(F f, Arguments&... e_M_out) {
    over_ranges<pointwise<T, F>>(pointwise<T, F>{{}, f}, e_M_out...);
}

} // namespace anomalia::ANOMALIA_DETAIL
