// The macros of a Windows program: min, max, near, far and small, but no M_PI; and those of C's
// <complex.h>. The standard headers must come first, since they would remove or trip over some.
#pragma once

#include <complex.h> // NOLINT(modernize-deprecated-headers)

#if !defined(I)
#error "<complex.h> defines I only in GNU mode"
#endif
#undef complex
#define complex _Complex

#undef M_E
#undef M_LN2
#undef M_PI
#undef M_PI_2
#undef M_PI_4
#undef M_SQRT2

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define small char
