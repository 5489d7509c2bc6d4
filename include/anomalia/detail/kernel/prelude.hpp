// What the kernel's files need. They are included inside a namespace, so they include nothing.
#pragma once

#include "../bits.hpp"
#include "../config.hpp"
#include "../libm.hpp"
#include "../quantity.hpp"
#include "../tables/constants.hpp"
#include "../tables/polynomials.hpp"
#include "../target/select.hpp"

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>
