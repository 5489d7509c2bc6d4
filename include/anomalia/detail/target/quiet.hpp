// A vector computes on all its lanes, also those that it has handed on or that a branch does not
// concern. Their floating-point exceptions must not reach the caller.
#pragma once

#include "../base/config.hpp"
#include "select.hpp"

#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

/// While it lives nothing traps, and it leaves no invalid, divide-by-zero or overflow flag behind.
/// Unlike <cfenv>, it writes the control register only when it must, which is slow.
class quiet_lanes {
public:
    quiet_lanes(const quiet_lanes&) = delete;
    quiet_lanes& operator=(const quiet_lanes&) = delete;

#if defined(ANOMALIA_X86_VECTORS)
    ANOMALIA_HOST_INLINE quiet_lanes() noexcept {
        if (ANOMALIA_UNLIKELY((before_ & masks) != masks)) {
            write(before_ | masks);
        }
    }
    ANOMALIA_HOST_INLINE ~quiet_lanes() {
        if (ANOMALIA_UNLIKELY(((read() ^ before_) & (masks | faults)) != 0)) {
            write(before_);
        }
    }

private:
    static constexpr std::uint32_t masks = 0x1f80, faults = 0x0d;

    ANOMALIA_HOST_INLINE static std::uint32_t read() noexcept {
        std::uint32_t state = 0;
        __asm__ volatile("stmxcsr %0" : "=m"(state) : : "memory");
        return state;
    }
    ANOMALIA_HOST_INLINE static void write(std::uint32_t state) noexcept {
        __asm__ volatile("ldmxcsr %0" : : "m"(state) : "memory");
    }

    const std::uint32_t before_ = read();
#elif defined(ANOMALIA_NEON)
    ANOMALIA_HOST_INLINE quiet_lanes() noexcept {
        __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr"
                         : "=r"(control_), "=r"(flags_)
                         :
                         : "memory");
        if (ANOMALIA_UNLIKELY((control_ & traps) != 0)) {
            __asm__ volatile("msr fpcr, %0" : : "r"(control_ & ~traps) : "memory");
        }
    }
    ANOMALIA_HOST_INLINE ~quiet_lanes() {
        std::uint64_t flags = 0;
        __asm__ volatile("mrs %0, fpsr" : "=r"(flags) : : "memory");
        if (ANOMALIA_UNLIKELY((((flags ^ flags_) & faults) | (control_ & traps)) != 0)) {
            __asm__ volatile("msr fpsr, %0\n\tmsr fpcr, %1"
                             :
                             : "r"(flags_), "r"(control_)
                             : "memory");
        }
    }

private:
    static constexpr std::uint64_t traps = 0x9f00, faults = 0x07;
    std::uint64_t control_ = 0, flags_ = 0;
#else
    quiet_lanes() noexcept {} // there are no vectors
#endif
};

} // namespace anomalia::ANOMALIA_DETAIL
