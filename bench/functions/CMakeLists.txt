add_executable(functions_bench functions_bench.cpp)
target_link_libraries(functions_bench PRIVATE anomalia::anomalia contest)
