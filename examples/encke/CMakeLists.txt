find_package(Boost)
if(NOT Boost_FOUND)
  return()
endif()

add_executable(encke encke.cpp)
target_link_libraries(encke PRIVATE anomalia::compiled Boost::boost)
# Odeint copies a stepper's scratch space before it has written it.
target_compile_options(encke PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized>)

# The truth is a direct integration, which does not use the library. Encke's method must come within
# 0.1 m of it, with about a third of the evaluations that leave direct integration further off.
add_test(NAME encke_example COMMAND encke)
set_tests_properties(encke_example PROPERTIES PASS_REGULAR_EXPRESSION
  "direct +1e-09 +1.[0-9]e-01 +11[0-9][0-9][0-9][0-9] .*Encke +1e-09 +[1-9].[0-9]e-02 +3[0-9][0-9][0-9][0-9] ")
