# Install rules and packages. Every path is relative to the prefix, so the prefix may be moved.

# With no compiler enabled, GNUInstallDirs would warn that it cannot choose a folder we do not use.
if(NOT DEFINED CMAKE_INSTALL_LIBDIR AND NOT DEFINED CMAKE_SIZEOF_VOID_P)
  set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Unused: no object code is installed")
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/anomalia)
install(DIRECTORY include/anomalia DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/anomalia RENAME copyright)
install(TARGETS anomalia EXPORT anomalia INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT anomalia NAMESPACE anomalia:: FILE anomalia-targets.cmake DESTINATION ${package_dir})
install(FILES .cmake/anomalia-config.cmake .cmake/compiled.cmake DESTINATION ${package_dir})
install(DIRECTORY .cmake/compiled DESTINATION ${package_dir})

write_basic_package_version_file(anomalia-config-version.cmake
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/anomalia-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH pkgconfig_to_include
     ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/anomalia.pc.in anomalia.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/anomalia.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(DPKG_PROGRAM dpkg)
  if(DPKG_PROGRAM)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_FILE_NAME anomalia-${PROJECT_VERSION})
  set(CPACK_PACKAGE_CONTACT "The anomalia authors")
  set(CPACK_PACKAGE_DESCRIPTION "A header-only C++17 library for elliptic and hyperbolic orbits.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_NAME libanomalia-dev)
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  include(CPack)
endif()
