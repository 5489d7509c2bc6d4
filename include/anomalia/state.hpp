// A body's position and velocity, which propagate.hpp and elements.hpp share.
#pragma once

#include "detail/base/error.hpp"
#include "detail/base/record.hpp"
#include "detail/base/traits.hpp"
#include "strided.hpp" // records<state_vector>

#include <array>
#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// Position and velocity relative to the central body, along any three fixed, orthogonal axes.
template <class T>
struct state_vector {
    std::array<T, 3> r, v;
};

} // namespace ANOMALIA_RELEASE

ANOMALIA_RECORD(state_vector);

inline namespace ANOMALIA_BUILD {

/// The state (x, y, z, vx, vy, vz) in anything that has [] and a size, such as an Eigen vector, a
/// std::array or a double[6]. Throws std::invalid_argument unless that size is 6.
template <class Six, class T = typename detail::evaluated<
                         std::decay_t<decltype(std::declval<const Six&>()[0])>>::type>
[[nodiscard]] state_vector<T> load_state(const Six& numbers) {
    if (std::size(numbers) != 6) {
        detail::fail<std::invalid_argument>("load_state", "numbers.size()", std::size(numbers),
                                            "6");
    }
    return {{T(numbers[0]), T(numbers[1]), T(numbers[2])},
            {T(numbers[3]), T(numbers[4]), T(numbers[5])}};
}

/// The reverse. `numbers` is not resized.
template <class T, class Six, class = decltype(std::declval<Six&>()[0] = std::declval<const T&>())>
void store_state(const state_vector<T>& s, Six&& numbers) {
    if (std::size(numbers) != 6) {
        detail::fail<std::invalid_argument>("store_state", "numbers.size()", std::size(numbers),
                                            "6");
    }
    for (unsigned char k = 0; k < 6; ++k) {
        numbers[k] = detail::fields(s)[k];
    }
}

} // namespace ANOMALIA_BUILD

} // namespace anomalia
