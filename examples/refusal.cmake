# Tests that `program` refuses the arguments that follow. A test cannot ask for both a message and a
# status, so it is run twice.
function(example_refuses program name message)
  set(test ${program}_example_${name})
  add_test(NAME ${test}_message COMMAND ${program} ${ARGN})
  add_test(NAME ${test}_status COMMAND ${program} ${ARGN})
  set_tests_properties(${test}_message PROPERTIES PASS_REGULAR_EXPRESSION ${message})
  set_tests_properties(${test}_status PROPERTIES WILL_FAIL TRUE)
endfunction()
