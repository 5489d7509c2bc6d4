// The file that write_cases makes on the host and the probe reads on the target: an array of rows.
// Both ends must be little-endian, with IEEE 754 doubles.
#pragma once

#include <cstdint>

namespace portability {

/// Each is a function of a row's e and of its angle, which the names take as M unless they say so.
enum quantity {
    root,
    nearest, ///< the root, rounded to the type that the row was drawn for
    sine,
    cosine,
    slope,
    nu,
    sin_nu,
    cos_nu,
    mean_of_E,
    nu_of_E,
    E_of_nu,
    mean_of_nu,
    barker,
    distance, ///< at dt = the angle, with q = mu = 1
    time_of_nu,
    // These have values on a few ordinary rows. calls.cpp has their arguments.
    x_later,
    dx_dvx,
    vx_to_arrive,
    least_time,
    mean_of_state,
    time_of_state,
    z_at_M,
    z_at_dt,
    lambda_of_state,
    f_of_state,
    z_at_lambda,
    z_at_L,
    longitude,
    time_of_r,
    velocity,
    away,
    dv_de,
    daway_de,
    periapsis,
    transit,
    eclipse,
    quantity_count
};

enum class expect : std::int32_t { nothing, number, not_a_number };

/// The number is (words[0] + words[1] + words[2]) 2^exponent, with the sum in [0.5, 1) or zero.
struct truth {
    expect kind;
    std::int32_t exponent;
    double words[3];
    double scale; ///< what its bound is relative to, or 0 for a bound in ulps
};

struct row {
    double e, angle;
    std::int32_t digits; ///< of the type that the row was drawn for: float or double
    std::int32_t number; ///< in its region, or 0 for an edge case
    truth of[quantity_count];
};

} // namespace portability
