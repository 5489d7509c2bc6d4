# Without FMA, and with batch calls that use the table.
add_test(NAME spline_test_scalar COMMAND spline_test)
set_tests_properties(spline_test_scalar PROPERTIES ENVIRONMENT ANOMALIA_SIMD=scalar)

# Sanitizers and emulators reserve more address space than this limit allows.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING
   AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  add_executable(spline_tight_memory tight_memory.cpp)
  target_link_libraries(spline_tight_memory PRIVATE anomalia::compiled)
  add_test(NAME spline_tight_memory
           COMMAND sh -c "ulimit -v 49152 && exec \"$0\"" $<TARGET_FILE:spline_tight_memory>)
  set_tests_properties(spline_tight_memory PROPERTIES PASS_REGULAR_EXPRESSION
    "memory_limit = 67108864, but[^\n]*\n[^\n]*the system can allocate\nbuilt: E = 0.814096796\n")
endif()

add_executable(spline_sweep EXCLUDE_FROM_ALL sweep.cpp)
target_link_libraries(spline_sweep PRIVATE anomalia::anomalia oracle)

# One round of the sweep, under the flags that would most easily break a spline.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_executable(spline_fast_math sweep.cpp)
  target_compile_options(spline_fast_math PRIVATE -ffast-math -fno-exceptions -fno-rtti)
  target_link_options(spline_fast_math PRIVATE -ffast-math)
  target_link_libraries(spline_fast_math PRIVATE anomalia::anomalia oracle)
  add_test(NAME spline_fast_math COMMAND spline_fast_math 1)
endif()

if(NOT MSVC)
  add_library(spline_maker OBJECT handover.cpp)
  target_compile_definitions(spline_maker PRIVATE MAKER)
  target_compile_options(spline_maker PRIVATE -O0)
  target_link_libraries(spline_maker PRIVATE anomalia::anomalia)
  add_executable(spline_handover handover.cpp)
  target_compile_options(spline_handover PRIVATE -O2)
  target_link_libraries(spline_handover PRIVATE anomalia::anomalia spline_maker)
  add_test(NAME spline_handover COMMAND spline_handover)
endif()
