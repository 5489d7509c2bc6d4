add_executable(lambert_bench lambert_bench.cpp)
target_link_libraries(lambert_bench PRIVATE anomalia::anomalia oracle units)
