// The trait by which the library knows a dual number: a value that carries
// derivatives. The types of Ceres, Eigen and Boost.Math are known by their members, so none of
// those libraries is included.
#pragma once

#include "detail/base/dual_number.hpp"

#include <type_traits>
#include <utility>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// Specialise this to add a type D for forward-mode differentiation:
///
///     template <>
///     struct anomalia::dual_traits<D> {
///         using scalar = double;            // the type of the value; may be a dual number itself
///         static constexpr int order = 1;   // the highest total order of D's own derivatives
///         static scalar value(const D& x);
///     };
///
/// D must be copyable and constructible from a scalar, as a constant, and have D + D, D * D,
/// D + scalar and D * scalar. If D is an expression template, add `using number = ...;` with the
/// type that holds its result.
template <class D, class>
struct dual_traits {};

/// ceres::Jet.
template <class D>
struct dual_traits<
    D, std::enable_if_t<D::DIMENSION != 0, std::void_t<decltype(D::a), decltype(D::v)>>> {
    using scalar = decltype(D::a);
    static constexpr int order = 1;
    ANOMALIA_PER_BUILD static scalar value(const D& x) { return x.a; }
};

/// Eigen::AutoDiffScalar, and its expressions.
template <class D>
struct dual_traits<
    D, std::void_t<typename D::DerType::PlainObject, decltype(std::declval<D>().derivatives())>> {
    template <template <class> class AutoDiffScalar, class Gradient>
    static AutoDiffScalar<typename D::DerType::PlainObject> stored(const AutoDiffScalar<Gradient>&);

    using number = decltype(stored(std::declval<D>()));
    using scalar = typename number::Scalar;
    static constexpr int order = 1;
    ANOMALIA_PER_BUILD static scalar value(const D& x) { return x.value(); }
};

/// The fvar of boost::math::differentiation, in any number of variables.
template <class D>
struct dual_traits<
    D,
    std::enable_if_t<D::depth != 0, std::void_t<typename D::root_type, decltype(D::order_sum)>>> {
    using scalar = typename D::root_type;
    static constexpr int order = static_cast<int>(D::order_sum);
    ANOMALIA_PER_BUILD static scalar value(const D& x) { return static_cast<scalar>(x); }
};

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
