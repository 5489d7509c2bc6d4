// For the few computations in which an overflow or a NaN is an answer and not a fault.
#pragma once

#include "config.hpp"

#include <cfenv>

namespace anomalia::ANOMALIA_DETAIL {

/// Turns floating-point traps off, and at its end puts them and the flags back as they were.
class held_environment {
public:
    held_environment() noexcept { std::feholdexcept(&saved_); }
    ~held_environment() { std::fesetenv(&saved_); }
    held_environment(const held_environment&) = delete;
    held_environment& operator=(const held_environment&) = delete;

private:
    std::fenv_t saved_;
};

/// The result of `compute`, which then neither traps nor leaves a flag raised.
template <class Function>
auto untrapped(const Function& compute) -> decltype(compute()) {
    // Through a pointer that the compiler cannot follow, so that no operation is moved outside.
    using Result = decltype(compute());
    Result (*const volatile call)(const Function&) = [](const Function& f) { return f(); };
    const held_environment held;
    return call(compute);
}

} // namespace anomalia::ANOMALIA_DETAIL
