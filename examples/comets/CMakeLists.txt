include(../refusal.cmake)

add_executable(comets comets.cpp)
target_link_libraries(comets PRIVATE anomalia::compiled)

# The expected figures are from mpmath at 40 digits.
string(JOIN ".*" positions
  "Halley +0.96714291 +-35.001512 +-0.431110 +35.004167 +0.9715 +180.7057"
  "X1 +1.00000000 +-240.977606 +14.641963 +241.422024 +2.7109 +176.5229"
  "Borisov +3.35621510 +-10.345219 +42.212696 +43.461883 +32.9018 +103.7703")
add_test(NAME comets_example COMMAND comets)
set_tests_properties(comets_example PROPERTIES PASS_REGULAR_EXPRESSION ${positions})

add_test(NAME comets_example_perihelion COMMAND comets 2446467.39532)
set_tests_properties(comets_example_perihelion PROPERTIES PASS_REGULAR_EXPRESSION
  "Halley +0.96714291 +0.585978 +-?0.000000 +0.585978 +54.5721")

example_refuses(comets text "usage: comets" tomorrow)
example_refuses(comets infinite "usage: comets" inf)
