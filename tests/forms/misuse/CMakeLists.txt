if(MSVC OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

add_library(misuse OBJECT EXCLUDE_FROM_ALL misuse.cpp)
target_link_libraries(misuse PRIVATE anomalia::anomalia)

function(misuse name call message)
  add_test(NAME misuse_${name}
           COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER}
                   -DINCLUDE=${PROJECT_SOURCE_DIR}/include -DCALL=${call} -DMESSAGE=${message}
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/first_error.cmake)
  set_tests_properties(misuse_${name} PROPERTIES ENVIRONMENT LC_ALL=C)
endfunction()

misuse(number_for_output "solve_kepler(0.5, 1.0, doubles[0])" "last argument must be a range")
misuse(pointer_for_range "solve_kepler(0.5, doubles.data(), doubles)" "a number or a range")
misuse(const_output "solve_kepler(0.5, doubles, constant)" "must be writable")
misuse(const_pointer "solve_kepler(0.5, doubles.data(), constant.data(), 1)" "must be writable")
misuse(integers "solve_kepler(0.5, ints, doubles)" "must hold floating-point numbers")
misuse(mixed_types "solve_kepler(floats, doubles, doubles)" "one floating-point type")
misuse(wrong_result "state_at(1, 0.5, doubles, 1, doubles)" "what the scalar call returns")
misuse(numbers_for_records "propagate(doubles, 1, 1, states)" "takes there.*anomalia::records")
misuse(arrays_for_records "propagate(states, 1, 1, arrays)" "returns.*anomalia::records")
misuse(too_few_fields "records<anomalia::state_vector>(doubles, doubles)" "one range for each field")
misuse(unknown_strides "solve_kepler(0.5, with_strides{}, doubles)" "anomalia::strided")
