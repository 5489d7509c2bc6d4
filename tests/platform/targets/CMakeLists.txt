# The solver's tests once more on each lesser instruction set that the machine may have.
set(runs solve_test:scalar batch_test:scalar batch_angles_test:scalar propagate_test:scalar)
if(may_have_avx512) # otherwise the plain runs are those on AVX2
  list(APPEND runs batch_test:avx2 batch_angles_test:avx2)
endif()
foreach(run IN LISTS runs)
  string(REPLACE : ";" parts ${run})
  list(POP_FRONT parts program target)
  add_test(NAME ${program}_${target} COMMAND ${program})
  set_tests_properties(${program}_${target} PROPERTIES ENVIRONMENT ANOMALIA_SIMD=${target})
endforeach()
