cmake_minimum_required(VERSION 3.22)
project(Flowfront VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "A workbench for network flows with two conflicting costs")

# A project that fetches Flowfront gets the library alone, and so needs no Qt.
option(FLOWFRONT_CLI "Build flowfront-cli" ${PROJECT_IS_TOP_LEVEL})
option(FLOWFRONT_WINDOW "Build the window (needs Qt 6)" ${PROJECT_IS_TOP_LEVEL})
option(FLOWFRONT_MAPS "Build the map module (needs GDAL, GEOS and libosmium)" ${PROJECT_IS_TOP_LEVEL})
option(FLOWFRONT_TESTS "Build the tests (needs Qt Test and LEMON)" OFF)
option(FLOWFRONT_UNITY "Compile each folder as one unit: a quicker full build, slower small changes" ON)
option(FLOWFRONT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(resources/packaging/Targets.cmake)

add_subdirectory(solver)
add_subdirectory(app)
if(PROJECT_IS_TOP_LEVEL)
    include(resources/packaging/Install.cmake)
endif()
if(FLOWFRONT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
