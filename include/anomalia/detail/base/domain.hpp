// Which eccentricities there are, and which conic each stands for.
#pragma once

#include "bits.hpp"
#include "config.hpp"

namespace anomalia::ANOMALIA_DETAIL {

/// Whether e is finite and not negative.
template <class T>
bool is_eccentricity(const T& e) noexcept {
    return is_finite(e) && e >= 0;
}

/// The paper's lambda: 1 on an ellipse and -1 on a hyperbola.
template <class T>
int lambda_of(const T& e) noexcept {
    return e <= 1 ? 1 : -1;
}

} // namespace anomalia::ANOMALIA_DETAIL
