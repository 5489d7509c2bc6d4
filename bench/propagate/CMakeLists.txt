add_executable(propagate_bench propagate_bench.cpp)
target_link_libraries(propagate_bench PRIVATE anomalia::anomalia oracle units benchmark::benchmark)
