cmake_minimum_required(VERSION 3.22)
project(Client LANGUAGES CXX)

if(FLOWFRONT_URL)
    include(FetchContent)
    FetchContent_Declare(Flowfront GIT_REPOSITORY ${FLOWFRONT_URL} GIT_TAG main)
    FetchContent_MakeAvailable(Flowfront)
else()
    find_package(Flowfront 1.0 REQUIRED)
endif()

add_executable(client main.cpp)
target_link_libraries(client PRIVATE Flowfront::solver)
