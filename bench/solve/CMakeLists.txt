# The library is built at plain -O2, and the baselines with the flags that suit them best.
function(add_vector_markley name)
  add_library(${name} OBJECT vector_markley.cpp)
  target_compile_features(${name} PRIVATE cxx_std_17)
  target_compile_definitions(${name} PRIVATE VECTOR_MARKLEY=${name})
  target_compile_options(${name} PRIVATE -O3 -ffast-math ${ARGN})
  target_link_libraries(solve_bench PRIVATE ${name})
endfunction()

add_library(contest STATIC contest.cpp)
target_include_directories(contest PUBLIC .)
target_link_libraries(contest PUBLIC units oracle benchmark::benchmark)

add_executable(solve_bench solve_bench.cpp scalar_baselines.cpp)
target_link_libraries(solve_bench PRIVATE anomalia::anomalia contest)
set_source_files_properties(scalar_baselines.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_vector_markley(vector_markley_native -march=native -mprefer-vector-width=512)
  add_vector_markley(vector_markley_avx2 -march=haswell)
  target_compile_definitions(solve_bench PRIVATE HAVE_AVX2_MARKLEY)
else()
  add_vector_markley(vector_markley_native -march=native)
endif()

find_library(NOVA_LIBRARY nova)
if(NOVA_LIBRARY)
  target_link_libraries(solve_bench PRIVATE ${NOVA_LIBRARY})
  target_compile_definitions(solve_bench PRIVATE HAVE_LIBNOVA)
endif()

find_package(OpenMP)
if(OpenMP_CXX_FOUND)
  add_executable(scaling_bench scaling_bench.cpp)
  target_link_libraries(scaling_bench PRIVATE anomalia::anomalia oracle benchmark::benchmark
                                              OpenMP::OpenMP_CXX)
endif()
