add_executable(series series.cpp)
target_link_libraries(series PRIVATE anomalia::anomalia)

add_test(NAME series_example COMMAND series 2 0 5)
set_tests_properties(series_example PROPERTIES PASS_REGULAR_EXPRESSION
  "M_c = 0\n.*\n  0   1  1\n  1   1 -1\n.*\n  0   5  0.31666666666666[0-9]*\n$")

# A test cannot ask for both a message and a status, so each refusal is run twice.
function(series_refuses name message)
  add_test(NAME series_example_${name}_message COMMAND series ${ARGN})
  add_test(NAME series_example_${name}_status COMMAND series ${ARGN})
  set_tests_properties(series_example_${name}_message PROPERTIES PASS_REGULAR_EXPRESSION ${message})
  set_tests_properties(series_example_${name}_status PROPERTIES WILL_FAIL TRUE)
endfunction()
series_refuses(usage "usage: series e_c E_c order")
series_refuses(text "'2.5' is not an order" 0.5 1 2.5)
series_refuses(parabola "e_c = 1, but it must be" 1 0 5)
