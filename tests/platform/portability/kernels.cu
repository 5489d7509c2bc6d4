// A kernel for each scalar function in float and double. Each calls it from a __host__ __device__
// template, where nvcc silently drops a call that the device cannot make.
#include <anomalia/detail/base/config.hpp>

// The headers turn off nvcc's warnings of such calls, for the sake of types that only a host has.
// Here only those about constant expressions and long double stay off.
#pragma nv_diag_suppress 20013, 20015, 20208
#undef ANOMALIA_BEGIN_SHARED_WITH_DEVICE
#undef ANOMALIA_END_SHARED_WITH_DEVICE
#define ANOMALIA_BEGIN_SHARED_WITH_DEVICE
#define ANOMALIA_END_SHARED_WITH_DEVICE

#include <anomalia/elements.hpp>
#include <anomalia/lambert.hpp>
#include <anomalia/observables.hpp>
#include <anomalia/orbit.hpp>
#include <anomalia/propagate.hpp>

#define KERNEL(T, name)                                                                            \
    extern "C" __global__ void name##_##T(const T* in, decltype(call_##name(in))* out) {           \
        out[threadIdx.x] = call_##name(in + threadIdx.x);                                          \
    }

#define KERNELS(function, ...) KERNELS_NAMED(function, function, __VA_ARGS__)
#define KERNELS_NAMED(name, function, ...)                                                         \
    template <class T>                                                                             \
    __host__ __device__ auto call_##name(const T* x) {                                             \
        return anomalia::function(__VA_ARGS__);                                                    \
    }                                                                                              \
    KERNEL(float, name)                                                                            \
    KERNEL(double, name)

KERNELS(solve_kepler, x[0], x[1])
KERNELS(mean_anomaly, x[0], x[1])
KERNELS(solve_kepler_full, x[0], x[1])
KERNELS(true_anomaly, x[0], x[1])
KERNELS(true_anomaly_sin_cos, x[0], x[1])
KERNELS(eccentric_to_true, x[0], x[1])
KERNELS(true_to_eccentric, x[0], x[1])
KERNELS(true_to_mean, x[0], x[1])
KERNELS(solve_barker, x[0])
KERNELS(state_at, x[0], x[1], x[2], x[3])
KERNELS(time_since_periapsis, x[0], x[1], x[2], x[3])

#define RECORD(type)                                                                               \
    anomalia::type<T> {                                                                            \
        x[0], x[1], x[2], x[3], x[4], x[5]                                                         \
    }
KERNELS(propagate, RECORD(state_vector), x[6], x[7])
KERNELS(propagate_with_transition, RECORD(state_vector), x[6], x[7])
#define POSITIONS                                                                                  \
    std::array<T, 3>{x[0], x[1], x[2]}, std::array<T, 3> {                                         \
        x[3], x[4], x[5]                                                                           \
    }
KERNELS(solve_lambert, POSITIONS, x[6], x[7], anomalia::route{{0, 0, 1}, static_cast<int>(x[8])})
KERNELS(least_transfer_time, POSITIONS, x[6], anomalia::route{{0, 0, 1}, static_cast<int>(x[8])})
KERNELS(to_keplerian, RECORD(state_vector), x[6])
KERNELS(to_cometary, RECORD(state_vector), x[6])
KERNELS_NAMED(from_keplerian, to_state, RECORD(keplerian_elements), x[6])
KERNELS_NAMED(from_cometary, to_state, RECORD(cometary_elements), x[6])
KERNELS(to_equinoctial, RECORD(state_vector), x[6])
KERNELS(to_modified_equinoctial, RECORD(state_vector), x[6])
KERNELS_NAMED(from_equinoctial, to_state, RECORD(equinoctial_elements), x[6])
KERNELS_NAMED(from_modified, to_state, RECORD(modified_equinoctial_elements), x[6])
KERNELS_NAMED(keplerian_ephemeris, ephemeris, RECORD(keplerian_elements), x[6], x[7])
KERNELS_NAMED(cometary_ephemeris, ephemeris, RECORD(cometary_elements), x[6], x[7])
KERNELS(eccentric_longitude, x[0], x[1], x[2])
KERNELS(time_to_radius, x[0], x[1], x[2], x[3])
KERNELS(radial_velocity, x[0], x[1], x[2], x[3], x[4], x[5])
KERNELS(sky_position, x[0], x[1], x[2], x[3], x[4], x[5], x[6])
KERNELS(radial_velocity_with_gradient, x[0], x[1], x[2], x[3], x[4], x[5])
KERNELS(sky_position_with_jacobian, x[0], x[1], x[2], x[3], x[4], x[5], x[6])
KERNELS(periapsis_time, x[0], x[1], x[2], x[3])
KERNELS(transit_time, x[0], x[1], x[2], x[3])
KERNELS(eclipse_time, x[0], x[1], x[2], x[3])
