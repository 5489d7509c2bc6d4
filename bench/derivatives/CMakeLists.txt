find_package(Eigen3 QUIET NO_MODULE)
find_path(CERES_INCLUDE_DIR ceres/jet.h)
if(NOT Eigen3_FOUND OR NOT CERES_INCLUDE_DIR)
  return()
endif()

add_executable(derivatives_bench derivatives_bench.cpp)
target_include_directories(derivatives_bench SYSTEM PRIVATE ${CERES_INCLUDE_DIR})
target_link_libraries(derivatives_bench PRIVATE anomalia::anomalia contest Eigen3::Eigen)
