if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

# Only the library is compiled with these flags, so the checks can still see a NaN. Linking with
# them makes the processor flush subnormal numbers to zero, as it does in a user's program.
add_executable(fast_math_test checks.cpp library.cpp)
set_source_files_properties(library.cpp PROPERTIES COMPILE_OPTIONS "-O3;-ffast-math"
                                                   SKIP_PRECOMPILE_HEADERS ON)
target_link_options(fast_math_test PRIVATE -ffast-math)
target_link_libraries(fast_math_test PRIVATE catch_unoptimised)
target_precompile_headers(fast_math_test REUSE_FROM catch_unoptimised)
add_test(NAME fast_math_test COMMAND fast_math_test)
