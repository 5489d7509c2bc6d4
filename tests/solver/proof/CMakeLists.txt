# The error bounds of the correctly rounded solver, checked by Sollya and Gappa.
add_executable(proof_constants constants.cpp)
target_link_libraries(proof_constants PRIVATE anomalia::anomalia)
target_compile_options(proof_constants PRIVATE -O0)
add_test(NAME proof COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/prove.py
                            $<TARGET_FILE:proof_constants>)
