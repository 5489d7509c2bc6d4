include(../refusal.cmake)

add_executable(spline_patches spline_patches.cpp)
target_link_libraries(spline_patches PRIVATE anomalia::compiled)

# The patches run from the corner nearest to e = 1, M = 0 to the opposite one.
add_test(NAME spline_patches_example COMMAND spline_patches 1.5 3 1e-3 5)
set_tests_properties(spline_patches_example PROPERTIES PASS_REGULAR_EXPRESSION
  "^e_min,e_max,M_min,M_max\n1.5,[0-9.]+,0,[0-9.]+\n.*\n[0-9.]+,3,[0-9.]+,5\n$")

example_refuses(spline_patches usage "^usage: ")
example_refuses(spline_patches both_conics "e_max = 2, but" 0.5 2 1e-3)
example_refuses(spline_patches text "'half' is not a number" 0 half 1e-3)
