# The MPFR oracle, for the tests and the benchmarks.
find_path(MPFR_INCLUDE_DIR mpfr.h REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)

add_library(oracle STATIC oracle.cpp)
target_include_directories(oracle PUBLIC ..)
target_include_directories(oracle SYSTEM PUBLIC ${MPFR_INCLUDE_DIR})
target_compile_definitions(oracle PUBLIC
                           ANOMALIA_SAMPLE_DATA="${CMAKE_CURRENT_SOURCE_DIR}/sample_data")
target_link_libraries(oracle PUBLIC ${MPFR_LIBRARY})
