// One coordinate of a spline, cut into octaves that shrink toward one end.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "stored.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// False for NaN, without raising an exception.
template <class T>
ANOMALIA_HOST_INLINE bool lies_in(T x, const interval<T>& range) noexcept {
    if constexpr (has_kernel<T>) {
        const auto first = bit_cast<bits_t<T>>(range.low);
        return bits_of(x) - first <= bit_cast<bits_t<T>>(range.high) - first;
    } else {
        return !is_nan(x) && range.low <= x && x <= range.high;
    }
}

/// The point that far along, for a fraction from 0 to 1.
template <class T>
T point_of(const interval<T>& range, double fraction) noexcept {
    return (std::min)(range.low + T(fraction) * (range.high - range.low), range.high);
}

/// The octave at `start` is at most `finest` wide.
template <class T>
graded_axis<T> grade(T start, T end, T finest) noexcept {
    const T length = std::abs(end - start);
    T span = 1;
    std::uint32_t octaves = 1;
    for (; span * finest < length; ++octaves) {
        span = 2 * span + 1;
    }
    // The first factor keeps the image of `end` below 2^octaves.
    const T scale = T(1 - 0x1p-48) * span / (std::max)(length, T(0x1p-200));
    return {start, end, span, end < start ? -scale : scale, octaves};
}

/// Where a point lies on an axis.
struct axis_position {
    std::uint32_t octave;
    std::uint32_t fraction; ///< of the octave, in units of 2^-32

    /// Which of the octave's n equal parts holds the point.
    ANOMALIA_HOST_INLINE std::uint32_t part(std::uint32_t n) const noexcept {
        return static_cast<std::uint32_t>(std::uint64_t{fraction} * n >> 32);
    }
};

/// The position of start + offset.
template <class T>
ANOMALIA_HOST_INLINE axis_position position_on(const graded_axis<T>& axis, T offset) noexcept {
    const auto bits = bit_cast<std::uint64_t>(static_cast<double>(1 + offset * axis.scale));
    return {static_cast<std::uint32_t>(bits >> 52) - 1023, static_cast<std::uint32_t>(bits >> 20)};
}

/// Part i of an octave that is cut into n equal parts.
template <class T>
interval<T> part_of(const graded_axis<T>& axis, std::uint32_t octave, std::uint32_t i,
                    std::uint32_t n) noexcept {
    const auto edge = [&](std::uint32_t j) {
        const T along = (std::ldexp(1 + T(j) / T(n), static_cast<int>(octave)) - 1) / axis.span;
        const T x = along < 1 ? axis.start + along * (axis.end - axis.start) : axis.end;
        return std::clamp(x, (std::min)(axis.start, axis.end), (std::max)(axis.start, axis.end));
    };
    const T a = edge(i), b = edge(i + 1);
    return {(std::min)(a, b), (std::max)(a, b)};
}

} // namespace anomalia::ANOMALIA_DETAIL
