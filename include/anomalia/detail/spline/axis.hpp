// One coordinate of a spline, cut into octaves that shrink toward one end.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// A closed interval of numbers that are not negative.
template <class T>
struct interval {
    T low, high;

    /// False for NaN, without raising an exception.
    ANOMALIA_INLINE bool contains(T x) const noexcept {
        if constexpr (has_kernel<T>) {
            const auto first = bit_cast<bits_t<T>>(low);
            return bits_of(x) - first <= bit_cast<bits_t<T>>(high) - first;
        } else {
            return !is_nan(x) && low <= x && x <= high;
        }
    }

    T width() const noexcept { return high - low; }

    /// The point that far along, for a fraction from 0 to 1.
    T at(T fraction) const noexcept { return (std::min)(low + fraction * width(), high); }
};

/// Whether |x| <= limit. False for NaN, without raising an exception.
template <class T>
ANOMALIA_INLINE bool is_within(T x, T limit) noexcept {
    if constexpr (has_kernel<T>) {
        return magnitude_bits(x) <= bit_cast<bits_t<T>>(limit);
    } else {
        return interval<T>{0, limit}.contains(std::abs(x));
    }
}

/// Where a point lies on an axis.
struct axis_position {
    std::uint32_t octave;
    std::uint32_t fraction; ///< of the octave, in units of 2^-32

    /// Which of the octave's n equal parts holds the point.
    ANOMALIA_INLINE std::uint32_t part(std::uint32_t n) const noexcept {
        return static_cast<std::uint32_t>(std::uint64_t{fraction} * n >> 32);
    }
};

/// Maps [start, end] linearly onto [1, 2^octaves). The exponent of the image is then the octave,
/// and its significand the place within it. `end` may lie on either side of `start`.
template <class T>
class graded_axis {
public:
    /// The octave at `start` is at most `finest` wide.
    graded_axis(T start, T end, T finest) noexcept : start_(start), end_(end) {
        const T length = std::abs(end - start);
        for (; span_ * finest < length; ++octaves_) {
            span_ = 2 * span_ + 1;
        }
        // The first factor keeps the image of `end` below 2^octaves.
        scale_ = T(1 - 0x1p-48) * span_ / (std::max)(length, T(0x1p-200));
        scale_ = end < start ? -scale_ : scale_;
    }

    std::uint32_t octaves() const noexcept { return octaves_; }

    ANOMALIA_INLINE axis_position locate(T x) const noexcept {
        return locate_offset(fence(x - start_));
    }

    /// The same, given x - start.
    ANOMALIA_INLINE axis_position locate_offset(T offset) const noexcept {
        const auto bits = bit_cast<std::uint64_t>(static_cast<double>(1 + offset * scale_));
        return {static_cast<std::uint32_t>(bits >> 52) - 1023,
                static_cast<std::uint32_t>(bits >> 20)};
    }

    /// Part i of an octave that is cut into n equal parts.
    interval<T> part(std::uint32_t octave, std::uint32_t i = 0,
                     std::uint32_t n = 1) const noexcept {
        const T a = edge(octave, T(i) / T(n));
        const T b = edge(octave, T(i + 1) / T(n));
        return {(std::min)(a, b), (std::max)(a, b)};
    }

private:
    T edge(std::uint32_t octave, T fraction) const noexcept {
        const T along = (std::ldexp(1 + fraction, static_cast<int>(octave)) - 1) / span_;
        const T x = along < 1 ? start_ + along * (end_ - start_) : end_;
        return std::clamp(x, (std::min)(start_, end_), (std::max)(start_, end_));
    }

    T start_, end_;
    T span_ = 1; ///< 2^octaves - 1
    T scale_;
    std::uint32_t octaves_ = 1;
};

} // namespace anomalia::ANOMALIA_DETAIL
