// .ci/lint includes this first in most files, so that clang-tidy does not go through the same
// formulas in every one. Without vectors, all calls on plain numbers go to this better overload.
#pragma once

#define ANOMALIA_DEVICE_PATH
#include "../include/anomalia/detail/base/record.hpp"

namespace anomalia::ANOMALIA_DETAIL {

template <class Function, class Result, class T>
results<Result, Function::outputs> evaluate(T* x, int digits = 0) noexcept;

} // namespace anomalia::ANOMALIA_DETAIL
