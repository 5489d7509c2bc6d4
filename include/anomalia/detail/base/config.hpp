// What the compiler and its flags allow.
#pragma once

#include "namespaces.hpp"

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ANOMALIA_INLINE __attribute__((always_inline)) inline
#else
#define ANOMALIA_INLINE inline
#endif

#if defined(__GNUC__)
#define ANOMALIA_NOINLINE __attribute__((noinline))
#define ANOMALIA_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), false)
#else
#define ANOMALIA_NOINLINE
#define ANOMALIA_UNLIKELY(condition) (condition)
#endif
