find_package(Armadillo REQUIRED)
find_package(Boost REQUIRED)
find_package(Catch2 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_path(XTENSOR_INCLUDE_DIR xtensor/xtensor_config.hpp REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

# The libraries that a test, or a program in the manual, may use. Armadillo's containers need
# none of its linear algebra.
add_library(test_libraries INTERFACE)
target_include_directories(test_libraries SYSTEM INTERFACE ${ARMADILLO_INCLUDE_DIRS}
                                                           ${XTENSOR_INCLUDE_DIR})
target_link_libraries(test_libraries INTERFACE anomalia::anomalia Boost::boost Eigen3::Eigen
                                               Threads::Threads ${GMP_LIBRARY})
target_compile_definitions(test_libraries INTERFACE ARMA_DONT_USE_WRAPPER)

# Version 2 of Catch2 may come with its main() built, but only for the system's standard library.
if(Catch2_VERSION VERSION_LESS 3 AND (NOT TARGET Catch2::Catch2WithMain OR CMAKE_CROSSCOMPILING
                                      OR CMAKE_CXX_FLAGS MATCHES "-stdlib|_GLIBCXX|-m32"))
  add_library(catch_main STATIC support/catch_main.cpp)
  target_compile_options(catch_main PRIVATE -O0)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
else()
  add_library(catch_main INTERFACE)
  target_link_libraries(catch_main INTERFACE Catch2::Catch2WithMain)
  add_library(catch_main_source OBJECT EXCLUDE_FROM_ALL support/catch_main.cpp) # for clang-tidy
  target_link_libraries(catch_main_source PRIVATE Catch2::Catch2)
endif()

# Catch2 is compiled once for the tests that are optimised, and once for those that are not.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
foreach(kind optimised unoptimised)
  add_library(catch_${kind} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_link_libraries(catch_${kind} PUBLIC test_libraries oracle catch_main)
  target_precompile_headers(catch_${kind} PRIVATE support/catch.hpp)
endforeach()
target_compile_options(catch_unoptimised PUBLIC -O0)

# One Catch2 program for each FOLDER/NAME_test.cpp. Compiling is most of what a test costs, so it
# gets -O0 unless it has a line "// Optimised: REASON", and it links the optimised library of the
# compiled mode unless it has a line "// Header-only: REASON".
file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  file(STRINGS ${source} reason REGEX "^// Optimised: ")
  set(kind unoptimised)
  if(reason)
    set(kind optimised)
  endif()
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE catch_${kind})
  file(STRINGS ${source} reason REGEX "^// Header-only: ")
  if(NOT reason)
    target_link_libraries(${name} PRIVATE anomalia::compiled)
  endif()
  target_precompile_headers(${name} REUSE_FROM catch_${kind})
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# The objects of the library, for package/prebuilt.sh.
set(prebuilt "$<JOIN:$<TARGET_OBJECTS:anomalia_objects>,:>:$<JOIN:$<TARGET_OBJECTS:anomalia_c>,:>")

# Whatever else a folder builds, such as generators and sweeps, is in a CMakeLists.txt of its own.
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
list(REMOVE_ITEM folders ${CMAKE_CURRENT_SOURCE_DIR}/support/CMakeLists.txt)
foreach(folder IN LISTS folders)
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
