# `cmake --install`, the CMake package, and the Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS roworacle rowfuzz)
# Only `./run proof` builds it.
install(PROGRAMS ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/rowproof TYPE BIN OPTIONAL)
install(DIRECTORY corpus schemas fuzz/adapters examples
        DESTINATION ${CMAKE_INSTALL_DATADIR}/roworacle
        USE_SOURCE_PERMISSIONS
        REGEX "/(node_modules|__pycache__|\\.mypy_cache|build)$" EXCLUDE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Appends to a list the project's libraries that a target links, directly or not.
function(roworacle_collect_parts target list)
  get_target_property(libraries ${target} LINK_LIBRARIES)
  foreach(library IN LISTS libraries)
    if(library MATCHES "^roworacle_" AND NOT library IN_LIST ${list})
      list(APPEND ${list} ${library})
      roworacle_collect_parts(${library} ${list})
    endif()
  endforeach()
  return(PROPAGATE ${list})
endfunction()

# The library is static, so its parts go with it. They have no headers, and their names may change.
set(parts)
roworacle_collect_parts(roworacle_api parts)
foreach(part IN LISTS parts)
  string(REPLACE roworacle_ internal_ name ${part})
  set_target_properties(${part} PROPERTIES EXPORT_NAME ${name})
endforeach()
install(TARGETS ${parts} EXPORT roworacle ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/roworacle)
install(TARGETS roworacle_api roworacle_api_rapidcheck EXPORT roworacle
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/roworacle
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/roworacle TYPE INCLUDE)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/roworacle)
install(EXPORT roworacle NAMESPACE roworacle:: FILE roworacle-targets.cmake DESTINATION ${package})
write_basic_package_version_file(roworacle-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/roworacle-config.cmake ${PROJECT_BINARY_DIR}/roworacle-config-version.cmake DESTINATION ${package})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The Roworacle project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Decides subtyping with three independent engines, and tests type checkers against the result.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Only the C++ library and the Python adapter need these.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "libabsl-dev, libfmt-dev, librapidcheck-dev, libutf8proc-dev, libz3-dev, nlohmann-json3-dev, python3")
  include(CPack)
endif()
