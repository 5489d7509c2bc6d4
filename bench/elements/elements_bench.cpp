// The functions of elements.hpp on random ellipses, in solves of release 1.0.0: scalar calls in its
// scalar calls, and range calls in its batch.
#include "contest.hpp"

#include <anomalia/elements.hpp>

#include "support/random.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace {

template <class Function, class... T>
void enter(const std::string& name, Function function, const std::vector<T>&... in) {
    std::vector<decltype(function(in[0]...))> out(contest::slice);
    const auto each = [=](const double*, const double*, double*, std::size_t n) mutable {
        for (std::size_t i = 0; i < n; ++i) {
            out[i] = function(in[i]...);
        }
    };
    const auto all = [=](const double*, const double*, double*, std::size_t) mutable {
        function(in..., out);
    };
    contest::enter<double>(name, contest::scalar_solve, contest::inputs::elliptic, each, nullptr);
    contest::enter<double>(name + ", range", contest::batch_solve, contest::inputs::elliptic, all,
                           nullptr);
}

} // namespace

#define ENTER(name, ...)                                                                           \
    enter(                                                                                         \
        #name, [](auto&&... x) { return anomalia::name(x...); }, __VA_ARGS__)

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): ranges of one length
    support::random draw(1);
    std::vector<anomalia::cometary_elements<double>> comets;
    std::vector<anomalia::state_vector<double>> states;
    std::vector<double> one(contest::slice, 1), e, r, h, k, lambda;
    for (std::size_t i = 0; i < contest::slice; ++i) {
        e.push_back(draw.uniform(0, 1));
        comets.push_back({1, e[i], draw.uniform(0, 3), draw.uniform(0, 6), draw.uniform(0, 6),
                          draw.uniform(-9, 9)});
        states.push_back(anomalia::to_state(comets[i], 1));
        r.push_back(draw.uniform(1, (1 + e[i]) / (1 - e[i])));
        h.push_back(draw.uniform(-0.7, 0.7));
        k.push_back(draw.uniform(-0.7, 0.7));
        lambda.push_back(draw.uniform(0, 6));
    }
    contest::enter_units();
    ENTER(to_cometary, states, one);
    ENTER(to_state, comets, one);
    ENTER(eccentric_longitude, h, k, lambda);
    ENTER(time_to_radius, one, e, r, one);
    return contest::run(argc, argv);
}
