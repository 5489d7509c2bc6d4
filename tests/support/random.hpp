// Seeded random numbers that are the same with every standard library.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>

namespace support {

class random {
public:
    explicit random(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t bits() { return engine_(); }

    /// In [low, high).
    double uniform(double low, double high) {
        return low + (high - low) * (static_cast<double>(bits() >> 11) * 0x1p-53);
    }

    /// Every octave from low to high is as likely, and every bit of the result is random.
    double log_uniform(double low, double high) {
        const double x = std::exp2(uniform(std::log2(low), std::log2(high)));
        return x * uniform(1 - 0x1p-30, 1);
    }

    double sign() { return (bits() & 1) != 0 ? 1 : -1; }

private:
    std::mt19937_64 engine_;
};

} // namespace support
