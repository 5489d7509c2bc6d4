// The patches of a spline in memory: planned first, so that their size is known before it is taken.
#pragma once

#include "../../batch.hpp"
#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../solve_many.hpp"
#include "checks.hpp"
#include "grid.hpp"
#include "lookup.hpp"
#include "patch.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <new>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace anomalia::ANOMALIA_DETAIL {

/// A table takes the lowest of its Degrees that keeps it within a cache, or else the highest.
template <class T, variables V, int... Degrees>
class patch_table {
    static_assert(std::is_floating_point_v<T>, "a spline is of float, double or long double");

    using number = working_t<T>;
    using pair = number_pair<number>;

public:
    /// Half the tolerance goes to truncation. The rest, and half an ulp, covers the roundings.
    patch_table(const spline_request<T>& request, std::size_t limit)
        : request_(request), lookup_{{{request.e.low, request.e.high}, request.M_max},
                                     nullptr,
                                     nullptr} {
        const double bound =
            static_cast<double>((std::min)(number(request.tolerance), loosest)) / 2;
        const auto owner = std::make_shared<storage>();
        const std::size_t preferred = (std::min)(limit, cache_bytes);
        (void)(plan<Degrees>(owner->cells, bound, preferred) || ...);
        if (size_bytes() > limit) {
            fail<std::length_error>(spline_name<V>, "memory_limit", limit,
                                    "at least " + to_text(size_bytes()) +
                                        " bytes for this range and tolerance");
        }
        owner->patches.reset(new (std::nothrow) pair[count_ * patch_size<V>(degree_)]);
        if (!owner->patches) {
            fail<std::length_error>(spline_name<V>, "size_bytes()", size_bytes(),
                                    "no more than the system can allocate");
        }
        storage_ = owner;
        lookup_.cells = owner->cells.data();
        lookup_.patches = owner->patches.get();
        pair* next = owner->patches.get();
        lookup_.grid.for_each_patch(lookup_.cells, [&](const rectangle<number>& where) {
            next = write_patch<V>(where, degree_, next);
        });
    }

    // Copies share the storage. A move is a copy too, so that it leaves no empty table behind.
    patch_table(const patch_table&) = default;
    patch_table& operator=(const patch_table&) = default;

    const spline_request<T>& request() const noexcept { return request_; }
    int degree() const noexcept { return degree_; }

    std::size_t size_bytes() const noexcept {
        return lookup_.grid.size() * sizeof(cell) + count_ * patch_bytes();
    }

    /// Each patch as Bounds{e_min, e_max, M_min, M_max}.
    template <class Bounds>
    std::vector<Bounds> patches() const {
        std::vector<Bounds> all;
        all.reserve(count_);
        lookup_.grid.for_each_patch(lookup_.cells, [&](const rectangle<number>& where) {
            all.push_back({T(where.e.low), T(where.e.high), T(where.M.low), T(where.M.high)});
        });
        return all;
    }

    T operator()(T e, T M) const noexcept { return look_up_(lookup_, e, M); }

    /// `e` is an array, or one number for all. Only a scalar solver is sure to lose to the table.
    template <class Eccentricity>
    void operator()(Eccentricity e, const T* M, T* E, std::size_t n) const noexcept {
        static_assert(has_kernel<T>, "batch calls take float or double");
        if (has_vectors_) {
            return anomalia::solve_kepler(e, M, E, n);
        }
        for (std::size_t i = 0; i < n; ++i) {
            E[i] = (*this)(element(e, i), M[i]);
        }
    }

private:
    static constexpr std::size_t cache_bytes = V == variables::e_and_M ? 2 << 20 : 32 << 10;

    /// At a looser tolerance most cells are one patch anyway.
    static constexpr number loosest = 1e-3;

    struct storage {
        std::vector<cell> cells;
        std::unique_ptr<pair[]> patches;
    };

    std::size_t patch_bytes() const noexcept { return patch_size<V>(degree_) * sizeof(pair); }

    /// Plans the table at that degree, and tells whether it fits. Only the highest degree is
    /// planned to the end if it does not.
    template <int Degree>
    bool plan(std::vector<cell>& cells, double bound, std::size_t bytes) {
        constexpr bool is_highest = Degree == (std::max)({Degrees...});
        degree_ = Degree;
        look_up_ = choose_look_up<Degree, T, V>();
        cells = lookup_.grid.plan(Degree, bound, is_highest ? SIZE_MAX : bytes / patch_bytes());
        count_ = cells.back().end();
        return size_bytes() <= bytes;
    }

    spline_request<T> request_;
    patch_lookup<T, V> lookup_;
    look_up_t<T, V> look_up_ = nullptr;
    int degree_ = 0;
    bool has_vectors_ = std::strcmp(simd_target(), "scalar") != 0;
    std::size_t count_ = 0;
    std::shared_ptr<const storage> storage_;
};

} // namespace anomalia::ANOMALIA_DETAIL
