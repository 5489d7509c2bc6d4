# Each way of getting the library, tried on a project outside the checkout.
set(ways find_package fetch_content add_subdirectory pkg_config tarball single_header)
find_program(DPKG_DEB_PROGRAM dpkg-deb)
if(DPKG_DEB_PROGRAM)
  list(APPEND ways deb)
endif()

foreach(way IN LISTS ways)
  add_test(NAME consumer_${way}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh ${way} ${PROJECT_VERSION})
  set_tests_properties(consumer_${way} PROPERTIES ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};PREBUILT=${prebuilt}")
endforeach()
