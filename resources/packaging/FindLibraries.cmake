# The libraries that the solver links, for its own build and for programs that use it once it is installed.

find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)

# utf8proc has no CMake package, and libzip's insists on its command-line tools being installed.
foreach(flowfront_library utf8proc zip)
    find_library(FLOWFRONT_${flowfront_library}_LIBRARY ${flowfront_library} REQUIRED)
    find_path(FLOWFRONT_${flowfront_library}_INCLUDE_DIR ${flowfront_library}.h REQUIRED)
    if(NOT TARGET Flowfront::${flowfront_library})
        add_library(Flowfront::${flowfront_library} UNKNOWN IMPORTED)
        set_target_properties(Flowfront::${flowfront_library} PROPERTIES
                              IMPORTED_LOCATION ${FLOWFRONT_${flowfront_library}_LIBRARY}
                              INTERFACE_INCLUDE_DIRECTORIES ${FLOWFRONT_${flowfront_library}_INCLUDE_DIR})
    endif()
endforeach()
