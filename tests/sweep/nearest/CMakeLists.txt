# Opt-in: cmake --build build --target nearest_sweep
add_executable(nearest_sweep EXCLUDE_FROM_ALL nearest_sweep.cpp)
target_link_libraries(nearest_sweep PRIVATE anomalia::anomalia oracle)
