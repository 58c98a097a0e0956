# The program finds its data at ../share/rewrite, so an installation can be moved as a whole.
set(data share/rewrite)
install(TARGETS rewrite DESTINATION bin COMPONENT program)
# The link has a folder of its own, so that it never replaces a real `minizinc`.
file(CREATE_LINK ../../../bin/rewrite ${CMAKE_CURRENT_BINARY_DIR}/minizinc SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/minizinc DESTINATION lib/rewrite/driver COMPONENT program)
install(PROGRAMS ../solvers DESTINATION bin COMPONENT program RENAME rewrite-solvers)
install(DIRECTORY ../../rules ../../stdlib DESTINATION ${data} COMPONENT program)
install(DIRECTORY ../../targets DESTINATION ${data} COMPONENT program FILES_MATCHING PATTERN *.yaml)
install(FILES ../../LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program RENAME copyright)
install(FILES ../../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY ../../docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(FILES rewrite.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES completion.bash DESTINATION share/bash-completion/completions COMPONENT program RENAME rewrite)

set_target_properties(rewrite_engine PROPERTIES EXPORT_NAME engine)
set_target_properties(rewrite_targets PROPERTIES EXPORT_NAME compiler)
install(TARGETS rewrite_term rewrite_engine rewrite_flat rewrite_syntax rewrite_minizinc rewrite_targets
  EXPORT libraries COMPONENT libraries)
install(DIRECTORY ../../engine/ ../../targets DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rewrite COMPONENT libraries
  FILES_MATCHING PATTERN *.hpp)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rewrite)
configure_package_config_file(rewrite-config.cmake.in rewrite-config.cmake INSTALL_DESTINATION ${package_folder}
  PATH_VARS data)
write_basic_package_version_file(rewrite-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT libraries NAMESPACE rewrite:: FILE rewrite-targets.cmake DESTINATION ${package_folder} COMPONENT libraries)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rewrite-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/rewrite-config-version.cmake
  DESTINATION ${package_folder} COMPONENT libraries)
set(rewrite_HOME ${PROJECT_SOURCE_DIR} CACHE INTERNAL "The folder that holds rules, stdlib and targets")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The rewrite project")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "MiniZinc compiler for CP, MIP and SAT solvers")
  set(CPACK_COMPONENTS_ALL program)
  set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS flatzinc)
  include(CPack)
endif()
