// The bivariate Taylor series of the root E(e, M) of Kepler's equation. Equation numbers refer to
// D. Tommasini, Mathematics 9, 785 (2021).
#pragma once

#include "detail/base/bits.hpp"
#include "detail/base/config.hpp"
#include "detail/base/error.hpp"
#include "detail/base/traits.hpp"
#include "detail/forms/pointwise.hpp"
#include "detail/series/checks.hpp"
#include "detail/series/one_variable.hpp"
#include "detail/series/recursion.hpp"
#include "detail/series/underflow.hpp"
#include "solve.hpp"

#include <array>
#include <cstddef>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// A point on the solution: M = f(e, E), and S, C = sin E, cos E (sinh E, cosh E if e > 1).
template <class T>
struct base_point {
    T e, E, M, S, C;
};

/// As the Order of a series: the order is an argument of the constructor.
inline constexpr int dynamic_order = -1;

/// The highest order of a series.
inline constexpr int max_order = detail::order_limit;

/// E = sum of c_{k,q} (e - e_c)^k (M - M_c)^q over k + q <= order, Eqs. (2) and (18).
///
/// T is a built-in or multiprecision floating-point type, a rational one, or Boost's dual number.
/// With a fixed Order the series allocates nothing. The constructors throw
///   std::domain_error      for e_c < 0, e_c = 1, or a base point that is not finite;
///   std::invalid_argument  for a negative order;
///   std::length_error      for an order past max_order;
///   std::out_of_range      for an order whose coefficients overflow T.
template <class T, int Order = dynamic_order>
class taylor_series {
    static_assert(!std::numeric_limits<T>::is_integer, "the coefficients are not integers");
    static_assert(std::is_constructible_v<double, T>,
                  "the coefficients cannot be dual numbers of Ceres or Eigen: use solve_kepler");
    static_assert(Order >= dynamic_order && Order <= max_order, "Order is from 0 to max_order");

    template <int N>
    using if_dynamic = std::enable_if_t<N == dynamic_order, int>;
    template <int N>
    using if_fixed = std::enable_if_t<N != dynamic_order, int>;
    template <class Entry, int Size = detail::table_size(Order)>
    using table = std::conditional_t<Order == dynamic_order, std::vector<Entry>,
                                     std::array<Entry, std::size_t{Size}>>;
    static constexpr bool is_exact = std::numeric_limits<T>::is_exact;

public:
    using value_type = T;

    /// About (e_c, E_c). M_c is free of cancellation, however close e_c is to 1.
    template <int N = Order, if_dynamic<N> = 0>
    ANOMALIA_PER_BUILD taylor_series(const detail::same_t<T>& e_c, const detail::same_t<T>& E_c,
                                     int order)
        : taylor_series(completed(e_c, E_c), order) {}

    template <int N = Order, if_fixed<N> = 0>
    ANOMALIA_PER_BUILD taylor_series(const detail::same_t<T>& e_c, const detail::same_t<T>& E_c)
        : taylor_series(completed(e_c, E_c)) {}

    /// About a point given in full. This needs only + - * /, so rationals give exact coefficients.
    template <int N = Order, if_dynamic<N> = 0>
    ANOMALIA_PER_BUILD taylor_series(const base_point<T>& base, int order)
        : base_(base), order_(detail::checked_order("taylor_series", order)) {
        build();
    }

    template <int N = Order, if_fixed<N> = 0>
    ANOMALIA_PER_BUILD explicit taylor_series(const base_point<T>& base)
        : base_(base), order_(Order) {
        build();
    }

    // NOLINTBEGIN(performance-noexcept-move-constructor): they are, if those of T are
    ANOMALIA_PER_BUILD taylor_series(const taylor_series&) = default;
    ANOMALIA_PER_BUILD taylor_series(taylor_series&&) = default;
    ANOMALIA_PER_BUILD taylor_series& operator=(const taylor_series&) = default;
    ANOMALIA_PER_BUILD taylor_series& operator=(taylor_series&&) = default;
    ANOMALIA_PER_BUILD ~taylor_series() = default;
    // NOLINTEND(performance-noexcept-move-constructor)

    ANOMALIA_PER_BUILD int order() const noexcept {
        return Order == dynamic_order ? order_ : Order;
    }
    ANOMALIA_PER_BUILD base_point<T> base() const { return base_; }

    /// c_{k,q} of Eq. (4): k counts e and q counts M. Throws std::out_of_range unless k, q >= 0
    /// and k + q <= order(), and if it underflows.
    ANOMALIA_PER_BUILD T coefficient(int k, int q) const {
        return at("taylor_series::coefficient", k, q);
    }

    /// Whether c_{k,q} is too small for a normal T, and is not an exact 0. Sums do not suffer.
    ANOMALIA_PER_BUILD bool underflows(int k, int q) const {
        return is_lost(index("taylor_series::underflows", k, q));
    }

    /// k! q! c_{k,q}, the partial derivative of E at the base point. Throws std::out_of_range as
    /// coefficient() does, and if the result overflows T.
    ANOMALIA_PER_BUILD T derivative(int k, int q) const {
        constexpr const char* function = "taylor_series::derivative";
        T product = at(function, k, q);
        for (int i = 1; i <= k + q; ++i) {
            product *= T(i <= k ? i : i - k);
        }
        if (!detail::is_finite(product)) {
            detail::fail<std::out_of_range>(function, "k + q", k + q,
                                            "lower: this derivative overflows");
        }
        return product;
    }

    /// All the coefficients, by total degree and then by q: c_{0,0}, c_{1,0}, c_{0,1}, c_{2,0}, ...
    /// Those that underflow are 0 or subnormal.
    ANOMALIA_PER_BUILD const T* data() const noexcept { return c_.data(); }

    /// S_order(e, M). NaN if e < 0 or an argument is not finite; a floating-point type
    /// without NaN throws std::domain_error.
    ANOMALIA_PER_BUILD T operator()(const T& e, const T& M) const
        noexcept(detail::has_nan<T> || is_exact) {
        return sum(order(), e, M);
    }

    /// S_n(e, M) of Eq. (18). Throws std::out_of_range unless 0 <= n <= order().
    ANOMALIA_PER_BUILD T truncated(int n, const T& e, const T& M) const {
        detail::check_index("taylor_series::truncated", "n", n, order());
        return sum(n, e, M);
    }

    /// The two sums over ranges, by the rules of batch.hpp: e and M are numbers or ranges, and out
    /// is a range. Each element has the bits of the single call.
    template <class Eccentricities, class Anomalies, class Sums>
    ANOMALIA_PER_BUILD void operator()(Eccentricities&& e, Anomalies&& M, Sums&& out) const {
        truncated(order(), e, M, out);
    }

    template <class Eccentricities, class Anomalies, class Sums>
    ANOMALIA_PER_BUILD void truncated(int n, Eccentricities&& e, Anomalies&& M, Sums&& out) const {
        detail::check_index("taylor_series::truncated", "n", n, order());
        detail::at_each_point<T>([&](const T& x, const T& y) { return sum(n, x, y); }, e, M, out);
    }

private:
    ANOMALIA_PER_BUILD static base_point<T> completed(const T& e, const T& E) {
        detail::check_base(e, E);
        if constexpr (detail::is_dual<T>) {
            const T M = anomalia::mean_anomaly(e, E);
            detail::check_mean_anomaly(E, M);
            const auto [S, C] = detail::sine_cosine(detail::lambda_of(e), E);
            return {e, E, M, S, C};
        } else {
            const auto [M, S, C] = detail::point_at_anomaly(e, E);
            detail::check_mean_anomaly(E, M);
            return {e, E, M, S, C};
        }
    }

    template <class Table>
    ANOMALIA_PER_BUILD static auto* sized(Table& entries, [[maybe_unused]] int size) {
        if constexpr (Order == dynamic_order) {
            entries.resize(static_cast<std::size_t>(size));
        }
        return entries.data();
    }

    ANOMALIA_PER_BUILD void build() {
        const detail::seed<T> start = detail::checked_seed(base_);
        table<T, detail::scratch_size(Order)> scratch;
        detail::fill_coefficients(start, order(), sized(c_, detail::table_size(order())),
                                  sized(scratch, detail::scratch_size(order())));
        detail::check_coefficients(data(), order());
        if constexpr (!is_exact) {
            if (detail::may_have_underflowed(start, order(), data())) {
                find_lost(start);
            }
        }
    }

    /// Out of line, so that other series do not pay for its stack.
    ANOMALIA_PER_BUILD ANOMALIA_COLD ANOMALIA_NOINLINE void
    find_lost(const detail::seed<T>& start) {
        const int size = detail::table_size(order());
        table<detail::underflow_watch<T>, 4 * detail::table_size(Order)> space;
        any_lost_ =
            detail::mark_underflow(start, order(), sized(space, 4 * size), sized(lost_, size));
    }

    ANOMALIA_PER_BUILD int index(const char* function, int k, int q) const {
        detail::check_index(function, "k", k, order());
        detail::check_index(function, "q", q, order() - k);
        return detail::index_of(k, q);
    }

    ANOMALIA_PER_BUILD bool is_lost(int i) const { return any_lost_ && lost_.data()[i] != 0; }

    ANOMALIA_PER_BUILD const T& at(const char* function, int k, int q) const {
        const int i = index(function, k, q);
        if (is_lost(i)) {
            detail::fail<std::out_of_range>(
                function, "k + q", k + q, "lower, or the type wider: this coefficient underflows");
        }
        return data()[i];
    }

    ANOMALIA_PER_BUILD T sum(int n, const T& e, const T& M) const {
        if constexpr (!is_exact) {
            if (!detail::is_eccentricity(e) || !detail::is_finite(M)) {
                return detail::refusal<T>("taylor_series", "e", e, "at least 0");
            }
            if (ANOMALIA_UNLIKELY(any_lost_)) {
                return detail::sum_along_ray(base_, n, e, M);
            }
        }
        return detail::partial_sum<T, T>(data(), n, e - base_.e, M - base_.M);
    }

    base_point<T> base_;
    int order_;
    bool any_lost_ = false;
    table<T> c_;
    table<char> lost_ = {}; // which of them underflow
};

template <class A, class B>
taylor_series(A, B, int) -> taylor_series<detail::real_t<A, B>>;

template <class T>
taylor_series(base_point<T>, int) -> taylor_series<T>;

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
