# .ci/matrix builds these with each compiler. The targets here give tools their compile commands.
add_executable(write_cases EXCLUDE_FROM_ALL write_cases.cpp)
target_link_libraries(write_cases PRIVATE anomalia::anomalia oracle)

add_executable(probe EXCLUDE_FROM_ALL probe.cpp calls.cpp)
target_link_libraries(probe PRIVATE anomalia::anomalia Threads::Threads)

add_library(small_programs OBJECT EXCLUDE_FROM_ALL fixed_width.cpp module_calls.cpp refusal.cpp)
target_link_libraries(small_programs PRIVATE anomalia::anomalia)

# The whole library after a host program's macros.
file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/include/*)
set(standard_headers "")
foreach(header IN LISTS headers)
  file(STRINGS ${header} lines REGEX "^#include <[a-z_]+>$")
  list(APPEND standard_headers ${lines})
endforeach()
list(REMOVE_DUPLICATES standard_headers)
list(JOIN standard_headers "\n" standard_headers)
file(GENERATE OUTPUT standard.hpp CONTENT "${standard_headers}\n")
add_test(NAME host_macros
         COMMAND ${CMAKE_CXX_COMPILER} -std=gnu++17 -fsyntax-only -I${PROJECT_SOURCE_DIR}/include
                 -include standard.hpp -include ${CMAKE_CURRENT_SOURCE_DIR}/host_macros.hpp
                 -include anomalia/anomalia.hpp -x c++ /dev/null)
