add_executable(elements_bench elements_bench.cpp)
target_link_libraries(elements_bench PRIVATE anomalia::anomalia contest)
