// The library's functions in one shape, each with the bound that its header promises.
#pragma once

#include "cases.hpp"

#include <cstddef>

namespace portability {

template <class T>
struct call {
    const char* name;
    quantity result;
    /// In ulp. For a sine or cosine it is in epsilon, times C on a hyperbola; for a distance, in
    /// epsilon times that distance.
    double bound;
    /// Null if this build leaves the call out.
    void (*run)(const T* e, const T* angle, T* out, std::size_t n);
    /// If there is one, the call gets only the valid inputs that pass it.
    bool (*takes)(double e, double angle) = nullptr;
    /// An absolute error allowed on top of the bound.
    double tolerance = 0;
};

/// An array that ends with a null name.
template <class T>
const call<T>* calls();

const char* simd_target();

} // namespace portability
