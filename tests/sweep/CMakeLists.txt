# Opt-in: cmake --build build --target sweep, or --target ulp_maps to redraw the manual's picture.
add_executable(sweep EXCLUDE_FROM_ALL sweep.cpp)
target_link_libraries(sweep PRIVATE anomalia::anomalia oracle)
find_package(OpenMP)
if(OpenMP_CXX_FOUND)
  target_link_libraries(sweep PRIVATE OpenMP::OpenMP_CXX)
endif()

add_executable(ulp_map EXCLUDE_FROM_ALL ulp_map.cpp)
target_link_libraries(ulp_map PRIVATE anomalia::anomalia oracle)
add_custom_target(ulp_maps COMMAND ulp_map | /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/draw.py
                                   ${PROJECT_SOURCE_DIR}/docs/images/ulp_maps.png)
