include(../refusal.cmake)

add_executable(solve solve.cpp)
target_link_libraries(solve PRIVATE anomalia::anomalia)

add_test(NAME solve_example COMMAND solve 0.5 1)
set_tests_properties(solve_example PROPERTIES PASS_REGULAR_EXPRESSION "^1.498701133517848[0-9]\n$")

example_refuses(solve usage "usage: solve e M" 0.5)
example_refuses(solve text "M = '1rad' is not a number" 0.5 1rad)
example_refuses(solve negative "e = -1, but it must be" -1 1)
