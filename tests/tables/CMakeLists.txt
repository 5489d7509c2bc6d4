# Each generator prints one header of detail/tables. A test compares the two, and the target
# `tables` rewrites the headers.
add_custom_target(tables)
foreach(table constants nodes patches polynomials)
  set(header ${PROJECT_SOURCE_DIR}/include/anomalia/detail/tables/${table}.hpp)
  add_executable(print_${table} ${table}.cpp)
  target_compile_options(print_${table} PRIVATE -O0)
  target_link_libraries(print_${table} PRIVATE anomalia::anomalia oracle)
  add_test(NAME table_${table} COMMAND sh -c "\"$0\" | diff - \"$1\"" $<TARGET_FILE:print_${table}>
                                       ${header})
  add_custom_command(TARGET tables POST_BUILD COMMAND print_${table} > ${header})
  add_dependencies(tables print_${table})
endforeach()
