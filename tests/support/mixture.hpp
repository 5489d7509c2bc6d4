// Arrays in which regions, conics and bad elements stand side by side.
#pragma once

#include "regions.hpp"

#include <cstddef>
#include <limits>
#include <vector>

namespace support {

template <class T>
struct mixture {
    std::vector<T> e, M;

    mixture(const std::vector<region>& from, std::size_t n) {
        random draw(n);
        for (std::size_t i = 0; i < n; ++i) {
            const sample<T> one(from[draw.bits() % from.size()], 1, i);
            e.push_back(one.e[0]);
            M.push_back(one.M[0]);
        }
    }

    static mixture of_everything(std::size_t n) {
        std::vector<region> all(region_count);
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = static_cast<region>(i);
        }
        mixture mixed(all, n);
        for (std::size_t i = 0; i + 37 < n; i += 37) {
            mixed.e[i + 5] = -1;
            mixed.M[i + 11] = std::numeric_limits<T>::quiet_NaN();
            mixed.M[i + 17] = std::numeric_limits<T>::infinity();
            mixed.M[i + 23] = 0;
        }
        return mixed;
    }
};

} // namespace support
