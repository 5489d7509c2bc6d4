# Each generator prints one header of a tables/ folder. A test compares the two, and the target
# `tables` rewrites the headers.
add_custom_target(tables)
foreach(path math/tables/constants math/tables/polynomials solver/tables/nodes solver/tables/patches)
  get_filename_component(table ${path} NAME)
  set(header ${PROJECT_SOURCE_DIR}/include/anomalia/detail/${path}.hpp)
  add_executable(print_${table} ${table}.cpp)
  target_compile_options(print_${table} PRIVATE -O0)
  target_link_libraries(print_${table} PRIVATE anomalia::anomalia oracle)
  add_test(NAME table_${table} COMMAND sh -c "\"$0\" | diff - \"$1\"" $<TARGET_FILE:print_${table}>
                                       ${header})
  add_custom_command(TARGET tables POST_BUILD COMMAND print_${table} > ${header})
  add_dependencies(tables print_${table})
endforeach()
