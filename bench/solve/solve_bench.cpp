// solve_kepler and the true anomaly against the baselines. Set ANOMALIA_SIMD=avx2 to compare the
// AVX2 kernel with vector Markley built for AVX2.
#include "baselines.hpp"
#include "contest.hpp"

#include <anomalia/batch.hpp>

#if defined(HAVE_LIBNOVA)
#include <libnova/elliptic_motion.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>

namespace {

using contest::enter, contest::inputs, contest::loop, contest::solver;
using oracle::solution;

constexpr auto scalar = [](double e, double M) { return anomalia::solve_kepler(e, M); };
constexpr auto sine = [](double, double M) { return std::sin(M); };

template <class T>
void batch(const T* e, const T* M, T* E, std::size_t n) {
    anomalia::solve_kepler(e, M, E, n);
}

/// A loop in which each call waits for the sign of the last result.
template <class Scalar>
solver<double> chain(Scalar solve) {
    return [solve](const double* e, const double* M, double* E, std::size_t n) {
        double last = 1;
        for (std::size_t i = 0; i < n; ++i) {
            E[i] = last = solve(e[i], std::copysign(M[i], last));
        }
    };
}

solver<double> vector_markley() {
#if defined(HAVE_AVX2_MARKLEY)
    if (std::string(anomalia::simd_target()) == "avx2") {
        return baseline::vector_markley_avx2;
    }
#endif
    return baseline::vector_markley_native;
}

void enter_batches() {
    const std::string markley = "vector Markley";
    enter<double>(markley, "", inputs::elliptic, vector_markley());
    enter<double>("vector Markley, near-parabolic", markley, inputs::near_parabolic,
                  vector_markley());
    enter<double>("batch", markley, inputs::elliptic, batch<double>);
    enter<double>("batch, one e", markley, inputs::one_e,
                  [](auto e, auto M, auto E, auto n) { anomalia::solve_kepler(e[0], M, E, n); });
    enter<float>("batch, float", markley, inputs::elliptic, batch<float>);
    enter<double>("batch, hyperbolic", markley, inputs::hyperbolic, batch<double>);
    enter<float>("batch, hyperbolic, float", markley, inputs::hyperbolic, batch<float>);
    enter<double>("batch, near-parabolic", "batch", inputs::near_parabolic, batch<double>);
    enter<double>("batch, 2% zeros", "batch", inputs::some_zeros, batch<double>);
    enter<double>("batch, mixed", "batch, hyperbolic", inputs::mixed, batch<double>);
}

/// Calls of that length, one after another. The last of a slice starts early, so that it is whole.
template <class Batch>
solver<double> in_calls_of(std::size_t length, Batch solve) {
    return [=](const double* e, const double* M, double* E, std::size_t n) {
        for (std::size_t i = 0; i < n; i += length) {
            const std::size_t at = std::min(i, n - length);
            solve(e + at, M + at, E + at, length);
        }
    };
}

void enter_short_calls() {
    for (const std::size_t length : {1U, 8U, 20U, 50U, 100U}) {
        enter("calls of " + std::to_string(length), "batch", inputs::elliptic,
              in_calls_of(length, batch<double>), nullptr);
    }
}

void enter_angles() {
    alignas(64) static double second[contest::slice], third[contest::slice];
    enter<double>(
        "batch E, S, C", "batch", inputs::elliptic,
        [](auto e, auto M, auto S, auto n) {
            anomalia::solve_kepler_sin_cos(e, M, second, S, third, n);
        },
        &solution::S);
    enter<double>(
        "batch sin nu, cos nu", "batch", inputs::elliptic,
        [](auto e, auto M, auto sin_nu, auto n) {
            anomalia::true_anomaly_sin_cos(e, M, sin_nu, second, n);
        },
        &solution::sin_nu);
    enter<double>(
        "batch nu", "batch", inputs::elliptic,
        [](auto e, auto M, auto nu, auto n) { anomalia::true_anomaly(e, M, nu, n); },
        &solution::nu);
}

void enter_scalars() {
    const std::string sin = "std::sin";
    enter(sin, "", inputs::elliptic, loop(sine), nullptr);
    enter("scalar", sin, inputs::elliptic, loop(scalar));
    enter("scalar, near-parabolic", sin, inputs::near_parabolic, loop(scalar));
    enter("scalar, hyperbolic", sin, inputs::hyperbolic, loop(scalar));
    enter("std::sin, chain", "", inputs::elliptic, chain(sine), nullptr);
    enter("scalar, chain", "std::sin, chain", inputs::elliptic, chain(scalar), nullptr);
    enter("Markley", sin, inputs::elliptic, loop(baseline::scalar_markley));
    enter("Newton", sin, inputs::elliptic, loop(baseline::newton));
    enter("Newton, hyperbolic", sin, inputs::hyperbolic, loop(baseline::newton));
#if defined(HAVE_LIBNOVA)
    enter("libnova", sin, inputs::elliptic, loop([](double e, double M) {
              constexpr double pi = 3.141592653589793;
              const double E = ln_solve_kepler(e, M * (180 / pi)) * (pi / 180);
              return E < 0 ? E + 2 * pi : E;
          }));
#endif
}

} // namespace

int main(int argc, char** argv) {
    enter_batches();
    enter_angles();
    enter_scalars();
    enter_short_calls();
    std::printf("Instruction set: %s\n", anomalia::simd_target());
    return contest::run(argc, argv);
}
