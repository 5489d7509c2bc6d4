# The targets anomalia::compiled and anomalia::c, in the checkout and in an installed package alike.
# They have a directory of their own, so that C++ and its flags can be set here alone.
cmake_minimum_required(VERSION 3.21)
if(NOT CMAKE_CXX_COMPILER_LOADED)
  enable_language(CXX)
endif()

get_target_property(include anomalia::anomalia INTERFACE_INCLUDE_DIRECTORIES)
string(REGEX REPLACE "^\\$<BUILD_INTERFACE:([^>]*)>.*" "\\1" include "${include}")

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_UNITY_BUILD OFF)
if(NOT ANOMALIA_BUILD_TESTS)
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
endif()

# The library is optimised whatever the build type. Full debugging information for inlined formulas
# would double its time to compile, so it gets only the lines.
if(MSVC)
  string(REGEX REPLACE "[-/](RTC[1csu]+|Od|Ob0)" "" CMAKE_CXX_FLAGS_DEBUG "${CMAKE_CXX_FLAGS_DEBUG}")
  add_compile_options(/O2)
else()
  add_compile_options(-O2 $<$<CONFIG:Debug,RelWithDebInfo>:-g1>)
endif()

file(GLOB sources CONFIGURE_DEPENDS ${include}/anomalia/compiled/*.cpp)
add_library(anomalia_objects OBJECT ${sources})
add_library(anomalia_compiled STATIC $<TARGET_OBJECTS:anomalia_objects>)
add_library(anomalia_c STATIC $<TARGET_OBJECTS:anomalia_objects> ${include}/anomalia/anomalia.cpp)
target_compile_definitions(anomalia_c PRIVATE ANOMALIA_COMPILED)
target_compile_features(anomalia_objects PRIVATE cxx_std_17)
target_compile_features(anomalia_c PRIVATE cxx_std_17)

# Users link the file and not its target, which would make them link as C++, and export it.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "c\\+\\+|^m$")
add_library(anomalia::c INTERFACE IMPORTED GLOBAL)
add_dependencies(anomalia::c anomalia_c)
target_include_directories(anomalia::c INTERFACE ${include})
target_link_libraries(anomalia::c INTERFACE $<TARGET_FILE:anomalia_c> ${runtime})

add_library(anomalia::compiled INTERFACE IMPORTED GLOBAL)
add_dependencies(anomalia::compiled anomalia_compiled)
target_include_directories(anomalia::compiled INTERFACE ${include})
target_compile_features(anomalia::compiled INTERFACE cxx_std_17)
target_compile_definitions(anomalia::compiled INTERFACE ANOMALIA_COMPILED)
target_link_libraries(anomalia::compiled INTERFACE $<TARGET_FILE:anomalia_compiled>)
