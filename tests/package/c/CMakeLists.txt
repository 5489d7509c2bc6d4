enable_language(C)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)

add_executable(c_interface main.c calls.c)
target_compile_options(c_interface PRIVATE -Wall -Wextra -Wpedantic -Werror)
target_link_libraries(c_interface PRIVATE anomalia::c)
add_test(NAME c_interface COMMAND c_interface)

add_executable(c_same_as_cpp same_as_cpp.cpp)
target_link_libraries(c_same_as_cpp PRIVATE anomalia::c anomalia::compiled)
add_test(NAME c_same_as_cpp COMMAND c_same_as_cpp)

foreach(way find_package add_subdirectory)
  add_test(NAME c_consumer_${way}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh ${way})
  set_tests_properties(c_consumer_${way} PROPERTIES ENVIRONMENT
    "CC=${CMAKE_C_COMPILER};CXX=${CMAKE_CXX_COMPILER};LDFLAGS=${CMAKE_CXX_FLAGS};PREBUILT=${prebuilt}")
endforeach()

# Meson builds the Python module. This only tells clang-tidy how. Debian keeps NumPy's headers
# among Python's.
find_package(PkgConfig REQUIRED)
pkg_check_modules(python QUIET IMPORTED_TARGET python3)
if(python_FOUND)
  file(GLOB module_sources ${PROJECT_SOURCE_DIR}/python/src/*.cpp)
  add_library(ufuncs OBJECT EXCLUDE_FROM_ALL ${module_sources})
  target_link_libraries(ufuncs PRIVATE anomalia::compiled PkgConfig::python)
endif()
