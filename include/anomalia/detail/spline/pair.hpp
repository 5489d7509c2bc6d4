// Two numbers side by side. Doubles share a register, which plain x86-64 and AArch64 both allow.
#pragma once

#include "../base/config.hpp"

#include <cstring>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
struct number_pair {
    T lane[2];

    ANOMALIA_HOST_INLINE static number_pair at(const T* c) noexcept { return {{c[0], c[1]}}; }

    /// This + x b.
    ANOMALIA_HOST_INLINE number_pair plus(T x, const number_pair& b) const noexcept {
        return {{lane[0] + x * b.lane[0], lane[1] + x * b.lane[1]}};
    }
};

#if defined(ANOMALIA_GNU) && (defined(__SSE2_MATH__) || defined(__aarch64__)) &&                   \
    !defined(__CUDACC__)
template <>
struct number_pair<double> {
    using vector = double __attribute__((vector_size(16)));
    vector lane;

    ANOMALIA_HOST_INLINE static number_pair at(const double* c) noexcept {
        number_pair pair;
        std::memcpy(&pair, c, sizeof pair);
        return pair;
    }

    ANOMALIA_HOST_INLINE number_pair plus(double x, const number_pair& b) const noexcept {
        return {lane + x * b.lane};
    }
};
#endif

} // namespace anomalia::ANOMALIA_DETAIL
