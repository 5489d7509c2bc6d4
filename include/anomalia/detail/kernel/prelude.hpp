// What the kernel's files need. They are included inside a namespace, so they include nothing.
#pragma once

#include "../base/bits.hpp"
#include "../base/config.hpp"
#include "../base/libm.hpp"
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
