# Release 1.0.0 comes from the history of the repository. Without it, as in a shallow clone, today's
# headers stand in, and each benchmark says so.
set(headers ${CMAKE_CURRENT_BINARY_DIR}/include)
if(NOT EXISTS ${headers})
  execute_process(COMMAND git archive -o ${headers}.tar a26ea01 include
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} RESULT_VARIABLE failed ERROR_QUIET)
  if(NOT failed)
    file(ARCHIVE_EXTRACT INPUT ${headers}.tar DESTINATION ${CMAKE_CURRENT_BINARY_DIR})
  endif()
endif()

add_library(released STATIC released.cpp)
if(EXISTS ${headers})
  target_compile_definitions(released INTERFACE "RELEASED_NAME=\"1.0.0\"")
else()
  set(headers ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(released INTERFACE "RELEASED_NAME=\"stand-in for 1.0.0\"")
endif()
target_include_directories(released SYSTEM PRIVATE ${headers})
target_include_directories(released INTERFACE .)
target_compile_definitions(released PRIVATE anomalia=released)
target_compile_features(released PRIVATE cxx_std_17)
