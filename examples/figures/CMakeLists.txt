add_executable(figure_data figure_data.cpp)
target_link_libraries(figure_data PRIVATE anomalia::compiled)

function(figure_has figure row)
  add_test(NAME figure_data_${figure}${ARGN} COMMAND figure_data ${figure} ${ARGN})
  set_tests_properties(figure_data_${figure}${ARGN} PROPERTIES PASS_REGULAR_EXPRESSION ${row})
endfunction()
figure_has(1 "^rho,E1,E2,E3,E4,E5,radius\n0.001,2.89e-07,[^\n]*,1.2104\n")
figure_has(3 "\n0.5,1.5708,9.321e-05,1\n")
figure_has(1 "\n1.3,[^\n]*,1.12980\n$" true)
figure_has(4 "\n2,0.68485[0-9]\n" true) # sqrt(3) - pi / 3
figure_has(5 "^usage: figure_data")

add_test(NAME figure_data_status COMMAND figure_data 5)
set_tests_properties(figure_data_status PROPERTIES WILL_FAIL TRUE)
