include(../refusal.cmake)

add_executable(radial_velocity radial_velocity.cpp)
target_link_libraries(radial_velocity PRIVATE anomalia::compiled)

add_test(NAME radial_velocity_example COMMAND radial_velocity)
set_tests_properties(radial_velocity_example PROPERTIES PASS_REGULAR_EXPRESSION
  "rms residual (1\\.[89]|2\\.[01])[0-9]* m/s: the orbit is recovered")

# Without noise, the fit gives back every digit.
string(JOIN " .* " exact
  111.40000000 40.00000000 0.72000000 5.25000000 47.00000000 -3.00000000 "0.000 m/s")
add_test(NAME radial_velocity_example_exact COMMAND radial_velocity 0)
set_tests_properties(radial_velocity_example_exact PROPERTIES PASS_REGULAR_EXPRESSION ${exact})

example_refuses(radial_velocity text "usage: radial_velocity" loud)
example_refuses(radial_velocity negative "usage: radial_velocity" -1)
