// What correct rounding costs: against the ordinary solver, and on the inputs that are slowest.
#include "contest.hpp"

#include "support/nearest.hpp"
#include "support/regions.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <string>
#include <vector>

namespace {

using contest::enter, contest::inputs, contest::loop;
namespace nearest = anomalia::correctly_rounded;

template <class T>
void enter_pair(const std::string& form, inputs drawn, const std::string& unit,
                const contest::solver<T>& ordinary, const contest::solver<T>& rounded) {
    enter<T>(form, unit, drawn, ordinary);
    enter<T>("nearest, " + form, form, drawn, rounded);
}

template <class T>
void enter_batches(const std::string& form, inputs drawn) {
    enter_pair<T>(
        form, drawn, contest::batch_solve,
        [](auto e, auto M, auto E, auto n) { anomalia::solve_kepler(e, M, E, n); },
        [](auto e, auto M, auto E, auto n) { nearest::solve_kepler(e, M, E, n); });
}

void enter_forms(const std::string& kind, inputs drawn) {
    enter_batches<double>("batch" + kind, drawn);
    enter_batches<float>("float batch" + kind, drawn);
    enter_pair("scalar" + kind, drawn, contest::scalar_solve,
               loop([](double e, double M) { return anomalia::solve_kepler(e, M); }),
               loop([](double e, double M) { return nearest::solve_kepler(e, M); }));
}

/// The best of three, in microseconds.
double time_of(double e, double M) {
    using clock = std::chrono::steady_clock;
    double best = 1e9;
    for (int i = 0; i < 3; ++i) {
        const auto begin = clock::now();
        [[maybe_unused]] const volatile double E = nearest::solve_kepler(e, M);
        best =
            std::min(best, std::chrono::duration<double, std::micro>(clock::now() - begin).count());
    }
    return best;
}

void print_times(const char* name, const std::vector<support::near_tie<double>>& cases) {
    std::vector<double> times(cases.size());
    std::transform(cases.begin(), cases.end(), times.begin(),
                   [](auto at) { return time_of(at.e, at.M); });
    std::sort(times.begin(), times.end());
    std::printf("%-36s median %5.1f us, worst %5.1f us\n", name, times[times.size() / 2],
                times.back());
}

void print_times(const char* name, support::e_range e, double least_M, double largest_M) {
    support::sampler<double> draw;
    support::random size(1);
    std::vector<support::near_tie<double>> cases(1000);
    for (auto& at : cases) {
        at = {draw.eccentricity(e), size.log_uniform(least_M, largest_M)};
    }
    print_times(name, cases);
}

/// How many random inputs in ten million the fast tests leave to the fallback.
template <int lambda>
int fallbacks(support::region where) {
    namespace general = anomalia::detail::general;
    int count = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        const support::sample<double> in(where, 100000, seed);
        for (std::size_t i = 0; i < in.e.size(); ++i) {
            general::context<lambda, general::one_double> call;
            const general::one_double x[] = {in.e[i], in.M[i]};
            general::run_stages<anomalia::detail::function::nearest_root>(
                call, +x, std::index_sequence<0, 1>{}, std::index_sequence<0>{});
            count += any(call.handed_on) ? 1 : 0;
        }
    }
    return count;
}

} // namespace

int main(int argc, char** argv) {
    std::printf("Instruction set: %s\n", anomalia::simd_target());
    if (argc == 2 && std::string(argv[1]) == "fallback") {
        std::printf("Fallbacks in 1e7: %d on ellipses, %d on hyperbolas\n",
                    fallbacks<1>(support::region::ellipse),
                    fallbacks<-1>(support::region::hyperbola));
        print_times("near ties", support::near_ties<double>(1000, 1));
        print_times("M below 2^-100", support::e_range::bound, 1e-320, 0x1p-100);
        print_times("ellipse, M from 2^34 to 2^53", support::e_range::bound, 0x1p34, 0x1p53);
        print_times("hyperbola, M past 2^45", support::e_range::hyperbola, 0x1p45, 1e308);
        return 0;
    }
    contest::enter_units();
    enter_forms("", inputs::elliptic);
    enter_forms(", hyperbolic", inputs::hyperbolic);
    enter_forms(", near e = 1", inputs::near_parabolic);
    return contest::run(argc, argv);
}
