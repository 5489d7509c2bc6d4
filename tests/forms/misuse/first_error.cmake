# Compiles misuse.cpp with CALL, and demands a single error, which contains MESSAGE.
execute_process(COMMAND ${COMPILER} -std=c++17 -fsyntax-only -I${INCLUDE} "-DMISUSE=${CALL}"
                        ${CMAKE_CURRENT_LIST_DIR}/misuse.cpp
                ERROR_VARIABLE report)
string(REPLACE ";" "," report "${report}")
string(REGEX MATCHALL "error: [^\n]*" errors "${report}")
list(LENGTH errors count)
if(NOT count EQUAL 1 OR NOT errors MATCHES "anomalia: [^\n]*${MESSAGE}")
  message(FATAL_ERROR "expected one error, with \"${MESSAGE}\", but got:\n${report}")
endif()
