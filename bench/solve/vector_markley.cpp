// Markley's method in short passes that GCC vectorises with libmvec. It is built with -O3
// -ffast-math, once for each instruction set, under the name VECTOR_MARKLEY.
#include "baselines.hpp"
#include "markley.hpp"

void baseline::VECTOR_MARKLEY(const double* e, const double* M, double* E, std::size_t n) {
    constexpr std::size_t block = 256;
    alignas(64) double reduced[block], d[block], q[block], r[block], x[block], S[block], C[block];
    for (std::size_t done = 0; done < n; done += block, e += block, M += block, E += block) {
        const std::size_t size = n - done < block ? n - done : block;
        for (std::size_t i = 0; i < size; ++i) {
            reduced[i] = markley::reduce(M[i]);
            const markley::cubic cubic = markley::make_cubic(e[i], std::abs(reduced[i]));
            d[i] = cubic.d;
            q[i] = cubic.q;
            r[i] = cubic.r;
            x[i] = markley::radicand(cubic);
        }
        for (std::size_t i = 0; i < size; ++i) {
            x[i] = std::cbrt(x[i]);
        }
        for (std::size_t i = 0; i < size; ++i) {
            x[i] = markley::start({d[i], q[i], r[i]}, x[i], std::abs(reduced[i]));
        }
        for (std::size_t i = 0; i < size; ++i) {
            S[i] = std::sin(x[i]);
        }
        for (std::size_t i = 0; i < size; ++i) {
            C[i] = std::cos(x[i]);
        }
        for (std::size_t i = 0; i < size; ++i) {
            const double root = markley::correct(e[i], std::abs(reduced[i]), x[i], S[i], C[i]);
            E[i] = (M[i] - reduced[i]) + std::copysign(root, reduced[i]);
        }
    }
}
