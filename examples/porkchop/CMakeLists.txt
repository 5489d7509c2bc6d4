include(../refusal.cmake)

add_executable(porkchop porkchop.cpp)
target_link_libraries(porkchop PRIVATE anomalia::compiled)

# The expected figures are from shooting with a numerical integrator.
add_test(NAME porkchop_example COMMAND porkchop)
set_tests_properties(porkchop_example PROPERTIES PASS_REGULAR_EXPRESSION
  "least C3 is 13.18 .*leaves 200 days .*takes 193 days.* 2.85 km/s")

example_refuses(porkchop usage "^usage: porkchop" 2022)
