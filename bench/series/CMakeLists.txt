find_package(benchmark REQUIRED)

add_executable(series_bench series_bench.cpp)
target_link_libraries(series_bench PRIVATE anomalia::anomalia benchmark::benchmark)
