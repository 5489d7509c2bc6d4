// The functions of elements.inl.
#pragma once

#include "conics.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

template <bool Cometary>
struct of_state : signature<7, 6> {
    static constexpr const char *name = Cometary ? "to_cometary" : "to_keplerian", *result = "out";
    static constexpr argument arguments[] = {
        {"s", domain::finite, 6, "other than radial: r x v = 0 gives the orbit no plane"},
        {"mu", domain::positive}};
};
using to_keplerian = of_state<false>;
using to_cometary = of_state<true>;

template <bool Cometary>
struct of_elements : signature<7, 6, 1> {
    static constexpr const char *name = "to_state", *result = "out";
    static constexpr argument arguments[] = {
        {"elements", domain::angle, 6,
         Cometary ? "such that q > 0, e >= 0, and the turns in dt can be counted"
                  : "such that a > 0 and 0 <= e < 1, or a < 0 and e > 1"},
        {"mu", domain::positive}};
    static constexpr bool solves = true;
};
using from_keplerian = of_elements<false>;
using from_cometary = of_elements<true>;

struct eccentric_longitude : signature<3, 1> {
    static constexpr const char *name = "eccentric_longitude", *result = "F";
    static constexpr argument arguments[] = {{"h", domain::finite, 1, "such that h^2 + k^2 <= 1"},
                                             {"k", domain::finite},
                                             {"lambda", domain::angle}};
};

struct time_to_radius : signature<4, 1, 1> {
    static constexpr const char *name = "time_to_radius", *result = "dt";
    static constexpr argument arguments[] = {
        {"q", domain::positive},
        {"e", domain::eccentricity},
        {"r", domain::positive, 1, "at least q, and on an ellipse at most q (1 + e) / (1 - e)"},
        {"mu", domain::positive}};
};

} // namespace anomalia::ANOMALIA_COMMON::function

#define ANOMALIA_FRAGMENT "../formulas/elements.inl"
#include "../target/each.inl"
