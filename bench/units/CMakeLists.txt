add_library(units STATIC units.cpp)
target_include_directories(units INTERFACE .)
target_link_libraries(units PRIVATE anomalia::anomalia)
