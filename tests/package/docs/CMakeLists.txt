# Each ```cpp block of the README and docs/ is a whole program, which must build and return 0.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})

foreach(page IN LISTS pages)
  get_filename_component(stem ${page} NAME_WE)
  file(READ ${page} rest)
  set(count 0)
  while(rest MATCHES "```cpp\n(.*)")
    set(rest "${CMAKE_MATCH_1}")
    string(FIND "${rest}" "```" end)
    string(SUBSTRING "${rest}" 0 ${end} program)
    math(EXPR count "${count} + 1")
    set(name docs_${stem}_${count})

    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "@program@" @ONLY)
    add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    target_link_libraries(${name} PRIVATE anomalia::anomalia Boost::boost Eigen3::Eigen
                                          Threads::Threads)
    add_test(NAME ${name} COMMAND ${name})
  endwhile()
endforeach()
