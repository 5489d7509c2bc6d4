add_executable(records_bench records_bench.cpp)
target_link_libraries(records_bench PRIVATE anomalia::anomalia oracle)
