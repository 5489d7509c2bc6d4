if(MSVC OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  return()
endif()

add_library(refused_duals OBJECT EXCLUDE_FROM_ALL refused_duals.cpp)
target_link_libraries(refused_duals PRIVATE test_libraries)

add_test(NAME refused_duals
         COMMAND ${CMAKE_CXX_COMPILER} -std=c++17 -fsyntax-only -DREFUSED
                 "-I$<JOIN:$<TARGET_PROPERTY:refused_duals,INCLUDE_DIRECTORIES>,;-I>"
                 ${CMAKE_CURRENT_SOURCE_DIR}/refused_duals.cpp
         COMMAND_EXPAND_LISTS)
set_tests_properties(refused_duals PROPERTIES PASS_REGULAR_EXPRESSION
  "cannot be dual numbers of Ceres.*has no derivatives.*needs a series of plain")
