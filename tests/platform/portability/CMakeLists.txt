# .ci/matrix builds these with each compiler. The targets here give tools their compile commands.
add_executable(write_cases EXCLUDE_FROM_ALL write_cases.cpp)
target_link_libraries(write_cases PRIVATE oracle)

add_executable(probe EXCLUDE_FROM_ALL probe.cpp calls.cpp)
target_link_libraries(probe PRIVATE anomalia::anomalia Threads::Threads)

add_library(small_programs OBJECT EXCLUDE_FROM_ALL one_call.cpp refusal.cpp)
target_link_libraries(small_programs PRIVATE anomalia::anomalia)
