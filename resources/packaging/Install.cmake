# What `cmake --install` and the Debian package hold.

include(CMakePackageConfigHelpers)
set(packaging ${CMAKE_CURRENT_LIST_DIR})

# Debian wants manual pages and the list of changes compressed, and without a time in them.
find_program(FLOWFRONT_GZIP gzip REQUIRED)
function(flowfront_install_compressed file name folder)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    execute_process(COMMAND ${FLOWFRONT_GZIP} -9nc ${file} OUTPUT_FILE ${PROJECT_BINARY_DIR}/${name}.gz
                    COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.gz DESTINATION ${folder})
endfunction()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Flowfront)
install(TARGETS flowfront_solver EXPORT Flowfront)
install(EXPORT Flowfront NAMESPACE Flowfront:: FILE FlowfrontTargets.cmake DESTINATION ${config_folder})
write_basic_package_version_file(FlowfrontConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${packaging}/FlowfrontConfig.cmake ${packaging}/FindLibraries.cmake
        ${PROJECT_BINARY_DIR}/FlowfrontConfigVersion.cmake DESTINATION ${config_folder})
install(DIRECTORY solver/include/ TYPE INCLUDE)
foreach(header IN LISTS FLOWFRONT_INTERFACE_HEADERS)
    get_filename_component(folder ${header} DIRECTORY)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/flowfront/${folder})
endforeach()

install(DIRECTORY resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/flowfront)
install(DIRECTORY resources/docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/flowfront)
flowfront_install_compressed(${PROJECT_SOURCE_DIR}/resources/docs/changes.md changelog ${CMAKE_INSTALL_DATADIR}/doc/flowfront)
if(FLOWFRONT_CLI)
    install(TARGETS flowfront-cli)
    flowfront_install_compressed(${packaging}/flowfront-cli.1 flowfront-cli.1 ${CMAKE_INSTALL_MANDIR}/man1)
endif()
if(FLOWFRONT_WINDOW)
    install(TARGETS flowfront)
    flowfront_install_compressed(${packaging}/flowfront.1 flowfront.1 ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${packaging}/flowfront.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES ${packaging}/flowfront.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES resources/icons/flowfront.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME flowfront)
set(CPACK_PACKAGE_CONTACT "The Flowfront project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for network flows with two conflicting costs")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Draw a network, static or over time, step through five published methods,
and explore and export its exact Pareto frontier. Includes the window, the
command line and the C++ solver library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so no scan of the programs finds them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
# Needed only to link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libpugixml-dev, libutf8proc-dev, libzip-dev")
include(CPack)
