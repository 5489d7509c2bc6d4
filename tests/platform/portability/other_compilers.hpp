// Included after the standard headers, this makes Clang look to the library as clang-cl does, or
// with AS_MSVC as MSVC does. That needs -fms-extensions, and -ffp-contract=off for its /fp:precise.
#pragma once

#undef __GNUC__
#undef _GLIBCXX_RELEASE

// NOLINTBEGIN(bugprone-reserved-identifier)
#define _MSC_VER 1940
#define _M_X64 100
#define _M_FP_PRECISE 1
// NOLINTEND(bugprone-reserved-identifier)

#if defined(AS_MSVC)
#undef __clang__
#undef __has_builtin
#undef __OPTIMIZE__
#undef __x86_64__
#undef __SSE2_MATH__
#endif
