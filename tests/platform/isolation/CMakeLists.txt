# These read ELF symbols.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  foreach(kind builds versions)
    add_test(NAME isolation_${kind} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/isolation.sh ${kind})
    set_tests_properties(isolation_${kind} PROPERTIES ENVIRONMENT CXX=${CMAKE_CXX_COMPILER} COST 60)
  endforeach()
endif()

# The script builds these itself. The target gives tools their compile commands.
add_library(isolation_sources OBJECT EXCLUDE_FROM_ALL host.cpp part.cpp)
target_link_libraries(isolation_sources PRIVATE anomalia::anomalia)
