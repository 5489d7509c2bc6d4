// Two numbers side by side. Doubles share a register, which plain x86-64 and AArch64 both allow.
#pragma once

#include "../base/config.hpp"

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct number_pair {
    T lane[2];
};

/// a + x b.
template <class T>
ANOMALIA_INLINE number_pair<T> add_scaled(const number_pair<T>& a, T x,
                                          const number_pair<T>& b) noexcept {
    return {{a.lane[0] + x * b.lane[0], a.lane[1] + x * b.lane[1]}};
}

#if defined(__GNUC__) && (defined(__SSE2_MATH__) || defined(__aarch64__)) && !defined(__CUDACC__)
template <>
struct number_pair<double> {
    using vector = double __attribute__((vector_size(16)));
    vector lane;
};

ANOMALIA_INLINE number_pair<double> add_scaled(const number_pair<double>& a, double x,
                                               const number_pair<double>& b) noexcept {
    return {a.lane + x * b.lane};
}
#endif

template <class T>
number_pair<T> pair_of(T first, T second) noexcept {
    number_pair<T> pair{};
    pair.lane[0] = first;
    pair.lane[1] = second;
    return pair;
}

} // namespace anomalia::ANOMALIA_DETAIL
