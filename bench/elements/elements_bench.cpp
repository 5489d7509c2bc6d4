// The functions of elements.hpp in both forms: on random ellipses, on inputs that are unusual but
// stay fast, and on those that are slow.
#include "timing.hpp"

#include <anomalia/batch.hpp>

#include <cmath>
#include <string>
#include <vector>

#define ENTER(name, inputs, ...)                                                                   \
    timing::enter_both_forms(#name + std::string(inputs), FUNCTION(name), __VA_ARGS__)

namespace {

using state = anomalia::state_vector<double>;
using keplerian = anomalia::keplerian_elements<double>;
using timing::array_of;

template <class T>
std::vector<T> copies_of(const T& x) {
    return std::vector<T>(timing::count, x);
}

void enter_ordinary(support::random& draw) {
    const auto uniform = [&](double low, double high) {
        return array_of([&] { return draw.uniform(low, high); });
    };
    const auto comets = array_of([&] { return timing::any_ellipse(draw); });
    const auto each_of = [](const auto& all, auto convert) {
        return array_of([&, next = all.begin()]() mutable { return convert(*next++, 1); });
    };
    const auto states = each_of(comets, FUNCTION(to_state));
    const auto planets = each_of(states, FUNCTION(to_keplerian));
    const auto e = uniform(0, 1), times = uniform(-100, 100);

    ENTER(solve_kepler, "", e, uniform(0, 6.28));
    ENTER(to_keplerian, "", states, 1.0);
    ENTER(to_cometary, "", states, 1.0);
    ENTER(to_equinoctial, "", states, 1.0);
    ENTER(to_modified_equinoctial, "", states, 1.0);
    ENTER(to_state, ", Keplerian", planets, 1.0);
    ENTER(to_state, ", cometary", comets, 1.0);
    ENTER(to_state, ", equinoctial", each_of(states, FUNCTION(to_equinoctial)), 1.0);
    ENTER(to_state, ", modified", each_of(states, FUNCTION(to_modified_equinoctial)), 1.0);
    ENTER(ephemeris, ", Keplerian", planets, times, 1.0);
    ENTER(ephemeris, ", cometary", comets, times, 1.0);
    ENTER(ephemeris, ", one Keplerian", keplerian{1, 0.5, 1, 2, 3, 4}, times, 1.0);
    ENTER(ephemeris, ", one cometary", (anomalia::cometary_elements{1, 0.5, 1, 2, 3, 4}), times,
          1.0);
    ENTER(eccentric_longitude, "", uniform(-0.7, 0.7), uniform(-0.7, 0.7), uniform(0, 6));
    const auto r = each_of(e, [&](double x, int) { return draw.uniform(1, (1 + x) / (1 - x)); });
    ENTER(time_to_radius, "", 1.0, e, r, 1.0);
}

void enter_unusual(support::random& draw) {
    ENTER(to_keplerian, ", cgs", copies_of(state{{3e24, 1e24, 1e23}, {1e7, 2e8, 1e7}}), 1.3e41);
    ENTER(to_keplerian, ", z = 1e-40", copies_of(state{{1, 0.5, 1e-40}, {0.1, 1, 0}}), 1.0);
    ENTER(to_keplerian, ", parabola", copies_of(state{{1, 0, 0}, {1, 1, 0}}), 1.0);
    ENTER(to_state, ", Keplerian in cgs", copies_of(keplerian{3e24, 0.5, 1, 2, 3, 4}), 1.3e41);
    ENTER(to_state, ", cometary in cgs",
          copies_of(anomalia::cometary_elements{3e24, 0.5, 1, 2, 3, 1e16}), 1.3e41);
    ENTER(eccentric_longitude, "(0, 1, 0)", copies_of(0.0), 1.0, 0.0);
    const auto angle = [&] { return 6.28 * draw.log_uniform(1e10, 1e12); };
    ENTER(to_state, ", Keplerian, 1e10 to 1e12 periods",
          array_of([&] { return keplerian{1, draw.uniform(0, 1), 1, 2, 3, angle()}; }), 1.0);
    ENTER(to_state, ", cometary, 1e10 to 1e12 periods", array_of([&] {
              auto comet = timing::any_ellipse(draw);
              comet.dt = angle() / std::pow(1 - comet.e, 1.5);
              return comet;
          }),
          1.0);
    ENTER(ephemeris, ", 1e10 to 1e12 periods", keplerian{1, 0.5, 1, 2, 3, 4}, array_of(angle), 1.0);
}

void enter_slow() {
    ENTER(to_keplerian, ", z = 1e-70", copies_of(state{{1, 0.5, 1e-70}, {0.1, 1, 0}}), 1.0);
    ENTER(to_equinoctial, ", z = 1e-70", copies_of(state{{1, 0.5, 1e-70}, {0.1, 1, 0}}), 1.0);
    ENTER(to_state, ", 1e15 periods", copies_of(keplerian{1, 0.5, 1, 2, 3, 6e15}), 1.0);
    ENTER(to_state, ", omega = 1e11", copies_of(keplerian{1, 0.5, 1, 2, 1e11, 4}), 1.0);
    ENTER(eccentric_longitude, ", lambda = 1e11", copies_of(0.1), 0.2, 1e11);
    ENTER(time_to_radius, ", q = 1e40", copies_of(1e40), 0.5, 2e40, 1.0);
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): ranges of one length
    support::random draw(1);
    enter_ordinary(draw);
    enter_unusual(draw);
    enter_slow();
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
