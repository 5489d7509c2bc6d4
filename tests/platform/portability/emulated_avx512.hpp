// Included first, this makes the library run its AVX-512 kernels on a machine with only AVX2, with
// the primitives of emulated_avx512.inl. Build with -mavx2 -mfma, with this folder on the include
// path.
#pragma once

#include <anomalia/detail/target/select.hpp>

#undef ANOMALIA_AVX512_FEATURES
#define ANOMALIA_AVX512_FEATURES "avx2,fma"
#define ANOMALIA_EMULATED_PRIMITIVES <emulated_avx512.inl>

inline const int forced_target = anomalia::detail::chosen_target =
    static_cast<int>(anomalia::detail::target::avx512);
