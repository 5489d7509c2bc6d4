// What a spline keeps. It is plain data, named after the release alone, so that a file built in one
// way can hand a spline to a file built in another, which reads it with its own code.
#pragma once

#include "../base/config.hpp"

#include <cstddef>
#include <cstdint>

namespace anomalia::ANOMALIA_COMMON {

/// A closed interval of numbers that are not negative.
template <class T>
struct interval {
    T low, high;
};

/// Maps [start, end] linearly onto [1, 2^octaves). The exponent of the image is then the
/// octave, and its significand the place within it. `end` may lie on either side of `start`.
template <class T>
struct graded_axis {
    T start, end;
    T span; ///< 2^octaves - 1
    T scale;
    std::uint32_t octaves;
};

/// The cells: octaves of |1 - e| by octaves of M, graded toward e = 1, M = 0.
template <class T>
struct cell_grid {
    bool is_elliptic;
    interval<T> e;
    T M_limit; ///< of |M|, before any reduction
    graded_axis<T> e_axis, M_axis;
};

/// The number of equal parts along e and along M.
struct division {
    std::uint32_t rows, columns;
};

/// A cell's patches follow each other in the table, row by row. A cell with none is the
/// solver's.
struct cell {
    std::uint32_t first;
    division parts;
};

/// The arguments of a spline, known to be valid.
struct spline_request {
    interval<long double> e;
    long double tolerance;
    long double M_max; ///< the spline's largest number on an ellipse
};

template <class T>
struct patch_table {
    cell_grid<T> grid;
    const cell* cells;
    const T* patches;
    int reader; ///< which of a build's functions reads it
    int degree;
    bool serves_scalars, serves_arrays; ///< or else the solver does
    std::size_t size_bytes;
    spline_request request;
};

/// A function that reads a table, which the library of the compiled mode defines.
template <bool bivariate, int Degree>
struct linked_reader {
    static double look_up(const patch_table<double>& table, double e, double M) noexcept;
};

} // namespace anomalia::ANOMALIA_COMMON
