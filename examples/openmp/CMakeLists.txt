find_package(OpenMP)
if(OpenMP_CXX_FOUND)
  add_executable(openmp openmp.cpp)
  target_link_libraries(openmp PRIVATE anomalia::compiled OpenMP::OpenMP_CXX)

  add_test(NAME openmp_example COMMAND openmp)
  set_tests_properties(openmp_example PROPERTIES ENVIRONMENT OMP_NUM_THREADS=2
    PASS_REGULAR_EXPRESSION "on 2 threads with [a-z0-9]+: the same bits")
endif()
