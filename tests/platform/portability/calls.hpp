// The library's functions in one shape, each with the bound that its header promises.
#pragma once

#include "cases.hpp"

#include <cstddef>

namespace portability {

template <class T>
struct call {
    const char* name;
    void (*run)(const T* e, const T* angle, T* out, std::size_t n);
    quantity result;
    /// In ulp, or in epsilon times the scale of the true value if it has one.
    double bound;
    /// If there is one, the call gets only the valid inputs that pass it.
    bool (*takes)(double e, double angle) = nullptr;
    /// An absolute error allowed on top of the bound.
    double tolerance = 0;
};

/// Each is an array that ends with a null name, or null if this build leaves the part out.
template <class T>
struct tables {
    const call<T>* of_part[3];
};

template <class T>
tables<T> calls();

const char* simd_target();

} // namespace portability
