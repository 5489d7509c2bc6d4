// A long array shared among threads. However it is cut, the results are the same bits.
#include <anomalia/batch.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <vector>

int main() {
    constexpr std::size_t n = 1'000'003, part = 10'000;
    std::vector<double> e(n), M(n), E(n), E_alone(n);
    for (std::size_t i = 0; i < n; ++i) {
        e[i] = static_cast<double>(i % 1201) / 1000; // ellipses and some hyperbolas
        M[i] = static_cast<double>(i) / 1000;
    }

    int threads = 0;
#pragma omp parallel reduction(+ : threads)
    {
        ++threads;
#pragma omp for
        for (std::size_t i = 0; i < n; i += part) {
            anomalia::solve_kepler(&e[i], &M[i], &E[i], std::min(part, n - i));
        }
    }

    anomalia::solve_kepler(e.data(), M.data(), E_alone.data(), n);
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the bits are the point
    const bool same = std::memcmp(E.data(), E_alone.data(), n * sizeof(double)) == 0;
    std::printf("%zu solves on %d threads with %s: %s as on one\n", n, threads,
                anomalia::simd_target(), same ? "the same bits" : "NOT the same bits");
    return same ? 0 : 1;
}
