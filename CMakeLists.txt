cmake_minimum_required(VERSION 3.21)

file(STRINGS include/anomalia/detail/base/release.hpp version REGEX "^#define ANOMALIA_VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM version REPLACE ".* " "")
list(JOIN version . version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/anomalia/detail/base/release.hpp)

# Installing needs no compiler.
project(anomalia VERSION ${version} LANGUAGES NONE
        DESCRIPTION "Kepler's equation to 1 ulp, by bivariate Taylor series")

option(ANOMALIA_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(ANOMALIA_BUILD_TESTS "Build the tests and the examples" OFF)
option(ANOMALIA_BUILD_BENCHMARKS "Build the benchmarks" OFF)

add_library(anomalia INTERFACE)
add_library(anomalia::anomalia ALIAS anomalia)
target_include_directories(anomalia INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(anomalia INTERFACE cxx_std_17)

if(ANOMALIA_BUILD_TESTS OR ANOMALIA_BUILD_BENCHMARKS)
  enable_language(CXX)
  add_subdirectory(tests/support)
endif()
if(ANOMALIA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(ANOMALIA_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(ANOMALIA_INSTALL)
  include(.cmake/install.cmake)
endif()
