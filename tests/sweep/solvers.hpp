// Every kernel that this machine can run, side by side in one process.
#pragma once

#include <anomalia/anomaly.hpp>
#include <anomalia/batch.hpp>

#include "screen.hpp"
#include "support/regions.hpp"

#include <string>
#include <type_traits>
#include <vector>

namespace sweep {

namespace detail = anomalia::detail;

/// A vector target, the scalar solver, or the scalar solver of a machine without FMA.
struct solver {
    enum class way { scalar, no_fma, avx2, avx512, neon };

    std::string name;
    way by;

    /// The columns of E alone, or of every quantity.
    template <class T>
    values<std::vector<T>> solve(const support::sample<T>& in, bool with_angles) const {
        values<std::vector<T>> out;
        if (!with_angles) {
            fill<detail::function::solve_kepler>(in, out, E);
            return out;
        }
        fill<detail::function::solve_kepler_full>(in, out, E, S, C, dE_de, dE_dM);
        fill<detail::function::solve_kepler_sin_cos>(in, out, E, S, C);
        fill<detail::function::true_anomaly>(in, out, nu);
        fill<detail::function::true_anomaly_sin_cos>(in, out, sin_nu, cos_nu);
        return out;
    }

private:
    template <class Function, class T, class... Column>
    void fill(const support::sample<T>& in, values<std::vector<T>>& out, Column... column) const {
        using lane = std::conditional_t<Function::in_float, T, double>;
        const std::size_t n = in.e.size();
        (out[column].resize(n), ...);
        T* const to[] = {out[column].data()...};
        const detail::column<T> from[] = {{in.e.data(), 1}, {in.M.data(), 1}};
        constexpr int digits = detail::precision_bits<T>;
#if defined(ANOMALIA_X86_VECTORS)
        if (by == way::avx2) {
            return detail::run_on_vectors<Function>(detail::avx2::kernel<Function, lane, T>, digits,
                                                    from, to, n);
        }
#endif
        if (by == way::avx512 || by == way::neon) {
            return detail::run_columns<Function>(digits, from, to, n);
        }
        for (std::size_t i = 0; i < n; ++i) {
            const double e = in.e[i], M = in.M[i];
            const auto found = by == way::no_fma
                                   ? (e <= 1 ? detail::general::run_on<Function, 1>(digits, e, M)
                                             : detail::general::run_on<Function, -1>(digits, e, M))
                                   : detail::run_in_double<Function>(digits, e, M);
            for (std::size_t k = 0; k < Function::outputs; ++k) {
                to[k][i] = static_cast<T>(found.at[k]);
            }
        }
    }
};

inline std::vector<solver> solvers() {
    const std::string best = anomalia::simd_target();
    std::vector<solver> all{{"scalar", solver::way::scalar}, {"no FMA", solver::way::no_fma}};
    if (best == "avx2" || best == "avx512") {
        all.push_back({"avx2", solver::way::avx2});
    }
    if (best == "avx512" || best == "neon") {
        all.push_back({best, best == "neon" ? solver::way::neon : solver::way::avx512});
    }
    return all;
}

} // namespace sweep
