cmake_minimum_required(VERSION 3.21)
project(anomalia VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Kepler's equation to 1 ulp, by bivariate Taylor series")

add_library(anomalia INTERFACE)
add_library(anomalia::anomalia ALIAS anomalia)
target_include_directories(anomalia INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(anomalia INTERFACE cxx_std_17)

option(ANOMALIA_BUILD_TESTS "Build the tests and the examples" OFF)
option(ANOMALIA_BUILD_BENCHMARKS "Build the benchmarks" OFF)

if(ANOMALIA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(ANOMALIA_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
