// The functions of orbital elements, and the fragments that hold their formulas.
#pragma once

#include "conics.hpp"

namespace anomalia::ANOMALIA_COMMON::function {

template <bool Cometary, bool WithKinks = false>
struct of_state : signature<7, WithKinks ? 12 : 6> {
    static constexpr const char *name = Cometary ? "to_cometary" : "to_keplerian", *result = "out";
    static constexpr argument arguments[] = {
        {"s", domain::finite, 6, "other than radial: r x v = 0 gives the orbit no plane"},
        {"mu", domain::positive}};

    /// See forms/dual.hpp. Two numbers leave 0 as the orbit leaves the equator, two as a circle
    /// does, since its M counts from the node, and two as the orbit leaves the circle.
    using with_kinks = of_state<Cometary, true>;
    enum : unsigned { q = Cometary ? 1 : 0, e = 2, i = 4, Omega = 8, omega = 16, M = 32 };
    static constexpr unsigned kinked[] = {i | Omega | omega, i | Omega | omega, M, M,
                                          q | e | omega | M, q | e | omega | M};
};
using to_keplerian = of_state<false>;
using to_cometary = of_state<true>;

template <bool Modified, bool WithJacobian = false>
struct equinoctial_of_state : signature<7, WithJacobian ? 48 : 6> {
    static constexpr const char *name = Modified ? "to_modified_equinoctial" : "to_equinoctial",
                                *result = "out";
    static constexpr argument arguments[] = {
        {"s", domain::finite, 6,
         Modified ? "on an orbit that is not radial, and has i less than pi"
                  : "on an ellipse that is not radial, and has i less than pi"},
        {"mu", domain::positive}};
    static constexpr bool on_ranges = !WithJacobian;
    using jacobian = equinoctial_of_state<Modified, true>;
};
using to_equinoctial = equinoctial_of_state<false>;
using to_modified_equinoctial = equinoctial_of_state<true>;

template <bool Cometary>
inline constexpr argument classical_elements{
    "elements", domain::angle, 6,
    Cometary ? "such that q > 0, e >= 0, and the turns in dt can be counted"
             : "such that a > 0 and 0 <= e < 1, or a < 0 and e > 1"};

template <bool Cometary>
struct of_elements : signature<7, 6, 1> {
    static constexpr const char *name = "to_state", *result = "out";
    static constexpr argument arguments[] = {classical_elements<Cometary>,
                                             {"mu", domain::positive}};
    static constexpr bool solves = true;
};
using from_keplerian = of_elements<false>;
using from_cometary = of_elements<true>;

template <bool Cometary>
struct of_elements_later : signature<8, 6, 1> {
    static constexpr const char *name = "ephemeris", *result = "out";
    static constexpr argument arguments[] = {
        classical_elements<Cometary>, {"dt", domain::finite}, {"mu", domain::positive}};
    static constexpr bool solves = true;
    static constexpr int time = 6;
};
using keplerian_ephemeris = of_elements_later<false>;
using cometary_ephemeris = of_elements_later<true>;

struct from_equinoctial : signature<7, 6> {
    static constexpr const char *name = "to_state", *result = "out";
    static constexpr argument arguments[] = {
        {"elements", domain::angle, 6, "such that a > 0 and h^2 + k^2 < 1"},
        {"mu", domain::positive}};
};

struct from_modified_equinoctial : signature<7, 6> {
    static constexpr const char *name = "to_state", *result = "out";
    static constexpr argument arguments[] = {
        {"elements", domain::angle, 6, "such that p > 0 and 1 + f cos L + g sin L > 0"},
        {"mu", domain::positive}};
};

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

#define ANOMALIA_FRAGMENT "../formulas/osculation.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/to_elements.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/from_elements.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/to_equinoctial.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/from_equinoctial.inl"
#include "../target/each.inl"

#define ANOMALIA_FRAGMENT "../formulas/time_to_radius.inl"
#include "../target/each.inl"
