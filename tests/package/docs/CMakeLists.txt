# Each ```cpp block of the manual is a whole program. It must return 0, and print what the next
# block shows if that is marked ```text, and otherwise nothing.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md *.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})

# Moves the start of `rest`, through the next closing fence, into the variable named.
macro(take_block variable)
  string(FIND "${rest}" "```" end)
  string(SUBSTRING "${rest}" 0 ${end} ${variable})
  math(EXPR end "${end} + 3")
  string(SUBSTRING "${rest}" ${end} -1 rest)
endmacro()

foreach(page IN LISTS pages)
  get_filename_component(stem ${page} NAME_WE)
  file(READ ${page} rest)
  set(count 0)
  while(rest MATCHES "```cpp\n(.*)")
    set(rest "${CMAKE_MATCH_1}")
    take_block(program)
    math(EXPR count "${count} + 1")
    set(name docs_${stem}_${count})

    set(expected "")
    set(tolerance "")
    string(FIND "${rest}" "```" next)
    string(FIND "${rest}" "```text" next_text)
    if(next EQUAL next_text AND rest MATCHES "```text([^\n]*)\n(.*)")
      set(rest "${CMAKE_MATCH_2}")
      separate_arguments(tolerance UNIX_COMMAND "${CMAKE_MATCH_1}")
      take_block(expected)
    endif()
    string(REGEX REPLACE ".*int main" "" main "${program}")
    if(expected STREQUAL "" AND NOT main MATCHES "return [^0]|assert\\(")
      add_test(NAME ${name} COMMAND sh -c "echo 'It shows no output, and cannot fail.'; exit 1")
      continue()
    endif()

    # A program that two pages share is built once.
    string(MD5 hash "${program}")
    if(NOT DEFINED built_${hash})
      set(built_${hash} ${name})
      file(CONFIGURE OUTPUT ${name}.cpp CONTENT "@program@" @ONLY)
      add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
      target_compile_options(${name} PRIVATE -O0 -UNDEBUG)
      target_link_libraries(${name} PRIVATE test_libraries)
      # To build sooner, docs/ uses the compiled mode. The README and the releases stay header-only.
      if(page MATCHES "/docs/[^/]*$" AND NOT stem MATCHES "^manual_")
        target_link_libraries(${name} PRIVATE anomalia::compiled)
      endif()
    endif()
    file(GENERATE OUTPUT ${name}.txt CONTENT "${expected}")
    add_test(NAME ${name}
             COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/compare_output.py
                     $<TARGET_FILE:${built_${hash}}> ${name}.txt ${tolerance})
  endwhile()
endforeach()
