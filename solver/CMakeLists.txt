find_package(Boost 1.74 REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
include(../resources/packaging/FindLibraries.cmake)

add_library(flowfront_solver STATIC solve.cpp)
add_library(Flowfront::solver ALIAS flowfront_solver)
flowfront_set_options(flowfront_solver)
flowfront_add_folders(flowfront_solver model flow expand check result steps methods trace engine io analysis report layout
                      generate)
set_target_properties(flowfront_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON)
target_compile_definitions(flowfront_solver PRIVATE FLOWFRONT_VERSION="${PROJECT_VERSION}"
                           BOOST_ALLOW_DEPRECATED_HEADERS)
target_include_directories(flowfront_solver
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/flowfront>)
target_link_libraries(flowfront_solver
    PUBLIC Threads::Threads
    PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
            fmt::fmt pugixml::pugixml Iconv::Iconv Flowfront::utf8proc Flowfront::zip)
