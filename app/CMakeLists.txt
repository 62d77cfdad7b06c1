find_package(fmt REQUIRED)

# What a program sets up for itself, and the library must not.
if(FLOWFRONT_CLI OR FLOWFRONT_WINDOW OR FLOWFRONT_TESTS)
    add_library(flowfront_process OBJECT EXCLUDE_FROM_ALL process/freed_memory.cpp process/supervisor.cpp)
    flowfront_set_options(flowfront_process)
    target_include_directories(flowfront_process PRIVATE ${PROJECT_SOURCE_DIR})
endif()

if(FLOWFRONT_CLI)
    find_package(CLI11 REQUIRED)
    add_executable(flowfront-cli)
    flowfront_set_options(flowfront-cli)
    flowfront_add_folders(flowfront-cli cli)
    target_link_libraries(flowfront-cli PRIVATE Flowfront::solver flowfront_process CLI11::CLI11 fmt::fmt)
endif()

if(FLOWFRONT_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)

    # An object library, so that the program and its tests both get the resources without initialising them.
    add_library(flowfront_app OBJECT)
    flowfront_set_options(flowfront_app)
    flowfront_add_folders(flowfront_app style document canvas editor import stepper frontier plan export window)
    flowfront_precompile(flowfront_app <QtWidgets> <functional> <memory> <optional> <stop_token> <variant>)
    flowfront_use_moc(flowfront_app)
    target_link_libraries(flowfront_app PUBLIC Flowfront::solver Qt6::Widgets Qt6::Charts Qt6::Svg)

    set(resource_root ${PROJECT_SOURCE_DIR}/resources)
    file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${resource_root}/examples/* ${resource_root}/icons/*
         ${resource_root}/docs/*.md ${resource_root}/docs/figure-*.png)
    qt_add_resources(flowfront_app flowfront PREFIX / BASE ${resource_root} FILES ${resources})

    add_executable(flowfront main.cpp)
    flowfront_set_options(flowfront)
    target_link_libraries(flowfront PRIVATE flowfront_app flowfront_process)
endif()
