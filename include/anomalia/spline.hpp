// Splines of the root E of Kepler's equation: tables of truncated Taylor series, for callers who
// solve one value at a time, millions of times, and will trade memory for speed.
//
// A spline is within tolerance + 1 ulp of the true root everywhere in its range. It is odd in M
// and stays in the revolution of M. Outside its range it returns what solve_kepler does, NaN too.
// It is immutable, so threads may share it; copies and moves share one table and cannot fail.
//
// The constructors throw
//   std::domain_error      for an e, a tolerance or an M_max that is not allowed, or a range of
//                          both ellipses (e <= 1) and hyperbolas;
//   std::invalid_argument  for an empty or reversed range, or a hyperbola without M_max;
//   std::length_error      for a table past the memory limit, before it is allocated.
#pragma once

#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/ranges.hpp"
#include "detail/spline/checks.hpp"
#include "detail/spline/table.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace anomalia {
inline namespace ANOMALIA_BUILD {

/// The most that a spline's size_bytes() may be.
struct memory_limit {
    constexpr explicit memory_limit(std::size_t most_bytes) noexcept : bytes(most_bytes) {}
    std::size_t bytes;
};

inline constexpr memory_limit default_memory_limit{std::size_t{64} << 20};

/// The rectangle that one series serves. M stands for |M|, on an ellipse less its whole turns.
template <class T>
struct spline_patch {
    T e_min, e_max, M_min, M_max;
};

/// E = s(M) for one e. The tolerance is in radians: at least 1e-15, or 1e-6 in float.
template <class T>
class univariate_spline {
    static constexpr auto V = detail::variables::M_only;

public:
    using value_type = T;

    /// For an ellipse, 0 <= e <= 1, and any M.
    univariate_spline(T e, T tolerance, memory_limit limit = default_memory_limit)
        : table_(detail::checked_request<V, T>(e, e, tolerance, std::nullopt), limit.bytes) {}

    /// For a hyperbola and |M| <= M_max. An ellipse has no use for M_max.
    univariate_spline(T e, T tolerance, T M_max, memory_limit limit = default_memory_limit)
        : table_(detail::checked_request<V, T>(e, e, tolerance, M_max), limit.bytes) {}

    [[nodiscard]] T operator()(T M) const noexcept { return table_(e(), M); }

    /// E[i] for M[i], by the rules of batch.hpp, whose vector kernels take over where there are
    /// any.
    void operator()(const T* M, T* E, std::size_t n) const noexcept { table_(e(), M, E, n); }

    /// The same on anything with data() and size(). Throws std::invalid_argument if they differ.
    template <class Input, class Output, class = detail::enable_ranges_of_t<T, T, Input, Output>>
    void operator()(const Input& M, Output&& E) const {
        (*this)(M.data(), E.data(), detail::common_size("univariate_spline", e(), M, E));
    }

    T e() const noexcept { return table_.request().e.low; }
    T tolerance() const noexcept { return table_.request().tolerance; }
    T M_max() const noexcept { return table_.request().M_max; } ///< the largest T on an ellipse

    int degree() const noexcept { return table_.degree(); }
    std::size_t size_bytes() const noexcept { return table_.size_bytes(); }
    std::vector<spline_patch<T>> patches() const {
        return table_.template patches<spline_patch<T>>();
    }

private:
    detail::patch_table<T, V, 3, 5> table_;
};

/// E = s(e, M) for e_min <= e <= e_max. The tolerance is at least 1e-13, or 1e-6 in float.
template <class T>
class bivariate_spline {
    static constexpr auto V = detail::variables::e_and_M;

public:
    using value_type = T;

    /// For ellipses, 0 <= e_min < e_max <= 1, and any M.
    bivariate_spline(T e_min, T e_max, T tolerance, memory_limit limit = default_memory_limit)
        : table_(detail::checked_request<V, T>(e_min, e_max, tolerance, std::nullopt),
                 limit.bytes) {}

    /// For hyperbolas, 1 < e_min < e_max, and |M| <= M_max. Ellipses have no use for M_max.
    bivariate_spline(T e_min, T e_max, T tolerance, T M_max,
                     memory_limit limit = default_memory_limit)
        : table_(detail::checked_request<V, T>(e_min, e_max, tolerance, M_max), limit.bytes) {}

    [[nodiscard]] T operator()(T e, T M) const noexcept { return table_(e, M); }

    /// E[i] for (e[i], M[i]), as for univariate_spline. `e` is an array, or one number for all.
    template <class Eccentricity, class Source = detail::eccentricity_t<Eccentricity, T>>
    void operator()(Eccentricity e, const T* M, T* E, std::size_t n) const noexcept {
        table_(static_cast<Source>(e), M, E, n);
    }

    /// The same on anything with data() and size(); e is a range or a number.
    template <class Eccentricity, class Input, class Output,
              class = detail::enable_ranges_of_t<T, Eccentricity, Input, Output>>
    void operator()(const Eccentricity& e, const Input& M, Output&& E) const {
        const std::size_t n = detail::common_size("bivariate_spline", e, M, E);
        (*this)(detail::data_or_number(e), M.data(), E.data(), n);
    }

    T e_min() const noexcept { return table_.request().e.low; }
    T e_max() const noexcept { return table_.request().e.high; }
    T tolerance() const noexcept { return table_.request().tolerance; }
    T M_max() const noexcept { return table_.request().M_max; } ///< the largest T on ellipses

    int degree() const noexcept { return table_.degree(); }
    std::size_t size_bytes() const noexcept { return table_.size_bytes(); }
    std::vector<spline_patch<T>> patches() const {
        return table_.template patches<spline_patch<T>>();
    }

private:
    detail::patch_table<T, V, 3, 5, 7> table_;
};

template <class A, class B, class... Rest>
univariate_spline(A, B, Rest...) -> univariate_spline<detail::real_t<A, B>>;

template <class A, class B, class C, class... Rest>
bivariate_spline(A, B, C, Rest...) -> bivariate_spline<detail::real_t<A, B, C>>;

} // namespace ANOMALIA_BUILD
} // namespace anomalia
