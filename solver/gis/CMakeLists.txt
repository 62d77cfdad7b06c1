# The module behind solver/map/gis.h. Without its libraries all else still builds, and says what is missing when a map
# is opened.
find_package(GDAL 3.0 QUIET)
find_package(GEOS 3.10 QUIET CONFIG)
find_path(FLOWFRONT_OSMIUM_INCLUDE_DIR osmium/version.hpp)
find_package(EXPAT QUIET)
find_package(ZLIB QUIET)
find_package(BZip2 QUIET)
if(NOT (GDAL_FOUND AND GEOS_FOUND AND FLOWFRONT_OSMIUM_INCLUDE_DIR AND EXPAT_FOUND AND ZLIB_FOUND AND BZip2_FOUND))
    message(WARNING "GDAL, GEOS or libosmium is missing, so this build reads no maps and no layers.")
    return()
endif()

add_library(flowfront_gis MODULE)
flowfront_set_options(flowfront_gis)
flowfront_add_folders(flowfront_gis .)
set_target_properties(flowfront_gis PROPERTIES PREFIX "" SUFFIX "" OUTPUT_NAME ${FLOWFRONT_GIS_MODULE} UNITY_BUILD OFF
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${FLOWFRONT_MODULE_FOLDER})
target_include_directories(flowfront_gis PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(flowfront_gis SYSTEM PRIVATE ${FLOWFRONT_OSMIUM_INCLUDE_DIR})
target_link_libraries(flowfront_gis PRIVATE GDAL::GDAL GEOS::geos_c EXPAT::EXPAT ZLIB::ZLIB BZip2::BZip2 Threads::Threads)
add_dependencies(flowfront_solver flowfront_gis)
install(TARGETS flowfront_gis LIBRARY DESTINATION ${FLOWFRONT_MODULE_FOLDER})
