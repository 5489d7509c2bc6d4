add_executable(spline_patches spline_patches.cpp)
target_link_libraries(spline_patches PRIVATE anomalia::anomalia)

# The patches run from the corner nearest to e = 1, M = 0 to the opposite one.
add_test(NAME spline_patches_example COMMAND spline_patches 1.5 3 1e-3 5)
set_tests_properties(spline_patches_example PROPERTIES PASS_REGULAR_EXPRESSION
  "^e_min,e_max,M_min,M_max\n1.5,[0-9.]+,0,[0-9.]+\n.*\n[0-9.]+,3,[0-9.]+,5\n$")

add_test(NAME spline_patches_usage COMMAND spline_patches)
add_test(NAME spline_patches_refusal COMMAND spline_patches 0.5 2 1e-3)
add_test(NAME spline_patches_status COMMAND spline_patches 0 half 1e-3)
set_tests_properties(spline_patches_usage PROPERTIES PASS_REGULAR_EXPRESSION "^usage: ")
set_tests_properties(spline_patches_refusal PROPERTIES PASS_REGULAR_EXPRESSION "e_max = 2, but")
set_tests_properties(spline_patches_status PROPERTIES WILL_FAIL TRUE)
