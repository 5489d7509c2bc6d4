# Adds anomalia::compiled and anomalia::c to a project that compiles anything. Only what links one of
# them causes it to be built.
if(NOT TARGET anomalia::c AND NOT CMAKE_VERSION VERSION_LESS 3.21
   AND (CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED OR CMAKE_Fortran_COMPILER_LOADED))
  add_subdirectory(${CMAKE_CURRENT_LIST_DIR}/compiled ${CMAKE_CURRENT_BINARY_DIR}/anomalia-c
                   EXCLUDE_FROM_ALL)
endif()
