cmake_minimum_required(VERSION 3.22)
project(Client LANGUAGES CXX)

if(FLOWFRONT_URL)
    include(FetchContent)
    FetchContent_Declare(Flowfront GIT_REPOSITORY ${FLOWFRONT_URL} GIT_TAG main)
    FetchContent_MakeAvailable(Flowfront)
else()
    find_package(Flowfront 1.0 REQUIRED)
endif()

# MANUAL_CODE is a further source, which the test makes from the manual.
foreach(source main.cpp first_release.cpp second_release.cpp ${MANUAL_CODE})
    get_filename_component(program ${source} NAME_WE)
    add_executable(${program} ${source})
    target_link_libraries(${program} PRIVATE Flowfront::solver)
endforeach()
