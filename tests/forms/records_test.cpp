// Records as values, and in the range form: as structs, in tables and in columns.
#include "support/catch.hpp"

#include "pairing.hpp"

#include <anomalia/elements.hpp>
#include <anomalia/propagate.hpp>
#include <anomalia/strided.hpp>

#include <Eigen/Core>

#include <array>
#include <cfenv>
#include <cmath>
#include <deque>
#include <numeric>
#include <stdexcept>
#include <type_traits>
#include <vector>

using anomalia::records, anomalia::state_vector;
using state = state_vector<double>;
using numbers = std::vector<double>;

namespace {

/// Where the kernel last found its first input and its first output, and how often it has run.
struct {
    const void *in, *out;
    int calls;
} seen;

/// Reverses a state and scales it, so that each column can be told from the others.
struct mirror {
    static constexpr const char *name = "mirror", *result = "out";
    static constexpr support::argument arguments[] = {{"s"}, {"factor"}};

    template <class Tag, class T>
    void operator()(Tag, const anomalia::detail::column<T>* in, T* const* out,
                    std::size_t n) const {
        seen = {in[0].first, out[0], seen.calls + 1};
        for (std::size_t i = 0; i < n; ++i) {
            T x[7];
            for (std::size_t k = 0; k < 7; ++k) {
                x[k] = in[k].first[i * in[k].step];
            }
            for (std::size_t k = 0; k < 6; ++k) {
                out[5 - k][i] = x[k] * x[6];
            }
        }
    }
};

template <class... Arguments>
void mirrored(Arguments&&... arguments) {
    seen = {};
    anomalia::detail::over_ranges<mirror, state_vector, state_vector>(mirror{}, arguments...);
}

template <class Call>
std::string refusal(Call call) {
    return support::message_of<std::invalid_argument>(call);
}

} // namespace

TEST_CASE("Records flatten to columns, in place too") {
    std::vector<float> factor(300);
    for (std::size_t i = 0; i < 300; ++i) {
        factor[i] = float(i);
    }
    std::vector<state_vector<float>> states(300, {{1, 2, 3}, {4, 5, 6}});
    mirrored(states[0], factor, states);
    mirrored(states, 0.1, states);
    for (std::size_t i = 0; i < 300; ++i) {
        const auto scaled = [&](double x) { return float(x * double(i) * 0.1); };
        REQUIRE(states[i].r == std::array{scaled(1), scaled(2), scaled(3)});
        REQUIRE(states[i].v == std::array{scaled(4), scaled(5), scaled(6)});
    }

    std::feclearexcept(FE_ALL_EXCEPT);
    mirrored(anomalia::state_vector<double>{{1e39, -1e39, 0x1.fffffefp127}, {}}, 1, states);
    CHECK_FALSE(std::fetestexcept(FE_OVERFLOW));
    CHECK(states[0].v == std::array{0x1.fffffep127F, -HUGE_VALF, HUGE_VALF});
}

TEST_CASE("Tables of records in one array may have any strides, and overlap in any way") {
    numbers before(20000);
    std::iota(before.begin(), before.end(), 1);
    for (const std::ptrdiff_t n : {0, 1, 2, 7, 300}) {
        const std::array<std::ptrdiff_t, 2> strides[] = {{6, 1},  {1, n + 1}, {1, -n - 1},
                                                         {7, -1}, {-6, 1},    {12, 2}};
        for (const auto& from : strides) {
            for (const auto& to : strides) {
                for (const std::ptrdiff_t shift : {0, 1, -6, 301, 1505, 6000}) {
                    CAPTURE(n, from, to, shift);
                    numbers all = before, expected = before;
                    double *const in = &all[6000], *const out = in + shift;
                    for (std::ptrdiff_t i = 0; i < 6 * n; ++i) {
                        expected.data()[6000 + shift + i / 6 * to[0] + (5 - i % 6) * to[1]] =
                            2 * in[i / 6 * from[0] + i % 6 * from[1]];
                    }
                    mirrored(records<state_vector>(in, n, from[0], from[1]), 2.0,
                             records<state_vector>(out, n, to[0], to[1]));
                    REQUIRE((all == expected));
                }
            }
        }
    }
}

TEST_CASE("Fields that are plain arrays reach the kernel with no copy") {
    numbers x(300, 1), y(300, 2), z(300, 3), vx(300, 4), vy(300, 5), vz(300, 6);
    const auto columns = records<state_vector>(x, y, z, vx, vy, vz);
    CHECK(columns.size() == 300);
    mirrored(columns, 2.0, columns);
    CHECK((seen.in == x.data() && seen.out == x.data() && seen.calls == 1));
    CHECK((x == numbers(300, 12) && vz == numbers(300, 2)));

    Eigen::MatrixXd A(300, 6);
    mirrored(columns, 0.5, records<state_vector>(A.data(), A.rows(), 1, A.rows()));
    CHECK((seen.in == x.data() && seen.out == A.data() && seen.calls == 1));
    CHECK(A.row(299) == Eigen::RowVectorXd::LinSpaced(6, 1, 6));

    std::vector<state> structs(300);
    mirrored(records<state_vector>(A.col(0), A.col(1), A.col(2), A.col(3), A.col(4), A.col(5)), 1.0,
             structs);
    CHECK(seen.in == &A(256, 0)); // the last block
    CHECK(structs[299] == state{{6, 5, 4}, {3, 2, 1}});
}

TEST_CASE("Each field may be a range of its own kind") {
    numbers x(200, 1), y(400, 2);
    std::deque<double> z(200, 3);
    Eigen::MatrixXd A = Eigen::MatrixXd::Constant(2, 200, 4);
    const Eigen::VectorXd ones = Eigen::VectorXd::Ones(200);
    numbers vz(200);
    mirrored(records<state_vector>(x, anomalia::strided(&y[0], 200, 2), z, A.row(0), 5 * ones,
                                   numbers(200, 6)),
             1.0,
             records<state_vector>(x, anomalia::strided(&y[1], 200, 2), z, A.row(0), A.row(1), vz));
    CHECK(std::array{x[199], y[399], z[199], A(0, 199), A(1, 199), vz[199]} ==
          std::array<double, 6>{6, 5, 4, 3, 2, 1});
    CHECK(y[398] == 2);
}

TEST_CASE("Records that do not pair up, or share their places, are refused") {
    numbers a(3), b(3), shorter(2), all(18);
    CHECK(refusal([&] {
              mirrored(records<state_vector>(a, a, a, shorter, a, a), b,
                       records<state_vector>(&all[0], 3, 6, 1));
          }) == "anomalia::mirror: s[3].size() = 2, but it must be factor.size() = 3");
    for (const std::array<int, 2> strides : {std::array{0, 1}, {6, 0}, {1, 2}, {5, 1}}) {
        CHECK(support::contains(refusal([&] {
                                    mirrored(
                                        state{{1, 1, 1}, {1, 1, 1}}, 1,
                                        records<state_vector>(&all[0], 3, strides[0], strides[1]));
                                }),
                                "elements are distinct"));
    }
    CHECK(all == numbers(18));
}

TEST_CASE("propagate gives the same bits for structs, a C array and columns") {
    constexpr std::size_t n = 200;
    std::vector<state> before(n), after(n);
    double rows[n][6];
    Eigen::MatrixXd columns(n, 6);
    for (std::size_t i = 0; i < n; ++i) {
        before[i] = {{1, 0.01 * double(i), 0.2}, {0.1, 1, 0.005 * double(i)}};
        anomalia::store_state(before[i], rows[i]);
        anomalia::store_state(before[i], columns.row(Eigen::Index(i)));
    }
    anomalia::propagate(before, 2.0, 1.0, after);
    const auto by_rows = records<state_vector>(rows, n, 6, 1),
               by_columns = records<state_vector>(columns.data(), n, 1, n);
    anomalia::propagate(by_rows, 2.0, 1.0, by_rows);
    anomalia::propagate(by_columns, 2.0, 1.0, by_columns);
    for (std::size_t i = 0; i < n; ++i) {
        REQUIRE(after[i] != before[i]);
        REQUIRE(anomalia::load_state(rows[i]) == after[i]);
        REQUIRE(anomalia::load_state(columns.row(Eigen::Index(i))) == after[i]);
    }
}

TEST_CASE("A state goes to and from any six numbers") {
    const state s = anomalia::load_state(Eigen::Matrix<double, 6, 1>(1, 2, 3, 4, 5, 6));
    CHECK((s.r == std::array{1.0, 2.0, 3.0} && s.v == std::array{4.0, 5.0, 6.0}));
    std::array<double, 6> six{};
    anomalia::store_state(s, six);
    CHECK(six == std::array<double, 6>{1, 2, 3, 4, 5, 6});
    CHECK(anomalia::load_state(std::array{1, 2, 3, 4, 5, 6}) == s);

    numbers five(5);
    CHECK(refusal([&] { anomalia::store_state(s, five); }) ==
          "anomalia::store_state: numbers.size() = 5, but it must be 6");
    CHECK(
        support::contains(refusal([&] { (void)anomalia::load_state(numbers(7)); }), "size() = 7"));
    CHECK(five == numbers(5));
}

TEST_CASE("Records deduce their type from braces, and compare by every number") {
    using anomalia::keplerian_elements;
    const keplerian_elements elements{1.0, 0.1, 0, 0, 0, 2};
    const state_vector whole{{1, 0, 0}, {0, 1, 0}}, mixed{{1.0, 0, 0}, {0, 1, 0}};
    const state_vector single{{1.F, 0.F, 0.F}, {0.F, 1.F, 0.F}}, copied{single.r, single.v};
    static_assert(std::is_same_v<decltype(elements), const keplerian_elements<double>>);
    static_assert(std::is_same_v<decltype(mixed), const state>);
    static_assert(std::is_same_v<decltype(copied), const state_vector<float>>);
    CHECK(elements == keplerian_elements<double>{1, 0.1, 0, 0, 0, 2});
    CHECK(elements != keplerian_elements<double>{1, 0.1, 0, 0, 0, 3});
    CHECK(whole == state{{1, -0.0, 0}, {0, 1, 0}});
    CHECK(anomalia::sin_cos{0.0, std::nan("")} != anomalia::sin_cos{0.0, std::nan("")});
    CHECK(anomalia::propagate({{1, 0, 0}, {0, 1, 0}}, 1.0, 1.0).r[0] == Approx(std::cos(1.0)));
    CHECK(anomalia::to_keplerian({{2, 0, 0}, {0, 1, 0}}, 2.0).a == 2);
}

namespace {

struct weights {
    double scale;
    int component;
};
template <class>
using any_weights = weights;

/// One component of a vector, scaled and less the vector's first.
struct pick {
    static constexpr const char *name = "pick", *result = "out";
    static constexpr support::argument arguments[] = {{"r"}, {"way"}};

    template <class Tag, class T>
    void operator()(Tag, const anomalia::detail::column<T>* in, T* const* out,
                    std::size_t n) const {
        for (std::size_t i = 0; i < n; ++i) {
            const auto x = [&](std::size_t k) { return in[k].first[i * in[k].step]; };
            out[0][i] = x(std::size_t(x(4))) * x(3) - x(0);
        }
    }
};

} // namespace

template <>
struct anomalia::detail::flattening<weights> {
    static std::array<double, 2> of(const weights& w) { return {w.scale, double(w.component)}; }
};

TEST_CASE(
    "Three numbers, or a struct of other types, are one value or a range where a call says so") {
    const auto picked = [](const auto& r, const auto& way) {
        using namespace anomalia::detail;
        std::array<float, 3> out{};
        over_ranges<pick, one_number, three_numbers, any_weights>(pick{}, r, way, out);
        return out;
    };
    const std::array<float, 3> r{1, 2, 3};
    const std::vector<weights> ways{{10, 1}, {10, 2}, {1 + 0x1p-40, 0}};
    CHECK(picked(r, ways[0]) == std::array<float, 3>{19, 19, 19});
    CHECK(picked(r, ways[2])[0] == 0x1p-40F);
    CHECK(picked(r, ways) == std::array<float, 3>{19, 29, 0x1p-40F});
    CHECK(picked(std::vector{r, {0, 5, 0}, {0, 6, 0}}, ways[0]) ==
          std::array<float, 3>{19, 50, 60});
}
