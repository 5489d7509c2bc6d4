// A range of evenly spaced elements, such as a column of a C array or one field of many structs.
#pragma once

#include "detail/base/namespaces.hpp"

#include <cstddef>

namespace anomalia {
inline namespace ANOMALIA_RELEASE {

/// first[0], first[stride], ..., `count` elements in all, which it does not own. The stride counts
/// elements, and may be negative. An input's may be 0.
template <class T>
class strided {
public:
    ANOMALIA_PER_BUILD constexpr strided(T* first, std::size_t count,
                                         std::ptrdiff_t stride) noexcept
        : first_(first), count_(count), stride_(stride) {}

    ANOMALIA_PER_BUILD constexpr T& operator[](std::size_t i) const noexcept {
        return first_[static_cast<std::ptrdiff_t>(i) * stride_];
    }
    ANOMALIA_PER_BUILD constexpr std::size_t size() const noexcept { return count_; }
    ANOMALIA_PER_BUILD constexpr std::ptrdiff_t stride() const noexcept { return stride_; }

private:
    T* first_;
    std::size_t count_;
    std::ptrdiff_t stride_;
};

} // namespace ANOMALIA_RELEASE
} // namespace anomalia
