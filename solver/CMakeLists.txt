find_package(Boost 1.74 REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
include(../resources/packaging/FindLibraries.cmake)

add_library(flowfront_solver STATIC solve.cpp compatibility.cpp)
add_library(Flowfront::solver ALIAS flowfront_solver)
flowfront_set_options(flowfront_solver)
flowfront_add_folders(flowfront_solver system model flow expand check result steps methods trace engine engine/extreme
                      io io/tables io/streets verify analysis report layout map generate)
set_target_properties(flowfront_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON)
target_compile_definitions(flowfront_solver PRIVATE FLOWFRONT_VERSION="${PROJECT_VERSION}"
                           BOOST_ALLOW_DEPRECATED_HEADERS)

# The module's name has the version in it, since it is built against one layout of solver/map/gis.h.
set(FLOWFRONT_MODULE_FOLDER lib/flowfront)
set(FLOWFRONT_GIS_MODULE gis-${PROJECT_VERSION}${CMAKE_SHARED_MODULE_SUFFIX})
target_compile_definitions(flowfront_solver PRIVATE FLOWFRONT_MODULE_FOLDER="${FLOWFRONT_MODULE_FOLDER}"
                           FLOWFRONT_GIS_MODULE="${FLOWFRONT_GIS_MODULE}"
                           FLOWFRONT_INSTALL_PREFIX="${CMAKE_INSTALL_PREFIX}")
if(FLOWFRONT_MAPS)
    add_subdirectory(gis)
endif()

# The interface is flowfront.h and all that it includes. A client sees only these headers, installed or not: in a build
# tree it gets a folder of links to them.
flowfront_reached_headers(interface_headers solver/include/flowfront/flowfront.h)
set(interface_folder ${CMAKE_CURRENT_BINARY_DIR}/interface)
flowfront_link_files(${interface_folder} ${interface_headers})
set(FLOWFRONT_INTERFACE_HEADERS ${interface_headers} PARENT_SCOPE)
target_include_directories(flowfront_solver
    PRIVATE ${PROJECT_SOURCE_DIR}
    INTERFACE $<BUILD_INTERFACE:${interface_folder}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/flowfront>)
target_link_libraries(flowfront_solver
    PUBLIC Threads::Threads
    PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
            fmt::fmt pugixml::pugixml Iconv::Iconv Flowfront::utf8proc Flowfront::zip ${CMAKE_DL_LIBS})

# The library with its internal headers too, for the window and the tests.
add_library(flowfront_internals INTERFACE)
target_include_directories(flowfront_internals INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(flowfront_internals INTERFACE flowfront_solver)

# What a program sets up for itself, and the library must not. Only the command line asks for large pages.
add_library(flowfront_process OBJECT EXCLUDE_FROM_ALL system/process/process.cpp system/process/supervisor.cpp)
add_library(flowfront_large_pages OBJECT EXCLUDE_FROM_ALL system/process/large_pages.cpp)
foreach(target flowfront_process flowfront_large_pages)
    flowfront_set_options(${target})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
endforeach()
