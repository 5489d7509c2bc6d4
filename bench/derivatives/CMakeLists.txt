find_package(Eigen3 QUIET NO_MODULE)
find_path(CERES_INCLUDE_DIR ceres/jet.h)
if(NOT Eigen3_FOUND OR NOT CERES_INCLUDE_DIR)
  return()
endif()

# The same file on today's headers, and on those of release 1.0.0.
add_executable(derivatives_bench derivatives_bench.cpp)
add_library(released_derivatives OBJECT derivatives_bench.cpp)
target_include_directories(released_derivatives SYSTEM
                           PRIVATE $<TARGET_PROPERTY:released,INCLUDE_DIRECTORIES>)
target_compile_definitions(released_derivatives PRIVATE anomalia=released)
target_link_libraries(derivatives_bench PRIVATE anomalia::anomalia released_derivatives)
foreach(target derivatives_bench released_derivatives)
  target_include_directories(${target} SYSTEM PRIVATE ${CERES_INCLUDE_DIR})
  target_link_libraries(${target} PRIVATE contest Eigen3::Eigen)
endforeach()
