add_executable(observables_bench observables_bench.cpp)
target_link_libraries(observables_bench PRIVATE anomalia::anomalia benchmark::benchmark)
