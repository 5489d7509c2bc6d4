#include "cases.hpp"

#include <anomalia/elements.hpp>
#include <anomalia/observables.hpp>
#include <anomalia/propagate.hpp>

using namespace against_release;

std::vector<timed> anomalia::state_cases() {
    const auto e = uniform(0, 0.95, 1), angle = uniform(0, 3, 2), ones = uniform(1, 1.5, 5),
               t = uniform(-9, 9, 6);
    std::vector<keplerian_elements<double>> elements;
    std::vector<state_vector<double>> states;
    for (std::size_t i = 0; i < count; ++i) {
        elements.push_back({ones[i], e[i], angle[i], t[i], -angle[i], t[count - 1 - i]});
        states.push_back(to_state(elements[i], ones[i]));
    }
    std::vector<timed> all;
    add_both(all, "propagate", FORMS_OF(propagate), states, t, ones);
    add_both(all, "propagate, short steps", FORMS_OF(propagate), states, uniform(0.001, 0.002, 6),
             ones);
    add_both(all, "to_keplerian", FORMS_OF(to_keplerian), states, ones);
    add_both(all, "to_state", FORMS_OF(to_state), elements, ones);
    add_both(all, "radial_velocity", FORMS_OF(radial_velocity), t, ones, angle, e, angle, ones);
    all.push_back({"propagate, one state",
                   [=, out = states]() mutable { propagate(states[0], t, 1.0, out); }});
    all.push_back({"radial_velocity, one orbit",
                   [=, v = t]() mutable { radial_velocity(t, 3.5, 0.2, e[0], 1.1, 84.0, v); }});
    all.push_back(
        {"sky_position, one orbit", [=, out = std::vector<sky_offset<double>>(count)]() mutable {
             sky_position(t, 3.5, 0.2, e[0], 1.1, 0.7, 2.0, out);
         }});
    return all;
}
