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

if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC support/catch_main.cpp)
  target_compile_options(catch_main PRIVATE -O0)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
else()
  add_library(catch_main ALIAS Catch2::Catch2WithMain)
endif()

# One Catch2 program for each FOLDER/NAME_test.cpp.
file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_libraries oracle catch_main)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# Whatever else a folder builds, such as generators and sweeps, is in a CMakeLists.txt of its own.
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
list(REMOVE_ITEM folders ${CMAKE_CURRENT_SOURCE_DIR}/support/CMakeLists.txt)
foreach(folder IN LISTS folders)
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
