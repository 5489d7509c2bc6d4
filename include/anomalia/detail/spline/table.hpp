// Builds a spline's table, and reads it. It is planned first, so that its size is known in advance.
#pragma once

#include "../base/config.hpp"
#include "../base/error.hpp"
#include "../forms/columns.hpp"
#include "../forms/range.hpp"
#include "../formulas/anomalies.hpp"
#include "checks.hpp"
#include "grid.hpp"
#include "lookup.hpp"
#include "patch.hpp"
#include "stored.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <vector>

namespace anomalia::ANOMALIA_DETAIL {

/// The type of a table's numbers.
template <class T>
using tabulated_t = std::conditional_t<std::is_same_v<T, float>, double, T>;

/// For arguments of a spline of T, if T could not hold them all.
template <class T, class... X>
using if_wider = std::enable_if_t<(std::is_arithmetic_v<X> && ...) && !(holds_every<T, X> && ...)>;

/// A table takes the lowest of its Degrees that keeps it within a cache, or else the highest.
template <class T, variables V, int... Degrees>
struct tabulation {
    static_assert(std::is_floating_point_v<T>, "a spline is of float, double or long double");

    template <class Given>
    static std::shared_ptr<const patch_table<T>> build(long double e_min, long double e_max,
                                                       Given tolerance, std::optional<Given> M_max,
                                                       std::size_t limit) {
        struct storage {
            patch_table<T> table;
            std::unique_ptr<cell[]> cells;
            std::unique_ptr<T[]> patches;
        };
        const auto owner = std::make_shared<storage>();
        patch_table<T>& table = owner->table;
        table.request = checked_request<V>(e_min, e_max, tolerance, M_max);
        table.grid = lay_out<V, T>(table.request);
        owner->cells.reset(new cell[cell_count(table.grid)]);

        // Only the highest degree is planned to the end if it does not fit.
        constexpr int degrees[] = {Degrees...}, count = sizeof...(Degrees);
        const std::size_t preferred =
            std::min<std::size_t>(limit, V == variables::e_and_M ? 2 << 20 : 32 << 10);
        std::size_t numbers = 0;
        for (int i = 0; i == 0 || (i < count && table.size_bytes > preferred); ++i) {
            const std::size_t each = patch_size<V>(degrees[i]);
            table.degree = degrees[i];
            table.reader = runs_scalar_target() ? count + i : i;
            const std::size_t most = i + 1 < count ? preferred / sizeof(T) / each : SIZE_MAX;
            numbers = plan_cells<V>(table, most, owner->cells.get()) * each;
            table.size_bytes = cell_count(table.grid) * sizeof(cell) + numbers * sizeof(T);
        }
        if (table.size_bytes > limit) {
            fail<std::length_error>(spline_name<V>, "memory_limit", limit,
                                    "at least " + to_text(table.size_bytes) +
                                        " bytes for this range and tolerance");
        }
        table.cells = owner->cells.get();
        table.serves_scalars = beats_scalar_solver(table);
        table.serves_arrays = numbers > 0 && table.serves_scalars && beats_vectors(table);
        if (table.serves_scalars) {
            owner->patches.reset(new (std::nothrow) T[numbers]);
            if (!owner->patches) {
                fail<std::length_error>(spline_name<V>, "size_bytes()", table.size_bytes,
                                        "no more than the system can allocate");
            }
            T* next = owner->patches.get();
            table.patches = next;
            for_each_patch(table, [&](const rectangle<T>& where) {
                next = write_patch<V>(where, table.degree, next);
            });
        }
        return {owner, &table};
    }

    // The measurements behind these two rules are in docs/splines.md.

    static bool beats_scalar_solver(const patch_table<T>& table) noexcept {
        const bool solver_is_fast = has_kernel<T> && runs_scalar_target() && scalar_has_fma;
        return V == variables::M_only || !table.grid.is_elliptic || table.degree < 7 ||
               !solver_is_fast;
    }

    static bool beats_vectors(const patch_table<T>& table) noexcept {
        const std::string_view vectors = has_kernel<T> ? vector_target_name() : "scalar";
        return vectors == "scalar" ||
               (V == variables::M_only && !table.grid.is_elliptic && vectors != "avx512");
    }

    static constexpr T (*readers[])(const patch_table<T>&, T, T) noexcept = {
        reader_for<V, Degrees, T, false>()..., reader_for<V, Degrees, T, true>()...};

    /// With one variable, e must be the grid's own.
    ANOMALIA_HOST_INLINE static T value(const patch_table<T>& table, T e, T M) noexcept {
        if (V == variables::e_and_M && !table.serves_scalars) {
            return call_plain<function::solve_kepler, T>(e, M);
        }
        return readers[table.reader](table, e, M);
    }

    /// The same for numbers of any type, as a Result.
    template <class Result, class Eccentricity, class Anomaly>
    static Result exact_value(const patch_table<T>& table, Eccentricity e, Anomaly M) noexcept {
        if (holds<T>(e) && holds<T>(M)) {
            return narrow<Result>(
                value(table, V == variables::M_only ? table.grid.e.low : T(e), T(M)));
        }
        return narrow<Result>(call_plain<function::solve_kepler, long double>(e, M));
    }

    // What the range form needs of a function, and its kernel.

    static constexpr const char *name = spline_name<V>, *result = "E";
    static constexpr argument arguments[] = {{"e", domain::eccentricity}, {"M", domain::anomaly}};
    static constexpr std::size_t inputs = 2, outputs = 1;

    const patch_table<T>& table;

    template <class Result, class U>
    void operator()(in_type<Result>, const column<U>* in, U* const* out,
                    std::size_t n) const noexcept {
        if constexpr (holds_every<T, U>) {
            if (table.serves_arrays) {
                const auto read = readers[table.reader];
                const column<U> e = in[0], M = in[1];
                for (std::size_t i = 0; i < n; ++i) {
                    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): n is 0 if they are null
                    out[0][i] = U(read(table, e.first[i * e.step], M.first[i * M.step]));
                }
                return;
            }
        }
        run_columns<function::solve_kepler>(precision_bits<U>, in, out, n);
    }
};

template <class T>
using univariate = tabulation<tabulated_t<T>, variables::M_only, 3, 5>;

template <class T>
using bivariate = tabulation<tabulated_t<T>, variables::e_and_M, 3, 5, 7>;

/// Each patch as Bounds<T>{e_min, e_max, M_min, M_max}.
template <template <class> class Bounds, class T>
std::vector<Bounds<T>> list_patches(const patch_table<tabulated_t<T>>& table) {
    const cell& last = table.cells[cell_count(table.grid) - 1];
    std::vector<Bounds<T>> all(last.first + last.parts.rows * last.parts.columns);
    Bounds<T>* next = all.data();
    for_each_patch(table, [&](const auto& where) {
        *next++ = {T(where.e.low), T(where.e.high), T(where.M.low), T(where.M.high)};
    });
    return all;
}

} // namespace anomalia::ANOMALIA_DETAIL
