// Every kernel that this machine can run, side by side in one process.
#pragma once

#include <anomalia/anomaly.hpp>
#include <anomalia/batch.hpp>

#include "screen.hpp"
#include "support/regions.hpp"

#include <string>
#include <vector>

namespace sweep {

/// A batch target or the scalar solver; or one of the two ways of a machine without FMA.
struct solver {
    using target = anomalia::detail::target;
    using want = anomalia::detail::want;
    enum class way { native, portable, rare };

    std::string name;
    target on = target::scalar;
    way by = way::native;

    /// The columns of E alone, or of every quantity that this solver has.
    template <class T>
    values<std::vector<T>> solve(const support::sample<T>& in, bool with_angles) const {
        values<std::vector<T>> out;
        if (!with_angles) {
            fill<want::E>(in, out, E);
            return out;
        }
        fill<want::E, want::S, want::C>(in, out, E, S, C);
        fill<want::nu>(in, out, nu);
        fill<want::sin_nu, want::cos_nu>(in, out, sin_nu, cos_nu);
        for (std::size_t i = 0; on == target::scalar && i < in.e.size(); ++i) {
            const anomalia::kepler_solution<double> full = solve_full(in.e[i], in.M[i]);
            out[dE_de].push_back(static_cast<T>(full.dE_de));
            out[dE_dM].push_back(static_cast<T>(full.dE_dM));
        }
        return out;
    }

private:
    template <want... Wanted>
    auto solve_portably(double e, double M) const {
        return by == way::portable ? anomalia::detail::portable::solve<Wanted...>(e, M)
                                   : anomalia::detail::portable::solve_rare<Wanted...>(e, M);
    }

    anomalia::kepler_solution<double> solve_full(double e, double M) const {
        if (by == way::native) {
            return anomalia::solve_kepler_full(e, M);
        }
        const auto at = solve_portably<want::E, want::S, want::C, want::dE_de, want::dE_dM>(e, M);
        return anomalia::detail::portable::mend_apoapsis<anomalia::kepler_solution<double>>(
            e, M, {at.at[0], at.at[1], at.at[2], at.at[3], at.at[4]});
    }

    template <want... Wanted, class T, class... Column>
    void fill(const support::sample<T>& in, values<std::vector<T>>& out, Column... column) const {
        const std::size_t n = in.e.size();
        (out[column].resize(n), ...);
        const anomalia::detail::results<T*, Wanted...> columns{{out[column].data()...}};
        if (by == way::native) {
            return anomalia::detail::solve_many(in.e.data(), in.M.data(), columns, n, on);
        }
        for (std::size_t i = 0; i < n; ++i) {
            const auto found = solve_portably<Wanted...>(in.e[i], in.M[i]);
            for (std::size_t k = 0; k < found.size; ++k) {
                columns.at[k][i] = static_cast<T>(found.at[k]);
            }
        }
    }
};

inline std::vector<solver> solvers() {
    using target = solver::target;
    const target best = anomalia::detail::active_target();
    std::vector<solver> all{{"scalar"},
                            {"no FMA, batch", target::scalar, solver::way::portable},
                            {"no FMA, scalar", target::scalar, solver::way::rare}};
    if (best == target::avx512) {
        all.push_back({"avx2", target::avx2});
    }
    if (best != target::scalar) {
        all.push_back({anomalia::simd_target(), best});
    }
    return all;
}

} // namespace sweep
