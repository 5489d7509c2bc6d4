add_executable(rounded_bench rounded_bench.cpp)
target_link_libraries(rounded_bench PRIVATE anomalia::anomalia contest)
