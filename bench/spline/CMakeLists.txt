find_package(benchmark REQUIRED)

add_executable(spline_bench spline_bench.cpp)
target_link_libraries(spline_bench PRIVATE anomalia::anomalia benchmark::benchmark)
