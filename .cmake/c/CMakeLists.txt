# The target anomalia::c, in the checkout and in an installed package alike. It has a directory of
# its own so that C++ can be enabled here alone, in a project that has only C.
cmake_minimum_required(VERSION 3.21)
if(NOT CMAKE_CXX_COMPILER_LOADED)
  enable_language(CXX)
endif()

get_target_property(include anomalia::anomalia INTERFACE_INCLUDE_DIRECTORIES)
string(REGEX REPLACE "^\\$<BUILD_INTERFACE:([^>]*)>.*" "\\1" include "${include}")

add_library(anomalia_c STATIC ${include}/anomalia/anomalia.cpp)
target_compile_features(anomalia_c PRIVATE cxx_std_17)
set_target_properties(anomalia_c PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
if(NOT ANOMALIA_BUILD_TESTS)
  set_target_properties(anomalia_c PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()
# A C project may never have thought of its C++ flags.
if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(anomalia_c PRIVATE $<$<CONFIG:>:-O2>)
endif()

# Users link the file and not its target, which would make them link as C++, and export it.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "c\\+\\+|^m$")
add_library(anomalia::c INTERFACE IMPORTED GLOBAL)
add_dependencies(anomalia::c anomalia_c)
target_include_directories(anomalia::c INTERFACE ${include})
target_link_libraries(anomalia::c INTERFACE $<TARGET_FILE:anomalia_c> ${runtime})
