// Prints the bits of some calls. They must be the same through a module as through the headers.
#include <cstdio>
#include <vector>

#if defined(THROUGH_MODULE)
import kepler;
#else
#include <anomalia/anomalia.hpp>
#endif

int main() { // NOLINT(bugprone-exception-escape): ranges of one length
    // Ellipses and hyperbolas, and inputs that go to each fallback.
    std::vector<double> e, M;
    for (const double each_e : {0.5, 0.999, 3.0}) {
        for (const double each_M : {1.0, -4.0, 0.0, 1e-3, 1e-300, 1e12, 1e30}) {
            e.push_back(each_e);
            M.push_back(each_M);
        }
    }
    std::vector<double> E = M, nearest = M, nu = M, v = M;
    anomalia::solve_kepler(e, M, E);
    anomalia::correctly_rounded::solve_kepler(e, M, nearest);
    anomalia::true_anomaly(e, M, nu);
    anomalia::radial_velocity(M, 3.5, 0.2, 0.3, 1.1, 84.0, v);
    for (std::size_t i = 0; i < M.size(); ++i) {
        const anomalia::state_vector<double> s{{1, 0, 0}, {0, e[i], 0.1}};
        std::printf("%a %a %a %a %a %a %La\n", E[i], nearest[i], nu[i], v[i],
                    anomalia::solve_kepler(e[i], M[i]), anomalia::propagate(s, M[i], 1.0).r[0],
                    anomalia::solve_kepler(static_cast<long double>(e[i]), M[i]));
    }
}
