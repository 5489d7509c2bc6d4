// A body's position and velocity, which propagate.hpp and elements.hpp share.
#pragma once

#include "detail/base/record.hpp"

#include <array>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// Position and velocity relative to the central body, along any three fixed, orthogonal axes.
template <class T>
struct state_vector {
    std::array<T, 3> r, v;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(state_vector);

} // namespace anomalia
