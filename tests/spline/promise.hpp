// Hunts for the point where a spline comes closest to breaking its promise. It works under -Ofast
// and without exceptions.
#pragma once

#include "../support/oracle.hpp"
#include "../support/random.hpp"
#include "../support/regions.hpp"

#include <anomalia/spline.hpp>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <limits>
#include <map>
#include <utility>
#include <vector>

namespace support {

/// By MPFR, since -Ofast takes std::isnan to be false.
template <class T>
bool is_nan(T x) {
    return mpfr_nan_p(oracle::real(x).get()) != 0;
}

/// An error as a share of the tolerance + 1 ulp that is promised, and where it occurs.
struct finding {
    double share = 0;
    long double e = 0, M = 0;
    double tolerance = 0;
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
            const T top = e <= 1 ? T(2 * pi) : M_max_;
            screen(e, top * T(draw.uniform(-1, 1)));
            screen(e, top * T(draw.sign() * draw.log_uniform(1e-30, 1)));
            const double offset = draw.sign() * draw.log_uniform(1e-17, 1);
            screen(e, T(pi * std::floor(draw.log_uniform(1.01, 1e10)) + offset));
        }
        finding worst;
        for (const auto& [rough, point] : suspects_) {
            const auto [e, M] = point;
            if (const double share = share_at(e, M); share >= worst.share) {
                worst = {share, e, M, static_cast<double>(tolerance_)};
            }
        }
        return worst;
    }

    /// The bad values are parsed, so that the compiler cannot see what they are.
    bool gives_nan_for_bad_input() const {
        bool all = true;
        for (const char* text : {"nan", "-nan", "inf", "-inf"}) {
            const auto bad = static_cast<T>(std::strtod(text, nullptr));
            const bool has_limit = e_max_ > 1 && !is_nan(bad);
            all = all && is_nan(value_(e_max_, bad)) != has_limit;
            all = all && (e_min_ == e_max_ || is_nan(value_(bad, 1)));
        }
        return all && (e_min_ == e_max_ || is_nan(value_(-e_max_, 1)));
    }

    /// The error there, by MPFR, as a share of the promise.
    double share_at(T e, T M) const {
        std::fenv_t flags; // the oracle's exceptions are not the spline's
        std::feholdexcept(&flags);
        const oracle::real root = oracle::root(e, M);
        std::fesetenv(&flags);
        return share(value_(e, M), root);
    }

    /// The same for any value. Huge for NaN.
    template <class Truth>
    double share(T value, const Truth& truth) const {
        using limits = std::numeric_limits<T>;
        const int exponent = std::ilogb((std::max)(std::abs(static_cast<long double>(truth)),
                                                   static_cast<long double>((limits::min)())));
        const long double allowed = tolerance_ + std::ldexp(1.0L, exponent + 1 - limits::digits);
        const long double error = std::abs(static_cast<long double>(value - truth));
        return is_nan(error) ? 1e300 : static_cast<double>(error / allowed);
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
