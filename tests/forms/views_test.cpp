// The views of Eigen, xtensor and Armadillo: elements pair by their index, and no other is touched.
#include "support/catch.hpp"

#include "pairing.hpp"

#include <Eigen/Core>
#include <armadillo>
#include <unsupported/Eigen/CXX11/Tensor>
#include <xtensor/xarray.hpp>
#include <xtensor/xmanipulation.hpp>
#include <xtensor/xtensor.hpp>
#include <xtensor/xview.hpp>

#include <numeric>
#include <stdexcept>
#include <vector>

using anomalia::solve_kepler;
using Eigen::MatrixXd, Eigen::VectorXd;
using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

namespace {

double root(double M) {
    return support::alone(0.5, M);
}

/// Distinct numbers, more to a row or a column than one block takes.
MatrixXd anomalies(int rows = 300, int columns = 300) {
    MatrixXd M(rows, columns);
    for (int i = 0; i < M.size(); ++i) {
        M(i) = 0.001 * (i + 1);
    }
    return M;
}

MatrixXd roots(MatrixXd M) {
    solve_kepler(0.5, M.data(), M.data(), static_cast<std::size_t>(M.size()));
    return M;
}

/// Solves from one view of a matrix into another view: of a second matrix, and of the same one.
template <class From, class To>
void check_views(From from, To to) {
    MatrixXd M = anomalies(), solved = roots(M), E = -M, expected = E;
    to(expected) = from(solved);
    solve_kepler(0.5, from(M), to(E));
    CHECK((E == expected));

    expected = M;
    to(expected) = from(solved);
    solve_kepler(0.5, from(M), to(M));
    CHECK((M == expected));
}

template <class Call>
std::string refusal(Call call) {
    return support::message_of<std::invalid_argument>(call);
}

} // namespace

TEST_CASE("A row of a small Eigen matrix") {
    const Eigen::Matrix3d M{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    Eigen::Matrix3d E = Eigen::Matrix3d::Zero();
    solve_kepler(0.5, M.row(0), E.row(0));
    CHECK(E(0, 0) == Approx(1.4987).margin(1e-4));
    CHECK(E(0, 1) == Approx(2.3542).margin(1e-4));
    CHECK(E(0, 2) == Approx(3.0472).margin(1e-4));
    CHECK(E.bottomRows(2).isZero(0));
}

TEST_CASE("Eigen's one-dimensional views") {
    const auto row = [](int i) { return [i](MatrixXd& A) { return A.row(i); }; };
    const auto column = [](MatrixXd& A) { return A.col(2); };
    check_views(row(0), row(0));
    check_views(row(0), row(1));
    check_views(row(299), column);
    check_views([](MatrixXd& A) { return A.diagonal(); }, column);
    check_views([](MatrixXd& A) { return A.col(2).reverse(); }, column);
    check_views(column, [](MatrixXd& A) { return A(Eigen::seq(Eigen::last, 0, -1), 2); });
    check_views(column, [](MatrixXd& A) {
        return Eigen::Map<VectorXd, 0, Eigen::InnerStride<>>(&A(299, 2), 300,
                                                             Eigen::InnerStride<>(-1));
    });
}

TEST_CASE("Eigen's blocks and transposes") {
    const auto block = [](int i, int j) {
        return [=](MatrixXd& A) { return A.block(i, j, 30, 70); };
    };
    const auto whole = [](MatrixXd& A) -> MatrixXd& { return A; };
    check_views(block(1, 2), block(1, 2));
    check_views(block(1, 2), block(3, 5));
    check_views(block(1, 2), block(31, 2));
    check_views([](MatrixXd& A) { return A.transpose(); }, whole);
    check_views(whole, [](MatrixXd& A) { return A.reverse(); });
}

TEST_CASE("Eigen's expressions, even those that read the output") {
    const MatrixXd A = anomalies(300, 2);
    VectorXd E(300);
    solve_kepler(0.5, A * Eigen::Vector2d(1, 0), E);
    CHECK((E == roots(A.col(0))));
    E = A.col(0);
    solve_kepler(0.5, 2 * E.reverse(), E);
    CHECK((E == roots(2 * A.col(0).reverse())));
}

TEST_CASE("Matrices pair by index, and with a vector in the order of their storage") {
    const MatrixXd M = anomalies(2, 3);
    const RowMajor by_rows = M;
    MatrixXd E(2, 3);
    solve_kepler(0.5, by_rows, E);
    CHECK((E == roots(M)));

    std::vector<double> flat(6);
    solve_kepler(0.5, M, flat);
    CHECK(flat[1] == root(M(1, 0)));
    solve_kepler(0.5, by_rows, flat);
    CHECK(flat[1] == root(M(0, 1)));

    E.setZero();
    MatrixXd tall = MatrixXd::Zero(3, 2), none(0, 3);
    CHECK(refusal([&] { solve_kepler(0.5, M, tall); }) ==
          "anomalia::solve_kepler: M's shape = 2 x 3, but it must be 3 x 2, like E");
    CHECK(support::contains(refusal([&] { solve_kepler(flat, by_rows, E); }), "M's order"));
    CHECK((tall.isZero(0) && E.isZero(0)));
    CHECK_NOTHROW(solve_kepler(0.5, none, none));
}

TEST_CASE("Eigen's tensors") {
    Eigen::Tensor<double, 3, Eigen::RowMajor> M(2, 3, 4);
    Eigen::Tensor<double, 3> E(2, 3, 4);
    std::iota(M.data(), M.data() + M.size(), 1);
    solve_kepler(0.5, M, E);
    CHECK(E(1, 0, 2) == root(M(1, 0, 2)));
    CHECK(E(0, 2, 1) == root(M(0, 2, 1)));
}

TEST_CASE("xtensor") {
    using matrix = xt::xtensor<double, 2>;
    matrix M = matrix::from_shape({3, 300}), solved = M, E = M, expected = M;
    std::iota(M.begin(), M.end(), 1);
    solve_kepler(0.5, M.data(), solved.data(), M.size());
    const auto check = [&](auto from, auto to) {
        E = expected = M;
        to(expected) = from(solved);
        solve_kepler(0.5, from(E), to(E));
        CHECK((E == expected));
    };
    const auto row = [](matrix& A) { return xt::row(A, 1); };
    check([](matrix& A) { return xt::row(A, 2); }, row);
    check([](matrix& A) { return xt::col(A, 2); }, [](matrix& A) { return xt::col(A, 5); });
    check([](matrix& A) { return xt::view(A, 1, xt::range(299, xt::placeholders::_, -1)); }, row);
    check([](matrix& A) { return xt::view(A, xt::keep(2, 0), xt::all()); },
          [](matrix& A) { return xt::view(A, xt::range(0, 2), xt::all()); });

    E = M / 2;
    solve_kepler(0.5, E * 2, E);
    CHECK((E == solved));

    auto cube = xt::xarray<double>::from_shape({2, 3, 4});
    auto other = xt::xarray<double, xt::layout_type::column_major>::from_shape({4, 3, 2});
    std::iota(cube.begin(), cube.end(), 1);
    solve_kepler(0.5, xt::transpose(cube), other);
    CHECK(other(3, 1, 0) == root(cube(0, 1, 3)));
    other.resize({2, 3, 4});
    solve_kepler(0.5, cube, other);
    CHECK(other(1, 0, 2) == root(cube(1, 0, 2)));
}

TEST_CASE("Armadillo") {
    const MatrixXd source = anomalies();
    const arma::mat M(source.data(), 300, 300), solved(roots(source).data(), 300, 300);
    arma::mat E = M, expected = M;
    const auto agree = [&] { return std::equal(E.begin(), E.end(), expected.begin()); };

    solve_kepler(0.5, M.row(1), E.col(2));
    expected.col(2) = solved.row(1).t();
    CHECK(agree());
    solve_kepler(0.5, M.submat(1, 2, 20, 31), E.submat(5, 6, 24, 35));
    expected.submat(5, 6, 24, 35) = solved.submat(1, 2, 20, 31);
    CHECK(agree());
    solve_kepler(0.5, M.diag(), E.row(7));
    expected.row(7) = solved.diag().t();
    CHECK(agree());
    solve_kepler(0.5, M.t(), E);
    expected = solved.t();
    CHECK(agree());

    arma::vec v = M.col(0) / 2;
    solve_kepler(0.5, 2 * v, v);
    CHECK(std::equal(v.begin(), v.end(), solved.begin()));

    RowMajor by_rows(300, 300);
    solve_kepler(0.5, M, by_rows);
    CHECK((by_rows == roots(source)));

    const arma::cube cube(source.data(), 4, 3, 2);
    std::vector<double> flat(12);
    solve_kepler(0.5, cube.subcube(1, 1, 0, 3, 2, 1), flat);
    CHECK(flat[10] == root(cube(2, 2, 1)));
}
