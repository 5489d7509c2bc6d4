// The long sweep of correctly_rounded::solve_kepler. MPFR would take hours over every input, so a
// residual in long double clears those that are far from a tie. MPFR judges the rest, and a sample.
#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

#include "support/nearest.hpp"
#include "support/regions.hpp"

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>
#include <vector>

namespace {

using support::e_range, support::M_range;

constexpr std::size_t chunk = 1000;
constexpr double any_size = std::numeric_limits<double>::max();

/// The last four are mostly for the slow fallback.
constexpr struct {
    const char* name;
    double share;
    e_range e;
    M_range M;
    double largest_M = any_size;
} parts[] = {{"ellipse", 0.4, e_range::ellipse, M_range::one_turn},
             {"apoapsis", 0.1, e_range::bound, M_range::apoapsis},
             {"many turns", 0.05, e_range::bound, M_range::many_turns, 0x1p34},
             {"multiple of pi", 0.046, e_range::bound, M_range::near_multiple_of_pi, 0x1p34},
             {"ellipse corner", 0.08, e_range::below_one, M_range::small},
             {"radial", 0.02, e_range::one, M_range::small},
             {"hyperbola", 0.2, e_range::hyperbola, M_range::up_to_50},
             {"hyperbola wide", 0.05, e_range::unbound, M_range::wide, 0x1p40},
             {"hyperbola corner", 0.05, e_range::above_one, M_range::small},
             {"all turns", 0.001, e_range::bound, M_range::many_turns},
             {"all multiples of pi", 0.001, e_range::bound, M_range::near_multiple_of_pi},
             {"all hyperbolas", 0.001, e_range::unbound, M_range::wide},
             {"random bits", 0.001, e_range::random_bits, M_range::random_bits}};

/// Whether the root is clearly within half of `gap` from E. The margin is 16 roundings of the terms
/// of the residual, and 1/256 of the gap.
bool is_clear(long double e, long double M, long double E, long double gap) {
    const long double lambda = e <= 1 ? 1 : -1, eps = std::abs(1 - e);
    long double S = 0, residual = 0, terms = M;
    if (E < 1) {
        long double excess = 1;
        for (int n = 23; n > 3; n -= 2) {
            excess = 1 - excess * (lambda * E * E / static_cast<long double>(n * (n - 1)));
        }
        excess *= E * E * E / 6;
        S = E - lambda * excess;
        residual = eps * E + e * excess - M;
    } else {
        S = e <= 1 ? std::sin(E) : std::sinh(E);
        residual = (lambda * E - M) - lambda * e * S;
        terms = std::abs(lambda * E - M) + e * std::abs(S);
    }
    const auto half = static_cast<double>(E / 2);
    const long double s = e <= 1 ? std::sin(half) : std::sinh(half), slope = eps + 2 * e * s * s;
    const bool straight = e * gap * (std::abs(S) + gap) < 0x1p-10L * slope;
    const long double doubt = 8 * std::numeric_limits<long double>::epsilon() * terms;
    return straight && std::abs(residual) + doubt < (0.5L - 0x1p-8L) * gap * slope;
}

struct tally {
    std::size_t inputs = 0, judged = 0, misses = 0;
};

template <class T>
void check(T e, T M, T scalar, T batch, tally& count) {
    const T E = std::abs(scalar);
    const bool sampled = count.inputs++ % 1000 == 0;
    bool right = scalar == batch && std::signbit(scalar) == std::signbit(M);
    if (sampled || !is_clear(e, std::abs(M), E, E - std::nextafter(E, T(0)))) {
        ++count.judged;
        right = right && oracle::is_nearest(e, M, scalar);
    }
    if (!right && ++count.misses <= 10) {
        std::printf("MISS: e = %a, M = %a gives %a, and in a batch %a\n", e, M, scalar, batch);
    }
}

template <class T>
bool sweep(double n) {
    tally all;
    support::sampler<T> draw(13);
    std::vector<T> e(chunk), M(chunk), E(chunk);
    for (const auto& part : parts) {
        tally count;
        while (static_cast<double>(count.inputs) < std::round(part.share * n)) {
            for (std::size_t i = 0; i < chunk; ++i) {
                e[i] = draw.eccentricity(part.e);
                do {
                    M[i] = draw.anomaly(part.M);
                } while (std::abs(M[i]) > part.largest_M);
            }
            anomalia::correctly_rounded::solve_kepler(e, M, E);
            for (std::size_t i = 0; i < chunk; ++i) {
                check(e[i], M[i], anomalia::correctly_rounded::solve_kepler(e[i], M[i]), E[i],
                      count);
            }
        }
        std::printf("%-20s %10zu inputs, %9zu judged by MPFR, %zu misses\n", part.name,
                    count.inputs, count.judged, count.misses);
        std::fflush(stdout);
        all = {all.inputs + count.inputs, all.judged + count.judged, all.misses + count.misses};
    }
    std::printf("%-20s %10zu inputs, %9zu judged by MPFR, %zu misses\n", anomalia::simd_target(),
                all.inputs, all.judged, all.misses);
    return all.misses == 0;
}

} // namespace

int main(int argc, char** argv) {
    const std::string type = argc == 3 ? argv[1] : "";
    if ((type != "float" && type != "double") || !(std::atof(argv[2]) >= 1)) {
        std::fputs("usage: nearest_sweep float|double N\n", stderr);
        return 2;
    }
    return (type == "float" ? sweep<float> : sweep<double>)(std::atof(argv[2])) ? 0 : 1;
}
