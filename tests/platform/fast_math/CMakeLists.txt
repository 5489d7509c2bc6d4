if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

# Only the library is compiled with these flags, so the checks can still see a NaN. Linking with
# them makes the processor flush subnormal numbers to zero, as it does in a user's program.
add_executable(fast_math_test checks.cpp library.cpp)
set_source_files_properties(library.cpp PROPERTIES COMPILE_OPTIONS "-O3;-ffast-math")
target_link_options(fast_math_test PRIVATE -ffast-math)
target_link_libraries(fast_math_test PRIVATE anomalia::anomalia oracle catch_main)
add_test(NAME fast_math_test COMMAND fast_math_test)
