// Splines of the root E of Kepler's equation: tables of truncated Taylor series, for callers who
// solve one value at a time, millions of times, and will trade memory for speed.
//
// A spline is within tolerance + 1 ulp of the true root everywhere in its range. It is odd in M
// and stays in the revolution of M. Outside its range it returns what solve_kepler does, NaN too.
// No eccentricity or anomaly is rounded to T on its way in. A spline is immutable, so threads
// may share it; copies and moves share one table and cannot fail.
//
// The constructors throw
//   std::domain_error      for an e, a tolerance or an M_max that is not allowed, or a range of
//                          both ellipses (e <= 1) and hyperbolas;
//   std::invalid_argument  for an empty or reversed range, or a hyperbola without M_max;
//   std::length_error      for a table past the memory limit, before it is allocated.
#pragma once

#include "batch.hpp"
#include "detail/base/config.hpp"
#include "detail/base/traits.hpp"
#include "detail/forms/range.hpp"
#include "detail/spline/table.hpp"
#include "series.hpp" // a patch is a taylor_series

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// The most that a spline's size_bytes() may be.
struct memory_limit {
    ANOMALIA_PER_BUILD constexpr explicit memory_limit(std::size_t most_bytes) noexcept
        : bytes(most_bytes) {}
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
    using method = detail::univariate<T>;
    using number = detail::same_t<T>;

public:
    using value_type = T;

    /// For an ellipse, 0 <= e <= 1, and any M.
    ANOMALIA_PER_BUILD univariate_spline(long double e, number tolerance,
                                         memory_limit limit = default_memory_limit)
        : table_(method::template build<T>(e, e, tolerance, std::nullopt, limit.bytes)) {}

    /// For a hyperbola and |M| <= M_max. An ellipse has no use for M_max.
    ANOMALIA_PER_BUILD univariate_spline(long double e, number tolerance, number M_max,
                                         memory_limit limit = default_memory_limit)
        : table_(method::template build<T>(e, e, tolerance, M_max, limit.bytes)) {}

    // A move is a copy, so that it leaves no empty spline behind.
    ANOMALIA_PER_BUILD univariate_spline(const univariate_spline&) = default;
    ANOMALIA_PER_BUILD univariate_spline& operator=(const univariate_spline&) = default;
    ANOMALIA_PER_BUILD ~univariate_spline() = default;

    [[nodiscard]] ANOMALIA_PER_BUILD T operator()(T M) const noexcept {
        return T(method::value(*table_, table_->grid.e.low, M));
    }

    /// The same for an M with more digits than T.
    template <class Anomaly, class = detail::if_wider<T, Anomaly>>
    [[nodiscard]] ANOMALIA_PER_BUILD T operator()(Anomaly M) const noexcept {
        return method::template exact_value<T>(*table_, table_->request.e.low, M);
    }

    /// E[i] for M[i], by the rules of batch.hpp, whose vectors take over where they are faster.
    template <class Anomalies, class Roots>
    ANOMALIA_PER_BUILD void operator()(Anomalies&& M, Roots&& E) const {
        detail::over_ranges<method>(method{*table_}, table_->request.e.low, M, E);
    }

    ANOMALIA_PER_BUILD void operator()(const T* M, T* E, std::size_t n) const noexcept {
        detail::over_pointers<method>(method{*table_}, n, table_->request.e.low, M, E);
    }

    ANOMALIA_PER_BUILD T e() const noexcept { return T(table_->request.e.low); }
    ANOMALIA_PER_BUILD T tolerance() const noexcept { return T(table_->request.tolerance); }
    /// The largest T on an ellipse.
    ANOMALIA_PER_BUILD T M_max() const noexcept { return T(table_->request.M_max); }

    ANOMALIA_PER_BUILD int degree() const noexcept { return table_->degree; }
    ANOMALIA_PER_BUILD std::size_t size_bytes() const noexcept { return table_->size_bytes; }
    ANOMALIA_PER_BUILD std::vector<spline_patch<T>> patches() const {
        return detail::list_patches<spline_patch, T>(*table_);
    }

private:
    std::shared_ptr<const detail::patch_table<detail::tabulated_t<T>>> table_;
};

/// E = s(e, M) for e_min <= e <= e_max. The tolerance is at least 1e-13, or 1e-6 in float.
template <class T>
class bivariate_spline {
    using method = detail::bivariate<T>;
    using number = detail::same_t<T>;

public:
    using value_type = T;

    /// For ellipses, 0 <= e_min < e_max <= 1, and any M.
    ANOMALIA_PER_BUILD bivariate_spline(long double e_min, long double e_max, number tolerance,
                                        memory_limit limit = default_memory_limit)
        : table_(method::template build<T>(e_min, e_max, tolerance, std::nullopt, limit.bytes)) {}

    /// For hyperbolas, 1 < e_min < e_max, and |M| <= M_max. Ellipses have no use for M_max.
    ANOMALIA_PER_BUILD bivariate_spline(long double e_min, long double e_max, number tolerance,
                                        number M_max, memory_limit limit = default_memory_limit)
        : table_(method::template build<T>(e_min, e_max, tolerance, M_max, limit.bytes)) {}

    ANOMALIA_PER_BUILD bivariate_spline(const bivariate_spline&) = default;
    ANOMALIA_PER_BUILD bivariate_spline& operator=(const bivariate_spline&) = default;
    ANOMALIA_PER_BUILD ~bivariate_spline() = default;

    [[nodiscard]] ANOMALIA_PER_BUILD T operator()(T e, T M) const noexcept {
        return T(method::value(*table_, e, M));
    }

    /// The same for an e or an M with more digits than T.
    template <class Eccentricity, class Anomaly, class = detail::if_wider<T, Eccentricity, Anomaly>>
    [[nodiscard]] ANOMALIA_PER_BUILD T operator()(Eccentricity e, Anomaly M) const noexcept {
        return method::template exact_value<T>(*table_, e, M);
    }

    /// E[i] for (e[i], M[i]), as for univariate_spline. e and M are numbers or ranges.
    template <class Eccentricities, class Anomalies, class Roots>
    ANOMALIA_PER_BUILD void operator()(Eccentricities&& e, Anomalies&& M, Roots&& E) const {
        detail::over_ranges<method>(method{*table_}, e, M, E);
    }

    /// `e` is an array, or one number for all.
    template <class Eccentricity>
    ANOMALIA_PER_BUILD void operator()(Eccentricity e, const T* M, T* E,
                                       std::size_t n) const noexcept {
        detail::over_pointers<method>(method{*table_}, n, e, M, E);
    }

    ANOMALIA_PER_BUILD T e_min() const noexcept { return T(table_->request.e.low); }
    ANOMALIA_PER_BUILD T e_max() const noexcept { return T(table_->request.e.high); }
    ANOMALIA_PER_BUILD T tolerance() const noexcept { return T(table_->request.tolerance); }
    /// The largest T on an ellipse.
    ANOMALIA_PER_BUILD T M_max() const noexcept { return T(table_->request.M_max); }

    ANOMALIA_PER_BUILD int degree() const noexcept { return table_->degree; }
    ANOMALIA_PER_BUILD std::size_t size_bytes() const noexcept { return table_->size_bytes; }
    ANOMALIA_PER_BUILD std::vector<spline_patch<T>> patches() const {
        return detail::list_patches<spline_patch, T>(*table_);
    }

private:
    std::shared_ptr<const detail::patch_table<detail::tabulated_t<T>>> table_;
};

template <class A, class B, class... Rest>
univariate_spline(A, B, Rest...) -> univariate_spline<detail::real_t<A, B>>;

template <class A, class B, class C, class... Rest>
bivariate_spline(A, B, C, Rest...) -> bivariate_spline<detail::real_t<A, B, C>>;

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
