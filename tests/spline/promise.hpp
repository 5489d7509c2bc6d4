// Hunts for the point where a spline comes closest to breaking its promise.
#pragma once

#include "../support/oracle.hpp"
#include "../support/random.hpp"
#include "../support/regions.hpp"

#include <anomalia/spline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <utility>

namespace support {

/// An error as a share of the tolerance + 1 ulp that is promised, and where it occurs.
struct finding {
    double share = 0;
    long double e = 0, M = 0;
};

/// A spline of either kind, as a function of (e, M).
template <class T>
class promise {
public:
    explicit promise(const anomalia::univariate_spline<T>& s)
        : promise(s, s.e(), s.e(), [s](T, T M) { return s(M); }) {}
    explicit promise(const anomalia::bivariate_spline<T>& s)
        : promise(s, s.e_min(), s.e_max(), s) {}

    /// Tries about n points each at the corners of patches, near whole turns, and at random. The
    /// long double solver screens them, and MPFR judges the worst.
    finding hunt(std::size_t n, std::uint64_t seed) {
        random draw(seed);
        const std::size_t stride = 1 + 12 * patches_.size() / n;
        for (std::size_t i = draw.bits() % stride; i < patches_.size(); i += stride) {
            screen_corners(patches_[i], draw);
        }
        for (std::size_t i = 0; i < n; ++i) {
            const T e = random_e(draw);
            const double top = e <= 1 ? 2 * pi : static_cast<double>(M_max_);
            screen(e, T(draw.sign() * draw.uniform(0, top)));
            screen(e, T(draw.sign() * top * draw.log_uniform(1e-30, 1)));
            const double offset = draw.sign() * draw.log_uniform(1e-17, 1);
            screen(e, T(pi * std::floor(draw.log_uniform(1.01, 1e10)) + offset));
        }
        finding worst;
        for (const auto& [rough, point] : suspects_) {
            const auto [e, M] = point;
            if (const double share = share_at(e, M); share >= worst.share) {
                worst = {share, e, M};
            }
        }
        return worst;
    }

    /// The error there, by MPFR, as a share of the promise.
    double share_at(T e, T M) const { return share(value_(e, M), oracle::root(e, M)); }

    /// The same for any value. Infinite for NaN.
    template <class Truth>
    double share(T value, const Truth& truth) const {
        using limits = std::numeric_limits<T>;
        const int exponent = std::ilogb((std::max)(std::abs(static_cast<long double>(truth)),
                                                   static_cast<long double>((limits::min)())));
        const long double allowed = tolerance_ + std::ldexp(1.0L, exponent + 1 - limits::digits);
        const long double error = std::abs(static_cast<long double>(value - truth));
        return std::isnan(error) ? std::numeric_limits<double>::infinity()
                                 : static_cast<double>(error / allowed);
    }

private:
    template <class Spline>
    promise(const Spline& s, T e_min, T e_max, std::function<T(T, T)> value)
        : value_(std::move(value)), patches_(s.patches()), e_min_(e_min), e_max_(e_max),
          M_max_(s.M_max()), tolerance_(s.tolerance()) {}

    void screen(T e, T M) {
        const long double truth = anomalia::solve_kepler(static_cast<long double>(e), M);
        suspects_.emplace(share(value_(e, M), truth), std::pair(e, M));
        if (suspects_.size() > 8) {
            suspects_.erase(suspects_.begin());
        }
    }

    /// Rounding decides which patch takes a corner, so this also steps just inside it.
    void screen_corners(const anomalia::spline_patch<T>& patch, random& draw) {
        const auto along = [](T low, T high, double x) { return T(low + x * (high - low)); };
        const double turns = patch.e_max <= 1 ? std::floor(draw.log_uniform(1.01, 1e4)) : 0;
        for (const double x : {0, 1}) {
            for (const double y : {0, 1}) {
                const T e = along(patch.e_min, patch.e_max, std::abs(x - 1e-5));
                const T M = along(patch.M_min, patch.M_max, std::abs(y - 1e-5));
                screen(x > 0 ? patch.e_max : patch.e_min, y > 0 ? patch.M_max : patch.M_min);
                screen(e, M);
                screen(e, T(2 * pi * turns + draw.sign() * M));
            }
        }
    }

    /// Half of the draws crowd toward the end of the range that is nearer to 1.
    T random_e(random& draw) const {
        const double x = draw.sign() > 0 ? draw.uniform(0, 1) : draw.log_uniform(1e-18, 1);
        const T step = T(x) * (e_max_ - e_min_);
        return std::clamp(e_max_ <= 1 ? e_max_ - step : e_min_ + step, e_min_, e_max_);
    }

    std::function<T(T, T)> value_;
    std::vector<anomalia::spline_patch<T>> patches_;
    T e_min_, e_max_, M_max_, tolerance_;
    std::multimap<double, std::pair<T, T>> suspects_;
};

} // namespace support
