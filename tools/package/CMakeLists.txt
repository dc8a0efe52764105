include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Whoever has built the program can install.
add_dependencies(quaysim quaysim_api quaysim_schemas)

# The program finds share/quaysim from bin, so these two folders are fixed. See model/io/scenario/shipped.hpp.
install(TARGETS quaysim RUNTIME DESTINATION bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/layouts ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_BINARY_DIR}/schemas
                  ../api/example
        DESTINATION share/quaysim)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/quaysim)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/quaysim)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/quaysim)
install(TARGETS quaysim_api EXPORT quaysim LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(DIRECTORY ../api/quaysim DESTINATION include)
install(EXPORT quaysim NAMESPACE quaysim:: FILE quaysimConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(quaysimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/quaysimConfigVersion.cmake DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The quaysim project")
set(CPACK_PACKAGE_DESCRIPTION "It simulates AGVs, quay cranes and yard cranes under congestion, and answers
how long a vessel call takes and how many AGVs it needs.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
include(CPack)
