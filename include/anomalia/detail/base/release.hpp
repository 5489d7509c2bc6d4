// The version, which version.hpp publishes, CMake reads, and every symbol carries.
#pragma once

#define ANOMALIA_VERSION_MAJOR 1
#define ANOMALIA_VERSION_MINOR 2
#define ANOMALIA_VERSION_PATCH 0
