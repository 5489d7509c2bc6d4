// Random views of each library, as the input and the output of a range call. The library's own
// access says which cells a view has, and no other cell may change.
#include <anomalia/detail/forms/range.hpp>
#include <anomalia/strided.hpp>

#include <Eigen/Core>
#include <armadillo>
#include <boost/multi_array.hpp>
#if __has_include(<xtensor/xadapt.hpp>)
#include <xtensor/xadapt.hpp>
#include <xtensor/xmanipulation.hpp>
#include <xtensor/xview.hpp>
#else
#include <xtensor/containers/xadapt.hpp>
#include <xtensor/misc/xmanipulation.hpp>
#include <xtensor/views/xview.hpp>
#endif

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#if defined(__cpp_lib_ranges) && !(defined(__clang__) && __clang_major__ < 16)
#define HAS_VIEWS
#include <ranges>
#endif
#if defined(__cpp_lib_generator) || (__cplusplus > 202002L && __has_include(<generator>))
#define HAS_GENERATOR
#include <generator>
#endif
#if defined(__STDCPP_FLOAT64_T__)
#include <stdfloat>
#endif

namespace {

using numbers = std::vector<double>;
using anomalia::strided;

struct negate {
    static constexpr const char *name = "negate", *result = "out";
    static constexpr struct { const char* name; } arguments[] = {{"x"}};

    template <class Tag, class T>
    void operator()(Tag, const anomalia::detail::column<T>* in, T* const* out,
                    std::size_t n) const {
        static_assert(std::is_same_v<T, double> || std::is_same_v<T, float>);
        for (std::size_t i = 0; i < n; ++i) {
            // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): a copier fills the block
            out[0][i] = -in[0].first[i * in[0].step];
        }
    }
};

template <class In, class Out>
void negated(In&& in, Out&& out) {
    anomalia::detail::over_ranges<negate>(negate{}, in, out);
}

int failures = 0;

void expect(bool right, const char* view, const char* how) {
    if (!right) {
        std::printf("%s: wrong %s\n", view, how);
        ++failures;
    }
}

std::mt19937 random_bits(19); // NOLINT(cert-msc32-c, cert-msc51-cpp)

int below(int bound) {
    return int(random_bits() % unsigned(bound));
}

/// `count` indices below `extent`, from `first` on and `step` apart.
struct slice {
    explicit slice(int extent)
        : first(below(extent)), step(1 + below(3)),
          count(1 + below((extent - 1 - first) / step + 1)) {}
    int last() const { return first + (count - 1) * step; }
    int first, step, count;
};

/// A matrix whose cells hold their own places, counted from 1, and a random part of it.
struct sample {
    int rows = 1 + below(below(2) == 0 ? 4 : 40), columns = 1 + below(below(2) == 0 ? 4 : 400);
    slice i{rows}, j{columns};
    numbers cells = fresh();

    numbers fresh() const {
        numbers places(std::size_t(rows) * std::size_t(columns));
        std::iota(places.begin(), places.end(), 1);
        return places;
    }
};

/// with_view(s, use) passes a view of s.cells to `use`. listed(view) gives its elements in the
/// order of their storage.
template <bool Writes = true, class WithView, class Listed>
void check(const char* name, WithView with_view, Listed listed) {
    for (int round = 0; round < 12; ++round) {
        sample s;
        with_view(s, [&](auto&& view) {
            const numbers places = listed(view);
            const std::size_t n = places.size();
            const auto check_cells = [&](const char* how, auto write) {
                numbers expected = s.fresh();
                for (std::size_t k = 0; k < n; ++k) {
                    write(expected, std::size_t(places[k]) - 1, k);
                }
                expect(s.cells == expected, name, how);
                std::iota(s.cells.begin(), s.cells.end(), 1);
            };
            negated(view, strided(s.cells.data(), n, 1));
            check_cells("as input",
                        [&](numbers& x, std::size_t, std::size_t k) { x[k] = -places[k]; });
            if constexpr (Writes) {
                negated(strided(s.cells.data(), n, 1), view);
                check_cells("as output", [](numbers& x, std::size_t cell, std::size_t k) {
                    x[cell] = -double(k + 1);
                });
                negated(view, view);
                check_cells("in place",
                            [](numbers& x, std::size_t cell, std::size_t) { x[cell] = -x[cell]; });
            }
        });
    }
}

// These take the view as an expression in the sample's matrix A, and in its slices i and j.
#define WITH_VIEW(...)                                                                             \
#__VA_ARGS__, [&](sample& s, auto use) { auto&& A = matrix(s); [[maybe_unused]] const slice i = s.i, j = s.j; use(__VA_ARGS__); }, listed
#define CHECK_VIEW(...) check(WITH_VIEW(__VA_ARGS__))
#define CHECK_INPUT(...) check<false>(WITH_VIEW(__VA_ARGS__))

/// A row whose strides are reported as those of a column, as Eigen 5 does for A(0, seq(0, 4, 2)).
struct misreported_row : Eigen::Map<Eigen::RowVectorXd, 0, Eigen::InnerStride<>> {
    using Map::Map;
    static Eigen::Index rowStride() { return 1; }
    static Eigen::Index colStride() { return 1; }
    static Eigen::Index innerStride() { return 1; }
};

void check_eigen() {
    using Eigen::seqN;
    const auto matrix = [](sample& s) {
        return Eigen::Map<Eigen::MatrixXd>(s.cells.data(), s.rows, s.columns);
    };
    const auto listed = [](const auto& view) {
        const auto copy = view.eval();
        return numbers(copy.data(), copy.data() + copy.size());
    };
    CHECK_VIEW(A.block(i.first, j.first, i.count, j.count).transpose());
    CHECK_VIEW(A(i.first, seqN(j.first, j.count, j.step)));
    CHECK_VIEW(A(seqN(i.first, i.count, i.step), seqN(j.last(), j.count, -j.step)));
    CHECK_VIEW(A.row(i.first).reverse());
    CHECK_VIEW(
        misreported_row(&A(i.first, j.first), j.count, Eigen::InnerStride<>(j.step * A.rows())));
    CHECK_INPUT(std::as_const(A).diagonal());
    CHECK_INPUT(std::as_const(A)(i.first, seqN(j.first, j.count, j.step)));
}

void check_xtensor() {
    const auto matrix = [](sample& s) {
        return xt::adapt(s.cells, std::array{std::size_t(s.rows), std::size_t(s.columns)});
    };
    const auto listed = [](const auto& view) {
        using order = xt::layout_type;
        return view.layout() == order::column_major
                   ? numbers(view.template begin<order::column_major>(),
                             view.template end<order::column_major>())
                   : numbers(view.begin(), view.end());
    };
    const auto part = [](slice k) { return xt::range(k.first, k.last() + 1, k.step); };
    CHECK_VIEW(xt::view(A, part(i), part(j)));
    CHECK_VIEW(xt::view(A, xt::drop(int{i.first}), part(j)));
    CHECK_VIEW(xt::flatten(xt::transpose(A)));
    CHECK_VIEW(xt::ravel<xt::layout_type::column_major>(A));
}

void check_armadillo() {
    const auto matrix = [](sample& s) {
        return arma::mat(s.cells.data(), arma::uword(s.rows), arma::uword(s.columns), false, true);
    };
    const auto listed = [](const arma::mat& copy) { return numbers(copy.begin(), copy.end()); };
    const auto part = [](slice k) {
        return arma::span(arma::uword(k.first), arma::uword(k.last()));
    };
    CHECK_VIEW(A(part(i), part(j)));
    CHECK_VIEW(A.diag(j.first));
    CHECK_INPUT(A(part(i), part(j)).t());
}

void check_multi_array() {
    const auto matrix = [](sample& s) {
        return boost::multi_array_ref<double, 2>(s.cells.data(), boost::extents[s.rows][s.columns]);
    };
    const auto listed = [](const auto& view) {
        numbers all;
        for (const auto& row : view) {
            all.insert(all.end(), row.begin(), row.end());
        }
        return all;
    };
    const auto part = [](slice k) {
        return boost::multi_array_types::index_range(k.first, k.last() + 1, k.step);
    };
    CHECK_VIEW((A.reindex(-i.first), A));
    CHECK_VIEW(A[boost::indices[part(i)][part(j)]]);
}

/// The members of pybind11's array_t, whose strides count bytes.
struct numpy_array {
    double* first;
    std::array<long, 2> extents, steps;

    const double* data() const { return first; }
    long size() const { return extents[0] * extents[1]; }
    static long itemsize() { return sizeof(double); }
    static long ndim() { return 2; }
    long shape(long axis) const { return extents[std::size_t(axis)]; }
    long strides(long axis) const { return steps[std::size_t(axis)] * itemsize(); }
};

void check_numpy() {
    const auto matrix = [](sample& s) {
        return [&s](slice i, slice j) { // A[i, j][::-1]
            return numpy_array{s.cells.data() + long{i.last()} * s.columns + j.first,
                               {i.count, j.count},
                               {-long{i.step} * s.columns, j.step}};
        };
    };
    const auto listed = [](const numpy_array& view) {
        numbers all;
        for (long k = 0; k < view.size(); ++k) {
            all.push_back(
                view.first[k / view.shape(1) * view.steps[0] + k % view.shape(1) * view.steps[1]]);
        }
        return all;
    };
    CHECK_INPUT(A(i, j));
}

/// It has data() and size(), and looks like a plain array at both ends, but is not one.
struct two_swapped {
    numbers& cells;

    double* data() const { return cells.data(); }
    std::size_t size() const { return cells.size(); }
    double& operator[](std::size_t k) const { return cells[size() > 5 && k / 2 == 1 ? k ^ 1 : k]; }
};

void check_others() {
    const auto matrix = [](sample& s) -> numbers& { return s.cells; };
    const auto listed = [](auto& view) {
        numbers all;
        for (std::size_t k = 0; k < view.size(); ++k) {
            all.push_back(view[k]);
        }
        return all;
    };
    CHECK_VIEW(two_swapped{A});
#if defined(__STDCPP_FLOAT64_T__)
    std::array<std::float64_t, 2> doubles{1, 2};
    std::array<std::float32_t, 2> floats{1, 2};
    negated(doubles, doubles);
    negated(floats, floats);
    expect(doubles[1] == -2 && floats[1] == -2, "std::float64_t and std::float32_t", "in place");
#endif
}

/// make() gives a range of 1, 2, 3 that can be read only once.
template <class Make>
void check_single_pass(const char* name, Make make) {
    const auto outcome = [&](std::size_t n) {
        numbers out(n);
        try {
            negated(make(), out);
        } catch (const std::invalid_argument& error) {
            return std::string(out == numbers(n) ? error.what() : "written");
        }
        return std::string(out == numbers{-1, -2, -3} ? "right" : "wrong");
    };
    expect(outcome(3) == "right", name, "as input");
    expect(outcome(200) == "anomalia::negate: x.size() = 3, but it must be out.size() = 200", name,
           "when short");
    expect(outcome(0) == "anomalia::negate: x.size() = 1 or more, but it must be out.size() = 0",
           name, "when long");
}

void check_standard_views() {
    struct stream_of_numbers {
        std::istringstream text{"1 2 3"};
        std::istream_iterator<double> begin() { return {text}; }
        static std::istream_iterator<double> end() { return {}; }
    };
    check_single_pass("istream_iterator", [] { return stream_of_numbers{}; });
#if defined(HAS_VIEWS)
    namespace views = std::views;
    const auto matrix = [](sample& s) -> numbers& { return s.cells; };
    const auto listed = [](auto& view) {
        numbers all;
        std::ranges::copy(view, std::back_inserter(all));
        return all;
    };
    CHECK_VIEW(A | views::drop(j.first) | views::take(j.count));
    CHECK_VIEW(A | views::reverse |
               views::filter([&](const double& x) { return (&x - A.data()) % (j.step + 1) != 1; }));
    CHECK_INPUT(A | views::reverse | views::transform([](double x) { return x; }));

    std::istringstream text;
    check_single_pass("views::istream", [&] {
        text = std::istringstream("1 2 3 4 5 6 7 8 9");
        return views::istream<double>(text) | views::take(3);
    });
#endif
#if defined(HAS_GENERATOR)
    check_single_pass("std::generator", []() -> std::generator<double> {
        co_yield 1;
        co_yield 2;
        co_yield 3;
    });
#endif
}

} // namespace

int main() { // NOLINT(bugprone-exception-escape)
    check_eigen();
    check_xtensor();
    check_armadillo();
    check_multi_array();
    check_numpy();
    check_others();
    check_standard_views();
    return failures == 0 ? 0 : 1;
}
