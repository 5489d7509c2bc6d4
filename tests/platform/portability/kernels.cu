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

#include <anomalia/orbit.hpp>

#define KERNEL(T, name)                                                                            \
    extern "C" __global__ void name##_##T(const T* in, decltype(call_##name(in))* out) {           \
        out[threadIdx.x] = call_##name(in + threadIdx.x);                                          \
    }

#define KERNELS(name, ...)                                                                         \
    template <class T>                                                                             \
    __host__ __device__ auto call_##name(const T* x) {                                             \
        return anomalia::name(__VA_ARGS__);                                                        \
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
