#include "cases.hpp"

#include <anomalia/batch.hpp>
#include <anomalia/correctly_rounded.hpp>

using namespace against_release;

std::vector<timed> anomalia::anomaly_cases() {
    const auto e = uniform(0, 1, 1), M = uniform(0, 6.28, 2), ones = uniform(1, 1.5, 5);
    const auto open_e = uniform(1.01, 10, 3), open_M = uniform(-1.5, 1.5, 4);
    std::vector<timed> all;
    const auto on_both_conics = [&](const std::string& name, auto f) {
        add_both(all, name, f, e, M);
        add_both(all, name + ", hyperbolic", f, open_e, open_M);
    };
    on_both_conics("mean_anomaly", FORMS_OF(mean_anomaly));
    on_both_conics("true_anomaly", FORMS_OF(true_anomaly));
    on_both_conics("true_anomaly_sin_cos", FORMS_OF(true_anomaly_sin_cos));
    on_both_conics("solve_kepler_full", FORMS_OF(solve_kepler_full));
    on_both_conics("true_to_mean", FORMS_OF(true_to_mean));
    on_both_conics("correctly rounded", FORMS_OF(correctly_rounded::solve_kepler));
    add_both(all, "correctly rounded, float", FORMS_OF(correctly_rounded::solve_kepler),
             uniform<float>(0, 1, 1), uniform<float>(0, 6.28, 2));
    all.push_back(in_loop("correctly rounded, M near 1e11", 16,
                          FORMS_OF(correctly_rounded::solve_kepler), e, uniform(1e11, 2e11, 2)));
    add_both(all, "state_at", FORMS_OF(state_at), ones, e, M, ones);
    add_both(all, "state_at, hyperbolic", FORMS_OF(state_at), ones, open_e, M, ones);
    return all;
}
