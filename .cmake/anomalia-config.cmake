include(${CMAKE_CURRENT_LIST_DIR}/anomalia-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/c.cmake)
