include(../refusal.cmake)

add_executable(series series.cpp)
target_link_libraries(series PRIVATE anomalia::compiled)

add_test(NAME series_example COMMAND series 2 0 5)
set_tests_properties(series_example PROPERTIES PASS_REGULAR_EXPRESSION
  "M_c = 0\n.*\n  0   1  1\n  1   1 -1\n.*\n  0   5  0.31666666666666[0-9]*\n$")

add_test(NAME series_example_underflow COMMAND series 2 400 2)
set_tests_properties(series_example_underflow PROPERTIES PASS_REGULAR_EXPRESSION
  "\n  0   2  underflows\n$")

example_refuses(series usage "usage: series e_c E_c order")
example_refuses(series text "'2.5' is not an order" 0.5 1 2.5)
example_refuses(series parabola "e_c = 1, but it must be" 1 0 5)
