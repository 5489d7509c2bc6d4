// The library's version.
#pragma once

#include "detail/base/release.hpp" // ANOMALIA_VERSION_MAJOR, _MINOR and _PATCH

/// One number for #if: 10203 stands for 1.2.3.
#define ANOMALIA_VERSION                                                                           \
    (ANOMALIA_VERSION_MAJOR * 10000 + ANOMALIA_VERSION_MINOR * 100 + ANOMALIA_VERSION_PATCH)

#define ANOMALIA_DOTTED_TEXT(x, y, z) #x "." #y "." #z
#define ANOMALIA_DOTTED(x, y, z) ANOMALIA_DOTTED_TEXT(x, y, z)

/// As text: "1.2.3".
#define ANOMALIA_VERSION_STRING                                                                    \
    ANOMALIA_DOTTED(ANOMALIA_VERSION_MAJOR, ANOMALIA_VERSION_MINOR, ANOMALIA_VERSION_PATCH)
